"""Time whole processes side by side: wall-clock medians, ratios and peak memory.

Usage: WNPIVOT_DATA=FOLDER python -m benchmarks.speed [build] [scale] [many]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from wnpivot.cli.terminal import note, print_table

RUNS = 5
SCALE = 10
WNPIVOT = [sys.executable, "-m", "wnpivot"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(command: list[str | Path], runs: int = RUNS) -> Cost:
    note(" ".join(map(str, command[1:])))
    seconds, peak = [], 0
    for _ in range(runs):
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdout=output, stderr=output)
            _, status, usage = os.wait4(process.pid, 0)
            seconds.append(time.perf_counter() - start)
            if status:
                output.seek(0)
                raise SystemExit(output.read().decode())
        peak = max(peak, usage.ru_maxrss)
    return Cost(statistics.median(seconds), peak * (1 if sys.platform == "darwin" else 1024) / 1e6)


def print_costs(costs: dict[str, Cost]) -> None:
    """Each ratio is to the first row."""
    first = next(iter(costs.values()))
    rows = [
        [name, f"{s:.2f}", f"{s / first.seconds:.2f}", f"{mb:.0f}", f"{mb / first.megabytes:.2f}"]
        for name, (s, mb) in costs.items()
    ]
    print_table(["", "seconds", "ratio", "peak MB", "ratio"], rows)
    print(flush=True)


def tab_files(data: Path) -> list[Path]:
    return [data / f"omw/{code}/wn-data-{code}.tab" for code in ("eng", "fin")]


def compare_builds(data: Path, scratch: Path) -> None:
    tabs, output = tab_files(data), scratch / "out.tsv"
    build = [*WNPIVOT, "build", "-o", output]
    add = "import sys, wn; [wn.add(path, progress_handler=None) for path in sys.argv[1:]]"
    packages = [data / f"lmf/omw-{language}-2.0.tar.xz" for language in ("en", "fi")]
    script = [sys.executable, "-m", "benchmarks.over_wn", "omw-en:2.0", "omw-fi:2.0", output]
    costs = {
        "wnpivot, table, --no-cache": cost_of([*build, *tabs, "--no-cache"]),
        "  with the extensions (en fi)": cost_of([*build, "en", "fi", "--no-cache"]),
        "  with a warm cache": cost_of([*build, *tabs]),
        "  --model learned": cost_of([*build, *tabs, "--no-cache", "--model", "learned"]),
        "  from WN-LMF packages": cost_of([*build, *packages, "--no-cache"], 1),
        "plain Python": cost_of([sys.executable, "-m", "benchmarks.plain_python", *tabs, output], 3),
        "wn: adding the packages": cost_of([sys.executable, "-c", add, *packages], 1),
        "wn: the obvious script": cost_of(script, 1),
        "wnpivot --help": cost_of([*WNPIVOT, "--help"]),
    }
    print_costs(costs)


def enlarged(tab: Path, copies: int, scratch: Path) -> Path:
    """A wordnet with its synsets and its words repeated under new names."""
    header, *lines = tab.read_text("utf-8").splitlines()
    path = scratch / f"{copies}-{tab.name}"
    with path.open("w", encoding="utf-8") as stream:
        print(header, file=stream)
        for copy in range(copies):
            for line in lines:
                offset = int(line[:8]) * SCALE // 2 + copy
                print(f"{offset:08}{line[8:]}{'q' + chr(97 + copy) if copy else ''}", file=stream)
    return path


def compare_sizes(data: Path, scratch: Path) -> None:
    (scratch / "empty").mkdir()  # Without an ILI map, the invented offsets pair as they are.
    build = [*WNPIVOT, "build", "-o", scratch / "out.tsv", "--no-cache", "--data", scratch / "empty"]
    costs = {}
    for copies, runs in (1, RUNS), (SCALE, 1):
        tabs = [enlarged(tab, copies, scratch) for tab in tab_files(data)]
        costs[f"English-Finnish × {copies}"] = cost_of([*build, *tabs], runs)
    print_costs(costs)


def compare_batches(_data: Path, scratch: Path) -> None:
    many = [*WNPIVOT, "build-many", "en", "--all", "--curated", "--no-cache", "-o"]
    costs = {
        "all curated wordnets, one process": cost_of([*many, scratch / "one", "--jobs", "1"], 1),
        "  all cores": cost_of([*many, scratch / "all"], 1),
        "  again, with nothing to do": cost_of([*many, scratch / "all"], 1),
    }
    print_costs(costs)


if __name__ == "__main__":
    if not os.environ.get("WNPIVOT_DATA"):
        raise SystemExit("Set WNPIVOT_DATA to a data folder with omw/ and lmf/: see docs/data.md.")
    parts = {"build": compare_builds, "scale": compare_sizes, "many": compare_batches}
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(WNPIVOT_OFFLINE="1", WNPIVOT_CACHE=folder, WN_DATA_DIR=f"{folder}/wn")
        for part in sys.argv[1:] or parts:
            parts[part](Path(os.environ["WNPIVOT_DATA"]), Path(folder))
