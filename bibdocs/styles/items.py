"""A BibLaTeX entry as a CSL item. docs/styles.md has the mapping as a table."""

import re

from bibdocs.csl.item import Date, DateParts, Item, Names
from bibdocs.library.entry import Entry
from bibdocs.library.labels import alpha_label
from bibdocs.richtext import RichText, join, plain
from bibdocs.settings import Settings
from bibdocs.styles.dates import item_dates
from bibdocs.styles.item_types import IN_PERIODICAL, has_chapter_title, is_on_arxiv, item_type
from bibdocs.styles.languages import language_code
from bibdocs.styles.links import Link, entry_links, identity, link_targets, without_repeats
from bibdocs.styles.people import field_names, item_names
from bibdocs.styles.phrases import journal_series, phrase
from bibdocs.styles.titles import continued, full_title, sentence_case

Variables = dict[str, str | RichText]

PRIVATE_VARIABLES = frozenset({"co-publisher", "web-link", "identifiers"})
"""For the built-in styles: the bodies beside the publisher, the URL unless it repeats a link, and the other links."""

_TEXTS = {
    "shorttitle": "title-short",
    "shortjournal": "container-title-short",
    "shortseries": "collection-title-short",
    "origtitle": "original-title",
    "eventtitle": "event-title",
    "venue": "event-place",
    "abstract": "abstract",
    "annotation": "annote",
    "library": "call-number",
    "license": "license",
    "medium": "medium",
}
_PLAIN = {
    "volume": "volume",
    "volumes": "number-of-volumes",
    "part": "part-number",
    "pagetotal": "number-of-pages",
    "chapter": "chapter-number",
    "version": "version",
    "isbn": "ISBN",
    "issn": "ISSN",
    "pmcid": "PMCID",
}
_LISTS = {"origpublisher": "original-publisher", "origlocation": "original-publisher-place"}
_PUBLISHERS = ("howpublished", "holder", "organization", "institution", "publisher")
_BOOKS_AND_PARTS = frozenset({"book", "chapter", "paper-conference", "entry-encyclopedia", "entry-dictionary"})
_SORT_FIELDS = frozenset({"sortname", "sorttitle", "sortyear"})
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_EDITION = re.compile(rf"(?:(\d+)(?:st|nd|rd|th|\.)?|({'|'.join(_ORDINALS)}))(?:\s+(?:edition|edn?\.?))?", re.I)
_DASH = re.compile(r"\s*[‒–—−][-–—]*\s*|\s+-\s*|-\s+")
_BARE_ADDRESS = re.compile(r"(?:URL:? )?(https?://\S+?)\.?")


def to_item(entry: Entry, settings: Settings) -> Item:
    """Words that CSL has no term for, such as "PhD thesis", are in the language of `settings.locale`."""
    if entry.members and "title" not in entry.fields:
        # As in BibLaTeX, a set is cited and sorted by its first member.
        item = to_item(entry.members[0], settings)
        label = {"citation-label": entry.key} if settings.key_as_label else {}
        return item._replace(id=entry.key, variables={**item.variables, "citation-key": entry.key, **label})
    csl_type = item_type(entry)
    variables: Variables = {"citation-key": entry.key}
    for field in entry.fields:
        if field in _PLAIN:
            variables[_PLAIN[field]] = entry.plain(field)
        elif field in _TEXTS:
            variables[_TEXTS[field]] = entry.text(field)
        elif field in _LISTS:
            variables[_LISTS[field]] = join("; ", entry.literals(field))
    _add_titles(variables, entry, csl_type, settings)
    _add_numbers(variables, entry, csl_type, settings)
    _add_publication(variables, entry, csl_type, settings)
    _add_links(variables, entry, csl_type, settings)
    variables["citation-label"] = entry.key if settings.key_as_label else alpha_label(entry)
    names = item_names(entry)
    if not names and not variables.get("title") and not variables.get("container-title"):
        # Every style shows a title, so no entry comes out empty.
        variables["title"] = variables.pop("note", None) or variables.pop("publisher", None) or entry.key
    variables = {name: value for name, value in variables.items() if value}
    sort_key = entry.sort_text("sortkey") if "sortkey" in entry.fields else ""
    return Item(entry.key, csl_type, variables, names, item_dates(entry), _sort_values(entry), sort_key)


def _add_titles(variables: Variables, entry: Entry, csl_type: str, settings: Settings) -> None:
    fields = entry.fields
    titles = {"title": full_title(entry)}
    if csl_type in IN_PERIODICAL:
        variables["container-title"] = full_title(entry, "journal") or full_title(entry, "book")
        if "issuetitle" in fields:
            titles["volume-title"] = full_title(entry, "issue")
    elif csl_type == "periodical" and "issuetitle" in fields:
        variables["container-title"], titles["title"] = titles["title"], full_title(entry, "issue")
    elif has_chapter_title(entry):
        titles = {"title": entry.text("chapter"), "container-title": titles["title"]}
        del variables["chapter-number"]
    else:
        titles |= _containers(entry, csl_type, titles["title"])
        if "container-title" not in titles:
            variables["container-title"] = full_title(entry, "journal")
    for field in ("langid", "language"):
        if field in fields:
            variables["language"] = language_code(entry.plain(field))
            break
    if settings.sentence_case and str(variables.get("language", "en")).partition("-")[0] == "en":
        titles["title-short"] = entry.text("shorttitle")
        # The title of a conference's proceedings is a proper name.
        kept = "container-title" if csl_type == "paper-conference" else ""
        titles = {name: title if name == kept else sentence_case(title) for name, title in titles.items()}
    variables |= titles


