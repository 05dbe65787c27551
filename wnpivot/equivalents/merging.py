"""Turn ranked entries from columns into a lexicon."""

import numpy as np

from wnpivot.columns import Ints, combine, group_ids, take
from wnpivot.equivalents.candidates import Side
from wnpivot.equivalents.entries import Entries
from wnpivot.equivalents.ranker import Ranker
from wnpivot.lexicon import (
    CONFIDENCE_DIGITS,
    SCORE_DIGITS,
    SMALLEST_SCORE,
    Columns,
    Lexicon,
    Manifest,
)


def merge_senses(entries: Entries, ranker: Ranker, manifest: Manifest) -> Lexicon:
    pairs = entries.pairs
    shares, confidence = ranker.rank(entries)
    score = np.maximum(shares.round(SCORE_DIGITS), SMALLEST_SCORE)
    order = np.lexsort((-score, entries.source))
    columns = Columns(
        take(pairs.source.vocabulary, entries.source[order]),
        take(pairs.target.vocabulary, entries.target[order]),
        take(pairs.source.wordnet.pos, pairs.synset[entries.first[order]]),
        score[order].tolist(),
        confidence[order].round(CONFIDENCE_DIGITS).tolist(),
        _synsets(entries, order),
        _origins(entries, order),
    )
    return Lexicon._from_ranked(columns, manifest)


def _synsets(entries: Entries, order: Ints) -> list[str]:
    pairs = entries.pairs
    names = np.array(pairs.source.wordnet.synsets, object)[pairs.synset[entries.rows]]
    further = np.ones(len(names), bool)
    further[entries.starts] = False
    names[further] = " " + names[further]
    joined: list[str] = np.add.reduceat(names, entries.starts)[order].tolist()
    return joined


def _origins(entries: Entries, order: Ints) -> list[str]:
    """The wordnets that have either word in the entry's synsets."""
    sides = entries.pairs.source, entries.pairs.target
    masks = [entries.over_senses(np.bitwise_or, s.wordnet.origin[s.sense]) for s in sides]
    _, examples, kind = np.unique(
        combine(*map(group_ids, masks)), return_index=True, return_inverse=True
    )
    origins = [
        " ".join(sorted(_ids(sides[0], masks[0][row]) | _ids(sides[1], masks[1][row])))
        for row in examples
    ]
    return take(origins, kind[order])


def _ids(side: Side, mask: int) -> set[str]:
    return {credit.id for bit, credit in enumerate(side.wordnet.credits) if mask >> bit & 1}
