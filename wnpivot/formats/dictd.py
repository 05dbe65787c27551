"""dictd databases as FreeDict makes them: an `.index` with a `.dict.dz` or `.dict` beside it.

The format fixes only the index. An article is plain text, which FreeDict lays out as

    headword /pronunciation/ <pos, gender>
    1. translation, translation
    a definition, in the WikDict dictionaries
    2. translation

without the numbers if there is one sense. A few dictionaries put homographs under I., II.
"""

import re
import string
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from wnpivot.arrays.columns import Ints, run_starts
from wnpivot.errors import InputError
from wnpivot.files.opening import plain_stem, plain_suffix, read_bytes
from wnpivot.formats.declaration import Format
from wnpivot.formats.published import (
    all_lines,
    identifier,
    in_given_order,
    languages_in_name,
    licence_named_in,
    one_by_one,
    usable,
)
from wnpivot.formats.word_classes import is_word_class, short_tag
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest

_DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
_INDEX_LINE = re.compile(
    r"^([^\t\n]*)\t([A-Za-z0-9+/]{1,8})\t([A-Za-z0-9+/]{1,8})(?:\t.*|\s*)$", re.MULTILINE
)
_HEAD = re.compile(r" (?:/[^ ]|<)")
_LEADING_TAGS = re.compile(r"^(?:\[\w+\] *)+")
_FIRST_NUMBER = re.compile(r"( *)([1I])\.(?: |$)")
_HOMOGRAPH = re.compile(r"[IVX]+\.(?: |$)")
# A compound or phrasal verb in its first word's article: `<N Comp>head start /.../  przewaga`.
_RUN_ON = re.compile(r" *<[^<>]*>(\w[^/<\[]*?)(?: /[^/]*/)?(?: {2,}|$)")
_LETTERED = re.compile(r"(?:^ *|(?<=[\]>]) +)a\. ")
_GRAMMAR = re.compile(r"<([^<>]*)>")
_MARKUP = re.compile(r"[<\[(:/\u0300\u0301]|  ")
_WIKI_LINK = re.compile(r"\[\[(?:[^\[\]|]*\|)?([^\[\]|]*)\]\]")
# Grammar, a subject, and what a word governs, as in "(for sth - czegoś)".
_NOTE = re.compile(r"<[^<>]*>|\[[^\[\]]*\]|\([^()]*(?:(?<=[ (])- | -\)|/[^ ()/]*ˈ)[^()]*\)")
_ONLY_A_REMARK = re.compile(r" *\((?:[^()]|\([^()]*\))*\) *")
# The Japanese dictionaries open a sense with lines of grammar: `1. (noun (common))`.
_GRAMMAR_LINES = re.compile(rf"^(\d+\. )?(?:{_ONLY_A_REMARK.pattern}\n)+(?=[^\W\d])", re.MULTILINE)
# Dictionaries mark the stress of Russian and Bulgarian words, which is never written.
_STRESS = re.compile(r"(?<=[аеиоуыэюяъіїє])\u0301", re.IGNORECASE)
# A sense that opens with a phrase, before a wide gap or a pattern, translates that phrase.
_PHRASE = re.compile(r"[\w/]  \w|[( \[]:\w|[A-Z]:[ )\]]|^\s*\w[\w ]*  \[")
# Wiktionary's and Ding's labels for a sense that is not the word's plain, present use.
_MARKED = re.compile(
    r" ?[(\[][^()\[\]]*\b(?:archaic|dated|derogatory|dialectal|obs|obsolete|offensive|poetic"
    r"|rare|slang|vulg|vulgar)\b"
)


class Translations(NamedTuple):
    """A database's pairs in the order of its file, as columns of equal length."""

    headword: list[str]
    translation: list[str]
    pos: list[str]
    marked: list[bool]
    """The sense is labelled as slang, dated, vulgar or the like."""


def read(path: Path) -> Lexicon:
    credit, listed = read_translations(path)
    entries = map(Entry, listed.headword, listed.translation, listed.pos)
    ranked = in_given_order(usable(entries, path), credit.id)
    return Lexicon(ranked, Manifest(*languages_in_name(path), (credit,)))


def read_translations(path: Path) -> tuple[Credit, Translations]:
    """What `read` finds, untidied and several times as fast, for those who read dozens."""
    stem = plain_stem(path)
    index = path if plain_suffix(path) != ".dict" else path.with_name(f"{stem}.index")
    about, articles = _articles(index, stem)
    senses = [sense for article in articles for sense in _senses(article)]
    sizes = [len(sense[1]) for sense in senses]

    def column(field: int) -> list[Any]:
        return list(np.fromiter(map(itemgetter(field), senses), object).repeat(sizes))

    words = [word for sense in senses for word in sense[1]]
    return _credit(identifier(path), about), Translations(column(0), words, column(2), column(3))


def _articles(index: Path, stem: str) -> tuple[dict[str, str], list[str]]:
    """The database's notes about itself, by name, and its articles in the order of the file."""
    keys, starts, ends = _places(index)
    content = read_bytes(_text_file(index, stem))
    if (ends > len(content)).any() or (starts[1:] < ends[:-1]).any():
        raise InputError(f"{index} does not belong to the .dict file beside it. Get both anew.")
    about, articles = {}, []
    for key, start, end in zip(keys, starts.tolist(), ends.tolist(), strict=True):
        try:
            text = content[start:end].decode()
        except UnicodeDecodeError:
            raise InputError(f"{index}: the article on {key!r} is not UTF-8 text.") from None
        if key[:2] == "00" and (name := key.replace("-", "")).startswith("00database"):
            about[name.removeprefix("00database")] = text.removeprefix(key).strip()
        else:
            articles.append(text)
    return about, articles


