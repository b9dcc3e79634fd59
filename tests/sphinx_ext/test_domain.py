"""Entries as targets of cross-references, in the site and from another."""

from tests.sphinx_ext.projects import Project, page, toctree


def test_any_shows_the_citation_without_citing(project):
    project.configure(nitpicky=True).write({"refs.rst": page("Refs", ".. bibliography::\n\n   doe20")})
    body = ":any:`doe20`, :cite:entry:`that <doe20>`, :cite:entry:`zorn35`"
    built = project.index(toctree("refs") + body).build()
    assert built.texts("a[href='refs.html#ref-doe20']") == ["(Doe & Roe, 2020)", "that"]
    (warning,) = built.warnings
    assert "no bibliography lists the key 'zorn35'" in warning
    assert built.keys("refs") == ["doe20"]


def test_another_project_links_to_entries_through_intersphinx(project, tmp_path):
    project.write({"refs.bib": "@misc{张:1, title = {T}, author = {Z}, year = 2020}"})
    inventory = (
        project.configure(bibdocs_fail_on="never").index(".. bibliography::\n   :all:").build().folder / "objects.inv"
    )
    other = Project(tmp_path / "other")
    other.configure(["sphinx.ext.intersphinx"], intersphinx_mapping={"lib": ("https://example.org/", str(inventory))})
    built = other.index(":any:`张:1` :cite:entry:`张:1` :external+lib:cite:entry:`张:1`").build()
    assert built.warnings == []
    links = [link["href"] for link in built.soup().select("[role=main] a.external")]
    assert links == ["https://example.org/index.html#ref-%E5%BC%A0:1"] * 3
