"""The examples of the two Sphinx pages of the manual."""

import re
from pathlib import Path

import pytest

DOCS = Path(__file__).resolve().parents[2] / "docs"


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def configured(project, text):
    (conf,) = blocks(text, "python")
    return project.configure(bibdocs_files=None, code=conf)


@pytest.mark.parametrize("name", ["sphinx.md", "migrating-from-sphinxcontrib-bibtex.md"])
def test_each_page_shows_the_text_after_it(project, name):
    text = (DOCS / name).read_text(encoding="utf-8")
    examples = list(zip(blocks(text, "rst"), blocks(text, "text"), strict=True))
    assert examples
    for source, shown in examples:
        built = configured(project, text).index(source).build()
        assert built.texts("p")[0] == shown.strip()
        assert built.warnings == []


def test_the_table_of_roles(project):
    text = (DOCS / "sphinx.md").read_text(encoding="utf-8")
    rows = dict(re.findall(r"^\| ``(:cite:(?!entry)\S*?`[^`]+`) `` \| (.*) \|$", text, re.MULTILINE))
    assert len(rows) > 10
    assert configured(project, text).index("\n\n".join(rows)).build().citations() == list(rows.values())
