"""The works of one bibliography, with their numbers and what tells their cites apart."""

from functools import cached_property

from bibdocs.csl.context import Context, Distinction
from bibdocs.csl.disambiguation import PLAIN, Disambiguator
from bibdocs.csl.layout import Layout
from bibdocs.csl.works import Work


class Listing:
    """`works` are in the list's order."""

    def __init__(
        self, works: list[Work], numbers: dict[str, int], label_prefix: str, citation: Layout, has_conditions: bool
    ) -> None:
        self.works = {work.item.id: work for work in works}
        self.numbers = numbers
        self.label_prefix = label_prefix
        self.labels = {key: f"{label_prefix}{number}" for key, number in numbers.items()}
        self._disambiguator = Disambiguator(citation, self.labels, has_conditions)

    @cached_property
    def _distinctions(self) -> dict[Work, Distinction]:
        return self._disambiguator.run(list(self.works.values()))

    def context(self, work: Work) -> Context:
        """A fresh rendering of the work."""
        item = work.item
        if self.label_prefix and (label := item.variables.get("citation-label")):
            label = self.label_prefix + label if isinstance(label, str) else (self.label_prefix, *label)
            item = item._replace(variables={**item.variables, "citation-label": label})
        context = Context(item, self._distinctions.get(work, PLAIN))
        context.number = self.labels[item.id]
        return context
