"""The sample site for Sphinx. The library is named in ../pyproject.toml; `bibdocs_files` would name it here."""

project = html_title = "Landmarks of computing"
extensions = ["bibdocs.sphinx_ext"]
html_theme = "furo"
html_show_copyright = False
