"""Time whole processes."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

from wnpivot.cli.terminal import note

WNPIVOT = [sys.executable, "-m", "wnpivot"]
_BYTES_IN_MAXRSS = 1 if sys.platform == "darwin" else 1024


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak memory of the largest process."""


def cost_of(command: Sequence[object]) -> Cost:
    # An installed program does not compile itself anew on every run.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), stdout=subprocess.DEVNULL, stderr=errors, env=environment
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            errors.seek(0)
            raise SystemExit(errors.read().decode())
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * _BYTES_IN_MAXRSS / 1e6)


def joint_megabytes(command: Sequence[object]) -> float:
    """The peak memory of a process and its children together, with shared pages counted for each.

    It takes a run of its own, since the sampling would disturb a timed one.
    """
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process, peak = psutil.Popen(list(map(str, command)), **quiet), 0
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        time.sleep(0.005)
    return peak / 1e6


def run_wnpivot(*arguments: object) -> Cost:
    return cost_of([*WNPIVOT, *arguments])


def interleaved_costs(commands: Mapping[str, Sequence[object]], runs: int) -> dict[str, Cost]:
    """Median costs. The commands take turns, so that a slow minute of the machine hits them all."""
    costs = {name: [] for name in commands}
    for run in range(1, runs + 1):
        for name, command in commands.items():
            note(f"Run {run} of {runs}: {name.strip()}")
            costs[name].append(cost_of(command))
    return {
        name: Cost(*map(statistics.median, zip(*measured, strict=True)))
        for name, measured in costs.items()
    }
