import pytest

from bibdocs.csl.item import Name, Names
from bibdocs.richtext import Span, plain
from tests.csl.samples import AUTHOR, AUTHOR_YEAR, cite, item, people, processor

TITLE = '<text variable="title" prefix=". "/>'
WORKS = [item("r", "Roe", title="R"), item("d", "Doe", title="D"), item("p", "Poe", title="P")]


def style(options="", key='variable="author"', label=""):
    return processor(
        f"<citation>{AUTHOR_YEAR}</citation><bibliography {options}><sort><key {key}/></sort>"
        f"<layout>{label}{AUTHOR}{TITLE}</layout></bibliography>"
    )


def numbered(key='variable="author"'):
    return style('second-field-align="flush"', key, '<text variable="citation-number" prefix="[" suffix="] "/>')


def lines(bibliography):
    return ["|".join(map(plain, bibliography.entry(work.id))) for work in bibliography.items]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ["[1]|Doe. D", "[2]|Poe. P", "[3]|Roe. R"]),
        ({"ordered": True, "start": 5}, ["[5]|Roe. R", "[6]|Doe. D", "[7]|Poe. P"]),
        ({"reverse": True, "label_prefix": "A"}, ["[A3]|Doe. D", "[A2]|Poe. P", "[A1]|Roe. R"]),
    ],
)
def test_numbering(options, expected):
    assert lines(numbered().bibliography(WORKS, **options)) == expected


def test_descending_citation_order_keeps_the_numbers():
    bibliography = numbered('variable="citation-number" sort="descending"').bibliography(WORKS)
    assert lines(bibliography) == ["[3]|Poe. P", "[2]|Doe. D", "[1]|Roe. R"]


def test_sort_overrides_change_only_the_order():
    works = [
        WORKS[0]._replace(sort_key="A"),
        WORKS[1]._replace(sort_values={"author": people("Zed")}),
        WORKS[2],
        item("n")._replace(names={"author": Names((Name(literal="The Bank"), Name("Zed")))}),
        item("v")._replace(names={"author": Names((Name("Waals", sort_as="Carl"),))}),
    ]
    assert lines(style().bibliography(works)) == ["|Roe. R", "|The Bank & Zed", "|Waals", "|Poe. P", "|Doe. D"]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("complete-all", ["—", "Doe & Poe"]),
        ("complete-each", ["— & —", "Doe & Poe"]),
        ("partial-each", ["— & —", "— & Poe"]),
        ("partial-first", ["— & Lee", "— & Poe"]),
    ],
)
def test_repeated_authors(rule, expected):
    works = [item("a", "Doe; Lee"), item("b", "Doe; Lee"), item("c", "Doe; Poe")]
    dashed = style(f'subsequent-author-substitute="—" subsequent-author-substitute-rule="{rule}"').bibliography(works)
    assert [plain(dashed.entry(key).text) for key in "cb"] == expected[::-1]
    assert dashed.entry("b", standalone=True).text == ("Doe & Lee",)
    assert dashed.entry("a", standalone=True) is dashed.entry("a")


def test_an_entry_is_never_empty_and_starts_with_no_loose_mark():
    assert lines(style().bibliography([item("a", title="Dune"), item("key")])) == ["|Dune", "|key"]


def test_a_name_is_highlighted_in_the_list_only():
    work = item()._replace(names={"author": Names((Name("Doe", highlight=True), Name("Roe")))})
    bibliography = style().bibliography([work])
    assert bibliography.entry("a").text == (Span("highlight", ("Doe",)), " & Roe")
    assert cite(bibliography, "a") == "(Doe & Roe)"


def test_labels_take_a_prefix_and_a_suffix():
    labelled = processor(
        '<citation disambiguate-add-year-suffix="true"><layout><text variable="citation-label"/></layout></citation>'
    )
    bibliography = labelled.bibliography([item(key, citation_label="Doe20") for key in "ab"], label_prefix="A")
    assert (bibliography.label("b"), cite(bibliography, "b"), bibliography.year("b")) == (
        "ADoe20b",
        "ADoe20b",
        ("n.d.-b",),
    )


def test_a_changed_item_is_not_served_from_memory():
    shared = style()
    assert [lines(shared.bibliography([item("a", name)])) for name in ("Doe", "Roe")] == [["|Doe"], ["|Roe"]]
