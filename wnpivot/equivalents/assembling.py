"""Turn ranked entries from columns into a lexicon."""

from itertools import islice

import numpy as np

from wnpivot.arrays.columns import Coded, Floats, Ints, combine, group_ids, take
from wnpivot.equivalents.candidates import Words
from wnpivot.equivalents.entries import Entries
from wnpivot.equivalents.ranker import Ranker
from wnpivot.lexicon.lexicon import (
    CONFIDENCE_DIGITS,
    SCORE_DIGITS,
    SMALLEST_SCORE,
    Columns,
    Lexicon,
    Manifest,
    from_columns,
)


def merge_senses(entries: Entries, ranker: Ranker, manifest: Manifest) -> Lexicon:
    pairs = entries.pairs
    shares, confidence = ranker.rank(entries.features(), entries.source)
    score = np.maximum(shares.round(SCORE_DIGITS), SMALLEST_SCORE)
    order = np.lexsort((-score, entries.source))
    columns = Columns(
        Coded.of(pairs.source.vocabulary, entries.source[order]),
        Coded.of(pairs.target.vocabulary, entries.target[order]),
        Coded.of(pairs.source.wordnet.pos, pairs.synset[entries.first[order]]),
        _spelt(score[order]),
        _spelt(confidence[order].round(CONFIDENCE_DIGITS)),
        _synsets(entries, order),
        _origins(entries, order),
    )
    return from_columns(columns, manifest)


def _spelt(numbers: Floats) -> Coded:
    distinct, ids = np.unique(numbers, return_inverse=True)
    return Coded.of(list(map(str, distinct.tolist())), ids)


def _synsets(entries: Entries, order: Ints) -> Coded:
    """Most entries have one synset, whose name serves as it is."""
    names, synset = entries.pairs.source.wordnet.synsets, entries.pairs.synset
    sizes = np.diff(entries.starts, append=len(entries.rows))
    several = sizes > 1
    listed = iter(take(names, synset[entries.rows[np.repeat(several, sizes)]]))
    joined = [" ".join(islice(listed, size)) for size in sizes[several].tolist()]
    ids = np.where(several, len(names) + np.cumsum(several) - 1, synset[entries.first])
    return Coded.of(names + joined, ids[order])


def _origins(entries: Entries, order: Ints) -> Coded:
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
    return Coded.of(origins, kind[order])


def _ids(side: Words, mask: int) -> set[str]:
    return {credit.id for bit, credit in enumerate(side.wordnet.credits) if mask >> bit & 1}
