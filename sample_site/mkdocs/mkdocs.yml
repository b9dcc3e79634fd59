site_name: Landmarks of computing
site_url: https://example.org/ # instant navigation needs one
site_dir: ../_build/mkdocs
use_directory_urls: false # so that the pages open from a folder too

plugins:
  - search
  - bibdocs # the library is named in ../pyproject.toml; `files` would name it here

theme:
  name: material
  font: false
  features: [navigation.instant, navigation.footer]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      toggle: { icon: material/weather-night, name: Switch to dark mode }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      toggle: { icon: material/weather-sunny, name: Switch to light mode }

markdown_extensions:
  - admonition
  - footnotes
  - tables

nav:
  - index.md
  - history.md
  - references.md
  - cryptography.md
  - publications.md
