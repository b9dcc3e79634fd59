from urllib.parse import unquote

import pytest

from bibdocs.writers.urls import fragment, safe_url
from tests.writers.markup import UNSAFE_URLS


@pytest.mark.parametrize("url", UNSAFE_URLS)
def test_unsafe_addresses_are_refused(url):
    assert safe_url(url) is None


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("https://example.org/a_b%20c?d=1&e=2#f", "https://example.org/a_b%20c?d=1&e=2#f"),
        (" HTTP://example.org/~doe ", "HTTP://example.org/~doe"),
        ("ftp://example.org/x", "ftp://example.org/x"),
        ("mailto:doe@example.org", "mailto:doe@example.org"),
        ("www.example.org/x", "https://www.example.org/x"),
        ("https://example.org/Müller", "https://example.org/Müller"),
        ('https://example.org/a b"<c>{{d}}100%', "https://example.org/a%20b%22%3Cc%3E%7B%7Bd%7D%7D100%25"),
    ],
)
def test_safe_addresses_keep_their_meaning(url, expected):
    assert safe_url(url) == expected


@pytest.mark.parametrize("anchor", ["ref-Knuth:1984", "ref-张2020", 'ref-a"<b>#%41', "ref-a/b+c"])
def test_a_fragment_decodes_to_its_anchor(anchor):
    assert unquote(fragment(anchor)) == anchor
    assert not set(fragment(anchor)) & set('"<>#')
