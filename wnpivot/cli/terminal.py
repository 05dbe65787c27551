"""Results to standard output; progress and notes to standard error."""

import json
import logging
import os
import sys
import time
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from wnpivot.runtime import progress

if TYPE_CHECKING:
    from rich.progress import Progress

_SECONDS_BETWEEN_LINES = 5


def connect() -> None:
    """Make the streams UTF-8 whatever the locale, and show the library's notes and progress."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    progress.log.handlers = [_Notes()]
    progress.log.setLevel(logging.INFO)
    progress.log.propagate = False
    progress.display.set(_Bars().show if sys.stderr.isatty() else _progress_lines)


def typed_text(argument: str) -> str:
    """An argument as it was typed, even if the locale could not decode it."""
    try:
        return os.fsencode(argument).decode()
    except UnicodeError:
        return argument


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def note_counts(heading: str, counts: Mapping[str, int]) -> None:
    """Tell what was left out and why, if anything was."""
    if any(counts.values()):
        note(f"{heading}:")
        for reason, count in counts.items():
            if count:
                note(f"  {count:>9,}  {reason}")


def print_json(value: Any) -> None:
    print(json.dumps(value, ensure_ascii=False, indent=2))


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], *, left: int = 1) -> None:
    """Print aligned columns: the first `left` to the left, and the others to the right."""
    lines = [header, *rows] if header else list(rows)
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(line, widths, strict=True)]
        cells = [c + gaps[i] if i < left else gaps[i] + c for i, c in enumerate(line)]
        print("  ".join(cells).rstrip())


def percent(share: float | None) -> str:
    return "-" if share is None else f"{share:.1%}"


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


class _Notes(logging.Handler):
    """Says each thing once, however many times a file is read."""

    def __init__(self) -> None:
        super().__init__()
        self._said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        text = ("Warning: " if record.levelno >= logging.WARNING else "") + record.getMessage()
        if text not in self._said:
            self._said.add(text)
            note(text)


class _Bars:
    """Progress bars for a terminal. Tasks nest, and the bars vanish when the outermost ends."""

    def __init__(self) -> None:
        self._bars: Progress | None = None

    @contextmanager
    def show(self, description: str, total: int | None) -> Iterator[progress.Advance]:
        bars = self._bars = self._bars or _new_bars()
        task = bars.add_task(description, total=total)
        bars.start()
        try:
            yield lambda amount: bars.advance(task, amount)
        finally:
            bars.remove_task(task)
            if not bars.tasks:
                bars.stop()
                self._bars = None


def _new_bars() -> "Progress":
    from rich import progress as columns
    from rich.console import Console

    return columns.Progress(
        columns.TextColumn("{task.description}", markup=False),
        columns.BarColumn(),
        columns.TaskProgressColumn(text_format="{task.percentage:.0f}%"),
        columns.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=sys.stdout.isatty(),
    )


@contextmanager
def _progress_lines(description: str, total: int | None) -> Iterator[progress.Advance]:
    """Progress for a log file: a plain line now and then, and none for a quick task."""
    done, last_line = 0, time.monotonic()

    def advance(amount: int) -> None:
        nonlocal done, last_line
        done += amount
        if time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
            note(f"{description}: {done / total:.0%}" if total else f"{description}: {done:,}")
            last_line = time.monotonic()

    yield advance
