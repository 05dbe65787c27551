"""JSON Lines: one object for each entry, with the lexicon's columns as its keys."""

import json
import re
from pathlib import Path
from typing import Any

from wnpivot.errors import InputError
from wnpivot.formats.declaration import Format
from wnpivot.formats.published import (
    all_lines,
    assembled,
    figure_problem,
    languages_in_name,
    names_in,
)
from wnpivot.formats.rendering import Rendering
from wnpivot.formats.word_classes import short_tag
from wnpivot.lexicon import Entry, Lexicon

_EXPECTED = 'Each line must be an object such as {"source": "dog", "target": "hund"}.'


def read(path: Path) -> Lexicon:
    entries, scored = [], False
    for number, line in enumerate(all_lines(path), 1):
        if line.strip():
            try:
                record = json.loads(line)
                entries.append(_entry(record))
            except (json.JSONDecodeError, RecursionError):
                raise InputError(f"{path}, line {number}: not JSON. {_EXPECTED}") from None
            except (ValueError, OverflowError) as error:
                raise InputError(f"{path}, line {number}: {error}") from None
            scored = scored or record.get("score") is not None
    return assembled(entries, path, scored, languages_in_name(path))


def render(lexicon: Lexicon) -> Rendering:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    lines = [encode(entry._asdict()) + "\n" for entry in lexicon]
    return Rendering("".join(lines).encode(), lexicon.entries)


def _recognises(start: str) -> bool:
    return bool(re.match(r'\s*\{"(?:source|target)": ?".*\}\r?\n', start))


def _entry(record: Any) -> Entry:
    if not isinstance(record, dict) or not {"source", "target"} <= record.keys():
        is_extract = isinstance(record, dict) and "senses" in record
        advice = (
            "For Wiktextract's files, use `wnpivot convert --from wiktextract`."
            if is_extract
            else _EXPECTED
        )
        raise ValueError(f"no source and target. {advice}")
    score, confidence = _number(record, "score"), _number(record, "confidence")
    if problem := figure_problem(score, confidence):
        raise ValueError(problem)
    return Entry(
        _text(record, "source"),
        _text(record, "target"),
        short_tag(_text(record, "pos")),
        score,
        confidence,
        _names(record, "synsets"),
        _names(record, "origin"),
    )


def _text(record: dict[str, Any], key: str) -> str:
    value = record.get(key)
    if value is not None and not isinstance(value, str):
        raise ValueError(f'"{key}" must be one string, in quotes.')
    return value or ""


def _number(record: dict[str, Any], key: str) -> float:
    value = record.get(key)
    try:
        return 1.0 if value in (None, "") else float(value)
    except (TypeError, ValueError):
        raise ValueError(f'"{key}" must be a number.') from None


def _names(record: dict[str, Any], key: str) -> tuple[str, ...]:
    value = record.get(key) or []
    names = value if isinstance(value, list) else [value]
    if not all(isinstance(name, str) for name in names):
        raise ValueError(f'"{key}" must be a list of strings.')
    return names_in(" ".join(names))


FORMAT = Format("jsonl", "JSON Lines", (".jsonl", ".ndjson"), _recognises, read, render=render)
