"""All that is known about one keyword before its context is looked at."""

from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np

from wnpivot.columns import Floats, Ints
from wnpivot.keywords.associations import Associations
from wnpivot.keywords.lemmas import Lemmatiser
from wnpivot.keywords.phrasebook import NO_PROFILE, Phrasebook
from wnpivot.keywords.sets import spelling, tag_of
from wnpivot.keywords.vocabulary import How, Reading

MAX_CANDIDATES = 24
# The constants were set with those in `scoring`.
LATER_READING = 0.05
"""The prior of a less literal reading, such as *see* for `saw`, against that of the literal one."""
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
        readings = book.vocabulary.readings(keyword, self.lemmatiser)
        forms = [keyword, *[book.vocabulary.words[reading.word] for reading in readings]]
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
        book = self.phrasebook
        best: dict[str, _Candidate] = {}
        ceiling = None
        for reading in readings:
            rows = book.candidates(reading.word)
            priors, headword = book.priors[rows].tolist(), book.vocabulary.words[reading.word]
            scale = 1.0 if ceiling is None else ceiling / priors[0]
            ceiling = ceiling or LATER_READING * priors[0]
            profiles = book.target_profile[rows].tolist()
            for word, prior, profile in zip(book.targets[rows], priors, profiles, strict=True):
                tag = _place(self.target_tags, [word])
                log_prior = log(scale * prior) + self._log_popularity(tag)
                if word not in best or log_prior > best[word].log_prior:
                    best[word] = _Candidate(log_prior, word, headword, profile, tag)
        return sorted(best.values(), key=lambda candidate: -candidate.log_prior)[:MAX_CANDIDATES]

    def _log_popularity(self, tag: int) -> float:
        """A candidate that is a common tag is likelier, as in section 4.4 of the paper."""
        return log(self.target_tags._count(tag) + UNSEEN_TAG_COUNT) if self.target_tags else 0.0

    def _profile(self, readings: list[Reading]) -> int:
        profiles = (int(self.phrasebook.word_profile[reading.word]) for reading in readings)
        return next(filter(None, profiles), NO_PROFILE)

    def _profile_of_part(self, keyword: str) -> int:
        """An unknown phrase is still context. Its longest known word tends to say the most."""
        words = spelling(keyword).split()
        for word in sorted(words, key=len)[::-1] if len(words) > 1 else ():
            if profile := self._profile(self.phrasebook.vocabulary.readings(word, self.lemmatiser)):
                return profile
        return NO_PROFILE


def _place(tags: Associations | None, forms: list[str]) -> int:
    """Where the first of these forms that is a tag stands among the tags."""
    if tags is None:
        return -1
    return next((place for form in forms if (place := tags._place(tag_of(form))) >= 0), -1)
