"""How a run went: its summary, the keywords to add to a glossary, and doubts about the file."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from wnpivot.errors import InputError, OutputError
from wnpivot.files.tables import read_table, write_table
from wnpivot.keywords.tag_files.sets import tag_of
from wnpivot.keywords.translator.translator import Translator
from wnpivot.language.codes import UNKNOWN, language_name
from wnpivot.language.text import counted
from wnpivot.runtime.limits import MAX_WORD_CHARACTERS
from wnpivot.runtime.progress import log, track

MAX_LISTED = 100_000
_HEADER = ("source", "target", "status", "guess", "count")
_NEARLY_ALL = 0.7  # Languages share names and loans, so even a wrong one gets some words through.
_ENOUGH_KEYWORDS = 3
_JUDGED = 200
_NO_KEYWORD = re.compile(r"[<>=:;|/\\{}\[\]\"\t]|\w\.\w|\S #|(?:\S+ ){2}")


@dataclass
class Outcome:
    sets: int = 0
    keywords: int = 0
    unknown: int = 0
    guessed: int = 0
    lacking: Counter[tuple[str, str]] = field(default_factory=Counter)
    """How often each unknown or guessed keyword came, with which of the two it is."""

    def __str__(self) -> str:
        sets, keywords = counted(self.sets, "set"), counted(self.keywords, "keyword")
        unknown, guessed = (n / (self.keywords or 1) for n in (self.unknown, self.guessed))
        return (
            f"Translated {sets} with {keywords}; {self.unknown:,} unknown ({unknown:.1%}) passed "
            f"through, {self.guessed:,} guessed ({guessed:.1%})."
        )

    def count(self, translator: Translator, keywords: Sequence[str]) -> None:
        self.sets += 1
        self.keywords += len(keywords) - keywords.count("")
        for keyword, status in zip(keywords, translator.statuses(keywords), strict=True):
            if status in ("unknown", "guessed") and keyword:
                self.unknown += status == "unknown"
                self.guessed += status == "guessed"
                self.lacking[keyword[: MAX_WORD_CHARACTERS + 1], status] += 1

    def update(self, other: Self) -> None:
        self.sets += other.sets
        self.keywords += other.keywords
        self.unknown += other.unknown
        self.guessed += other.guessed
        self.lacking.update(other.lacking)
        if len(self.lacking) > 2 * MAX_LISTED:  # Only the counts of rare keywords fall short.
            self.lacking = Counter(dict(self.lacking.most_common(MAX_LISTED)))

    def doubts(self, translator: Translator) -> Iterator[str]:
        """A warning, if so little was translated that the file was probably misunderstood."""
        lacking = self.unknown + self.guessed
        if not self.keywords and self.sets:
            yield "No keywords were found. If they stand elsewhere, say where with --column."
        elif self.keywords >= _ENOUGH_KEYWORDS and lacking >= _NEARLY_ALL * self.keywords:
            commonest = [keyword for (keyword, _), _ in self.lacking.most_common(_JUDGED)]
            cause = _cause(commonest, translator.source_language, translator.target_language)
            examples = ", ".join(repr(keyword[:40]) for keyword in commonest[:3])
            yield f"Nearly every keyword is unknown or guessed ({examples}). {cause}"

    def write_glossary(self, translator: Translator, path: Path) -> None:
        """A guess has a column of its own, so that only what the user fills in is read back."""
        counts: Counter[str] = Counter()
        guessed = {}
        for (keyword, status), count in self.lacking.items():
            if any(map(str.isalpha, tag := tag_of(keyword))):
                counts[tag] += count
                if status == "guessed":
                    guessed[tag] = keyword
        ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:MAX_LISTED]
        rows: list[tuple[str, str, str, str, int]] = [
            (tag, "", "guessed", translator.translate([guessed[tag]])[0], count)
            if tag in guessed
            else (tag, "", "unknown", "", count)
            for tag, count in track(ranked, "Listing unknown keywords")
        ]
        check_replaceable(path)  # Again, since a long run gives time to start on the last list.
        write_table(path, _HEADER, rows)
        log.info(
            "Wrote %s to %s. Fill in its column `target`, and give it as --glossary.",
            counted(len(rows), "keyword"),
            path,
        )


def check_replaceable(path: Path) -> None:
    """The same command run again must not wipe out a list that has been filled in."""
    try:
        if not path.is_file() or not path.stat().st_size:
            return
        table = read_table(path, lambda names: tuple(names) == _HEADER)
        if table.header and not any(row.cell(1) for row in table.rows):
            return
    except InputError:
        pass
    raise OutputError(
        f"{path} has been filled in, or is no list of unknown keywords, and would be overwritten. "
        "Give --unknown another name."
    )


def _cause(keywords: list[str], source: str, target: str) -> str:
    odd = sum(bool(_NO_KEYWORD.search(k)) or not any(map(str.isalpha, k)) for k in keywords)
    if 2 * odd >= len(keywords):
        return (
            "The layout was probably misread. Name the keywords' column with --column, or what "
            "stands between them with --separator."
        )
    in_source, in_target = (_commonness(keywords, language) for language in (source, target))
    if in_target > max(in_source, 0.3):
        return (
            f"They look like {language_name(target)}, so the direction is probably wrong. "
            f"Swap the languages: translate {target} {source}."
        )
    if in_source > 0.5:
        return (
            f"They look like {language_name(source)}, but the lexicon lacks them. Check the layout "
            "(--column, --separator), and use a larger lexicon or a --glossary."
        )
    named = "the source language" if source == UNKNOWN else language_name(source)
    return (
        f"They are probably in another language than {named}. Check the languages and their order."
    )


def _commonness(keywords: list[str], language: str) -> float:
    """From 0 to 1: the share of the keywords that are fairly common words of the language."""
    from wnpivot.language.frequencies import zipf_frequencies

    words = [word for keyword in keywords for word in tag_of(keyword).split()]
    zipf = zipf_frequencies(words, language, long_list=True) if words else None
    return 0.0 if zipf is None else float((zipf > 2.5).mean())
