"""Checked citations and bibliographies from BibTeX and BibLaTeX files."""

__version__ = "0.1.0"
