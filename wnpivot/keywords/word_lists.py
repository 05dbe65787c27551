"""The words that coverage is measured on: a keyword list, a text, or a language's commonest."""

import re
from collections import Counter
from itertools import chain, islice
from pathlib import Path

import regex  # type: ignore[import-untyped]

from wnpivot.errors import InputError
from wnpivot.files.decoding import read_line_blocks, read_lines
from wnpivot.files.opening import reading
from wnpivot.keywords.associations import is_association_file
from wnpivot.keywords.counting import associate
from wnpivot.keywords.pair_tables import is_pair_table
from wnpivot.keywords.sets import read_batches, tag_of
from wnpivot.languages import UNKNOWN, language_name
from wnpivot.progress import task

MAX_FORMS = 5_000_000
_LINES_SNIFFED = 200
_BUDGET = 1_000_000
_NUMBER = r"\d+(?:[.,]\d+)*"
_COUNT_LAST = re.compile(rf'"?(?P<word>[^,;\t]*?[^\s,;"])"?[ ,;\t]+"?(?P<count>{_NUMBER})[",;\t]*')
_COUNT_FIRST = re.compile(rf'(?P<count>{_NUMBER})[ ,;\t]+"?(?P<word>[^,;\t"]+)[",;\t]*')
_WORD = regex.compile(r"\p{L}[\p{L}\p{M}\u200c\u200d\xad]*(?:['’·-][\p{L}\p{M}]+)*")


def ranked_keywords(path: Path, language: str) -> list[str]:
    """The distinct keywords of a file, the most frequent first.

    It may be anything that `associate` takes, words with their counts, or a list in ranked order.
    """
    if is_association_file(path) or is_pair_table(path):
        return list(associate(path, language=None if language == UNKNOWN else language).counts())
    if _has_sets(_top_lines(path)):
        return list(associate(path, layout="sets", max_pairs=0).counts())
    counts = _stated_counts(path) or _counted_keywords(path)
    del counts[""]
    if not counts:
        raise InputError(f"{path} has no keywords. Give one keyword, or one set, on each line.")
    return sorted(counts, key=lambda word: -counts[word])


def common_words(language: str, limit: int) -> list[str]:
    """A language's commonest words in general text, from wordfreq."""
    import wordfreq

    if language == UNKNOWN or language not in wordfreq.available_languages():
        whose = "the lexicon's language" if language == UNKNOWN else language_name(language)
        raise InputError(
            f"There is no frequency list for {whose}. Give --keywords FILE, --text FILE "
            "or --language."
        )
    return list(islice(filter(_WORD.fullmatch, wordfreq.iter_wordlist(language)), limit))


def count_tokens(path: Path) -> Counter[str]:
    """The words of running text, without numbers and punctuation."""
    tokens: Counter[str] = Counter()
    with task(f"Reading {path.name}") as advance:
        for lines in read_line_blocks(path, streaming=True):
            tokens.update(_WORD.findall("\n".join(lines)))
            _check_forms(tokens, path)
            advance(len(lines))
    if not tokens:
        raise InputError(f"{path} has no words. Give a file of plain text.")
    return tokens


def _check_forms(counts: Counter[str], path: Path) -> None:
    if len(counts) > MAX_FORMS:
        raise InputError(f"{path} has over {MAX_FORMS:,} different words. Give a part of it.")


def _top_lines(path: Path) -> list[str]:
    """Nothing for a pipe, which cannot be read twice."""
    with reading(path):
        lines = read_lines(path, streaming=True) if path.is_file() else ()
    return [line.strip() for line in islice(lines, _LINES_SNIFFED) if re.search(r"\w", line)]


def _count_pattern(top: list[str]) -> re.Pattern[str] | None:
    """How the counts stand beside the words, if they do; a title and a header may come first."""
    for pattern in (_COUNT_LAST, _COUNT_FIRST):
        misses = [len(line) > 1000 or not pattern.fullmatch(line) for line in top]
        if not any(misses[2:]) and 2 * sum(misses) < len(top):
            return pattern
    return None


def _has_sets(top: list[str]) -> bool:
    several = sum(bool(re.search(r"[,;\t]\W{0,9}\w", line)) for line in top)
    return 2 * several > len(top) and not _count_pattern(top)


def _stated_counts(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    pattern = _count_pattern(_top_lines(path))
    for number, line in enumerate(read_lines(path) if pattern else (), 1):
        if pattern and len(line) <= 1000 and (row := pattern.fullmatch(line.strip())):
            counts[tag_of(row["word"])] += _amount(row["count"])
        elif counts and re.search(r"\w", line):
            raise InputError(f"{path}, line {number}: a word and its count are needed, as above.")
        _check_forms(counts, path)
    return counts


def _amount(text: str) -> int:
    """In millionths, since lists also give shares. `1,200` and `1.200` are both thousands."""
    if re.fullmatch(r"[1-9]\d{0,2}(?:[.,]\d{3})+", text):
        text = re.sub("[.,]", "", text)
    whole, _, fraction = text.replace(",", ".").partition(".")
    return int(whole + fraction.replace(".", "")[:6].ljust(6, "0"))


def _counted_keywords(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for batch in read_batches(path, _BUDGET, f"Reading {path.name}"):
        counts.update(map(tag_of, chain.from_iterable(batch.sets())))
        _check_forms(counts, path)
    return counts
