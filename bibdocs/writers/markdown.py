"""Rich text as one line of Markdown that CommonMark and Python-Markdown read alike."""

import re

from bibdocs.richtext import RichText, Span, plain
from bibdocs.writers.characters import escape, printable
from bibdocs.writers.inline import TAGS
from bibdocs.writers.text import DISPLAY_KINDS, write_text
from bibdocs.writers.urls import safe_url

# Both dialects honour a backslash before these. For the others, only a character reference works in both.
_BACKSLASHED = "\\`*_[]"
_SPECIAL = re.compile(r"[\\`*_\[\]<>{}|~^$@]|&(?=#|\w+;|$)|=(?==)|\+(?=\+)|:(?=[\w+-]+:)")
_LINE_END = re.compile(r"\s*[\t\r\n\u2028\u2029]\s*")
_BLOCK_START = re.compile(r"[#+=:!?-]|\d+(?=[.)](?:\s|$))")
# A reader without a maths extension takes the TeX for Markdown, so it must hold no tag, link or template.
_ACTIVE_IN_MATH = re.compile(r"[<>`$&@\x00-\x1f\x7f-\x9f]|\{[{%#]|\][(\[:]|\\(?:href|url|style|class|cssId|html)")
_EMPHASIS = {"italic": "*", "bold": "**", "highlight": "**"}
_BEFORE_EMPHASIS = " ([“‘"
_AFTER_EMPHASIS = " .,;:!?)]”’"


def write_markdown(text: RichText) -> str:
    """Markdown for the text. What Markdown has no sign for is inline HTML; maths is `$…$`."""
    line = _inline(text, nested=False, linked=False).strip(" ")
    if match := _BLOCK_START.match(line):
        end = match.end() if match[0].isdigit() else 0
        return f"{line[:end]}{_escaped(line[end])}{line[end + 1 :]}"
    return line


def _escaped(char: str) -> str:
    if char in _BACKSLASHED or char in ".)#+!-":
        return "\\" + char if char != "+" else "&#43;"
    return escape(char) if char in "<>&" else f"&#{ord(char)};"


def _literal(text: str) -> str:
    return _SPECIAL.sub(lambda match: _escaped(match[0]), _LINE_END.sub(" ", printable(text)))


def _merged(text: RichText) -> list[str | Span]:
    """The text with neighbouring strings joined: characters that are harmless apart may be markup together."""
    parts: list[str | Span] = []
    for part in text:
        transparent = not isinstance(part, str) and part.kind in ("nocase", "cite", "note")
        for piece in _merged(part.children) if transparent and not isinstance(part, str) else (part,):
            if isinstance(piece, str) and parts and isinstance(parts[-1], str):
                parts[-1] += piece
            elif piece:
                parts.append(piece)
    return parts


def _inline(text: RichText, nested: bool, linked: bool) -> str:
    parts = _merged(text)
    line = ""
    for index, part in enumerate(parts):
        if isinstance(part, str):
            line += _literal(part)
            continue
        following = parts[index + 1] if index + 1 < len(parts) else " "
        apart = line[-1:] in _BEFORE_EMPHASIS and isinstance(following, str) and following[0] in _AFTER_EMPHASIS
        written = _span(part, nested or not apart, linked)
        if written.startswith("[") and line.endswith("!"):
            line = line[:-1] + "&#33;"
        line += written
    return line


def _span(span: Span, nested: bool, linked: bool) -> str:
    """With `nested`, asterisks might be misread, so emphasis is HTML."""
    if span.kind == "math":
        tex = plain(span.children).strip()
        if not tex or tex.endswith("\\") or _ACTIVE_IN_MATH.search(tex):
            return _literal(write_text((span,)))
        return f"${tex}$"
    if span.kind == "link" and not linked and (url := safe_url(span.target)):
        address = url.replace("(", "%28").replace(")", "%29").replace("'", "%27")
        return f"[{_inline(span.children, True, True)}]({address})"
    inner = _inline(span.children, True, linked)
    if span.kind in DISPLAY_KINDS:
        return f"{inner} "
    if span.kind in _EMPHASIS and not nested and inner and inner == inner.strip():
        return f"{_EMPHASIS[span.kind]}{inner}{_EMPHASIS[span.kind]}"
    opening, closing = TAGS.get(span.kind, ("", ""))
    return f"{opening}{inner}{closing}"
