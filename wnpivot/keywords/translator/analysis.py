"""All that is known about one keyword before its context is looked at."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np

from wnpivot.arrays.columns import Floats, Ints
from wnpivot.keywords.associations.associations import Associations
from wnpivot.keywords.tag_files.sets import spelling, tag_of
from wnpivot.keywords.translator.phrasebook import NO_PROFILE, Phrasebook
from wnpivot.keywords.translator.word_index import How, Reading
from wnpivot.language.lemmas import Lemmatiser

MAX_CANDIDATES = 24
# The constants were set with those in `scoring`.
LATER_READING = 0.05
"""The prior of a less literal reading, such as *see* for `saw`, against that of the literal one."""
RESERVE = 0.3
"""The prior of a synonym that the build left out, against that of the word that it kept."""
UNSEEN_TAG_COUNT = 0.3

_CERTAIN, _NO_TAGS = np.zeros(1), np.zeros(0, np.int64)


class Analysis(NamedTuple):
    """A keyword's candidates, the likeliest first. An unknown keyword's only one is itself."""

    how: How | None
    """How the keyword was found; None if it has no translation."""
    words: tuple[str, ...]
    headwords: tuple[str, ...]
    log_priors: Floats
    profiles: Ints
    source_tag: int
    """The keyword's place among the source language's tags; -1 if it is not one."""
    target_tags: Ints


class _Candidate(NamedTuple):
    log_prior: float
    word: str
    headword: str
    profile: int
    tag: int


@dataclass(frozen=True, eq=False)
class Analyser:
    phrasebook: Phrasebook
    lemmatiser: Lemmatiser
    source_tags: Associations | None
    target_tags: Associations | None

    def analyse(self, keyword: str) -> Analysis:
        book = self.phrasebook
        readings = book.index.readings(keyword, self.lemmatiser)
        forms = [keyword, *[book.index.words[reading.word] for reading in readings]]
        tag = _place(self.source_tags, forms)
        translated = [reading for reading in readings if book.translates(reading.word)]
        # Respelling is the last resort: `blue bell` may be a bluebell, but `coop` is no co-op.
        translated = [reading for reading in translated if reading.how != "spelling"] or translated
        if translated:
            how, candidates = translated[0].how, self._candidates(translated)
        else:
            profile = self._profile(readings) or self._profile_of_part(keyword)
            how = None
            candidates = [_Candidate(0, keyword, "", profile, _place(self.target_tags, [keyword]))]
        log_priors, words, headwords, profiles, tags = zip(*candidates, strict=True)
        return Analysis(
            how,
            words,
            headwords,
            np.array(log_priors) if len(words) > 1 else _CERTAIN,
            np.array(profiles),
            tag,
            np.array(tags) if self.target_tags else _NO_TAGS,
        )

    def _candidates(self, readings: list[Reading]) -> list[_Candidate]:
        best: dict[str, _Candidate] = {}
        ceiling = None
        for reading in readings:
            top = float(self.phrasebook.priors[self.phrasebook.candidates(reading.word).start])
            for candidate in self._translations(reading.word, (ceiling or top) / top):
                if candidate.word not in best or candidate > best[candidate.word]:
                    best[candidate.word] = candidate
            ceiling = ceiling or LATER_READING * top
        return sorted(best.values(), key=lambda candidate: -candidate.log_prior)[:MAX_CANDIDATES]

    def _translations(self, word: int, scale: float) -> Iterator[_Candidate]:
        book, tags = self.phrasebook, self.target_tags
        rows, headword = book.candidates(word), book.index.words[word]
        columns = [c[rows].tolist() for c in (book.priors, book.target_profile, book.reserve)]
        for target, prior, profile, reserve in zip(book.targets[rows], *columns, strict=True):
            tag = _place(tags, [target])
            if reserve and tag < 0:
                continue
            log_prior = log(scale * prior * (RESERVE if reserve else 1))
            if tags is not None:  # A common tag is likelier, as in section 4.4 of the paper.
                log_prior += log(tags._count(tag) + UNSEEN_TAG_COUNT)
            yield _Candidate(log_prior, target, headword, profile, tag)

    def _profile(self, readings: list[Reading]) -> int:
        profiles = (int(self.phrasebook.word_profile[reading.word]) for reading in readings)
        return next(filter(None, profiles), NO_PROFILE)

    def _profile_of_part(self, keyword: str) -> int:
        """An unknown phrase is still context. Its longest known word tends to say the most."""
        words = spelling(keyword).split()
        for word in sorted(words, key=len)[::-1] if len(words) > 1 else ():
            if profile := self._profile(self.phrasebook.index.readings(word, self.lemmatiser)):
                return profile
        return NO_PROFILE


def _place(tags: Associations | None, forms: list[str]) -> int:
    """Where the first of these forms that is a tag stands among the tags."""
    if tags is None:
        return -1
    return next((place for form in forms if (place := tags._place(tag_of(form))) >= 0), -1)
