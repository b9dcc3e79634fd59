import pytest

from tests.sphinx_ext.projects import Project


@pytest.fixture
def project(tmp_path):
    """An empty Sphinx project, built through sphinx-testing."""
    return Project(tmp_path)
