"""Citations and bibliographies as HTML, the same in every host."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import groupby

from bibdocs.richtext import Inline, RichText, Span, plain, spans
from bibdocs.site.results import Backlink, Group, Note, PlacedCitation, PlacedEntry, PlacedList, Target, Words
from bibdocs.writers.characters import escape
from bibdocs.writers.inline import inline_html, mathml
from bibdocs.writers.text import write_text
from bibdocs.writers.urls import safe_url

PAGES_SHOWN = 3
"""Of a longer row of backlinks, this many pages are shown and the others are folded."""
PLACES_LINKED = 5
"""The most citations on one page that an entry links back to."""


def write_html(text: RichText) -> str:
    """Inline HTML that needs no stylesheet. Maths is MathML."""
    return inline_html(text)


def _no_mark(index: int) -> str:
    return ""


class PageWriter:
    """Writes one page's citations and lists, as HTML that is also well-formed XHTML. Make one for each page.

    `href(page, anchor)` gives the URL of an id from this page (see `urls.fragment`), `math(tex)` the HTML for maths,
    and `note_mark(index)` the host's own footnote mark. `previews` matters only to footnotes: a link to a list has a
    preview when its target has a reference.

    The stylesheet and the script rely on this markup. A citation:

        <span class="bibdocs-citation" id="ANCHOR">(<a href="URL" role="doc-biblioref" title="THE REFERENCE"
          data-bibdocs-preview="ITS HTML">Doe, 2020</a>; <span class="bibdocs-unresolved">key</span>)</span>

    A link without a title has no preview. One to an entry on its own page has no `data-bibdocs-preview`: the script
    copies the entry. Any other link in a citation previews the `.bibdocs-note` in the footnote that it points to.

    A list, which is `bibdocs-labelled`, `bibdocs-hanging` or `bibdocs-flush`; or a plain `ul` or `ol`:

        <div class="bibdocs-bibliography" role="doc-bibliography" aria-label="References">
        <ul class="bibdocs-entries bibdocs-labelled" role="list">
        <li id="ANCHOR"><span class="bibdocs-label">[1]</span> <div>TEXT BACKLINKS EXTRAS</div></li>

    Outside a labelled list the `li` holds TEXT BACKLINKS EXTRAS directly. BACKLINKS is a `div.bibdocs-backlinks` of
    `a[role=doc-backlink]`; EXTRAS is a `div.bibdocs-extras` of links and `details`, the last with a `pre` and a
    hidden `button.bibdocs-copy`.
    """

    def __init__(
        self,
        page: str,
        href: Callable[[str, str], str],
        words: Words,
        math: Callable[[str], str] = mathml,
        note_mark: Callable[[int], str] = _no_mark,
        previews: bool = True,
    ) -> None:
        self._page = page
        self._href = href
        self._words = words
        self._math = math
        self._note_mark = note_mark
        self._previews = previews
        self._landmarks: Counter[str] = Counter()

    def citation(self, citation: PlacedCitation) -> str:
        """A citation in the running text."""
        return f'<span class="bibdocs-citation"{_id(citation.anchor)}>{self._linked(citation.text, citation)}</span>'

    def note_text(self, note: Note, citation: PlacedCitation) -> str:
        """What a footnote says. `citation` is the first that refers to it."""
        text = self._linked(note.text, citation)
        return f'<span class="bibdocs-note">{text}</span>' if self._previews else text

    def bibliography(self, placed: PlacedList, heading_level: int = 2) -> str:
        """A whole list, with a heading of that level over each group that has one."""
        tag = f"h{min(heading_level, 6)}"
        parts = []
        for group in placed.groups:
            if group.heading:
                parts.append(f"<{tag}{_id(group.anchor)}>{escape(group.heading)}</{tag}>\n")
            parts.append(self._list(placed, group))
        return self._landmark(self._words.references, "".join(parts)) if parts else ""

    def entries(self, placed: PlacedList, group: Group) -> str:
        """One group of a list, for a host that writes the headings itself."""
        name = f"{self._words.references}: {group.heading}" if group.heading else self._words.references
        return self._landmark(name, self._list(placed, group))

    def entry(self, entry: PlacedEntry, labelled: bool = False) -> str:
        """One `li`. With `labelled` it has two columns."""
        text = inline_html(entry.text, self._math)
        if entry.backlinks:
            text += self._backlinks(entry.backlinks)
        if entry.links or entry.abstract or entry.bibtex:
            text += self._extras(entry)
        if labelled:
            text = f'<span class="bibdocs-label">{inline_html(entry.label, self._math)}</span> <div>{text}</div>'
        return f"<li{_id(entry.anchor)}>{text}</li>\n"

    def _linked(self, text: RichText, citation: PlacedCitation) -> str:
        def place(span: Span) -> str:
            if span.kind == "note":
                return self._note_mark(int(span.target))
            target = citation.targets.get(span.target)
            return self._cite(span.children, target) if target else inline_html(span.children, self._math, place)

        return inline_html(text, self._math, place)

    def _cite(self, text: RichText, target: Target) -> str:
        """Links cannot nest: where a work's text has links of its own, its first words outside them are the link."""
        parts = []
        pending = True
        for has_link, pieces in groupby(text, _has_link):
            run = tuple(pieces)
            html = inline_html(run, self._math)
            if pending and not has_link and plain(run).strip():
                html = f"{self._opening_link(target)}{html}</a>"
                pending = False
            parts.append(html)
        return "".join(parts)

    def _opening_link(self, target: Target) -> str:
        preview = ""
        if target.reference:
            preview = f' title="{escape(write_text(target.reference))}"'
            if target.page != self._page:
                preview += f' data-bibdocs-preview="{escape(inline_html(target.reference))}"'
        return f'<a href="{escape(self._href(target.page, target.anchor))}" role="doc-biblioref"{preview}>'

    def _landmark(self, name: str, content: str) -> str:
        # A screen reader tells a page's landmarks apart by their names.
        self._landmarks[name] += 1
        count = self._landmarks[name]
        label = escape(name if count == 1 else f"{name} ({count})")
        return f'<div class="bibdocs-bibliography" role="doc-bibliography" aria-label="{label}">\n{content}</div>\n'

    def _list(self, placed: PlacedList, group: Group) -> str:
        labelled = placed.kind == "citation" and any(entry.label for entry in group.entries)
        items = "".join([self.entry(entry, labelled) for entry in group.entries])
        if placed.kind == "enumerated":
            return f'<ol class="bibdocs-entries"{_numbering(placed, group)}>\n{items}</ol>\n'
        if placed.kind == "bullet":
            return f'<ul class="bibdocs-entries">\n{items}</ul>\n'
        layout = "labelled" if labelled else "hanging" if placed.hanging else "flush"
        # Safari takes a list without markers for no list, unless it has the role.
        return f'<ul class="bibdocs-entries bibdocs-{layout}" role="list">\n{items}</ul>\n'

    def _backlinks(self, backlinks: Sequence[Backlink]) -> str:
        links = [self._backlink(backlink) for backlink in backlinks]
        if len(links) > PAGES_SHOWN + 1:
            folded = _details(f"+{len(links) - PAGES_SHOWN}", " · ".join(links[PAGES_SHOWN:]))
            row = f"{' · '.join(links[:PAGES_SHOWN])} {folded}"
        else:
            row = " · ".join(links)
        return f' <div class="bibdocs-backlinks" data-search-exclude="">{escape(self._words.cited_in)} {row}</div>'

    def _backlink(self, backlink: Backlink) -> str:
        title = escape(backlink.title or backlink.page)
        first, *others = [escape(self._href(backlink.page, anchor)) for anchor in backlink.anchors[:PLACES_LINKED]]
        link = f'<a href="{first}" role="doc-backlink">{title}</a>'
        if not others:
            return link
        numbers = [
            f'<a href="{url}" role="doc-backlink" aria-label="{title} {number}">{number}</a>'
            for number, url in enumerate(others, 2)
        ]
        return f"{link}\u00a0({', '.join(numbers)})"

    def _extras(self, entry: PlacedEntry) -> str:
        parts = [
            f'<a href="{escape(url)}">{escape(link.label)}</a>' for link in entry.links if (url := safe_url(link.url))
        ]
        if entry.abstract:
            parts.append(_details(self._words.abstract, f"<p>{inline_html(entry.abstract, self._math)}</p>"))
        if entry.bibtex:
            button = (
                '<button type="button" class="bibdocs-copy" hidden="" aria-live="polite" '
                f'data-copied="{escape(self._words.copied)}">{escape(self._words.copy)}</button>'
            )
            source = f'<div data-search-exclude="">{button}<pre>{escape(entry.bibtex.strip())}</pre></div>'
            parts.append(_details("BibTeX", source))
        return f' <div class="bibdocs-extras">{" ".join(parts)}</div>' if parts else ""


def _id(anchor: str) -> str:
    return f' id="{escape(anchor)}"' if anchor else ""


def _details(summary: str, content: str) -> str:
    return f"<details><summary>{escape(summary)}</summary> {content}</details>"


def _has_link(part: Inline) -> bool:
    return not isinstance(part, str) and any(span.kind == "link" for span in spans((part,)))


def _numbering(placed: PlacedList, group: Group) -> str:
    """The attributes that make an `ol` count on from the groups before it."""
    sizes = [len(other.entries) for other in placed.groups]
    before = sum(sizes[: placed.groups.index(group)])
    if placed.reverse:
        return f' start="{sum(sizes) - before}" reversed=""'
    return f' start="{before + 1}"' if before else ""