def _places(index: Path) -> tuple[list[str], Ints, Ints]:
    """A key, the start and the end of each article, in the order of the text."""
    lines = all_lines(index)
    fields = _INDEX_LINE.findall("\n".join(lines))
    if len(fields) < len(lines):
        for number, line in enumerate(lines, 1):
            if line.strip() and not _INDEX_LINE.match(line):
                raise InputError(
                    f"{index}, line {number}: not a headword, an offset and a length. "
                    "Is this a dictd index?"
                )
    starts, lengths = (_base64_numbers([row[at] for row in fields]) for at in (1, 2))
    order = np.lexsort((lengths, starts))
    order = order[run_starts(starts[order]) | run_starts(lengths[order])]
    return [fields[row][0] for row in order.tolist()], starts[order], (starts + lengths)[order]


def _base64_numbers(numerals: list[str]) -> Ints:
    values = np.zeros(128, np.int64)
    values[list(_DIGITS.encode())] = range(64)
    padded = "".join([numeral.rjust(8, "A") for numeral in numerals]).encode()
    return values[np.frombuffer(padded, np.uint8).reshape(-1, 8)] @ 64 ** np.arange(7, -1, -1)


def _text_file(index: Path, stem: str) -> Path:
    for ending in (".dict.dz", ".dict", ".dict.gz"):
        if (path := index.with_name(stem + ending)).is_file():
            return path
    raise InputError(f"{index} is only an index. Put {stem}.dict.dz beside it.")


def _credit(name: str, about: dict[str, str]) -> Credit:
    info = about.get("info", "")
    edition = re.search(r"^Edition: (.*)", info, re.MULTILINE)
    terms = info.partition("Availability:")[2].strip().partition("\n\n")[0]
    url = about.get("url", "")
    return Credit(
        name,
        label=" ".join(about.get("short", "").partition(" ver. ")[0].split()),
        version=edition[1].strip() if edition else "",
        licence=licence_named_in(terms),
        url=url.split()[0] if "://" in url else "",
    )


def _senses(article: str) -> Iterator[tuple[str, list[str], str, bool]]:
    """For each sense the headword, its translations, its class, and whether it is marked."""
    head, *lines = article.strip().split("\n")
    if head[:1] == "[":
        head = _LEADING_TAGS.sub("", head)
    headword = main_headword = head[: end.start()] if (end := _HEAD.search(head)) else head
    pos = _word_class(head[head.find("<") :]) if "<" in head else ""
    if lines and lines[0][-1:] == ")" and _GRAMMAR_LINES.match(text := "\n".join(lines)):
        pos = _word_class(f"<{re.sub('[()]', '', lines[0])}>")
        lines = _GRAMMAR_LINES.sub(r"\1", text).split("\n")
    for line, following in _translation_lines(lines):
        marked = bool(following[:1] == "(" and _MARKED.match(following))
        # WikDict numbers the definitions of one sense too, and a "2." lands behind the words.
        line = line.removesuffix(" 2.")
        if line[:1] in "IVX" and (homograph := _HOMOGRAPH.match(line)):
            pos, line, headword = _word_class(line), line[homograph.end() :], main_headword
            if run_on := _RUN_ON.match(line):
                headword, line = run_on[1], line[run_on.end() :]
        if "a. " in line:
            line = _LETTERED.sub("", line)
        if not _MARKUP.search(line):
            yield headword, line.split(", ") if line else [], pos, marked
        elif not _PHRASE.search(line):
            marked = marked or bool(_MARKED.match(line))
            yield headword, one_by_one(_without_markup(line)), pos, marked


def _without_markup(line: str) -> str:
    line = _STRESS.sub("", _WIKI_LINK.sub(r"\1", line) if "[[" in line else line)
    line = _NOTE.sub("", _NOTE.sub("", line))  # Twice, for a note inside a note.
    return "" if _ONLY_A_REMARK.fullmatch(line) else line


@lru_cache(maxsize=1024)
def _word_class(line: str) -> str:
    names = (name for group in _GRAMMAR.findall(line) for name in re.split("[, ]", group))
    return next(map(short_tag, filter(is_word_class, names)), "")


def _translation_lines(lines: list[str]) -> Iterator[tuple[str, str]]:
    """The first line of each sense, and the next, which may be a definition or an example."""
    lines = [*filter(None, map(str.rstrip, lines)), ""]
    numbering = _FIRST_NUMBER.match(lines[0])
    if numbering is None:
        yield lines[0], "".join(lines[1:2])
        return
    # A definition may begin with a number too, but not with the next one at the same depth.
    indent, sense = numbering[1] if numbering[2] == "1" else " ", 1
    for line, following in pairwise(lines):
        if numbering[2] == "I" and _HOMOGRAPH.match(line):
            sense = 2 if " 1. " in line else 1
            yield line.replace(" 1. ", " "), following
        elif line.startswith(number := f"{indent}{sense}. "):
            sense += 1
            yield line.removeprefix(number), following


FORMAT = Format("index", "dictd", (".index", ".dict"), read=read)
