"""Time and memory of the whole `induce` command: `python -m benchmarks.induction_speed`."""

import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.processes import run_wnpivot
from training import induction_data as data
from wnpivot.cli.terminal import print_table

SCALES = (1, 10)


def enlarged(paragraphs: list[str], scale: int) -> Iterator[str]:
    """The text, and copies with each paragraph's words shuffled, since true copies count once.

    Every rare word then passes --min-count, so the vocabulary grows as real text's does.
    """
    yield from paragraphs
    for copy in range(1, scale):
        for paragraph in paragraphs:
            words = paragraph.split()
            yield " ".join(random.Random(f"{copy}{paragraph}").sample(words, len(words)))


def rows(language: str, folder: Path) -> Iterator[list[str]]:
    paths = folder / "source.txt", folder / "target.txt"
    for scale in SCALES:
        for path, paragraphs in zip(paths, data.corpora(language, "report"), strict=True):
            path.write_text("\n".join(enlarged(paragraphs, scale)), encoding="utf-8")
        usage = run_wnpivot("induce", "en", language, *paths, "-o", folder / "induced.tsv")
        size = sum(path.stat().st_size for path in paths) / 1e6
        figures = (
            f"{size:.0f}",
            f"{usage.seconds:.1f}",
            f"{usage.cpu_seconds:.1f}",
            f"{usage.megabytes:.0f}",
        )
        yield [f"en-{language}, {scale} x", *figures]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        table = [row for code in sys.argv[1:] or ["sv", "pl"] for row in rows(code, Path(folder))]
    print_table(("", "text, MB", "seconds", "CPU seconds", "peak MB"), table)


if __name__ == "__main__":
    main()
