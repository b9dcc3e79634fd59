"""What is wrong with a value, before it is tied to an entry and a place."""

from typing import NamedTuple

from bibdocs.findings import Severity


class Problem(NamedTuple):
    """The message follows the words "the author of 'doe20'"."""

    severity: Severity
    message: str


def excerpt(text: str) -> str:
    """The text in quotes, cut short enough for a message."""
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"
