"""Keyword sets as text: one set a line, comma-separated, with CSV quoting."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from wnpivot.errors import InputError
from wnpivot.files.decoding import read_lines
from wnpivot.files.opening import COMPRESSED_ENDINGS, plain_suffix, reading
from wnpivot.files.spreadsheets import WORKBOOK_ENDINGS
from wnpivot.language.text import tidy
from wnpivot.runtime.limits import MAX_WORD_CHARACTERS
from wnpivot.runtime.progress import task

MAX_KEYWORDS = 1000  # Stock photo sites allow about 50 tags on an image.

_DELIMITERS = ",;\t"
_LINES_SNIFFED = 200
_QUOTED = r'"((?:[^"]|"")*+)"'

T = TypeVar("T")


def spelling(keyword: str) -> str:
    """A keyword without what tagging adds to it: `#ice_cream` is *ice cream*.

    Text that is too long to be a word has no spelling, and so is in no vocabulary.
    """
    if len(keyword) > MAX_WORD_CHARACTERS:
        return ""
    return tidy(keyword.replace("_", " ")).lstrip("# ")


def tag_of(keyword: str) -> str:
    """The form under which a keyword is counted."""
    return spelling(keyword).casefold()


def split_set(line: str, delimiter: str = ",") -> list[str]:
    """The trimmed keywords of a line. An empty cell stays, so that columns keep their places."""
    if '"' in line:
        keywords = checked_set(_quoted_cells(line, delimiter))
    else:
        keywords = checked_set(map(str.strip, line.split(delimiter)))
    return keywords if keywords != [""] else []


def join_set(keywords: Iterable[str]) -> str:
    """The inverse of `split_set`."""
    return ",".join(
        ['"' + k.replace('"', '""') + '"' if "," in k or '"' in k else k for k in keywords]
    )


def checked_set(keywords: Iterable[str]) -> list[str]:
    """The keywords as a list, unless they are too many or are one string by mistake."""
    if isinstance(keywords, str):
        raise InputError(f"A keyword set is a list of keywords, not the string {keywords[:50]!r}.")
    keywords = list(islice(keywords, MAX_KEYWORDS + 1))
    if len(keywords) > MAX_KEYWORDS:
        raise InputError(
            f"A set may have {MAX_KEYWORDS:,} keywords, and this one has more. "
            "Put each set on a line of its own."
        )
    return keywords


@dataclass(frozen=True)
class Batch:
    """Consecutive lines of a keyword file, left for a worker to split."""

    path: Path
    first_line: int
    lines: list[str]
    delimiter: str

    def sets(self) -> Iterator[list[str]]:
        for number, line in enumerate(self.lines, self.first_line):
            try:
                yield split_set(line, self.delimiter)
            except InputError as error:
                raise InputError(f"{self.path}, line {number}: {error}") from None


def read_batches(path: Path, budget: int, description: str) -> Iterator[Batch]:
    """Stream a keyword file, with a progress bar.

    The work on a set grows with the square of its size, so that is what `budget` is spent on.
    """
    if plain_suffix(path) in WORKBOOK_ENDINGS:
        raise InputError(f"{path} is a workbook. Save it as CSV, with one keyword set on each row.")
    lines = read_lines(path, streaming=True)
    top = list(islice(lines, _LINES_SNIFFED))
    first_line, delimiter = 1, _sniffed_delimiter(top)
    if top and (declared := re.fullmatch(r'"?sep=([,;\t|])"?', top[0])):
        first_line, delimiter, top = 2, declared[1], top[1:]
    size = _plain_size(path)

    def cost(line: str) -> int:
        return (line.count(delimiter) + 4) ** 2 + len(line)

    with task(description, size) as advance:
        for group in within_budget(chain(top, lines), cost, budget):
            yield Batch(path, first_line, group, delimiter)
            first_line += len(group)
            advance(len("\n".join(group).encode()) + 1 if size else len(group))


def within_budget(items: Iterable[T], cost: Callable[[T], int], budget: int) -> Iterator[list[T]]:
    """Groups of consecutive items, each ending with the item that uses up the budget."""
    group: list[T] = []
    spent = 0
    for item in items:
        group.append(item)
        spent += cost(item)
        if spent >= budget:
            yield group
            group, spent = [], 0
    if group:
        yield group


def _plain_size(path: Path) -> int | None:
    with reading(path):
        plain = path.is_file() and path.suffix.lower() not in COMPRESSED_ENDINGS
        return path.stat().st_size if plain else None


def _sniffed_delimiter(lines: list[str]) -> str:
    """Commas, unless a spreadsheet has put semicolons or tabs between the keywords."""
    bare = [re.sub(_QUOTED, "", line) for line in lines]
    rows = Counter({mark: sum(mark in line for line in bare) for mark in _DELIMITERS})
    # One `;)` in a list of single keywords is no delimiter.
    common = [mark for mark in _DELIMITERS if 5 * rows[mark] >= sum(map(bool, bare))]
    text = "".join(bare)
    return max(common, key=lambda mark: (rows[mark], text.count(mark)), default=",")


def _quoted_cells(line: str, delimiter: str) -> Iterator[str]:
    """More lenient than `csv`: spaces may surround quotes, and `5" nail` needs none."""
    position = 0
    while position <= len(line):
        cell = _cell_pattern(delimiter).match(line, position)
        if cell is None:
            raise InputError(
                'A quotation mark is never closed. Inside a quoted keyword, write it twice: "".'
            )
        yield (cell[2] if cell[1] is None else cell[1].replace('""', '"')).strip()
        position = cell.end() + 1


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    mark = re.escape(delimiter)
    unclosed = r'"[^"]*+$'
    return re.compile(rf" *+(?:{_QUOTED} *+(?={mark}|$)|(?!{unclosed})([^{mark}]*))")
