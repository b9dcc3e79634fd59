import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.parts import CITATION

OURS = ".bibdocs-citation, .bibdocs-bibliography"
LOOKS = [
    *((theme, scheme) for theme in ("furo", "pydata", "material", "mkdocs") for scheme in ("light", "dark")),
    ("alabaster", "light"),
    ("rtd", "light"),
]


@pytest.mark.parametrize(("theme", "scheme"), LOOKS)
def test_axe_reports_nothing_in_our_markup(visit, scheme):
    for name in ("index.html", "references.html#ref-doe", "local.html", "publications.html"):
        page = visit(name, color_scheme=scheme)
        # Themes fade their colours in.
        page.add_style_tag(content="* { transition: none !important }")
        page.evaluate("document.querySelectorAll('.bibdocs-entries details').forEach(node => node.open = true)")
        page.evaluate("link => document.querySelector(link)?.focus()", CITATION)
        results = Axe().run(page, context=OURS, options={}).response
        assert results["passes"]
        assert [
            (name, violation["id"], node["html"][:80], node["failureSummary"])
            for violation in results["violations"]
            for node in violation["nodes"]
        ] == []
