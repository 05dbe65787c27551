"""Turn ranked entries from columns into a lexicon."""

from itertools import pairwise, repeat

import numpy as np

from wnpivot.columns import Ints, combine, group_ids, take
from wnpivot.equivalents.candidates import Side
from wnpivot.equivalents.entries import Entries
from wnpivot.equivalents.ranker import Ranker
from wnpivot.lexicon import (
    CONFIDENCE_DIGITS,
    SCORE_DIGITS,
    SMALLEST_SCORE,
    Entry,
    Lexicon,
    Manifest,
)


def merge_senses(entries: Entries, ranker: Ranker, manifest: Manifest) -> Lexicon:
    pairs = entries.pairs
    shares, confidence = ranker.rank(entries)
    score = np.maximum(shares.round(SCORE_DIGITS), SMALLEST_SCORE)
    order = np.lexsort((-score, entries.source))
    columns = zip(
        take(pairs.source.vocabulary, entries.source[order]),
        take(pairs.target.vocabulary, entries.target[order]),
        take(pairs.source.wordnet.pos, pairs.synset[entries.first[order]]),
        score[order].tolist(),
        confidence[order].round(CONFIDENCE_DIGITS).tolist(),
        take(_synsets(entries), order),
        _origins(entries, order),
        strict=True,
    )
    # The same as Entry._make, without a call in Python for each entry.
    return Lexicon._from_ranked(map(tuple.__new__, repeat(Entry), columns), manifest)


def _synsets(entries: Entries) -> list[tuple[str, ...]]:
    pairs = entries.pairs
    names = tuple(take(pairs.source.wordnet.synsets, pairs.synset[entries.rows]))
    return [names[start:end] for start, end in pairwise([*entries.starts.tolist(), len(names)])]


def _origins(entries: Entries, order: Ints) -> list[tuple[str, ...]]:
    """The wordnets that have either word in the entry's synsets."""
    sides = entries.pairs.source, entries.pairs.target
    masks = [entries.over_senses(np.bitwise_or, s.wordnet.origin[s.sense]) for s in sides]
    _, examples, kind = np.unique(
        combine(*map(group_ids, masks)), return_index=True, return_inverse=True
    )
    origins = [
        tuple(sorted(_ids(sides[0], masks[0][row]) | _ids(sides[1], masks[1][row])))
        for row in examples
    ]
    return take(origins, kind[order])


def _ids(side: Side, mask: int) -> set[str]:
    return {credit.id for bit, credit in enumerate(side.wordnet.credits) if mask >> bit & 1}
