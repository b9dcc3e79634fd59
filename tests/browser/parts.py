"""The parts of a page that the tests look for."""

CITATION = "[role=doc-biblioref]"
PREVIEW = ".bibdocs-preview"
PHONE = {"viewport": {"width": 340, "height": 600}, "has_touch": True, "is_mobile": True}
EVERY_THEME = ("furo", "alabaster", "rtd", "pydata", "material", "mkdocs")
TRANSPARENT = "rgba(0, 0, 0, 0)"


def assert_in_viewport(page, locator):
    box, size = locator.bounding_box(), page.viewport_size
    assert 0 <= box["x"] <= size["width"] - box["width"]
    assert 0 <= box["y"] <= size["height"] - box["height"]
