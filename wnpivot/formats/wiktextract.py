"""Wiktionary as kaikki.org publishes it: Wiktextract's JSON Lines, an entry on each line.

The files run to tens of gigabytes, so they are streamed, and a line that names none of the wanted
languages is never parsed.
"""

import json
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from wnpivot.errors import InputError
from wnpivot.files.decoding import read_line_blocks
from wnpivot.formats.choosing import LANGUAGE_OPTIONS, Wanted, names_of
from wnpivot.formats.declaration import Format
from wnpivot.formats.published import assembled, check_size, identifier
from wnpivot.formats.word_classes import is_word_class, short_tag
from wnpivot.formats.wording import as_written, glossed_words, without_remarks
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.language.text import counted, tidy
from wnpivot.lexicon import Credit, Entry, Lexicon
from wnpivot.runtime.limits import MAX_WORD_CHARACTERS
from wnpivot.runtime.progress import log, task

# An entry holds its inflections and all its translations, and *water* has thousands of those.
MAX_LINE_CHARACTERS = 50_000_000
MARKED_TAGS = frozenset(
    {"archaic", "dated", "derogatory", "dialectal", "nonstandard", "obsolete", "offensive"}
    | {"poetic", "proscribed", "rare", "slang", "uncommon", "vulgar"}
)
"""The tags of a word or sense that is not in plain, present use."""

_CODE = re.compile(r'code": ?"([^"]{1,30})"')
_NOT_WORDS = ("character", "punct", "romanization", "soft-redirect", "hard-redirect", "syllable")
_NOT_LEMMAS = frozenset({"form-of", "alt-of", "misspelling", "romanization"})
# The editions of Wiktionary that Wiktextract reads. Each glosses in its own language.
_EDITIONS = (
    "en", "cs", "de", "el", "es", "fr", "id", "it", "ja", "ko", "ku", "ms", "nl", "pl", "pt", "ru",
    "th", "tr", "vi", "zh",
)  # fmt: skip
_LIKENESS_OF_ONE_SENSE = 85

Record = dict[str, Any]


class Translation(NamedTuple):
    """A word that Wiktionary gives for one sense of a headword."""

    language: str
    headword: str
    pos: str
    sense: int
    """From 1, in the order of the entry."""
    gloss: str
    other_language: str
    word: str
    tags: tuple[str, ...]
    """Wiktextract's tags of the sense and the word: `slang`, `archaic`, `transitive`, `neuter`."""


def translations(path: Path, languages: Collection[str]) -> Iterator[Translation]:
    """Each row with one of these languages on either side, in one pass and in the file's order."""
    return _Extract(path).rows(set(languages), both=False)


def edition(path: Path) -> str:
    """The language of the Wiktionary that the file comes from, in which it glosses."""
    return [UNKNOWN, *_Extract(path).first_languages()][-1]


def is_wiktextract(start: str) -> bool:
    """Its first line may be long, and its keys come in any order."""
    has_keys = sum(f'"{key}":' in start for key in ("senses", "lang_code", "glosses")) > 1
    has_keys = has_keys or all(f'"{k}":' in start for k in ("word", "lang_code", "translations"))
    return has_keys and bool(re.match(r'\s*\{ *"', start)) and '"target":' not in start[:200]


def read(path: Path, wanted: Wanted) -> Lexicon:
    """The translations listed in the source's entries, and then those found from the target's."""
    extract = _Extract(path)
    pair = _pair(extract, wanted, path)
    found: dict[bool, list[tuple[bool, Entry]]] = {True: [], False: []}
    for row in extract.rows(set(pair), both=True):
        forwards = row.language == pair[0]
        words = (row.headword, row.word) if forwards else (row.word, row.headword)
        found[forwards].append((not MARKED_TAGS.isdisjoint(row.tags), Entry(*words, row.pos)))
        check_size(len(found[True]) + len(found[False]), path)
    ranked = sorted(found[True] + found[False], key=lambda marked_entry: marked_entry[0])
    if not ranked:
        raise InputError(
            f"{path} has no translations between {names_of(pair)}. One of the two must be the "
            f"language of its headwords or glosses: choose others with {LANGUAGE_OPTIONS}."
        )
    log.info("%s: Wiktextract; read %s.", path, names_of(pair))
    for reason, count in extract.left_out.items():
        log.info("%s: left out %s %s.", path, counted(count, "entry"), reason)
    return assembled((entry for _, entry in ranked), path, False, pair, credit(path))


