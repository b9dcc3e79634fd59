import pytest

from bibdocs.richtext import Span
from bibdocs.writers.text import write_text
from tests.writers.markup import HOSTILE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (("A ", Span("italic", ("B ", Span("link", ("C",), "https://example.org")))), "A B C"),
        (("H", Span("subscript", ("2",)), "O"), "H₂O"),
        (("1", Span("superscript", ("st",))), "1st"),
        ((Span("superscript", ("1–3,5",)),), "¹⁻³,⁵"),
        ((Span("left-margin", ("[1]",)), Span("right-inline", ("Doe",))), "[1] Doe"),
        (("Doe. ", Span("block", ("Title",))), "Doe. Title"),
        (("time ", Span("math", (r"O(n^2)",))), "time O(n²)"),
        (("a\nb\r\n c\u00a0d",), "a b c\u00a0d"),
        (("a\x1b[2Jb\x9b",), "a[2Jb"),
    ],
)
def test_one_readable_line(text, expected):
    assert write_text(text) == expected


@pytest.mark.parametrize("sample", HOSTILE)
def test_text_is_left_as_it_is(sample):
    assert write_text((sample,)) == sample
