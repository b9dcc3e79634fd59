"""The version number of the files that users keep: models and baselines."""

from pathlib import Path

from bibdocs.settings import SettingsError


def check_version(path: Path, kind: str, version: object, newest: int) -> None:
    """Refuse a file of a format that this release does not know, before anything else in it is believed."""
    if type(version) is not int or version < 1:
        raise SettingsError(f"{path}: the {kind}'s `version` must be a whole number, such as {newest}")
    if version > newest:
        raise SettingsError(
            f"{path}: the {kind} has format version {version}, and this bibdocs reads up to version {newest}; "
            "upgrade bibdocs"
        )
