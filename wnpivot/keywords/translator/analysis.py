"""All that is known about one keyword before its context is looked at."""

from dataclasses import dataclass
from math import log
from typing import Literal, NamedTuple

import numpy as np

from wnpivot.arrays.columns import Floats, Ints
from wnpivot.keywords.associations.associations import Associations
from wnpivot.keywords.tag_files.sets import spelling, tag_of
from wnpivot.keywords.translator.lookup import Lookup, Match
from wnpivot.keywords.translator.phrasebook import NO_PROFILE
from wnpivot.keywords.translator.word_index import How

MAX_CANDIDATES = 24
# The constants were set with those in `scoring`.
LATER_READING = 0.05
"""The prior of a less literal reading, such as *see* for `saw`, against that of the literal one."""
RESERVE = 0.3
"""The prior of a synonym that the build left out, against that of the word that it kept."""
UNSEEN_TAG_COUNT = 0.3

Status = Literal["listed", "attested", "guessed", "name", "unknown"]
Parts = tuple[tuple[str, str], ...]

_CERTAIN, _NO_TAGS = np.zeros(1), np.zeros(0, np.int64)


class Option(NamedTuple):
    """One way to translate a keyword."""

    prior: float
    word: str
    headword: str
    profile: int
    parts: Parts = ()


class Analysis(NamedTuple):
    """A keyword's candidates, the likeliest first. An unknown keyword's only one is itself."""

    status: Status
    how: How | None
    """How the keyword was found; None if it has no translation."""
    options: list[Option]
    words: list[str]
    log_priors: Floats
    profiles: Ints
    source_tag: int
    """The keyword's place among the source language's tags; -1 if it is not one."""
    target_tags: Ints


@dataclass(frozen=True, eq=False)
class Analyser:
    lookup: Lookup
    source_tags: Associations | None
    target_tags: Associations | None
    guesses: bool
    keep_plurals: bool

    def analyse(self, keyword: str) -> Analysis:
        matches = self.lookup.matches(keyword)
        tag = _place(self.source_tags, [keyword, *[match.headword for match in matches]])
        translated = [match for match in matches if match.rows]
        # Respelling is the last resort: `blue bell` may be a bluebell, but `coop` is no co-op.
        translated = [match for match in translated if match.how != "spelling"] or translated
        if translated:
            return self._analysis("listed", translated[0].how, self._options(translated), tag)
        profile = _profile(matches) or self._profile_of_part(keyword)
        return self._analysis("unknown", None, [Option(1, keyword, "", profile)], tag)

    def _analysis(
        self, status: Status, how: How | None, options: list[Option], tag: int
    ) -> Analysis:
        tags = self.target_tags
        if tags is not None:  # A common tag is likelier, as in section 4.4 of the paper.
            counts = [tags._count(_place(tags, [o.word])) + UNSEEN_TAG_COUNT for o in options]
            options = [o._replace(prior=o.prior * n) for o, n in zip(options, counts, strict=True)]
        options = sorted(options, key=lambda option: -option.prior)[:MAX_CANDIDATES]
        words = [option.word for option in options]
        return Analysis(
            status,
            how,
            options,
            words,
            np.array([log(option.prior) for option in options]) if options[1:] else _CERTAIN,
            np.array([option.profile for option in options]),
            tag,
            np.array([_place(tags, [word]) for word in words]) if tags else _NO_TAGS,
        )

    def _options(self, matches: list[Match]) -> list[Option]:
        best: dict[str, Option] = {}
        ceiling = None
        for match in matches[: 1 if matches[0].final else None]:
            priors: dict[str, float] = {}
            for row in match.rows:
                if not row.reserve or _place(self.target_tags, [row.target]) >= 0:
                    weight = RESERVE if row.reserve else 1
                    priors[row.target] = priors.get(row.target, 0) + weight * row.prior
            top, profiles = max(priors.values()), {r.target: r.profile for r in match.rows}
            for word, prior in priors.items():
                option = Option(
                    prior * (ceiling or top) / top, word, match.headword, profiles[word]
                )
                if word not in best or option > best[word]:
                    best[word] = option
            ceiling = ceiling or LATER_READING * top
        return list(best.values())

    def _profile_of_part(self, keyword: str) -> int:
        """An unknown phrase is still context. Its longest known word tends to say the most."""
        words = spelling(keyword).split()
        for word in sorted(words, key=len)[::-1] if len(words) > 1 else ():
            if profile := _profile(self.lookup.matches(word)):
                return profile
        return NO_PROFILE


def _profile(matches: list[Match]) -> int:
    return next((match.profile for match in matches if match.profile), NO_PROFILE)


def _place(tags: Associations | None, forms: list[str]) -> int:
    """Where the first of these forms that is a tag stands among the tags."""
    if tags is None:
        return -1
    return next((place for form in forms if (place := tags._place(tag_of(form))) >= 0), -1)
