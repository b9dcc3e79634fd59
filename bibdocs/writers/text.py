"""Rich text as one line of plain text."""

from bibdocs.richtext import RichText
from bibdocs.writers.characters import SUBSCRIPTS, SUPERSCRIPTS, one_line, shifted

DISPLAY_KINDS = frozenset({"block", "indent", "left-margin", "right-inline"})
_SCRIPTS = {"superscript": SUPERSCRIPTS, "subscript": SUBSCRIPTS}


def write_text(text: RichText) -> str:
    """The words on one line. Maths is spelled in Unicode, and so are raised and lowered numbers."""
    return one_line(_flatten(text)).strip(" ")


def _flatten(text: RichText) -> str:
    parts = []
    for part in text:
        if isinstance(part, str):
            parts.append(part)
            continue
        inner = _flatten(part.children)
        if part.kind == "math":
            from bibdocs.writers.math_text import math_text

            inner = math_text(inner)
        elif part.kind in _SCRIPTS:
            inner = shifted(inner, _SCRIPTS[part.kind]) or inner
        elif part.kind in DISPLAY_KINDS:
            inner = f" {inner} "
        parts.append(inner)
    return "".join(parts)
