"""Prints medians and ratios: `python -m benchmarks [--runs N] [--no-peers] [NAME ...]`."""

import compileall
import os
import platform
import tempfile
from pathlib import Path

import click

from benchmarks.comparisons import BASE, COMPARISONS, Jobs
from benchmarks.scaling import tenfold
from benchmarks.timing import PROJECT, medians

NAMES = [*COMPARISONS, "scaling"]


def _compare(jobs: Jobs, runs: int) -> None:
    costs = medians(jobs, runs)
    base = costs.pop(BASE, None)
    if base:
        click.echo(f"  {BASE:32}{base.seconds:8.2f} s {base.megabytes:6.0f} MB   (taken off the times below)")
    seconds = {name: cost.seconds - (base.seconds if base else 0) for name, cost in costs.items()}
    peer = next((name for name in costs if not name.startswith("bibdocs")), None)
    for name, cost in costs.items():
        ratio = ""
        if peer and name.startswith("bibdocs"):
            ratio = f"   {seconds[peer] / seconds[name]:.1f} times as fast" if seconds[name] > 0 else "   within noise"
        click.echo(f"  {name:32}{seconds[name]:8.3f} s {cost.megabytes:6.0f} MB{ratio}")


def _scaling(folder: Path, runs: int) -> None:
    click.echo("\nTen times the work")
    for name, small, large in tenfold(folder, runs):
        time = f"{small.seconds:.2f} s to {large.seconds:.2f} s ({large.seconds / small.seconds:.1f} times)"
        memory = f"{small.megabytes:.0f} MB to {large.megabytes:.0f} MB ({large.megabytes / small.megabytes:.1f} times)"
        click.echo(f"  {name}\n      {time}, {memory}")


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
@click.option("--runs", type=click.IntRange(1), default=3, show_default=True, help="Runs of each job.")
@click.option("--no-peers", is_flag=True, help="Time bibdocs alone.")
def main(names: tuple[str, ...], runs: int, no_peers: bool) -> None:
    """Time bibdocs beside its peers: all the work, or that named."""
    # pip compiled the peers when it installed them.
    for package in ("bibdocs", "sphinx_ext", "mkdocs_plugin"):
        compileall.compile_dir(PROJECT / package, quiet=1)
    click.echo(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores; medians of {runs}")
    for name in names or NAMES:
        with tempfile.TemporaryDirectory() as scratch:
            if name == "scaling":
                _scaling(Path(scratch), runs)
                continue
            title, prepare = COMPARISONS[name]
            click.echo(f"\n{title}")
            jobs = prepare(Path(scratch))
            _compare({who: job for who, job in jobs.items() if not no_peers or who.startswith((BASE, "bibdocs"))}, runs)


if __name__ == "__main__":
    main()
