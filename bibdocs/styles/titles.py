"""Titles from their parts, and sentence case."""

import re

from bibdocs.library.entry import Entry
from bibdocs.richtext import Inline, RichText, plain

_PIECE = re.compile(r"(?P<word>\w+(?:['’]\w+)*)|(?P<stop>[:?!]|\.(?=\s))")
_UNCHANGED = ("nocase", "math", "code", "link", "superscript", "subscript")


def full_title(entry: Entry, prefix: str = "") -> RichText:
    """ "Title: Subtitle. Addon" from the fields whose names start with `prefix`, such as "book"."""
    fields = entry.fields
    title = entry.text(f"{prefix}title") if f"{prefix}title" in fields else ()
    if f"{prefix}subtitle" in fields:
        title = continued(title, ":", entry.text(f"{prefix}subtitle"))
    if f"{prefix}titleaddon" in fields:
        title = continued(title, ".", entry.text(f"{prefix}titleaddon"))
    return title


def continued(text: RichText, mark: str, more: RichText) -> RichText:
    """Both texts, with `mark` between them unless the first ends in a mark of its own."""
    if not text or not more:
        return text or more
    ended = plain(text).endswith(("?", "!", ":", mark))
    return (*text, " " if ended else f"{mark} ", *more)


def sentence_case(title: RichText) -> RichText:
    """Lower-cases the capitalised words that neither braces protect nor a sentence starts with.

    "DNA", "LaTeX", "H2O" and single letters other than "A" are kept. A title in capitals alone is lowered whole.
    """
    shouted = plain(title).isupper() and " " in plain(title)
    at_start = True

    def piece(match: re.Match[str]) -> str:
        nonlocal at_start
        first, at_start = at_start, match.lastgroup == "stop"
        word = match[0]
        if shouted and word.isalpha() and word != "I":
            return word.capitalize() if first else word.lower()
        is_article = word == "A" and re.match(r" \w", match.string[match.end() : match.end() + 2])
        return word.lower() if not first and (is_article or (word[1:].islower() and word[1] not in "'’")) else word

    def lowered(part: Inline) -> Inline:
        nonlocal at_start
        if isinstance(part, str):
            return _PIECE.sub(piece, part)
        if part.kind in _UNCHANGED:
            at_start = plain(part.children).endswith((":", "?", "!"))
            return part
        return part._replace(children=tuple(map(lowered, part.children)))

    return tuple(map(lowered, title))
