"""`python -m bibdocs`."""

from bibdocs.cli import main

main(prog_name="bibdocs")
