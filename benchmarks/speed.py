"""Time whole processes side by side: wall-clock medians, ratios and peak memory.

Usage: WNPIVOT_DATA=FOLDER python -m benchmarks.speed [build] [scale] [many]
"""

import os
import sys
import tempfile
from pathlib import Path

from benchmarks.processes import WNPIVOT, Cost, cost_of, interleaved_costs, joint_megabytes
from wnpivot.cli.terminal import print_table

RUNS = 9
SCALE = 10


def print_costs(costs: dict[str, Cost]) -> None:
    """Each ratio is to the first row."""
    first = next(iter(costs.values()))
    rows = [
        [name, f"{s:.2f}", f"{s / first.seconds:.2f}", f"{mb:.0f}", f"{mb / first.megabytes:.2f}"]
        for name, (s, _, mb) in costs.items()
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
    cold = [*build, "--no-cache"]
    repeated = {
        "wnpivot, table, --no-cache": [*cold, *tabs],
        "  with the extensions (en fi)": [*cold, "en", "fi"],
        "  with a warm cache": [*build, *tabs],
        "  --model learned": [*cold, *tabs, "--model", "learned"],
        "plain Python": [sys.executable, "-m", "benchmarks.plain_python", *tabs, output],
        "wnpivot --help": [*WNPIVOT, "--help"],
    }
    once = {
        "wnpivot from WN-LMF packages": [*cold, *packages],
        "wn: adding the packages": [sys.executable, "-c", add, *packages],
        "wn: the obvious script": script,
    }
    print_costs(interleaved_costs(repeated, RUNS) | interleaved_costs(once, 1))
    print(f"The first row's processes together: {joint_megabytes([*cold, *tabs]):.0f} MB\n")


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
    build = [*WNPIVOT, "build", "--no-cache", "--data", scratch / "empty", "-o", scratch / "o.tsv"]
    commands = {
        f"English-Finnish × {n}": [*build, *(enlarged(tab, n, scratch) for tab in tab_files(data))]
        for n in (1, SCALE)
    }
    print_costs(interleaved_costs(commands, 3))


def compare_batches(_data: Path, scratch: Path) -> None:
    many = [*WNPIVOT, "build-many", "en", "--all", "--curated", "--no-cache", "-o"]
    costs = {
        "all curated wordnets, one process": cost_of([*many, scratch / "one", "--jobs", "1"]),
        "  all cores": cost_of([*many, scratch / "all"]),
        "  again, with nothing to do": cost_of([*many, scratch / "all"]),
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
