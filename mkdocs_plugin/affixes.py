"""The words around a key, from half-converted Markdown to rich text.

When a citation is read, Python-Markdown has put code, maths, links, tags and escapes aside, and left placeholders;
emphasis and entities are still as they were typed.
"""

import html
import re
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.util import AMP_SUBSTITUTE, ETX, HTML_PLACEHOLDER_RE, INLINE_PLACEHOLDER_RE, STX

from bibdocs.richtext import Inline, Kind, RichText, Span

_TAG_KINDS: dict[str, Kind] = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "sub": "subscript",
    "sup": "superscript",
    "code": "code",
}
_FORMATTING = re.compile(
    r"(?P<stars>\*{1,2})(?=\S)(?P<starred>.+?)(?<=\S)(?P=stars)"
    r"|(?<!\w)(?P<bars>_{1,2})(?=\S)(?P<barred>.+?)(?<=\S)(?P=bars)(?!\w)"
    rf"|<(?P<tag>{'|'.join(_TAG_KINDS)})\b[^<>]*>(?P<tagged>.*?)</(?P=tag)>"
    r"|\$(?=\S)(?P<math>[^$]+)(?<=\S)\$(?!\d)"
    rf"|(?P<stashed>{INLINE_PLACEHOLDER_RE.pattern})"
)
_TAG = re.compile(r"</?[A-Za-z][^<>]*>")
_ESCAPE = re.compile(rf"{STX}(\d+){ETX}")
_ESCAPE_IN_WORD = re.compile(rf"(?<=\w){STX}95{ETX}(?=\w)")


def stashed(md: Markdown, placeholder: str) -> Element | str:
    """What an inline placeholder stands for: an element, raw HTML or an escaped character."""
    number = INLINE_PLACEHOLDER_RE.findall(placeholder)[0]
    node: Element | str = md.treeprocessors["inline"].stashed_nodes.get(number, "")  # type: ignore[attr-defined]
    return _raw_html(md, node) if isinstance(node, str) else node


def with_tags(md: Markdown, text: str) -> str:
    """The text on one line, with its raw HTML back in place, and the `\\_` of a key such as `a\\_b` resolved."""

    def restore(placeholder: re.Match[str]) -> str:
        node = stashed(md, placeholder[0])
        return node if isinstance(node, str) else placeholder[0]

    if STX in text:
        text = _ESCAPE_IN_WORD.sub("_", INLINE_PLACEHOLDER_RE.sub(restore, text))
    return re.sub(r"[ \n]+", " ", text)


def rich_text(md: Markdown, text: str) -> RichText:
    """A prefix or suffix that has been through `with_tags`."""
    if not text:
        return ()
    parts: list[Inline] = []
    end = 0
    for match in _FORMATTING.finditer(text):
        parts += _characters(text[end : match.start()]), _formatted(md, match)
        end = match.end()
    return tuple(filter(None, [*parts, _characters(text[end:])]))


def _formatted(md: Markdown, match: re.Match[str]) -> Inline:
    if match["math"]:
        return Span("math", (match["math"],))
    if match["stashed"]:
        return _element(md, stashed(md, match[0]))
    if match["tag"]:
        return Span(_TAG_KINDS[match["tag"]], rich_text(md, match["tagged"]))
    kind: Kind = "bold" if len(match["stars"] or match["bars"]) == 2 else "italic"
    return Span(kind, rich_text(md, match["starred"] or match["barred"]))


def _element(md: Markdown, node: Element | str) -> Inline:
    if isinstance(node, str):
        return _characters(node)
    text = _raw_html(md, "".join(node.itertext()))
    if node.tag == "code":
        return Span("code", (_characters(text),))
    if "arithmatex" in node.get("class", ""):
        source = node.findtext(".//script") or text
        return Span("math", (source.removeprefix("\\(").removesuffix("\\)"),))
    if node.tag == "a":
        return Span("link", rich_text(md, with_tags(md, text)), _characters(node.get("href", "")))
    return " " if node.tag == "br" else _characters(text)


def _raw_html(md: Markdown, text: str) -> str:
    return HTML_PLACEHOLDER_RE.sub(lambda match: str(md.htmlStash.rawHtmlBlocks[int(match[1])]), text)


def _characters(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1])), html.unescape(_TAG.sub("", text).replace(AMP_SUBSTITUTE, "&")))
