"""Renders varied and sparse entries in every independent published style: `python -m tests.styles.sweep`.

Prints each fault, then the totals. Exits 1 if a style crashed or gave an empty text.
"""

import re
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from bibdocs.styles import repository
from tests.styles.formatting import VARIED, Listed

BIB = VARIED + Path(__file__).with_name("sparse.bib").read_text(encoding="utf-8")
STRAY = re.compile(
    r"""\(\s*\) | \[\s*\]  # empty brackets
    | [(\[]\s*[.,;:](?!\.\.) | (?:[,;]\s*|:\s+)[)\]]  # a mark just inside a bracket
    | [,;:]\s*[.,;:](?!\.\.) | \.\s+[.,]  # two marks in a row
    | ^[.,;:] | [,;:]$  # a mark at an edge
    """,
    re.VERBOSE,
)


class Fault(NamedTuple):
    kind: str
    style: str
    key: str
    text: str


def published_styles():
    return sorted(path.stem for path in repository.folder().glob("*.csl"))


def faults(style):
    try:
        listed = Listed(BIB, style)
        texts = [(key, listed.text(key)) for key in listed.keys]
        texts += [(key, listed.cite(key, mode=mode)) for key in listed.keys for mode in ("normal", "narrative")]
        texts.append(("all", listed.cite(*listed.keys, locator="3-4")))
    except Exception as error:
        return [Fault("crash", style, "", repr(error))]
    empty = [Fault("empty", style, key, "") for key, text in texts if not text.strip()]
    return empty + [Fault("stray", style, key, text) for key, text in texts if STRAY.search(text)]


def main():
    styles = published_styles()
    found = []
    for style in styles:
        for fault in faults(style):
            print(*fault, sep=" | ", flush=True)
            found.append(fault)
    kinds = Counter(fault.kind for fault in found)
    totals = ", ".join(f"{kinds[kind]} {kind}" for kind in ("crash", "empty", "stray"))
    print(f"{len(styles)} styles, {len({fault.style for fault in found})} with faults: {totals}")
    return 1 if kinds["crash"] or kinds["empty"] else 0


if __name__ == "__main__":
    sys.exit(main())
