"""Name lists: `and`, `others`, and lists that were separated by something else."""

import re
from typing import NamedTuple

from bibdocs.library.lists import AND, COMMA, separator, split
from bibdocs.library.people import (
    Person,
    is_extended,
    is_initials,
    is_suffix,
    read_extended,
    read_person,
    split_words,
    without_highlight,
)
from bibdocs.library.problems import Problem, excerpt
from bibdocs.library.tex.decoder import Decoder

__all__ = ["NAME_FIELDS", "NameList", "NameReader", "Person"]

NAME_FIELDS = frozenset((
    "author", "editor", "editora", "editorb", "editorc", "translator", "annotator", "commentator", "introduction",
    "foreword", "afterword", "bookauthor", "holder", "namea", "nameb", "namec", "shortauthor", "shorteditor",
    "sortname",
))  # fmt: skip

_OTHERS = re.compile(r"\{?(?:others\.?|等)\}?", re.IGNORECASE)
_ET_AL = re.compile(r"(?:^|(?<=[ ,~]))(?:\{?\\[a-z]+ ?)?\{?et\.?(?:[ ~]|\\ )al\.?\}{0,2}\.?$|\\etal(?:\{\})?$", re.I)
_SEMICOLON = separator("[;；、，]")
_ENTITY = re.compile(r"&\\?#?\w+;")
_AMPERSAND = separator(r" \\?& ")
_CAPITALS_LAST = re.compile(r"([^,{}=]*[a-z][^,{}=]*) ([A-Z]{1,3})")


class NameList(NamedTuple):
    """The people in a field, and whether it ends with `others`."""

    people: tuple[Person, ...] = ()
    others: bool = False


class NameReader:
    """Reads the name lists of one library, each distinct name once."""

    def __init__(self, decoder: Decoder) -> None:
        self._decoder = decoder
        self._names: dict[str, tuple[list[Person], Problem | None]] = {}

    def read(self, value: str) -> tuple[NameList, list[Problem]]:
        names = split(value, AND)
        people: list[Person] = []
        problems: dict[Problem, None] = {}
        others = False
        for name in _invert_pubmed_names(names):
            if et_al := _ET_AL.search(name, max(len(name) - 30, 0)) if "al" in name[-9:].lower() else None:
                name = name[: et_al.start()].rstrip(" ,~")
            if et_al or _OTHERS.fullmatch(name):
                others = True
                if not (et_al and name):
                    continue
            if name not in self._names:
                self._names[name] = self._read_name(name)
            found, problem = self._names[name]
            people += found
            if problem:
                problems[problem] = None
        return NameList(tuple(people), others), list(problems)

    def _read_name(self, name: str) -> tuple[list[Person], Problem | None]:
        """What stands between two `and`s: one person, unless the list was separated wrongly."""
        if not name.strip(", "):
            return [], Problem("warning", "has an empty name; remove the extra `and`")
        if is_extended(name):
            person = read_extended(name, self._decoder)
            if not person.family:
                return [], Problem("error", f"has a name without a family part, {excerpt(name)}")
            return [person], None
        pieces = [name] if _ENTITY.search(name) else [piece for piece in split(name, _SEMICOLON) if piece]
        if "&" in name and "," in name:
            pieces = [part for piece in pieces for part in split(piece, _AMPERSAND) if part]
        groups = [group for piece in pieces for group in self._group(split(without_highlight(piece), COMMA))]
        people = [person for group in groups if (person := read_person(group, self._decoder)).family]
        return people, _problem(name, groups)

    def _group(self, written: list[str]) -> list[list[str]]:
        """Share out the parts between commas among people."""
        parts = [part for part in written if part]
        suffixes = sum(map(is_suffix, parts[1:])) if len(parts) > 2 else 0
        count = len(parts) - suffixes
        if count < 2:
            return [parts[:3]] if parts else []
        if len(parts) == 2 and " " not in parts[0] and "~" not in parts[0]:
            return [parts]
        words = [split_words(part) for part in parts if not is_suffix(part)]
        initials = [[is_initials(self._decoder.plain(word)) for word in part] for part in words]
        full_names = all(len(flags) > 1 and not all(flags) for flags in initials)
        if count == 2 and full_names and len(words) == 2:
            # "García Márquez, Gabriel José" is one person, and a family name has no initials.
            full_names = (any(initials[0]) and any(initials[1])) or any(initials[0][1:]) or not written[-1]
        if not full_names and len(parts) <= 3:
            return [parts]
        size = 1 if full_names or (count % 2 and not any(map(all, initials))) else 2
        groups: list[list[str]] = []
        for part in parts:
            if groups and (len(groups[-1]) <= size if is_suffix(part) else _count(groups[-1]) < size):
                groups[-1].append(part)
            else:
                groups.append([part])
        return _invert_groups(groups)


def _count(group: list[str]) -> int:
    return 1 + sum(not is_suffix(part) for part in group[1:])


def _invert_groups(groups: list[list[str]]) -> list[list[str]]:
    if any(len(group) > 1 for group in groups):
        return groups
    return [split(name, COMMA) for name in _invert_pubmed_names([group[0] for group in groups])]


def _invert_pubmed_names(names: list[str]) -> list[str]:
    """`Smith JA and Jones K` as `Smith, JA` and `Jones, K`. It takes a whole list to tell them from `Wei LI`."""
    if len(names) < 2 or not names[0][-1:].isupper():
        return names
    matches = [_CAPITALS_LAST.fullmatch(name) if len(name) < 80 else None for name in names]
    if all(match or _OTHERS.fullmatch(name) for match, name in zip(matches, names, strict=True)) and any(
        len(match[2]) == 1 or not set(match[2]) & set("AEIOU") for match in matches if match
    ):
        return [f"{match[1]}, {match[2]}" if match else name for match, name in zip(matches, names, strict=True)]
    return names


def _problem(name: str, groups: list[list[str]]) -> Problem | None:
    if len(groups) > 1:
        return Problem(
            # BibTeX and biber reject a name with more than two commas, and misread the rest in silence.
            "error" if len(split(name.rstrip(", "), COMMA)) > 3 else "warning",
            f"has several names in {excerpt(name)}; separate people with `and`, or put braces around an organization",
        )
    if "" in split(name, COMMA):
        return Problem("warning", f"has a stray comma in {excerpt(name)}; remove it")
    return None
