"""Gives a fixture's input to the processor, and lays the output out as the suite does."""

import json

from bibdocs.csl.citation import Citation, Cite
from bibdocs.csl.processor import Processor
from bibdocs.csl.style import parse_style
from tests.csl_suite import html
from tests.csl_suite.fixtures import read_cite, read_item

NO_OUTPUT = "[CSL STYLE ERROR: reference with no printed form.]"


def run_fixture(fixture):
    processor = Processor(parse_style(fixture["CSL"].strip().encode(), "fixture"), placeholder=NO_OUTPUT)
    items = [read_item(data, f"item-{index}") for index, data in enumerate(json.loads(fixture["INPUT"]))]
    by_id = {item.id: item for item in items}
    if "CITATIONS" in fixture:
        return run_edits(processor, by_id, json.loads(fixture["CITATIONS"]), fixture["MODE"])
    bibliography = processor.bibliography(items)
    if fixture["MODE"] == "bibliography":
        return write_bibliography(bibliography)
    if "CITATION-ITEMS" not in fixture:
        return html.write(bibliography.cite([Citation(tuple(Cite(item.id) for item in bibliography.items))])[0])
    given = json.loads(fixture["CITATION-ITEMS"])
    citations = [Citation(tuple(map(read_cite, cites))) for cites in given]
    # These citations stand each on its own, unless the fixture speaks of their positions.
    runs = [citations] if any("position" in cite for cites in given for cite in cites) else [[c] for c in citations]
    return "\n".join(html.write(text) for run in runs for text in bibliography.cite(run))


def write_bibliography(bibliography):
    return html.write_list(filter(None, (bibliography.formatted(item.id) for item in bibliography.items)))


def run_edits(processor, items, edits, mode):
    """Each edit puts one citation between others. ">>" marks those that the last edit touched, ".." the rest."""
    citations, after = {}, {}
    for data, preceding, following in edits:
        name, before = data["citationID"], after
        citations[name] = Citation(tuple(map(read_cite, data["citationItems"])))
        notes = dict([*preceding, (name, data.get("properties", {}).get("noteIndex", 0)), *following])
        document = [citations[key]._replace(note_index=note) for key, note in notes.items()]
        bibliography = processor.bibliography(items[cite.id] for citation in document for cite in citation.cites)
        after = dict(zip(notes, map(html.write, bibliography.cite(document)), strict=True))
    if mode == "bibliography":
        return write_bibliography(bibliography)
    marks = {key: ">>" if key == name or text != before.get(key) else ".." for key, text in after.items()}
    return "\n".join(f"{marks[key]}[{index}] {text}" for index, (key, text) in enumerate(after.items()))