def _containers(entry: Entry, csl_type: str, title: RichText) -> dict[str, RichText]:
    """The book that holds a part, and the work in several volumes that holds a book."""
    book, main = full_title(entry, "book"), full_title(entry, "main")
    if csl_type == "book":
        # BibTeX needs a book's title repeated as `booktitle`, for its chapters to inherit.
        if not title:
            return {"title": book or main}
        book = ()
    if book and main:
        return {"container-title": main, "volume-title": book}
    return {"container-title": book or main} if book or main else {}


def _is_book_or_part(entry: Entry, csl_type: str) -> bool:
    return csl_type in _BOOKS_AND_PARTS and entry.type != "manual"


def _add_numbers(variables: Variables, entry: Entry, csl_type: str, settings: Settings) -> None:
    fields = entry.fields
    number = entry.plain("number") if "number" in fields else ""
    if csl_type in IN_PERIODICAL or csl_type == "periodical":
        issue = entry.plain("issue") if "issue" in fields else ""
        variables["issue"] = f"{number}, {issue}" if number and issue and number != issue else number or issue
    else:
        variables["collection-number" if _is_book_or_part(entry, csl_type) else "number"] = number
    if "pages" in fields:
        variables["page"] = _DASH.sub("–", entry.plain("pages"))
    elif field := next((field for field in ("eid", "articleno") if field in fields), None):
        # Many styles know no article number, and each shows a page.
        variables["page"] = entry.plain(field)
    if "edition" in fields:
        match = _EDITION.fullmatch(entry.plain("edition"))
        variables["edition"] = (
            (match[1] or str(_ORDINALS.index(match[2].lower()) + 1)) if match else entry.text("edition")
        )
    if "series" in fields:
        series = entry.plain("series")
        numbered = journal_series(series) if csl_type in IN_PERIODICAL else ""
        variables["collection-title"] = numbered or phrase(series, settings.locale) or entry.text("series")


def _add_publication(variables: Variables, entry: Entry, csl_type: str, settings: Settings) -> None:
    fields = entry.fields
    bodies = {}
    for field in _PUBLISHERS:
        if field in fields:
            # "Taylor and Francis" is seldom braced, and in BibTeX it is one name.
            text = join("; ", entry.literals(field)) if field == "holder" else entry.text(field)
            bodies[plain(text)] = text
    if bodies:
        *others, variables["publisher"] = bodies.values()
        variables["co-publisher"] = join(", ", others)
    if "location" in fields:
        variables["publisher-place"] = join("; ", map(_place, entry.literals("location")))
    # In a part, `type` is BibTeX's word for "chapter" or, from Scopus, "Article".
    if "type" in fields and csl_type not in IN_PERIODICAL and not _is_book_or_part(entry, csl_type):
        variables["genre"] = phrase(entry.plain("type"), settings.locale) or entry.text("type")
    if "pubstate" in fields:
        variables["status"] = phrase(entry.plain("pubstate"), settings.locale) or entry.text("pubstate")
    if "note" in fields or "addendum" in fields:
        variables["note"] = continued(entry.text("note"), ".", entry.text("addendum"))
    if "keywords" in fields:
        variables["keyword"] = ", ".join(entry.keywords)


def _place(text: RichText) -> RichText:
    name = plain(text)
    return (phrase(name, None) or name,) if name.startswith("country") else text


def _add_links(variables: Variables, entry: Entry, csl_type: str, settings: Settings) -> None:
    shown: list[str] = []
    addresses = []
    for name in ("publisher", "co-publisher", "note"):
        if isinstance(text := variables.get(name), tuple):
            if address := _BARE_ADDRESS.fullmatch(plain(text)):
                addresses.append(address[1])
                del variables[name]
            else:
                shown += link_targets(text)
    links = entry_links(entry, settings, addresses)
    if links:
        distinct = without_repeats(links, shown)
        variables["identifiers"] = join(", ", [link.rich for link in distinct if link.field != "url"])
        variables["web-link"] = join(", ", [link.rich for link in distinct if link.field == "url"])
        variables |= _link_variables(entry, links)
    if csl_type == "article" and is_on_arxiv(entry) and entry.eprint:
        variables.setdefault("publisher", "arXiv")
        variables["number"] = entry.eprint.identifier


def _link_variables(entry: Entry, links: list[Link]) -> dict[str, str]:
    """Nearly every style shows the DOI, so a URL that repeats it goes. Few show anything else but the URL."""
    variables = {}
    by_field = {link.field: link for link in links}
    if "pubmed" in by_field:
        variables["PMID"] = entry.pubmed
    if "doi" in by_field:
        variables["DOI"] = entry.doi
    if link := by_field.get("url") or (None if "doi" in by_field else by_field.get("eprint")):
        if "doi" not in by_field or identity(link.url) != identity(by_field["doi"].url):
            variables["URL"] = link.url
    return variables


def _sort_values(entry: Entry) -> dict[str, str | Names | Date]:
    fields = entry.fields
    values: dict[str, str | Names | Date] = {}
    if "\\" in fields.get("title", "") and entry.sort_text("title") != entry.plain("title"):
        values["title"] = entry.sort_text("title")
    if not _SORT_FIELDS.isdisjoint(fields):
        if "sorttitle" in fields:
            values["title"] = entry.sort_text("sorttitle")
        if "sortname" in fields:
            values["author"] = field_names(entry, "sortname")
        if year := re.match(r"-?\d{1,4}", entry.plain("sortyear")):
            values["issued"] = Date(DateParts(int(year[0])))
    return values