def credit(path: Path) -> Credit:
    name = "Wiktionary, extracted by Wiktextract"
    return Credit(identifier(path), name, licence="CC BY-SA 4.0", url="https://kaikki.org")


def _pair(extract: "_Extract", wanted: Wanted, path: Path) -> tuple[str, str]:
    """A language that is not given is that of the first headword, or else of its glosses."""
    source, target = wanted.languages
    spare = [code for code in extract.first_languages() if code not in wanted.languages]
    source = spare.pop(0) if source == UNKNOWN and spare else source
    target = spare.pop(0) if target == UNKNOWN and spare else target
    if UNKNOWN in (source, target) or source == target:
        raise InputError(
            f"{path} is from Wiktextract, and translates into many languages. "
            f"Choose two with {LANGUAGE_OPTIONS}."
        )
    return source, target


class _Extract:
    def __init__(self, path: Path) -> None:
        self._path = path
        blocks = read_line_blocks(path, streaming=True, longest=MAX_LINE_CHARACTERS, composed=False)
        self._lines: Iterator[tuple[int, str]] = enumerate(chain.from_iterable(blocks), 1)
        self._edition: str | None = None
        self.left_out: Counter[str] = Counter()

    def first_languages(self) -> list[str]:
        for number, line in self._lines:
            if "lang_code" in (record := self._parsed(number, line)):
                self._lines = chain([(number, line)], self._lines)
                codes = _language(str(record["lang_code"])), self._gloss_language(record)
                return [code for code in codes if code != UNKNOWN]
        return []

    def rows(self, languages: set[str], *, both: bool) -> Iterator[Translation]:
        """With `both`, only the rows that have two of the languages."""
        with task(f"Reading the entries of {self._path.name}") as advance:
            for number, line in self._lines:
                advance(1)
                if self._may_concern(line, languages, 1 + both):
                    record = self._parsed(number, line)
                    try:
                        yield from self._rows_of(record, languages, both)
                    except (AttributeError, KeyError, TypeError, ValueError):
                        raise self._fault(number, "not an entry of Wiktextract") from None

    def _may_concern(self, line: str, languages: set[str], needed: int) -> bool:
        codes = set(_CODE.findall(line))
        if self._edition is None or not codes or not line.rstrip().endswith("}"):
            return True
        return len(languages & {self._edition, *map(_language, codes)}) >= needed

    def _parsed(self, number: int, line: str) -> Record:
        try:
            record = json.loads(line) if line.strip() else {}
        except (ValueError, RecursionError):
            raise self._fault(number, "not JSON") from None
        if not isinstance(record, dict):
            raise self._fault(number, "not an entry of Wiktextract")
        return record

    def _fault(self, number: int, problem: str) -> InputError:
        return InputError(f"{self._path}, line {number}: {problem}. Was its download cut short?")

    def _gloss_language(self, record: Record) -> str:
        """An edition shows by the language in which it names the headword's: *Suédois*."""
        if self._edition is None:
            fitting = _editions_naming(str(record.get("lang_code")), str(record.get("lang")))
            # Only the English edition has templates, and only the others have titles.
            looks_english = "head_templates" in record or "pos_title" not in record
            if len(fitting) == 1:
                self._edition = fitting[0]
            elif looks_english and (not fitting or "en" in fitting):
                self._edition = "en" if "head_templates" in record else None
                return "en"
        return self._edition or UNKNOWN

    def _rows_of(self, record: Record, languages: set[str], both: bool) -> Iterator[Translation]:
        if not record.get("word") or not record.get("lang_code") or record.get("pos") in _NOT_WORDS:
            return  # Redirects have no word.
        language, glosses = _language(record["lang_code"]), self._gloss_language(record)
        if both and language not in languages:
            return
        senses: list[Record] = record.get("senses") or []
        if _is_form(record) or (senses and all(map(_is_form, senses))):
            self.left_out["for inflected or variant forms"] += 1
            return
        headword, pos = tidy(record["word"]), _word_class(record.get("pos") or "")

        def is_wanted(other: str) -> bool:
            touches = other in languages or (not both and language in languages)
            return touches and other not in (language, UNKNOWN)

        found = _listed(record, senses, is_wanted)
        if is_wanted(glosses):
            found = chain(_glossed(senses, glosses, pos), found)
        for number, gloss, other, word, tags in found:
            if word and headword and max(len(word), len(headword)) <= MAX_WORD_CHARACTERS:
                yield Translation(language, headword, pos, number, tidy(gloss), other, word, tags)


