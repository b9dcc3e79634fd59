"""The forms in which `bibdocs check` prints findings."""
