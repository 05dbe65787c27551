"""All that is known about one keyword before its context is looked at."""

from dataclasses import dataclass
from math import log
from typing import NamedTuple

from wnpivot.keywords.associations import Associations
from wnpivot.keywords.lemmas import Lemmatiser
from wnpivot.keywords.phrasebook import NO_PROFILE, Phrasebook
from wnpivot.keywords.sets import spelling, tag_of
from wnpivot.keywords.vocabulary import How, Reading

MAX_CANDIDATES = 24
# The best translation of a less literal reading, such as *see* for `saw`, against the literal best.
LATER_READING = 0.3
# Section 4.4 of the paper ranks by the counts of tags alone; here they refine the lexicon's score.
TAG_COUNT_POWER = 0.8
UNSEEN_TAG_COUNT = 0.3


class Option(NamedTuple):
    """A candidate translation. The only option of an unknown keyword is the keyword itself."""

    word: str
    log_prior: float
    profile: int
    tag: int
    """Its place among the target language's tags; -1 if it is not one."""
    headword: str


class Analysis(NamedTuple):
    how: How | None
    """How the keyword was found; None if it has no translation."""
    profile: int
    tag: int
    options: list[Option]
    """The likeliest first."""


@dataclass(frozen=True, eq=False)
class Analyser:
    phrasebook: Phrasebook
    lemmatiser: Lemmatiser
    source_tags: Associations | None
    target_tags: Associations | None

    def analyse(self, keyword: str) -> Analysis:
        book = self.phrasebook
        readings = book.vocabulary.readings(keyword, self.lemmatiser)
        profile = self._profile(readings) or self._profile_of_part(keyword)
        forms = [keyword, *[book.vocabulary.words[reading.word] for reading in readings]]
        tag = _place(self.source_tags, forms)
        translated = [reading for reading in readings if book.translates(reading.word)]
        if not translated:
            itself = Option(keyword, 0.0, profile, _place(self.target_tags, [keyword]), "")
            return Analysis(None, profile, tag, [itself])
        # Respelling is the last resort: `blue bell` may be a bluebell, but `coop` is no co-op.
        translated = [r for r in translated if r.how != "spelling"] or translated
        return Analysis(translated[0].how, profile, tag, self._options(translated))

    def _options(self, readings: list[Reading]) -> list[Option]:
        book = self.phrasebook
        best: dict[str, Option] = {}
        ceiling = None
        for reading in readings:
            rows = book.candidates(reading.word)
            priors, headword = book.priors[rows].tolist(), book.vocabulary.words[reading.word]
            scale = 1.0 if ceiling is None else ceiling / priors[0]
            ceiling = ceiling or LATER_READING * priors[0]
            profiles = book.target_profile[rows].tolist()
            for word, prior, profile in zip(book.targets[rows], priors, profiles, strict=True):
                option = self._option(word, scale * prior, profile, headword)
                if word not in best or option.log_prior > best[word].log_prior:
                    best[word] = option
        return sorted(best.values(), key=lambda option: -option.log_prior)[:MAX_CANDIDATES]

    def _option(self, word: str, prior: float, profile: int, headword: str) -> Option:
        if self.target_tags is None:
            return Option(word, log(prior), profile, -1, headword)
        tag = _place(self.target_tags, [word])
        popularity = TAG_COUNT_POWER * log(self.target_tags._count(tag) + UNSEEN_TAG_COUNT)
        return Option(word, log(prior) + popularity, profile, tag, headword)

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
    places = (tags._place(tag_of(form)) for form in forms) if tags else ()
    return next((place for place in places if place >= 0), -1)
