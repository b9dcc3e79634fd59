- id: bibdocs-check
  name: bibdocs check
  description: Check the syntax, the entries and the values of BibTeX and BibLaTeX files.
  entry: bibdocs check
  language: python
  files: (?i)\.bib$
  # Files that share macros, parents and keys must be read by one process.
  require_serial: true
- id: bibdocs-format
  name: bibdocs format
  description: Give BibTeX and BibLaTeX files one layout.
  entry: bibdocs format
  language: python
  files: (?i)\.bib$
  require_serial: true
