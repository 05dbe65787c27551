"""What an induction returns: a lexicon, and the rules and senses that were found on the way."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from wnpivot.arrays.columns import Floats
from wnpivot.induction.pipeline import Candidates
from wnpivot.induction.seed.cognates import Rule
from wnpivot.induction.settings import InductionSettings
from wnpivot.learning.shipped import shipped
from wnpivot.lexicon import Entry, Lexicon, Manifest

MODEL = "induction"
_SENSE_TRANSLATIONS = 3
_SMALLEST_CONFIDENCE = 0.0001  # The least that a lexicon's four digits can hold.


class InducedSense(NamedTuple):
    """One meaning of a source word, as its paragraphs show it."""

    word: str
    label: tuple[str, ...]
    """The words that tell this meaning from the word's others."""
    paragraphs: int
    translations: tuple[str, ...]


@dataclass(frozen=True)
class Induction:
    """What `induce` found."""

    lexicon: Lexicon
    cognates: tuple[tuple[str, str], ...]
    """The seed pairs that were found by their spelling."""
    rules: dict[Rule, int]
    """The rewrite rules, and the number of cognates that follow each."""
    senses: tuple[InducedSense, ...]
    """The meanings of the words that have several, if senses were asked for."""


def conclude(candidates: Candidates, manifest: Manifest, settings: InductionSettings) -> Induction:
    ours, theirs = candidates.source.words, candidates.target.words
    confidence = shipped(MODEL)["confidence"].probabilities(candidates.features)
    senses = [
        InducedSense(
            ours[meaning.word],
            tuple(ours[word] for word in meaning.label),
            len(meaning.paragraphs),
            tuple(theirs[word] for word in targets[:_SENSE_TRANSLATIONS]),
        )
        for meaning, targets in zip(
            candidates.meanings, candidates.shortlist.meaning_targets, strict=True
        )
    ]
    return Induction(
        Lexicon(_entries(candidates, confidence, settings), manifest),
        tuple(sorted((ours[one], theirs[other]) for one, other in candidates.cognates.pairs)),
        candidates.cognates.rules,
        tuple(sorted(senses, key=lambda sense: sense.word)),
    )


def _entries(
    candidates: Candidates, induced: Floats, settings: InductionSettings
) -> Iterator[Entry]:
    source, target = candidates.shortlist.pairs
    given = candidates.known[source, target]
    # The dictionary and the corpora are independent witnesses. Among a dictionary's equally
    # trusted translations, the sum puts first the one that this subject uses.
    confidence = (1 - (1 - induced) * (1 - given)).clip(_SMALLEST_CONFIDENCE)
    weight = induced + given
    order = np.lexsort((-weight, source))
    rank = np.arange(len(order)) - np.searchsorted(source, source)
    cognates = set(candidates.cognates.pairs)
    for row in order[(rank < settings.best) & (confidence[order] >= settings.min_confidence)]:
        pair = int(source[row]), int(target[row])
        origin = ["cognate"] * (pair in cognates) + ["context"] + ["seed"] * bool(given[row])
        yield Entry(
            candidates.source.words[pair[0]],
            candidates.target.words[pair[1]],
            score=float(weight[row]),
            confidence=float(confidence[row]),
            origin=tuple(origin),
        )
