"""Settles the punctuation where two pieces of output meet."""

import re

from bibdocs.csl.tokens import QUOTE, QUOTE_END, SINGLE_QUOTE, Mark, Token
from bibdocs.richtext import Span, plain

# For each mark, those that make it needless when they come just before it.
_ABSORBED_BY = {".": ".:;!?", ":": ":;!?", ";": ";", ",": ",", "!": "!", "?": "?", " ": " \u00a0"}
_BARRIERS = frozenset({"block", "indent", "left-margin", "right-inline"})
_RESOLVER = re.compile(r"(?:https?://[\w./-]{1,80}|\b(?:dx\.)?doi\.org)/$")


def punctuate(tokens: list[Token], in_quote: bool) -> list[Token]:
    """Drops doubled marks and spaces and, with `in_quote`, moves marks into the quotation that they follow."""
    result: list[Token] = []
    after_word = False
    for token in tokens:
        if isinstance(token, str):
            if not after_word and token[0] in _ABSORBED_BY and not (token := _join(result, token, in_quote)):
                continue
            after_word = token[-1] not in _ABSORBED_BY and token[-1] != "\u00a0"
        else:
            after_word = False
            if isinstance(token, Span) and token.kind == "link":
                token = _take_resolver(result, token)
        result.append(token)
    return result


def _join(result: list[Token], text: str, in_quote: bool) -> str:
    """What is left of `text` after its first mark has met the end of `result`, which may change."""
    index = len(result) - 1
    quote_end = 0
    mark = text[0]
    while index >= 0 and isinstance(previous := result[index], Mark):
        if previous is QUOTE_END:
            quote_end = index
        elif previous is QUOTE or previous is SINGLE_QUOTE or previous.kind in _BARRIERS:
            return text
        index -= 1
    if index < 0 or (quote_end and mark == " "):
        return text
    if isinstance(previous, str):
        if previous[-1] in _ABSORBED_BY[mark]:
            return text[1:]
        if _is_loose(previous, text):
            result[index : index + 1] = filter(None, [previous.rstrip(" ").rstrip(",;:")])
            return _join(result, text, in_quote)
        if mark in "!?" and previous[-1] in ":;":
            result[index : index + 1] = filter(None, [previous[:-1]])
            return _join(result, text, in_quote)
    elif (
        isinstance(previous, Span) and mark == "." and previous.kind != "math" and plain(previous.children)[-1:] == "."
    ):
        return text[1:]
    if quote_end and in_quote and mark in ".,!?":
        result.insert(quote_end, mark)
        return _join(result, text[1:], in_quote) if text[1:2] in (",", "!", "?") and text[1] != mark else text[1:]
    return text


def _is_loose(previous: str, text: str) -> bool:
    """Whether `previous` leads up to a field that is missing, as in "Boston: " before ". 2020"."""
    if previous[-1] != " " or text[1:2] not in ("", " "):
        return False
    # French puts a space before a colon or a semicolon.
    return text[0] in ".," or (text[0] in ";:" and previous[-2:-1] in (",", ";", ":"))


def _take_resolver(result: list[Token], link: Span) -> Span:
    """Moves the "https://doi.org/" that a style puts before an identifier into its link."""
    previous = result[-1] if result else None
    if not (isinstance(previous, str) and previous[-1] == "/" and (resolver := _RESOLVER.search(previous))):
        return link
    result[-1:] = filter(None, [previous[: resolver.start()]])
    return link._replace(children=(resolver[0] + plain(link.children),))
