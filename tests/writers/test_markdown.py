import markdown
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from bibdocs.richtext import Span
from bibdocs.writers.html import write_html
from bibdocs.writers.markdown import write_markdown
from tests.writers.markup import HOSTILE, UNSAFE_URLS, Parsed

EXTENSIONS = ["extra", "admonition", *(f"pymdownx.{name}" for name in ("caret", "emoji", "keys", "mark", "tilde"))]
READERS = (MarkdownIt("commonmark").enable("strikethrough").render, markdown.Markdown(extensions=EXTENSIONS).convert)


def assert_reads_as_the_html(text):
    expected = Parsed(write_html(text))
    for read in READERS:
        page = Parsed(read(write_markdown(text)))
        assert page.tags == ["p", *expected.tags]
        assert page.text.split() == expected.text.split()
        assert {name for _, attributes in page.elements for name in attributes} <= {"href", "style"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (("Doe & Roe. ", Span("italic", ("Nature",)), ", ", Span("bold", ("12",))), "Doe & Roe. *Nature*, **12**"),
        (("un", Span("italic", ("do",)), "ne"), "un<em>do</em>ne"),
        ((Span("link", ("a_b",), "https://example.org/(a_b)"),), r"[a\_b](https://example.org/%28a_b%29)"),
        (("H", Span("subscript", ("2",)), "O"), "H<sub>2</sub>O"),
        (("time ", Span("math", (r"O(n_1 \log n)",))), r"time $O(n_1 \log n)$"),
        (("[1] Doe",), r"\[1\] Doe"),
        ((Span("left-margin", ("a",)), Span("right-inline", ("Doe",))), "a Doe"),
        (("1. Doe",), r"1\. Doe"),
    ],
)
def test_ordinary_references_are_plain_markdown(text, expected):
    assert write_markdown(text) == expected


@pytest.mark.parametrize(
    "sample", [*HOSTILE, "# a", "- a", "+ a", "> a", "12) a", "!!! note", "    a", "a\n\n# b", "---"]
)
def test_text_stays_text(sample):
    written = write_markdown((sample,))
    assert "{" not in written
    for read in READERS:
        page = Parsed(read(written))
        assert (page.tags, page.text.split()) == (["p"], sample.split())


@pytest.mark.parametrize("url", UNSAFE_URLS)
def test_unsafe_links_are_text(url):
    assert write_markdown((Span("link", ("x",), url),)) == "x"


@pytest.mark.parametrize(
    "tex",
    [
        r"\text{<img onerror=x>}",
        "[x](javascript:y)",
        r"\href{javascript:x}{y}",
        "{{ x }}",
        "a$ <b>",
        "x\n\n# y",
        "*a*{: onclick=y}",
    ],
)
def test_maths_cannot_carry_markup(tex):
    written = write_markdown(("a ", Span("math", (tex,))))
    assert "{{" not in written
    assert "\\href" not in written
    for read in READERS:
        assert Parsed(read(written)).tags == ["p"]


WORDS = st.text("a1 .!*_[]()<&#;`\\:{+=", min_size=1, max_size=5)
KINDS = st.sampled_from(["italic", "bold", "nocase", "superscript", "link", "cite", "smallcaps"])
INLINES = st.recursive(
    WORDS,
    lambda inner: st.builds(Span, KINDS, st.tuples(inner, inner), st.just("https://example.org/a_(b)")),
    max_leaves=5,
)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(INLINES, max_size=4))
def test_both_dialects_read_what_the_html_writer_writes(parts):
    assert_reads_as_the_html(("a ", *parts, " z"))
