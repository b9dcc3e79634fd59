"""The README and the pages that no single stage owns, and the links between all pages."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from bibdocs.cli import COMMANDS, main
from bibdocs.settings import NAMES, resolve_settings

PROJECT = Path(__file__).parents[1]
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]


def read(name):
    return (PROJECT / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", read(name))


def prose(path):
    return re.sub(r"(?ms)^ *(`{3,}).*?^ *\1$", "", path.read_text(encoding="utf-8"))


def test_every_link_lands_and_the_readme_names_every_page():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub(r"(`+).*?\1", "", prose(page))):
            path = page.parent / target if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", prose(path))
                slugs = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
                assert anchor in slugs, (page.name, target, anchor)
    index = read("README.md") + read("docs/migration.md")
    assert [page.name for page in PAGES[1:] if f"{page.name})" not in index] == []


@pytest.mark.parametrize(
    ("language", "config", "page", "text", "command"),
    [
        ("python", "conf.py", "index.rst", "Home\n====\n\n:cite:t:`doe20`\n\n.. bibliography::\n", "sphinx -q . site"),
        ("yaml", "mkdocs.yml", "docs/index.md", "@doe20\n\n\\bibliography\n", "mkdocs build -q"),
    ],
)
def test_the_readme_sites_fail_as_shown_and_build_once_mended(tmp_path, language, config, page, text, command):
    (tmp_path / "docs").mkdir()
    (tmp_path / config).write_text(blocks("README.md", language)[0])
    (tmp_path / page).write_text(text)
    [bib] = blocks("docs/command-line.md", "bibtex")

    def build(library):
        (tmp_path / "refs.bib").write_text(library)
        return subprocess.run([sys.executable, "-m", *command.split()], cwd=tmp_path, capture_output=True, text=True)

    failed = build(bib)
    assert failed.returncode == 1
    assert re.search(r"error: (.*) \[", blocks("README.md", "text")[0])[1] in failed.stderr
    assert build(bib.replace("jornal", "journal")).returncode == 0
    html = (tmp_path / "site" / "index.html").read_text(encoding="utf-8")
    assert 'href="#ref-doe20"' in html and 'id="ref-doe20"' in html


def test_the_command_line_examples_print_what_is_shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "refs.bib").write_text(blocks("docs/command-line.md", "bibtex")[0])
    sessions = blocks("docs/command-line.md", "console")
    assert sessions
    for session in sessions:
        command, output = session.split("\n", 1)
        assert CliRunner().invoke(main, shlex.split(command)[2:]).output == output


@pytest.mark.parametrize("name", COMMANDS)
def test_every_flag_is_documented(name):
    page = read("docs/command-line.md")
    section = page.partition("\n## ")[0] + page.partition(f"## `bibdocs {name}`")[2].partition("\n## ")[0]
    flags = [flag for option in main.get_command(click.Context(main), name).params for flag in option.opts]
    assert [flag for flag in flags if flag.startswith("--") and f"`{flag}" not in section] == []


def test_every_setting_is_documented_and_the_example_is_valid(tmp_path):
    assert sorted(re.findall(r"(?m)^\| `(\w+)` \|", read("docs/settings.md"))) == sorted(NAMES)
    (tmp_path / "pyproject.toml").write_text(blocks("docs/settings.md", "toml")[0])
    assert resolve_settings({}, tmp_path).macros == {"ourtool": r"Our\emph{Tool}"}


def test_the_api_examples():
    results = doctest.testfile(str(PROJECT / "docs" / "python-api.md"), module_relative=False)
    assert results.attempted and not results.failed


def test_the_map_names_every_folder():
    folders = [path.parent.name for path in (PROJECT / "bibdocs").glob("*/__init__.py")]
    assert folders
    assert [name for name in folders if f"`bibdocs/{name}/`" not in read("docs/architecture.md")] == []