_Found = Iterator[tuple[int, str, str, str, tuple[str, ...]]]


def _glossed(senses: list[Record], language: str, pos: str) -> _Found:
    for number, sense in enumerate(senses, 1):
        if not _is_form(sense):
            for word in glossed_words(tidy(_gloss(sense)), language, pos):
                yield number, _gloss(sense), language, word, _tags(sense)


def _listed(record: Record, senses: list[Record], is_wanted: Callable[[str], bool]) -> _Found:
    """Translations stand on the entry, under a short gloss; or, on kaikki.org, in their senses."""
    placed = [(n, s, t) for n, s in enumerate(senses, 1) for t in s.get("translations") or ()]
    loose = _with_senses(record.get("translations") or [], senses, is_wanted, bool(placed))
    for number, sense, listed in sorted([*placed, *loose], key=lambda found: found[0]):
        if is_wanted(other := _language_of(listed)) and not _is_form(sense):
            gloss, tags = listed.get("sense") or _gloss(sense), _tags(sense, listed)
            # Chinese comes in both its scripts: `漢語 /汉语`.
            for word in (listed.get("word") or "").split(" /"):
                yield number, gloss, other, as_written(tidy(without_remarks(word)), other), tags


def _with_senses(
    loose: list[Record], senses: list[Record], is_wanted: Callable[[str], bool], some_placed: bool
) -> Iterator[tuple[int, Record, Record]]:
    """The tables of translations follow the order of the senses, though not every sense has one."""
    tables: dict[str, int] = {}
    matches: dict[str, tuple[int, Record]] = {}
    for listed in loose:
        label = listed.get("sense") or ""
        table = tables.setdefault(label, len(tables) + 1)
        if not is_wanted(_language_of(listed)):
            continue
        stated = re.match(r"\d{1,4}", str(listed.get("sense_index", "")))
        if stated and 0 < int(stated[0]) <= len(senses):
            yield int(stated[0]), senses[int(stated[0]) - 1], listed
            continue
        if label not in matches:
            matches[label] = _matching_sense(label, senses)
        number, sense = matches[label]
        yield (number or len(senses) + table) if some_placed else table, sense, listed


def _matching_sense(label: str, senses: list[Record]) -> tuple[int, Record]:
    from rapidfuzz import fuzz, process, utils

    match = process.extractOne(
        label,
        list(map(_gloss, senses)),
        scorer=fuzz.token_set_ratio,
        processor=utils.default_process,
        score_cutoff=_LIKENESS_OF_ONE_SENSE,
    )
    return (match[2] + 1, senses[match[2]]) if match else (0, {})


def _gloss(sense: Record) -> str:
    """A subsense repeats its parent's gloss before its own."""
    return str((sense.get("glosses") or [""])[-1])


def _tags(*parts: Record) -> tuple[str, ...]:
    return tuple(sorted({str(tag) for part in parts for tag in part.get("tags") or ()}))


def _is_form(part: Record) -> bool:
    return bool(part.get("form_of") or part.get("alt_of") or _NOT_LEMMAS & {*_tags(part)})


def _word_class(name: str) -> str:
    return "np" if name == "name" else short_tag(name) if is_word_class(name) else ""


def _language_of(listed: Record) -> str:
    return _language(listed.get("lang_code") or listed.get("code") or "")


@lru_cache(maxsize=16_384)
def _language(code: str) -> str:
    """Wiktionary's own codes, such as `gem-pro`, are no regional forms of a language."""
    return (recognise_language(code) if 1 < len(code) < 4 else None) or UNKNOWN


@lru_cache(maxsize=1024)
def _editions_naming(code: str, name: str) -> list[str]:
    import langcodes

    if _language(code) == UNKNOWN:
        return []
    language = langcodes.Language.get(_language(code))
    return [e for e in _EDITIONS if language.display_name(e).casefold() == name.casefold()]


FORMAT = Format("wiktextract", "Wiktextract", (), is_wiktextract, read_part=read)
