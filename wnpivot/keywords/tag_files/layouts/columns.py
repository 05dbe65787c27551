"""Which columns of a table hold keywords, judged by its top rows."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.keywords.tag_files.layouts import column_names
from wnpivot.keywords.tag_files.notations import (
    HASHTAGS,
    LISTED,
    SEPARATORS,
    SPACED,
    Notation,
    are_lists,
    have_hashtags,
    is_list,
    notation_of,
)
from wnpivot.keywords.tag_files.records import Hints

Rows = Sequence[Sequence[str]]

ROWS_SNIFFED = 200
_ROWS_ABOVE_HEADER = 20
_NAMES_SHOWN = 20
_FILE = re.compile(
    r"(?i).*\.(?:jpe?g|png|tiff?|gif|webp|hei[cf]|avif|psd|eps|ai|svg|pdf|dng|cr[23]|nef|arw|raf"
    r"|orf|rw2|xmp|mov|mp[34]|wav|avi|mkv)'?|https?://\S+"
)
_CODE = re.compile(r"\d+|(?=\S*\d{3})[\w./\\-]+|[A-Za-z]+[_-]?\d+")
_LIGHTROOM = "includeonexport"


@dataclass(frozen=True)
class Columns:
    header: int
    """The header's place among the rows, and -1 if there is none."""
    names: Sequence[str]
    notations: dict[int, Notation]
    open_ended: bool = False
    """Whether the cells after the last of these columns are keywords too."""

    @property
    def is_outline(self) -> bool:
        """Lightroom's keyword list as CSV, whose last column is indented."""
        return bool(self.names) and column_names.plain_name(self.names[0]) == _LIGHTROOM

    def notation(self, column: int) -> Notation | None:
        beyond = self.open_ended and column > max(self.notations)
        return LISTED if beyond else self.notations.get(column)

    def __str__(self) -> str:
        labels = [_label(self.names, column) for column in self.notations]
        where = f"column{'s' * (len(labels) > 1)} {listing(labels)}"
        if self.open_ended and not self.names:
            where = f"every column from {labels[0]} on"
        return f"{described(self.notations.values())} in {where}"


def described(notations: Iterable[Notation]) -> str:
    kinds = set(notations)
    return {HASHTAGS: "hashtags", SPACED: "space-separated keywords"}.get(
        kinds.pop() if len(kinds) == 1 else LISTED, "keywords"
    )


def listing(names: Sequence[str]) -> str:
    return ", ".join([name[:40] for name in names[:_NAMES_SHOWN]]) + ", ..." * (
        len(names) > _NAMES_SHOWN
    )


def named_columns(rows: Rows, hints: Hints) -> Columns | None:
    """The columns that the user asked for by name, or that have one of the usual names."""
    found = []
    for place, names in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        below = [row for row in rows[place + 1 :] if any(row)]
        if hints.columns:
            columns = _asked_for(names, hints.columns)
        elif names and column_names.plain_name(names[0]) == _LIGHTROOM:
            return Columns(place, names, {len(names) - 1: LISTED})
        else:
            columns = column_names.keyword_columns(names, hints.language)
            first = not any(map(any, rows[:place]))
            columns = columns if columns and _is_header(names, columns, below, first) else []
        if columns:
            found.append((_width(names) > 1, -place, columns))  # One cell may be a title.
    if not found:
        return None
    _, above, columns = max(found)
    return _chosen(rows, -above, columns, hints)


def numbered_columns(rows: Rows, hints: Hints) -> Columns | None:
    """The columns that the user asked for as 3 or as C."""
    columns = [column_number(name) for name in hints.columns]
    if not all(0 <= column < max(map(len, rows), default=0) for column in columns):
        return None
    return _chosen(rows, _header_by_content(rows), sorted(columns), hints)


def evident_columns(rows: Rows, hints: Hints, path: Path) -> Columns | None:
    """Without the usual names: the one column of lists, or all that follows an id."""
    header = _header_by_content(rows)
    names, body = (
        rows[header] if header >= 0 else [],
        [row for row in rows[header + 1 :] if any(row)],
    )
    width = min(max(map(_width, body), default=0), ROWS_SNIFFED)
    cells = [_column(body, column) for column in range(width)]
    lists = [
        c for c in range(width) if 2 * sum(map(bool, cells[c])) > len(body) and are_lists(cells[c])
    ]
    has_ids = any(map(are_identifiers, cells))
    if not names:
        if lists and all(have_hashtags(cells[column]) for column in lists):
            return None  # A caption's commas part no cells.
        # Sets have hierarchies among their keywords, and now and then a `Paris, France`.
        sure = has_ids or width == 1
        lists = [c for c in lists if _even(body) and _are_long(cells[c], 1 if sure else 2, has_ids)]
    if lists:
        if len(lists) > 1:
            labels = listing([_label(names, column) for column in lists])
            raise InputError(
                f"{path} has lists in several columns: {labels}. Say which hold the keywords with "
                "--column, once for each."
            )
        return _chosen(rows, header, lists, hints)
    if names and width > 1:
        raise no_such_column(path, names, hints)
    if width > 1 and are_identifiers(cells[0]):
        return Columns(-1, [], {1: notation_of(cells[1], hints.separator)}, open_ended=True)
    return None


