import re

import pytest
from playwright.sync_api import expect

from tests.browser.parts import CITATION, EVERY_THEME, PHONE, PREVIEW, assert_in_viewport


@pytest.mark.parametrize(("name", "from_file"), [("index.html", False), ("index.html", True), ("local.html", False)])
def test_hovering_shows_the_formatted_reference(visit, name, from_file):
    page = visit(name, from_file=from_file)
    link, preview = page.locator(CITATION).first, page.locator(PREVIEW)
    title = link.get_attribute("title")
    link.hover()
    expect(preview).to_contain_text("Journal of Examples")
    expect(preview.locator("em").first).to_have_text("Homo sapiens")
    expect(preview.locator("math msup")).to_be_visible()
    expect(link).to_have_attribute("aria-describedby", preview.get_attribute("id"))
    assert not link.get_attribute("title")
    page.mouse.move(0, 0)
    expect(preview).to_have_count(0)
    expect(link).to_have_attribute("title", title)


def test_the_pointer_can_reach_the_links_in_a_preview(visit):
    page = visit("index.html")
    page.clock.install()
    page.locator(CITATION).first.hover()
    doi = page.locator(f"{PREVIEW} a[href='https://doi.org/10.1000/xyz']")
    doi.hover()
    page.clock.run_for(2000)
    expect(doi).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator(PREVIEW)).to_have_count(0)


def test_the_keyboard_opens_enters_and_closes_a_preview(visit):
    page = visit("index.html")
    links, preview = page.locator(CITATION), page.locator(PREVIEW)
    links.first.focus()
    page.keyboard.press("Tab")
    expect(preview.locator("a").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(preview).to_have_count(0)
    expect(links.first).to_be_focused()
    page.keyboard.press("Tab")
    expect(links.nth(1)).to_be_focused()
    expect(preview).to_contain_text("A Chapter")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("references.html#ref-roe"))


def test_a_preview_moves_no_text_and_looks_alike_in_a_heading(visit):
    page = visit("heading.html")
    heading = page.locator("h2", has=page.locator(CITATION))
    before = heading.bounding_box()
    heading.locator(CITATION).focus()
    expect(page.locator(PREVIEW)).to_have_css("font-weight", "400")
    assert heading.bounding_box() == before
    size = "node => parseFloat(getComputedStyle(node).fontSize)"
    assert page.locator(PREVIEW).evaluate(size) <= page.get_by_text("Text.").evaluate(size)


@pytest.mark.parametrize("theme", EVERY_THEME)
def test_on_a_phone_the_first_tap_previews_and_the_second_follows(visit):
    page = visit("index.html", **PHONE)
    for link in page.locator(CITATION).all():
        page.locator("h1", has_text="Start").last.tap(position={"x": 5, "y": 5})
        expect(page.locator(PREVIEW)).to_have_count(0)
        link.tap()
        assert_in_viewport(page, page.locator(PREVIEW))
        assert page.url.endswith("index.html")
    link.tap()
    expect(page).to_have_url(re.compile("references.html#ref-doe"))


def test_a_preview_taller_than_the_window_scrolls(visit):
    page = visit("hostile.html", viewport={"width": 240, "height": 200})
    page.locator(CITATION).focus()
    assert_in_viewport(page, page.locator(PREVIEW))
    assert page.locator(PREVIEW).evaluate("node => node.scrollHeight > node.clientHeight")


def test_a_footnote_mark_previews_its_note(visit):
    page = visit("index.html", {"style": "chicago-notes-bibliography"})
    page.locator(".bibdocs-citation a").first.hover()
    expect(page.locator(PREVIEW)).to_contain_text("Journal of Examples")


def test_previews_and_backlinks_can_be_switched_off(visit):
    page = visit("local.html", {"previews": False, "backlinks": False})
    page.locator(CITATION).first.focus()
    expect(page.locator(f"{PREVIEW}, {CITATION}[title], [role=doc-backlink]")).to_have_count(0)


def test_without_javascript_a_citation_is_a_link_with_a_title(visit):
    page = visit("index.html", java_script_enabled=False)
    link = page.locator(CITATION).first
    expect(link).to_have_attribute("title", re.compile(r"Sorting Homo sapiens in O\(n²\slog n\) Steps"))
    link.click()
    expect(page.locator(":target")).to_have_id("ref-doe")


def test_a_hostile_preview_is_text(visit):
    page = visit("hostile.html")
    page.locator(CITATION).hover()
    preview = page.locator(PREVIEW)
    expect(preview).to_contain_text("<script>alert(3)</script>")
    expect(preview).to_contain_text("<img src=x onerror=alert(5)>")
    expect(preview.locator("script, img, [onfocus], [href]:not([href^='https://example.org/'])")).to_have_count(0)
