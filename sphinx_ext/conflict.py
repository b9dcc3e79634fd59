"""sphinxcontrib-bibtex has the same roles, directives and settings, so only one of the two can be loaded."""

from sphinx.application import Sphinx

from .reporting import fail

PEER = "sphinxcontrib.bibtex"
_MESSAGE = (
    f"bibdocs.sphinx_ext replaces {PEER}, and the two cannot be loaded together: "
    f"remove '{PEER}', or the extension that loads it, from `extensions` in conf.py "
    "(in Jupyter Book, move the bibtex_* keys under `sphinx: config:`)"
)


def keep_peer_out(app: Sphinx) -> bool:
    """Fails the build with one line if the peer is loaded, now or later. False means that it came first."""
    if PEER in app.extensions:
        fail(app, _MESSAGE)
        return False
    load = app.setup_extension

    def load_other(extname: str) -> None:
        if extname == PEER:
            fail(app, _MESSAGE)
        else:
            load(extname)

    # Sphinx has no event for this, and the peer's own setup would end in a crash report.
    app.setup_extension = load_other  # type: ignore[method-assign]
    return True
