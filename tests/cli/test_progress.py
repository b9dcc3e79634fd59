import itertools
import sys

import pytest

from bibdocs.cli import progress


@pytest.mark.parametrize(("terminal", "tick", "shown"), [(True, 1, True), (False, 1, False), (True, 0, False)])
def test_progress_shows_only_for_long_work_on_a_terminal(capsys, monkeypatch, terminal, tick, shown):
    clock = itertools.count(step=tick)
    monkeypatch.setattr(progress.time, "monotonic", lambda: next(clock))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    with progress.progress_bar() as show:
        show("Checking", 1000, 2000)
    drawn = "\r\x1b[KChecking [############------------] 1,000/2,000\r\x1b[K"
    assert capsys.readouterr().err == (drawn if shown else "")
