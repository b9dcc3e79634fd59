"""Rich text as HTML, plain text and Markdown. A writer is the only place that escapes."""

from pathlib import Path

ASSETS = Path(__file__).parent / "assets"
"""The folder of bibdocs.css and bibdocs.js."""
