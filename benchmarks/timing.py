"""Runs commands in turn, each in a fresh process, and takes medians."""

import shutil
import statistics
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

PROJECT = Path(__file__).resolve().parents[1]


class Job(NamedTuple):
    """A command, run in a folder whose `out` is removed first."""

    command: Sequence[str]
    folder: Path
    self_timed: bool = False
    """It prints its own seconds last, which leave out its start-up."""
    statuses: tuple[int, ...] = (0,)


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def python(*arguments: object) -> list[str]:
    return [sys.executable, *map(str, arguments)]


def _once(job: Job) -> Cost:
    shutil.rmtree(job.folder / "out", ignore_errors=True)
    meter = python("-I", "-S", PROJECT / "benchmarks" / "meter.py")
    run = subprocess.run([*meter, *job.command], cwd=job.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    output, _, reading = run.stdout[-2000:].decode(errors="replace").rstrip().rpartition("\n")
    if run.returncode not in job.statuses or "Traceback (most recent" in output:
        raise SystemExit(f"{' '.join(job.command)} exited with {run.returncode}:\n{output}")
    seconds, megabytes = map(float, reading.split())
    return Cost(float(output.split()[-1]) if job.self_timed else seconds, megabytes)


def medians(jobs: Mapping[str, Job], runs: int) -> dict[str, Cost]:
    """Takes turns, so that a slow spell of the machine falls on all the jobs alike."""
    costs: dict[str, list[Cost]] = {name: [] for name in jobs}
    for _ in range(runs):
        for name, job in jobs.items():
            costs[name].append(_once(job))
    return {name: Cost(*map(statistics.median, zip(*taken, strict=True))) for name, taken in costs.items()}
