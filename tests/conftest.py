"""Fixtures for the material that lives beside the project, in ../shared."""

from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("the folder ../shared, with real files and fixtures, is absent")
    return SHARED


@pytest.fixture(scope="session")
def corpus(shared):
    files = sorted((shared / "corpus").glob("*.bib"))
    assert files
    return files
