"""What the writers promise holds end to end: in both hosts, on the command line and in the sample sites."""

import json
import re
from urllib.parse import unquote

import markdown
import pytest
from click.testing import CliRunner

from bibdocs.cli import main
from tests.writers.markup import Parsed
from tests.writers.sites import BUILDERS, HOSTILE_KEY, LIBRARY, SAMPLE_SITE, run


@pytest.fixture(scope="module", params=BUILDERS)
def site(request, tmp_path_factory):
    return BUILDERS[request.param](tmp_path_factory.mktemp(request.param))


def read(site, name):
    return (site / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["hostile.html", "references.html", "publications.html"])
def test_hostile_text_stays_text(site, name):
    assert_hostile_text_is_text(read(site, name))


def assert_hostile_text_is_text(html):
    page = Parsed(html)
    previews = Parsed("".join(page.values("data-bibdocs-preview")))
    for tag, attributes in page.elements + previews.elements:
        assert tag != "iframe"
        assert attributes.get("src") != "x"
        assert not [name for name in attributes if name.startswith("on")]
        assert not attributes.get("href", "").lower().startswith(("javascript", "data"))
    assert "<script>alert" not in html
    assert "{{ x }}" not in html
    for shown in ("<script>alert(3)</script>", "{{ x }}", "onerror=alert(5)", "click"):
        assert shown in page.text + previews.text


def test_a_hostile_key_links_to_its_entry(site):
    citation = Parsed(read(site, "hostile.html"))
    (url,) = [attributes["href"] for _, attributes in citation.elements if attributes.get("role") == "doc-biblioref"]
    assert unquote(url) == f"references.html#ref-{HOSTILE_KEY}"
    assert f"ref-{HOSTILE_KEY}" in Parsed(read(site, "references.html")).values("id")


def test_each_target_is_linked_once(site):
    entry = re.search(r'<li id="ref-doe">.*?</li>', read(site, "references.html"), re.DOTALL)[0]
    assert sorted(url.rstrip("/") for url in Parsed(entry).values("href") if "://" in url) == [
        "https://arxiv.org/abs/2001.00001",
        "https://doi.org/10.1000/xyz",
        "https://pubmed.ncbi.nlm.nih.gov/1234567",
    ]


def test_previews_stay_out_of_the_search_index(site):
    if (site / "searchindex.js").exists():
        index = json.loads(read(site, "searchindex.js").removeprefix("Search.setIndex(").removesuffix(")"))
        numbers = index["terms"]["handbook"]
        found = {index["docnames"][number] for number in (numbers if isinstance(numbers, list) else [numbers])}
    else:
        sections = json.loads(read(site, "search/search_index.json"))["docs"]
        found = {section["location"].partition(".")[0] for section in sections if "Handbook" in section["text"]}
    assert found == {"references", "publications"}


def test_the_sample_sites_agree(tmp_path):
    run("bibdocs", "format", "--check", SAMPLE_SITE / "references.bib")
    run("sphinx", "-q", "-W", SAMPLE_SITE / "sphinx", tmp_path / "sphinx")
    run("mkdocs", "build", "--strict", "-f", SAMPLE_SITE / "mkdocs" / "mkdocs.yml", "-d", tmp_path / "mkdocs")
    for page in (SAMPLE_SITE / "sphinx").glob("*.rst"):
        sphinx, mkdocs = (Parsed(read(tmp_path / host, f"{page.stem}.html")) for host in BUILDERS)
        assert works(sphinx) == works(mkdocs) != []


def test_the_sample_library_is_clean_and_the_broken_one_is_not(monkeypatch):
    monkeypatch.chdir(SAMPLE_SITE)
    assert CliRunner().invoke(main, ["check", "--fail-on", "warning"]).exit_code == 0
    broken = CliRunner().invoke(main, ["check", "broken.bib"])
    assert broken.exit_code == 1
    for rule in ("missing-required", "invalid-date", "invalid-name", "syntax", "duplicate-key"):
        assert f"[{rule}]" in broken.output


@pytest.mark.parametrize(("form", "to_html"), [("html", str), ("markdown", markdown.markdown)])
def test_hostile_text_stays_text_when_rendered(tmp_path, form, to_html):
    (tmp_path / "refs.bib").write_text(LIBRARY, encoding="utf-8")
    written = CliRunner().invoke(main, ["render", str(tmp_path / "refs.bib"), "--to", form]).stdout
    assert_hostile_text_is_text(to_html(written))


def works(page):
    return page.values("data-bibdocs-preview") + [anchor for anchor in page.values("id") if anchor.startswith("ref-")]
