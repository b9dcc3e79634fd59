"""Runs commands in turn, each in a fresh process, and takes medians."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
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
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output:
        start = time.perf_counter()
        process = subprocess.Popen(job.command, cwd=job.folder, stdout=output, stderr=subprocess.STDOUT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(max(output.seek(0, os.SEEK_END) - 2000, 0))
        ending = output.read()
    if process.returncode not in job.statuses or "Traceback (most recent" in ending:
        raise SystemExit(f"{' '.join(job.command)} exited with {process.returncode}:\n{ending}")
    # macOS counts bytes, and Linux kilobytes.
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(float(ending.split()[-1]) if job.self_timed else seconds, megabytes)


def medians(jobs: Mapping[str, Job], runs: int) -> dict[str, Cost]:
    """Takes turns, so that a slow spell of the machine falls on all the jobs alike."""
    costs: dict[str, list[Cost]] = {name: [] for name in jobs}
    for _ in range(runs):
        for name, job in jobs.items():
            costs[name].append(_once(job))
    return {name: Cost(*map(statistics.median, zip(*taken, strict=True))) for name, taken in costs.items()}
