"""Read a table as people save it, and write one as wnpivot does."""

import csv
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, TextIO

from wnpivot.errors import InputError
from wnpivot.files.decoding import read_lines
from wnpivot.files.opening import plain_suffix
from wnpivot.files.spreadsheets import (
    WORKBOOK_ENDINGS,
    guard_formula,
    read_sheet,
    unguard_formula,
    write_sheet,
)
from wnpivot.files.writing import write_text

MAX_COLUMNS = 16_384  # Excel's own limit.
_DELIMITERS = "\t;,"
_LINES_SNIFFED = 200
_ROWS_ABOVE_HEADER = 20
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')

Cell = str | float | int
NumberedRows = Iterator[tuple[int, list[str]]]


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        """The text in a column; empty if the table or this row lacks it."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    path: Path
    header: list[str]
    """Column names in lower case, with `_` for spaces. Empty if the table has no header."""
    rows: Iterator[Row]
    """The rows below the header that hold something, with their cells trimmed."""

    def column(self, *names: str) -> int | None:
        """Where the first of these names stands in the header."""
        return next((self.header.index(name) for name in names if name in self.header), None)

    def fault(self, row: Row, problem: str) -> InputError:
        return InputError(f"{self.path}, line {row.line}: {problem}")

    def number(self, row: Row, column: int | None, default: float) -> float:
        """A cell's number, written with a decimal point, a decimal comma or a per cent sign."""
        text = row.cell(column)
        try:
            value = float(text or default)
        except ValueError:
            value = _localised_number(text)
        if not math.isfinite(value):
            raise self.fault(row, f"{text!r} in column {(column or 0) + 1} is not a number.")
        return value


def read_table(
    path: Path,
    is_header: Callable[[list[str]], bool],
    *,
    verbatim: bool = False,
    streaming: bool = False,
) -> Table:
    """Open an XLSX sheet, or text delimited by tabs, semicolons or commas.

    The header is the first of the top rows whose names satisfy `is_header`; titles above it are
    passed over. `verbatim` says that wnpivot wrote the file, so a quote in TSV is part of a word.
    """
    if plain_suffix(path) in WORKBOOK_ENDINGS:
        return table_from(read_sheet(path), path, is_header)
    return table_from(read_delimited(path, verbatim=verbatim, streaming=streaming), path, is_header)


def table_from(numbered: NumberedRows, path: Path, is_header: Callable[[list[str]], bool]) -> Table:
    """Like `read_table`, for rows that have been read from `path` already."""
    rows = _filled_rows(numbered, path)
    top = list(islice(rows, _ROWS_ABOVE_HEADER))
    for position, row in enumerate(top):
        names = ["_".join(cell.lower().split()) for cell in row.cells]
        if is_header(names):
            return Table(path, names, chain(top[position + 1 :], rows))
    return Table(path, [], chain(top, rows))


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    """Write XLSX or CSV if the name says so, and unquoted tab-separated text otherwise."""
    suffix = plain_suffix(path)
    if suffix == ".xlsx":
        write_sheet(path, header, rows)
    elif suffix == ".csv":
        with write_text(path) as stream:
            write_csv(stream, header, rows)
    else:
        line = "\t".join(["%s"] * len(header)) + "\n"
        with write_text(path) as stream:
            stream.writelines(line % tuple(row) for row in chain([header], rows))


def write_csv(stream: TextIO, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    """Write CSV that a spreadsheet opens as UTF-8, and in which it finds no formula."""
    stream.write("\ufeff")
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(
        [guard_formula(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )


def read_delimited(path: Path, *, verbatim: bool = False, streaming: bool = False) -> NumberedRows:
    """The numbered, untrimmed rows of delimited text, for formats that have no header."""
    return split_delimited(read_lines(path, streaming=streaming), path, verbatim=verbatim)


def split_delimited(lines: Iterator[str], path: Path, *, verbatim: bool = False) -> NumberedRows:
    """Like `read_delimited`, for lines that come from `path`."""
    top = list(islice(lines, _LINES_SNIFFED))
    if top and (declared := re.fullmatch(r'"?sep=([^" ])"?', top[0])):
        delimiter, top[0] = declared[1], ""
    else:
        delimiter = _sniffed_delimiter(top)
    if delimiter == "\t":
        rows = _split_tabs(chain(top, lines), top, verbatim)
    else:
        rows = _split_csv(chain(top, lines), delimiter, path)
    if delimiter == "\t" and plain_suffix(path) != ".csv":
        return rows
    return ((line, [unguard_formula(cell) for cell in cells]) for line, cells in rows)


def _filled_rows(numbered: NumberedRows, path: Path) -> Iterator[Row]:
    for line, cells in numbered:
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"{path}, line {line}: over {MAX_COLUMNS:,} cells. Is this a table?")
        if any(trimmed := [cell.strip() for cell in cells]):
            yield Row(line, trimmed)


def _localised_number(text: str) -> float:
    digits = "".join(text.removesuffix("%").split()).replace(",", ".").replace("−", "-")
    try:
        return float(digits) / (100 if text.endswith("%") else 1)
    except ValueError:
        return math.nan


def _sniffed_delimiter(lines: list[str]) -> str:
    """The delimiter that most lines have. Tabs win, since commas also occur inside cells."""
    bare = [_QUOTED.sub("", line) for line in lines if line.strip()]
    if 2 * sum("\t" in line for line in lines) >= len(bare):
        return "\t"
    return max(_DELIMITERS, key=lambda delimiter: sum(delimiter in line for line in bare))


def _split_tabs(lines: Iterable[str], top: list[str], verbatim: bool) -> NumberedRows:
    """TSV has no quoting, but spreadsheets add it: to all text, or around quotes and commas."""
    first_cells = [line.split("\t")[0] for line in top if "\t" in line.strip() and line[0] != "#"]
    all_quoted = all(map(_QUOTED.fullmatch, first_cells))

    def unquoted(cell: str) -> str:
        match = _QUOTED.fullmatch(cell)
        if match and (all_quoted or re.search('[",;]', match[1])):
            return match[1].replace('""', '"')
        return cell

    for number, line in enumerate(lines, 1):
        cells = line.split("\t")
        yield number, cells if verbatim or '"' not in line else [unquoted(cell) for cell in cells]


def _split_csv(lines: Iterable[str], delimiter: str, path: Path) -> NumberedRows:
    ended = (line + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=True)
    start = 1
    try:
        for cells in reader:
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{path}, line {start}: a quotation mark is unpaired or misplaced ({error}). "
            'Inside a quoted cell, write it twice: "".'
        ) from None
