"""The core's notes as docutils footnotes, numbered together with the page's own."""

from itertools import count

from docutils import nodes

from bibdocs.richtext import spans
from bibdocs.site.results import PlacedPage

from .config import PeerIds, peer_id
from .output import Output, TakenIds
from .placeholders import ATTRIBUTE, Slot


class PageFootnotes:
    """First `number` them; then take each `mark` and `place` each list of them, in reading order."""

    def __init__(self, page: str, placed: PlacedPage, peer_ids: PeerIds, output: Output, ids: TakenIds) -> None:
        self._page = page
        self._placed = placed
        self._peer_ids = peer_ids
        self._output = output
        self._ids = ids
        self._footnotes: dict[int, nodes.footnote] = {}
        self._by_list: dict[Slot, list[nodes.footnote]] = {}

    def number(self, found: list[nodes.Element]) -> None:
        """Numbers follow the first marks. The page's own footnotes keep their order, and fixed numbers stay."""
        own = [element for element in found if isinstance(element, nodes.footnote)]
        automatic = sorted((note for note in own if note.get("auto") == 1), key=_number)
        own_marks: dict[str, list[nodes.Element]] = {note["ids"][0]: [] for note in automatic}
        next_own = iter(automatic)
        order: list[nodes.footnote] = []
        waiting: list[nodes.footnote] = []
        lists_before = 0
        for element in found:
            slot = element.get(ATTRIBUTE)
            if slot is None:
                if (marks := own_marks.get(element.get("refid", ""))) is not None:
                    order += [] if marks else [next(next_own)]
                    marks.append(element)
            elif slot.kind == "citation":
                opened = self._open(slot.position, lists_before + 1)
                order += opened
                waiting += opened
            elif slot.kind in ("notes", "last-notes"):
                self._by_list[slot], waiting = waiting, []
                lists_before += 1
        fixed = {note[0].astext() for note in own if note.get("auto") != 1}
        numbers = (str(number) for number in count(1) if str(number) not in fixed)
        for note, number in zip([*order, *next_own], numbers, strict=False):
            for shown in (note[0], *own_marks.get(note["ids"][0], ())):
                assert isinstance(shown, nodes.Element)
                shown[:] = [nodes.Text(number)]

    def _open(self, position: int, list_count: int) -> list[nodes.footnote]:
        """The footnotes whose first mark is in this citation."""
        opened = []
        for span in spans(self._placed.citations[position].text):
            if span.kind == "note" and (index := int(span.target)) not in self._footnotes:
                note = self._placed.notes[index]
                wanted = note.key and peer_id(self._peer_ids.footnote, list_count, note.key)
                text = self._output.note(note, self._placed.citations[note.citation])
                footnote = nodes.footnote("", nodes.label(), nodes.paragraph("", "", *text), auto=1, docname=self._page)
                footnote["ids"].append(self._ids.claim_like(wanted or f"cite-note-{index + 1}"))
                self._footnotes[index] = footnote
                opened.append(footnote)
        return opened

    def mark(self, index: int) -> nodes.footnote_reference:
        footnote = self._footnotes[index]
        target = footnote["ids"][0]
        own_id = self._ids.claim_like(f"{target}-mark-{len(footnote['backrefs']) + 1}")
        footnote["backrefs"].append(own_id)
        return nodes.footnote_reference(
            "", footnote[0].astext(), ids=[own_id], refid=target, auto=1, docname=self._page
        )

    def place(self, element: nodes.Element, slot: Slot) -> None:
        """`element` holds the header, if it has one."""
        footnotes = self._by_list.get(slot, [])
        header = list(element.children) if footnotes else []
        element.clear()
        parent = element.parent
        index = parent.index(element)
        if slot.kind == "last-notes":
            # They join the footnotes that the page ends with.
            start = index
            while footnotes and start and isinstance(own := parent[start - 1], nodes.footnote) and _number(own):
                footnotes.append(own)
                start -= 1
            parent[start : index + 1] = sorted(footnotes, key=_number)
            return
        template = self._peer_ids.footbibliography
        if footnotes and template and (own_id := self._ids.claim(peer_id(template, slot.position + 1))):
            element["ids"].append(own_id)
        element += footnotes
        parent[index : index + 1] = [*header, element] if footnotes or element["ids"] else []


def _number(footnote: nodes.footnote) -> int:
    """0 for a symbol."""
    label = footnote[0].astext()
    return int(label) if label.isdecimal() else 0
