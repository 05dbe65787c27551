"""Lexicons in rows and columns: wnpivot's own seven columns, or a list that someone typed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.tables import Cell, NumberedRows, Row, Table, table_from
from wnpivot.formats.published import (
    identifier,
    in_given_order,
    languages_in_name,
    names_in,
    usable,
)
from wnpivot.formats.tables import apertium_rdf
from wnpivot.formats.tables.headers import (
    Columns,
    columns_by_content,
    columns_named,
    is_incomplete_header,
)
from wnpivot.formats.word_classes import short_tag
from wnpivot.language.codes import UNKNOWN
from wnpivot.language.text import counted
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest
from wnpivot.runtime.progress import log

_ROWS_SNIFFED = 200


def cells_of(lexicon: Lexicon) -> Iterator[Sequence[Cell]]:
    return ((*e[:5], " ".join(e.synsets), " ".join(e.origin)) for e in lexicon)


def lexicon_from(numbered: NumberedRows, path: Path) -> Lexicon:
    """Make sense of a table, with a header or without."""
    table = table_from(numbered, path, lambda names: {"source", "target"} <= set(names))
    top = list(islice(table.rows, _ROWS_SNIFFED))
    columns = columns_named(table.header)
    if columns is None:
        top = _below_titles(top, path)
        if apertium_rdf.recognises(top[0]):
            return apertium_rdf.from_table(replace(table, rows=chain(top, table.rows)), top[0])
        if columns := columns_named(top[0].cells):
            header = top.pop(0)
            table = replace(table, header=header.cells)
            if columns.may_be_words:
                log.info("%s: took line %d to name the languages.", path, header.line)
        elif is_incomplete_header(top[0].cells):
            raise table.fault(top[0], "the header needs the columns `source` and `target`.")
        else:
            columns = columns_by_content(top)
    entries = _entries(replace(table, rows=chain(top, table.rows)), columns)
    languages = languages_in_name(path) if UNKNOWN in columns.languages else columns.languages
    return assembled(entries, path, columns.score is not None, languages)


def assembled(
    entries: Iterator[Entry], path: Path, scored: bool, languages: tuple[str, str]
) -> Lexicon:
    """The lexicon of a file that says nothing of its sources, and so is its own."""
    name, kept = identifier(path), usable(entries, path)
    ranked = kept if scored else in_given_order(kept, name)
    return Lexicon(ranked, Manifest(*languages, (Credit(name),)))


def figure_problem(score: float, confidence: float) -> str:
    """What is wrong with an entry's two numbers, if anything."""
    if not 0 <= score < float("inf"):
        return f"the score {score:g} is not a weight. Give a count or a share, 0 or more."
    if not 0 <= confidence <= 1:
        return f"the confidence {confidence:g} is not between 0 and 1. Write 0.85 or 85%."
    return ""


def _below_titles(top: list[Row], path: Path) -> list[Row]:
    for position, row in enumerate(top):
        if sum(map(bool, row.cells)) > 1 and not row.cells[0].startswith("# "):
            if position:
                log.info("%s: passed over %s above the table.", path, counted(position, "line"))
            return top[position:]
    raise InputError(
        f"{path} holds no translations. A word list needs two columns, separated by tabs, "
        "semicolons or commas."
    )


def _entries(table: Table, columns: Columns) -> Iterator[Entry]:
    width = len(table.header) or columns.width
    own_name, too_wide = (identifier(table.path),), 0
    for row in table.rows:
        if any(row.cells[width:]):
            if table.header:
                raise table.fault(
                    row, "more cells than the header has. In CSV, quote a word with a comma."
                )
            too_wide += 1
        score = table.number(row, columns.score, 1.0)
        confidence = table.number(row, columns.confidence, 1.0)
        if problem := figure_problem(score, confidence):
            raise table.fault(row, problem)
        yield Entry(
            row.cell(columns.source),
            row.cell(columns.target),
            short_tag(row.cell(columns.pos)),
            score,
            confidence,
            names_in(row.cell(columns.synsets)),
            own_name if columns.origin is None else names_in(row.cell(columns.origin)),
        )
    if too_wide:
        log.warning(
            "%s: ignored what follows column %d in %s. Give each translation a row of its own, "
            "or name the columns in a header: source, target, pos, score.",
            table.path,
            width,
            counted(too_wide, "row"),
        )
