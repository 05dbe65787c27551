"""What a dictionary is to a build: which of the two languages it has, and any third."""

from collections.abc import Collection
from dataclasses import replace
from typing import Literal, NamedTuple, cast

from wnpivot.errors import InputError
from wnpivot.language.codes import UNKNOWN, language_name
from wnpivot.language.frequencies import zipf_frequencies
from wnpivot.linking.dictionaries import SAME_LANGUAGE_OVERLAP, Dictionary, may_be_same, overlap
from wnpivot.linking.thesaurus.finding import likely_language
from wnpivot.runtime.progress import log
from wnpivot.wordnets.wordnet import Wordnet

Side = Literal["source", "target"]

# No other language has this much of a wordnet's vocabulary, so there is no need to look further.
_CERTAIN_OVERLAP = 0.6


class Role(NamedTuple):
    dictionary: Dictionary
    """From source to target; or else from the third language to one of those."""
    grows: Side | None
    """The side to which a third language leads; None for a dictionary of the pair itself."""


def find_role(dictionary: Dictionary, source: Wordnet, target: Wordnet) -> Role:
    left = _identify(dictionary.sources, dictionary.source_language, source, target)
    right = _identify(dictionary.targets, dictionary.target_language, source, target)
    if left == right and left in ("source", "target"):
        # Close relatives, or a list full of names: the better fit decides.
        along = overlap(dictionary.sources, source.words) + overlap(
            dictionary.targets, target.words
        )
        against = overlap(dictionary.targets, source.words) + overlap(
            dictionary.sources, target.words
        )
        return Role(dictionary.turned if against > along else dictionary, None)
    if {left, right} <= {"source", "target", UNKNOWN}:
        turn = left == "target" or right == "source"
        if UNKNOWN in (left, right):
            _say_assumed(dictionary, *((target, source) if turn else (source, target)))
        return Role(dictionary.turned if turn else dictionary, None)
    for way, third, side in ((dictionary, left, right), (dictionary.turned, right, left)):
        if side in ("source", "target"):
            return Role(replace(way, source_language=third), cast(Side, side))
    raise InputError(
        f"{dictionary.name} has neither {language_name(source.language)} nor "
        f"{language_name(target.language)}, so it cannot add to this build. If it does have one, "
        "put its two language codes in its name, as in swe-fin.tsv."
    )


def _identify(words: Collection[str], stated: str, source: Wordnet, target: Wordnet) -> str:
    """`source`, `target`, the code of a third language, or unknown."""
    sides = {"source": source, "target": target}
    for side, wordnet in sides.items():
        if stated == wordnet.language != UNKNOWN:
            return side
    fits = {s: overlap(words, w.words) for s, w in sides.items() if may_be_same(stated, w.language)}
    best = max(fits, key=fits.__getitem__, default=UNKNOWN)
    fit = fits.get(best, 0)
    if fit >= _CERTAIN_OVERLAP:
        return best
    language = likely_language(words) if stated == UNKNOWN else stated
    # A language without a frequency list is always guessed to be another, so its wordnet decides.
    if fit >= SAME_LANGUAGE_OVERLAP and (
        language == UNKNOWN or zipf_frequencies([], sides[best].language) is None
    ):
        return best
    return next((s for s, w in sides.items() if w.language == language != UNKNOWN), language)


def _say_assumed(dictionary: Dictionary, left: Wordnet, right: Wordnet) -> None:
    log.warning(
        "%s does not state its languages, and was read as %s-%s. If that is wrong, put its two "
        "language codes in its name, as in swe-fin.tsv.",
        dictionary.name,
        language_name(left.language),
        language_name(right.language),
    )
