"""An entry's DOI, arXiv, PubMed and URL links: those that the `links` setting allows, and no target twice."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import quote, unquote

from bibdocs.library.entry import Entry
from bibdocs.richtext import RichText, Span, join, plain, spans
from bibdocs.settings import Settings

# Addresses that name a work by an identifier, in all their usual spellings.
_IDENTIFIED = re.compile(
    r"(?:dx\.)?doi\.org/(?P<doi>.+)"
    r"|arxiv\.org/(?:abs|pdf)/(?P<arxiv>.+?)(?:v\d+)?(?:\.pdf)?"
    r"|(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pubmed)/(?P<pubmed>\d+)"
    r"|(?:pmc\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pmc)/articles/(?P<pmc>pmc\d+)",
    re.IGNORECASE,
)
_SCHEME = re.compile(r"(?:https?://)?(?:www\.)?", re.IGNORECASE)
_DOI_AS_IT_IS = re.compile(r"[\w./():;-]*", re.ASCII)


class Link(NamedTuple):
    """One way to reach a work. An eprint in an archive that we do not know has no `url`."""

    field: str
    """Where it comes from: doi, eprint, pubmed or url."""
    text: str
    url: str

    @property
    def rich(self) -> RichText:
        return (Span("link", (self.text,), self.url),) if self.url else (self.text,)


def identity(url: str) -> tuple[str, str]:
    """The kind of an address, and what it names. Two spellings of one target are equal."""
    address = _SCHEME.sub("", url, count=1).rstrip("/")
    if match := _IDENTIFIED.fullmatch(address):
        return str(match.lastgroup), unquote(match[str(match.lastgroup)]).lower()
    return "url", address


def doi_url(doi: str) -> str:
    """The address that resolves a DOI."""
    return "https://doi.org/" + (doi if _DOI_AS_IT_IS.fullmatch(doi) else quote(doi, "/():;", errors="replace"))


def entry_links(
    entry: Entry, settings: Settings, addresses: Iterable[str] = (), shown: Iterable[str] = ()
) -> list[Link]:
    """The entry's links and these further `addresses`, as far as the settings allow and they are not `shown` yet."""
    links = []
    if eprint := entry.eprint:
        archive = "arXiv" if eprint.kind == "arxiv" else entry.plain("eprinttype") or "eprint"
        links.append(Link("eprint", f"{archive}:{eprint.identifier}", eprint.url or ""))
    if pubmed := entry.pubmed:
        links.append(Link("pubmed", f"PMID:{pubmed}", f"https://pubmed.ncbi.nlm.nih.gov/{quote(pubmed)}/"))
    if doi := entry.doi:
        links.append(Link("doi", f"doi:{doi}", doi_url(doi)))
    links += [Link("url", url, url) for url in (*addresses, entry.url) if url]
    if settings.links is None and len(links) < 2 and not shown:
        return links
    seen = set(map(identity, shown))
    allowed = []
    for link in links:
        target = identity(link.url or link.text)
        if target not in seen and is_allowed(link, target[0], settings):
            seen.add(target)
            allowed.append(link)
    return allowed


def is_allowed(link: Link, kind: str, settings: Settings) -> bool:
    """A `url` field that holds a DOI's address counts as both. An eprint outside arXiv and PubMed is a URL."""
    kinds = settings.links
    return kinds is None or ("pubmed" if kind == "pmc" else kind) in kinds or (link.field == "url" and "url" in kinds)


def link_targets(text: RichText) -> list[str]:
    """The addresses that a text links to."""
    return [span.target for span in spans(text) if span.kind == "link"]


def complete_links(text: RichText, entry: Entry, settings: Settings) -> RichText:
    """A formatted reference, followed by the links that the `links` setting asks for and the style left out."""
    if not settings.links:
        return text
    written = plain(text)
    links = entry_links(entry, settings, shown=link_targets(text))
    missing = join(", ", [link.rich for link in links if link.url or link.text not in written])
    return _append(text, missing) if missing else text


def _append(text: RichText, addition: RichText) -> RichText:
    last = text[-1] if text else ""
    if isinstance(last, Span) and last.kind in ("block", "indent", "right-inline"):
        return (*text[:-1], last._replace(children=_append(last.children, addition)))
    return join("" if plain(text).endswith(" ") else " ", [text, addition])
