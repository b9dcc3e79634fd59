"""A CSL 1.0.2 processor: a style, a locale, items and citations give rich text."""
