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
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.opening import plain_stem, plain_suffix, read_bytes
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
_INDEX_LINE = re.compile(r"([^\t]*)\t([A-Za-z0-9+/]{1,11})\t([A-Za-z0-9+/]{1,11})(?:\t.*)?")
_AFTER_HEADWORD = re.compile(r" (?:/[^ ]|<)")
_FIRST_NUMBER = re.compile(r"( *)([1I])\.(?: |$)")
_HOMOGRAPH = re.compile(r"[IVX]+\.(?: |$)")
_GRAMMAR = re.compile(r"<([^<>]*)>")
_LABEL = re.compile(r"<[^<>]*>|\[[^\[\]]*\]")
# A sense that opens with a phrase, before a wide gap or a pattern, translates that phrase.
_PHRASE = re.compile(r"[\w/]  \w|[( ]:\w")
# WikDict numbers the definitions of one sense too, and the "2." lands behind the translations.
_NEXT_DEFINITION = re.compile(r" 2\.$")


def read(path: Path) -> Lexicon:
    stem = plain_stem(path)
    index = path if plain_suffix(path) != ".dict" else path.with_name(f"{stem}.index")
    about, articles = _articles(index, stem)
    credit = _credit(identifier(path), about)
    entries = (entry for article in articles for entry in _entries(article))
    ranked = in_given_order(usable(entries, path), credit.id)
    return Lexicon(ranked, Manifest(*languages_in_name(path), (credit,)))


def _articles(index: Path, stem: str) -> tuple[dict[str, str], list[str]]:
    """The database's notes about itself, by name, and its articles in the order of the file."""
    keys = dict(_places(index))
    content = read_bytes(_text_file(index, stem))
    about, articles, previous_end = {}, [], 0
    for (start, end), key in sorted(keys.items()):
        if end > len(content) or start < previous_end:
            raise InputError(f"{index} does not belong to the .dict file beside it. Get both anew.")
        previous_end = end
        try:
            text = content[start:end].decode()
        except UnicodeDecodeError:
            raise InputError(f"{index}: the article on {key!r} is not UTF-8 text.") from None
        if (name := key.replace("-", "")).startswith("00database"):
            about[name.removeprefix("00database")] = text.removeprefix(key).strip()
        else:
            articles.append(text)
    return about, articles


def _places(index: Path) -> Iterator[tuple[tuple[int, int], str]]:
    for number, line in enumerate(all_lines(index), 1):
        if fields := _INDEX_LINE.fullmatch(line.rstrip()):
            start = _base64_number(fields[2])
            yield (start, start + _base64_number(fields[3])), fields[1]
        elif line.strip():
            raise InputError(
                f"{index}, line {number}: not a headword, an offset and a length. "
                "Is this a dictd index?"
            )


def _base64_number(digits: str) -> int:
    number = 0
    for digit in digits:
        number = number * 64 + _DIGITS.index(digit)
    return number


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


def _entries(article: str) -> Iterator[Entry]:
    head, *lines = article.strip().split("\n")
    headword = _AFTER_HEADWORD.split(head, maxsplit=1)[0]
    pos = _word_class(head)
    for line in _translation_lines(lines):
        if homograph := _HOMOGRAPH.match(line):
            pos, line = _word_class(line), line[homograph.end() :]
        if _PHRASE.search(line):
            continue
        # Twice, for a label inside a label.
        for word in one_by_one(_LABEL.sub("", _LABEL.sub("", _NEXT_DEFINITION.sub("", line)))):
            yield Entry(headword, word, pos)


def _word_class(line: str) -> str:
    names = (name for group in _GRAMMAR.findall(line) for name in group.split(","))
    return next(map(short_tag, filter(is_word_class, names)), "")


def _translation_lines(lines: list[str]) -> Iterator[str]:
    """The first line of each sense. What follows it is definitions, examples and references."""
    lines = [line.rstrip() for line in lines if line.strip()]
    numbering = _FIRST_NUMBER.match(lines[0]) if lines else None
    if numbering is None:
        yield from lines[:1]
        return
    # A definition may begin with a number too, but not with the next one at the same depth.
    indent, sense = numbering[1] if numbering[2] == "1" else " ", 1
    for line in lines:
        if numbering[2] == "I" and _HOMOGRAPH.match(line):
            sense = 2 if " 1. " in line else 1
            yield line.replace(" 1. ", " ")
        elif line.startswith(number := f"{indent}{sense}. "):
            sense += 1
            yield line.removeprefix(number)
