"""Text that is no table, and whose layout is still worth keeping."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from wnpivot.keywords.tag_files.layouts import column_names
from wnpivot.keywords.tag_files.layouts.columns import are_identifiers, described
from wnpivot.keywords.tag_files.notations import (
    HASHTAGS,
    SINGLE,
    Notation,
    has_paths,
    have_hashtags,
    notation_of,
)
from wnpivot.keywords.tag_files.records import Cell, Hints, Layout, Record

_LABEL = re.compile(r"([^,;\t:]{1,100}):(?: |$)")
_HIERARCHY = re.compile(r"\w ?[|>] ?\w|\w < \w")
_PRINTED_LIST = re.compile(r"\s*[\[{(].*[\]})],?\s*")
_MAX_DEPTH = 50


def outline_layout(top: list[str], rest: Iterable[str]) -> Layout | None:
    """Lightroom's and Bridge's keyword lists: a keyword on each line, indented below its parent."""
    lines = [line.rstrip() for line in top if line.strip()]
    depths = [0, *map(_depth, lines)]
    if not any(depths) or any("\t" in line.lstrip("\t") for line in lines):
        return None
    if depths[1] or any(depth > above + 1 for above, depth in pairwise(depths)):
        return None
    if 2 * sum("," in line or ";" in line for line in lines) > len(lines):
        return None
    records = _whole_lines(chain(top, rest), SINGLE)
    return Layout(
        "a keyword list, with each keyword indented below its parent", with_parents(records)
    )


def labelled_layout(top: list[str], rest: Iterable[str], hints: Hints) -> Layout | None:
    """`a1.jpg: bat, night`, or exiftool's plain output, where one line says `Keywords : bat`."""
    lines = [line.rstrip() for line in top if line.strip()]
    found = [label for line in lines if (label := _LABEL.match(line))]
    if 2 * len(found) <= len(lines):
        return None
    names = list(dict.fromkeys(label[1].strip() for label in found))
    of_items = not hints.columns and are_identifiers([label[1] for label in found])

    def is_wanted(name: str) -> bool:
        if hints.columns:
            return column_names.plain_name(name) in map(column_names.plain_name, hints.columns)
        return of_items or bool(column_names.keyword_columns([name], hints.language))

    if not any(map(is_wanted, names)):
        return None
    values = [label.string[label.end() :] for label in found if is_wanted(label[1])]
    notation = notation_of(values, hints.separator)

    def records() -> Iterator[Record]:
        for number, line in enumerate(chain(top, rest), 1):
            if (label := _LABEL.match(line)) and is_wanted(label[1]):
                value = line[label.end() :]
                paths = column_names.names_paths(label[1])
                own = notation_of([value], hints.separator, slashes=True) if paths else notation
                yield Record(number, line, [Cell(label.end(), len(line), value, own)])
            else:
                yield Record(number, line)

    return Layout(f"lines with {described([notation])} after a label", records())


def line_layout(top: list[str], rest: Iterable[str], hints: Hints) -> Layout | None:
    """One set on each line, as hashtags, hierarchies, printed lists, or as the user has said."""
    lines = [line for line in top if line.strip()]
    if hints.separator is not None:
        kind = f"with {hints.separator!r} between keywords"
    elif have_hashtags(lines):
        kind = "of hashtags"
    elif has_paths(lines) or 2 * sum(bool(_HIERARCHY.search(line)) for line in lines) > len(lines):
        kind = "with hierarchies"
    elif lines and all(map(_PRINTED_LIST.fullmatch, lines)):
        kind = "in brackets"
    else:
        return None
    notation = HASHTAGS if kind == "of hashtags" else notation_of(lines, hints.separator)
    return Layout(f"a set on each line, {kind}", _whole_lines(chain(top, rest), notation))


def with_parents(records: Iterable[Record]) -> Iterator[Record]:
    """Give each keyword of an outline the ones that it is indented below as its context."""
    parents: list[list[str]] = []
    for record in records:
        if record.cells and (keywords := record.keywords()):
            del parents[min(_depth(record.cells[0].value), _MAX_DEPTH) :]
            record = record._replace(context=list(chain.from_iterable(parents)))
            parents.append(keywords)
        yield record


def _whole_lines(lines: Iterable[str], notation: Notation) -> Iterator[Record]:
    for number, line in enumerate(lines, 1):
        yield Record(number, line, [Cell(0, len(line), line, notation)])


def _depth(line: str) -> int:
    return len(line) - len(line.lstrip("\t"))
