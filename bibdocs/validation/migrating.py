"""Keep a site that comes from sphinxcontrib-bibtex or mkdocs-bibtex as green as it was, under -W and --strict too."""

from collections import Counter
from collections.abc import Collection, Iterable

from bibdocs.findings import Finding
from bibdocs.library.library import Library
from bibdocs.settings import Settings

from .faults import Fault, Problem, check_command, counted

# Either peer warned about these, or stopped.
_ALWAYS_REPORTED = frozenset(
    [
        "unknown-citation",
        "invalid-citation",
        "invalid-list",
        "invalid-style",
        "migration",
        "unreadable-file",
        "remote-file",
    ]
)
# The peers pass over much of what is a warning here.
_REPORTED_IF_ERROR = frozenset(["syntax", "encoding", "limit", "duplicate-field"])

# The fields without which sphinxcontrib-bibtex would not format an entry, as far as the default model requires them.
_FORMATTING_NEEDS = {
    "article": ("author", "title", "journaltitle", "year"),
    "book": ("author", "title", "year"),
    "incollection": ("author", "title", "booktitle", "year"),
    "inproceedings": ("author", "title", "booktitle", "year"),
    "mastersthesis": ("author", "title", "institution", "year"),
    "phdthesis": ("author", "title", "institution", "year"),
    "techreport": ("author", "title", "institution", "year"),
    "unpublished": ("author", "title", "note"),
}


def as_the_peer_reported(
    problems: Iterable[Problem], library: Library, settings: Settings, used: Collection[str]
) -> tuple[list[Problem], list[Finding]]:
    """The problems to print, and at most one info finding that sums up the rest."""
    from_sphinx = settings.reference_style is not None
    listed = frozenset(used)
    shown, held = [], []
    for problem in problems:
        if (
            problem.rule in _ALWAYS_REPORTED
            or problem.rule in settings.rules
            or (problem.rule in _REPORTED_IF_ERROR and problem.severity == "error")
            # mkdocs-bibtex reads each file of a folder apart, and lets them repeat each other's keys.
            or (problem.rule == "duplicate-key" and (from_sphinx or len(library.reading.sources) == 1))
            or (
                problem.rule == "missing-required"
                and from_sphinx
                and problem.key in listed
                and _stopped_pybtex(problem)
            )
        ):
            shown.append(problem)
        else:
            held.append(problem)
    return shown, [_notice(held, library)] if held else []


def _stopped_pybtex(problem: Problem) -> bool:
    if not isinstance(problem, Fault):
        return False
    record = problem.entry.record
    # pybtex is content with an empty field, and inherits by rules of its own.
    doubtful = "crossref" in record.fields or not all(record.fields.values())
    return not doubtful and problem.field in _FORMATTING_NEEDS.get(record.type, ())


def _notice(held: list[Problem], library: Library) -> Finding:
    errors = Counter(problem.severity for problem in held)["error"]
    message = (
        f"bibdocs has {counted(len(held), 'finding')} ({counted(errors, 'error')}) that the former extension did not "
        f"report; list them with `{check_command(library)}`, and set `fail_on` to have builds report them"
    )
    return Finding(held[0].file, 0, 0, "info", "migration", message)
