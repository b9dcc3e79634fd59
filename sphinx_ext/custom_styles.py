"""Stand-ins for the Python styles that a site has written for pybtex and sphinxcontrib-bibtex.

Neither package is imported here. If conf.py has registered a style with one of them, the class tells which of our
styles is the nearest.
"""

import sys
from typing import Any, Literal, NamedTuple

from bibdocs.findings import Finding, Severity, nearest
from bibdocs.settings import Settings
from bibdocs.settings.schema import Brackets
from bibdocs.styles.catalog import BUILTIN, load_style

ReferenceStyle = Literal["label", "author_year", "super"]
_Likeness = tuple[ReferenceStyle, Brackets | None, bool]
"""The nearest reference style, its brackets, and whether that is all there is to the custom one."""

PEER_STYLES = ("alpha", "plain", "unsrt", "unsrtalpha")

_REFERENCE_CLASSES: dict[ReferenceStyle, str] = {
    "label": "LabelReferenceStyle",
    "author_year": "AuthorYearReferenceStyle",
    "super": "SuperReferenceStyle",
}
_BRACKETS: dict[str, Brackets] = {"(": "round", "[": "square", "": "none"}
_REPLACEMENTS = (
    "In its place, set bibdocs_style (any CSL style), bibdocs_brackets, bibdocs_max_names, bibdocs_given_names, "
    "bibdocs_name_order, bibdocs_links or bibdocs_key_as_label"
)


class StandIn(NamedTuple):
    """The style that is used in place of a custom one, and what the user is told."""

    name: str
    message: str
    severity: Severity = "warning"

    def finding(self, file: str, line: int) -> Finding:
        return Finding(file, line, 0, self.severity, "migration", self.message)


def list_style_stand_in(name: str, settings: Settings, default: str) -> StandIn | None:
    """None if the name is one of our own styles, or a file."""
    if name in BUILTIN or name.lower().endswith((".csl", ".xml")) or "/" in name:
        return None
    custom = _registered("pybtex.plugin", "pybtex.style.formatting", name)
    if custom is not None:
        used = _nearest_list_style(custom)
        return StandIn(used, f"the custom pybtex style {name!r} is not run; {used!r} is used. {_REPLACEMENTS}")
    if load_style(name, settings, None)[0] is not None:
        return None
    used = next((known for known in reversed(PEER_STYLES) if known in name.lower()), default)
    guess = "".join(f" (did you mean {near!r}?)" for near in nearest(name, BUILTIN))
    message = f"{name!r} is no built-in or installed CSL style{guess}, and a custom pybtex style is not run"
    return StandIn(used, f"{message}; {used!r} is used. {_REPLACEMENTS}")


def reference_style_stand_in(name: str) -> tuple[ReferenceStyle, Brackets | None, StandIn | None]:
    """The form and the brackets of the citations."""
    for form in _REFERENCE_CLASSES:
        if name == form:
            return form, None, None
    custom = _registered("sphinxcontrib.bibtex.plugin", "sphinxcontrib.bibtex.style.referencing", name)
    form, brackets, same = _nearest_reference_style(custom) or _suggested_by(name.lower())
    used = f"bibtex_reference_style = {form!r}" + (f" with bibdocs_brackets = {brackets!r}" if brackets else "")
    if same:
        return form, brackets, StandIn(form, f"the reference style {name!r} can be written as {used}", "info")
    message = f"the custom reference style {name!r} is not run; {used} is used. {_REPLACEMENTS}"
    return form, brackets, StandIn(form, message)


def foot_style_stand_in(name: str) -> StandIn:
    return StandIn("foot", f"the custom reference style {name!r} is not run; 'foot' is used. {_REPLACEMENTS}")


def _registered(module: str, group: str, name: str) -> Any:
    """An instance of the style, or None."""
    try:
        return sys.modules[module].find_plugin(group, name)()
    except Exception:  # The module is not imported, the name is not registered, or the user's class fails.
        return None


def _nearest_list_style(custom: object) -> str:
    def derives(part: str, module: str) -> bool:
        return any(base.__module__ == module for base in type(getattr(custom, part, None)).__mro__)

    numbered = derives("label_style", "pybtex.style.labels.number")
    if derives("sorting_style", "pybtex.style.sorting.none"):
        return "unsrt" if numbered else "unsrtalpha"
    return "plain" if numbered else "alpha"


def _nearest_reference_style(custom: Any) -> _Likeness | None:
    bases = {base.__name__: base for base in type(custom).__mro__}
    for form, class_name in _REFERENCE_CLASSES.items():
        if class_name in bases:
            brackets = _BRACKETS.get(str(custom.bracket_parenthetical.left))
            return form, brackets, brackets is not None and _differs_only_in_brackets(custom, bases[class_name])
    return None


def _suggested_by(name: str) -> _Likeness:
    form: ReferenceStyle = "author_year" if "year" in name else "super" if "super" in name else "label"
    return form, "round" if "round" in name else None, False


def _differs_only_in_brackets(custom: Any, base: Any) -> bool:
    if any(
        getattr(type(custom), method) is not getattr(base, method) for method in ("inner", "outer", "__post_init__")
    ):
        return False
    return _wording(custom) == _wording(base())


def _wording(style: Any) -> dict[str, object]:
    """How a reference style spells names and what it puts between a citation's parts."""
    parts = vars(style.person) | {name: value for name, value in vars(style).items() if name.endswith("_sep")}
    return {name: str(value) for name, value in parts.items() if name != "style_plugin"}
