"""Which columns of a table hold keywords, judged by its top rows."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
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
    """The place of the last row above the data, and -1 if there is none."""
    names: Sequence[str]
    notations: dict[int, Notation]
    open_ended: bool = False
    """Whether the cells after the last of these columns are keywords too."""
    item: int | None = None
    """The column that tells which neighbouring rows are one set."""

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
        if self.item is not None:
            where += f" and a set for each {_label(self.names, self.item)}"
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
    names = rows[header] if header >= 0 else []
    titles = header + 1 or _titles(rows)
    body = [row for row in rows[titles:] if any(row)]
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
        return _chosen(rows, header, lists, hints, titles)
    if names and width > 1:
        raise no_such_column(path, names, hints)
    # `100` is a keyword too, so one word among the numbers shows that they are no ids.
    if width > 1 and (are_file_names(cells[0]) or _are_all_codes(cells[0])):
        return Columns(titles - 1, [], {1: notation_of(cells[1], hints.separator)}, open_ended=True)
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
    codes = {cell for cell in cells if len(cell) < 100 and _CODE.fullmatch(cell)}
    return are_file_names(cells) or (len(codes) > 1 and 3 * len(codes) >= 2 * len(cells))


def are_file_names(cells: Sequence[str]) -> bool:
    """Nearly all, since a table may end with a sum or a remark."""
    named = sum(len(cell) < 500 and bool(_FILE.fullmatch(cell)) for cell in cells)
    return 3 * named >= 2 * len(cells) > 0


def _chosen(rows: Rows, header: int, columns: list[int], hints: Hints, titles: int = 0) -> Columns:
    names = rows[header] if header >= 0 else []
    header = max(header, titles - 1)
    body = [row for row in rows[header + 1 :] if any(row)]
    cells = {column: _column(body, column) for column in columns}
    notations = {
        column: column_notation(_label(names, column), texts, hints)
        for column, texts in cells.items()
    }
    single = not are_lists(cells[columns[-1]])
    # Keywords that were written without quotes run on past the header's last column.
    runs_on = single and columns[-1] == _width(names) - 1
    item = _item_column(names, body) if single and len(columns) == 1 else None
    return Columns(header, names, notations, runs_on, item)


def column_notation(name: str, texts: Sequence[str], hints: Hints) -> Notation:
    slashes, phrases = column_names.names_paths(name), column_names.names_one_keyword(name)
    return notation_of(texts, hints.separator, slashes=slashes, phrases=phrases)


def _item_column(names: Sequence[str], body: Rows) -> int | None:
    """A database gives each keyword a row, with the id of its item on every one of them."""
    for column in [c for c, name in enumerate(names) if column_names.names_identifiers(name)]:
        ids = _column(body, column)
        if 4 * sum(one == other != "" for one, other in pairwise(ids)) >= len(ids) > 0:
            return column
    return None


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
    has_lists = any(are_lists(column) and _are_long(column) for column in cells)
    above_ids = any(
        are_identifiers(column)
        and not _CODE.fullmatch(name)
        and (len(below) > 2 or are_file_names(column))
        for name, column in zip(names, cells, strict=False)
    )
    return place if above_ids or (has_lists and len(below) > 1) else -1


def _titles(rows: Rows) -> int:
    """How many rows stand above the first one that starts with an id."""
    for place, row in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        if _width(row) > 1:
            body = [row for row in rows[place:] if any(row)]
            starts = _column(body, 0)
            sure = are_file_names(starts) or len(body) > place + 2 or are_lists(_column(body, 1))
            return place if sure and are_identifiers(starts) else 0
    return 0


def _are_long(cells: Sequence[str], than: int = 2, bars: bool = False) -> bool:
    """Whether some cell has more keywords than this."""
    marks = re.compile(f"[{SEPARATORS}\n{'|' * bars}]")
    return any(len(marks.split(cell)) > than for cell in cells)


def _even(rows: Rows) -> bool:
    """Whether nearly all rows are as wide as the first, as in a table and not in sets."""
    # An item without keywords may lack its last tab.
    fit = [len(row) == len(rows[0]) or (len(row) == 1 and _is_identifier(row[0])) for row in rows]
    return 5 * sum(fit) >= 4 * len(rows)


def _are_all_codes(cells: Sequence[str]) -> bool:
    return are_identifiers(cells) and all(_is_identifier(cell.strip()) for cell in cells if cell)


def _is_identifier(cell: str) -> bool:
    return len(cell) < 500 and bool(_CODE.fullmatch(cell) or _FILE.fullmatch(cell))


def _column(rows: Rows, column: int) -> list[str]:
    return [row[column] if column < len(row) else "" for row in rows]


def _width(row: Sequence[str]) -> int:
    return max((place for place, cell in enumerate(row, 1) if cell.strip()), default=0)


def _label(names: Sequence[str], column: int) -> str:
    return (column < len(names) and " ".join(names[column].split())) or str(column + 1)
