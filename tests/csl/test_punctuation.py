import pytest

from bibdocs.richtext import Span
from tests.csl.samples import item, processor, render


@pytest.mark.parametrize(
    ("suffix", "prefix", "expected"),
    [
        (". ", ". ", "A. B"),
        (", ", ", ", "A, B"),
        (": ", ". ", "A. B"),
        (". ", ", ", "A., B"),
        ("; ", "; ", "A; B"),
        (" ", " ", "A B"),
        (" ", ": ", "A : B"),
    ],
)
def test_a_missing_field_leaves_no_loose_marks(suffix, prefix, expected):
    layout = f'<text value="A" suffix="{suffix}"/><text variable="title"/><text value="B" prefix="{prefix}"/>'
    assert render(layout, item()) == expected


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        (".NET", "In .NET."),
        ("So . . . on", "In So . . . on."),
        ((Span("math", ("n!",)),), "In n!."),
        ("Why?", "In Why?"),
    ],
)
def test_a_value_keeps_its_own_marks(title, expected):
    assert render('<text variable="title" prefix="In " suffix="."/>', item(title=title)) == expected


@pytest.mark.parametrize(
    ("locale", "expected"),
    [("en", "“On ‘it’s’ and ’em.”"), ("en-GB", "‘On “it’s” and ’em’."), ("de", "„On ‚it’s‘ and ’em“.")],
)
def test_quotations_follow_the_locale(locale, expected):
    layout = '<text variable="title" quotes="true" suffix="."/>'
    assert render(layout, item(title="On “it's” and 'em"), locale=locale) == expected


@pytest.mark.parametrize(
    ("variable", "prefix", "expected"),
    [
        ("DOI", "doi:", ("doi:", Span("link", ("1/a#b",), "https://doi.org/1/a%23b"))),
        ("DOI", "At https://doi.org/", ("At ", Span("link", ("https://doi.org/1/a#b",), "https://doi.org/1/a%23b"))),
        ("URL", "", (Span("link", ("1/a#b",), "1/a#b"),)),
    ],
)
def test_identifiers_are_links(variable, prefix, expected):
    style = processor(f'<citation><layout><text variable="{variable}" prefix="{prefix}"/></layout></citation>')
    assert style.bibliography([item(**{variable: "1/a#b"})]).entry("a").text == expected
