"""What placing needs from a builder's format."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from docutils import nodes

from bibdocs.site.results import Group, Note, PlacedCitation, PlacedList


class Numbering(NamedTuple):
    """Of an enumerated list: its first item's number, and docutils' name for the numerals."""

    start: int
    enumtype: str


class Output(Protocol):
    """Turns results into nodes, for one output file."""

    def citation(self, citation: PlacedCitation, marks: Sequence[nodes.Node]) -> list[nodes.Node]:
        """Inline nodes. `marks` stand for the text's `note` spans, in their order."""

    def note(self, note: Note, citation: PlacedCitation) -> list[nodes.Node]:
        """The inline nodes of a footnote's paragraph."""

    def entries(
        self, placed: PlacedList, group: Group, numbering: Numbering, aliases: Mapping[str, str]
    ) -> list[nodes.Node]:
        """Block nodes for one group, without its heading. `aliases` are second ids, by key."""


class TakenIds:
    """The ids of one output file."""

    def __init__(self, document: nodes.document) -> None:
        self._taken = set(document.ids)

    def reserve(self, ids: Iterable[str]) -> None:
        self._taken.update(ids)

    def claim(self, wanted: str) -> str:
        """The id, or "" if something else has it."""
        if wanted in self._taken:
            return ""
        self._taken.add(wanted)
        return wanted

    def claim_like(self, wanted: str) -> str:
        """The id, with a number after it if need be."""
        claimed, number = self.claim(wanted), 1
        while not claimed:
            number += 1
            claimed = self.claim(f"{wanted}-{number}")
        return claimed