def no_such_column(
    path: Path, names: Sequence[str], hints: Hints, noun: str = "column"
) -> InputError:
    there = f"Its {noun}s are: {listing([name for name in names if name.strip()])}."
    if hints.columns:
        return InputError(f"{path} has no {noun} {' or no '.join(hints.columns)}. {there}")
    return InputError(
        f"Cannot tell which {noun} of {path} holds the keywords. Name it with --column. {there}"
    )


def likely_names(rows: Rows) -> Sequence[str]:
    """The row that would be the header, for a message."""
    return max(rows[:_ROWS_ABOVE_HEADER], key=lambda row: min(_width(row), 2), default=[])


def column_number(name: str) -> int:
    """The place of column `3` or `C`, from 0; -1 for any other name."""
    if re.fullmatch(r"[A-Z]{1,3}", name):
        return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(name[::-1])) - 1
    return int(name) - 1 if re.fullmatch(r"[0-9]{1,5}", name) else -1


def are_identifiers(cells: Sequence[str]) -> bool:
    """File names, or different numbers or codes."""
    cells = [cell.strip() for cell in cells]
    codes = all(len(cell) < 100 and _CODE.fullmatch(cell) for cell in cells)
    return are_file_names(cells) or (codes and len(set(cells)) == len(cells) > 1)


def are_file_names(cells: Sequence[str]) -> bool:
    """Nearly all, since a table may end with a sum or a remark."""
    named = sum(len(cell) < 500 and bool(_FILE.fullmatch(cell)) for cell in cells)
    return 3 * named >= 2 * len(cells) > 0


def _chosen(rows: Rows, header: int, columns: list[int], hints: Hints) -> Columns:
    names = rows[header] if header >= 0 else []
    cells = {column: _column(rows[header + 1 :], column) for column in columns}
    notations = {
        column: notation_of(
            texts, hints.separator, slashes=column_names.names_paths(_label(names, column))
        )
        for column, texts in cells.items()
    }
    # Keywords that were written without quotes run on past the header's last column.
    runs_on = columns[-1] == _width(names) - 1 and not are_lists(cells[columns[-1]])
    return Columns(header, names, notations, runs_on)


def _asked_for(names: Sequence[str], wanted: Sequence[str]) -> list[int]:
    plain = [column_names.plain_name(name) for name in names]
    wanted = [column_names.plain_name(name) for name in wanted]
    if not all(name and name in plain and not name.isdecimal() for name in wanted):
        return []
    return [column for column, name in enumerate(plain) if name in wanted]


def _is_header(names: Sequence[str], columns: list[int], below: Rows, first: bool) -> bool:
    """*Tag* and *subject* are keywords too, so one such name does not make a header."""
    others = [name for place, name in enumerate(names) if name.strip() and place not in columns]
    known, even = sum(map(column_names.names_other_data, others)), _even([names, *below])
    if any(are_lists(_column(below, column)) for column in columns) and (first or others):
        return even or known > 0 or not others
    if not others:
        return first and (len(columns) > 1 or column_names.names_keywords(names[columns[0]]))
    with_ids = any(are_identifiers(_column(below, place)) for place in range(len(names[:3])))
    if not first:
        return with_ids and known > 0
    mostly_known = 2 * (known + len(columns) - 1) > len(others)
    return with_ids or any(map(column_names.names_identifiers, others)) or (mostly_known and even)


def _header_by_content(rows: Rows) -> int:
    """A header of unusual names shows by what it lacks: the ids or lists of the rows below."""
    names = likely_names(rows)
    if _width(names) < 2 or any(is_list(name) or are_file_names([name]) for name in names):
        return -1
    place = rows.index(names)
    below = [row for row in rows[place + 1 :] if any(row)]
    if not below or not _even([names, *below]) or any(name.strip().isdecimal() for name in names):
        return -1
    known = sum(column_names.names_other_data(n) or column_names.names_keywords(n) for n in names)
    if known > 1 and any(map(column_names.names_identifiers, names)):
        return place
    cells = [_column(below, column) for column in range(min(_width(names), ROWS_SNIFFED))]
    above_ids = any(
        are_identifiers(c) and not _CODE.fullmatch(n) for n, c in zip(names, cells, strict=False)
    )
    above_lists = len(below) > 1 and any(are_lists(c) and _are_long(c) for c in cells)
    return place if above_ids or above_lists else -1


def _are_long(cells: Sequence[str], than: int = 2, bars: bool = False) -> bool:
    """Whether some cell has more keywords than this."""
    marks = re.compile(f"[{SEPARATORS}\n{'|' * bars}]")
    return any(len(marks.split(cell)) > than for cell in cells)


def _even(rows: Rows) -> bool:
    """Whether nearly all rows are as wide as the first, as in a table and not in sets."""
    return 5 * sum(len(row) == len(rows[0]) for row in rows) >= 4 * len(rows)


def _column(rows: Rows, column: int) -> list[str]:
    return [row[column] if column < len(row) else "" for row in rows]


def _width(row: Sequence[str]) -> int:
    return max((place for place, cell in enumerate(row, 1) if cell.strip()), default=0)


def _label(names: Sequence[str], column: int) -> str:
    return (column < len(names) and " ".join(names[column].split())) or str(column + 1)
