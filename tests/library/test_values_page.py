"""The examples in docs/values.md."""

import re
import tomllib
from pathlib import Path

from bibdocs.library.aliases import FIELD_ALIASES, TYPE_ALIASES
from bibdocs.library.labels import alpha_label
from bibdocs.richtext import spans
from tests.library.samples import entry_with, faults, notation

PAGE = (Path(__file__).parents[2] / "docs" / "values.md").read_text(encoding="utf-8")


def table(heading):
    """The rows under the heading; a cell of code is the list of its examples."""
    lines = PAGE[PAGE.index(f"| {heading} |") :].partition("\n\n")[0].splitlines()[2:]
    assert lines
    return [[re.findall("`(.*?)`", cell) or cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def test_names():
    for (name,), *parts in table("name | given"):
        (person,) = entry_with(author=name).names("author").people
        assert [person.given, person.prefix, person.family, person.suffix] == parts
    for (names,), families, severity in table("list | family names"):
        entry = entry_with(author=names)
        assert ", ".join(person.family for person in entry.names("author").people) == families
        assert faults(entry) == [(severity, "invalid-name")]
    for (names,), label in table("authors, in 2008"):
        assert alpha_label(entry_with(author=names, year="2008")) == label


def test_dates():
    examples = [("date", text) for texts, _ in table("notation") for text in texts]
    examples += [(field, text) for (field,), texts in table("field | accepted") for text in texts]
    assert [example for example in examples if faults(entry_with(**dict([example])))] == []


def test_tex():
    for (tex,), text in table("TeX | text"):
        assert entry_with(title=tex).plain("title") == text
    for kind, examples in table("format"):
        for tex in examples:
            assert kind in {span.kind for span in spans(entry_with(title=tex).text("title"))}, tex


def test_macros():
    macros = tomllib.loads(re.search("```toml(.*?)```", PAGE, re.DOTALL)[1])["tool"]["bibdocs"]["macros"]
    assert notation(entry_with(macros=macros, title=r"\apj: \gene{a}").text("title")) == "ApJ: italic(a)"


def test_links():
    for (field,), (written,), cleaned in table("field | written as"):
        assert getattr(entry_with(**{field: written}), field) == cleaned


def test_aliases():
    assert {alias: name for (alias,), (name,) in table("field | stands for")} == FIELD_ALIASES
    assert all(TYPE_ALIASES[alias] == name for aliases, (name,) in table("type | stands for") for alias in aliases)
