"""Merge the selected pairs of all synsets into a lexicon's ranked entries."""

from itertools import pairwise

import numpy as np

from wnpivot.columns import combine, run_starts, take
from wnpivot.equivalents.prediction import Prediction
from wnpivot.frequencies import zipf_frequencies
from wnpivot.lexicon import (
    CONFIDENCE_DIGITS,
    SCORE_DIGITS,
    SMALLEST_SCORE,
    Entry,
    Lexicon,
    Manifest,
)


def merge_senses(prediction: Prediction, manifest: Manifest) -> Lexicon:
    pairs = prediction.candidates
    tags = sorted(set(pairs.source.wordnet.pos))
    pos = np.array([tags.index(t) for t in pairs.source.wordnet.pos])[pairs.synset]
    selected = np.flatnonzero(prediction.selected)
    key = combine(pairs.word_pair, pos)
    rows = selected[np.argsort(key[selected], kind="stable")]
    starts = np.flatnonzero(run_starts(key[rows]))
    first = rows[starts]
    source, target = pairs.source.word[first], pairs.target.word[first]
    weight = np.add.reduceat(prediction.probability[rows], starts) + 1e-3
    zipf = zipf_frequencies(pairs.target.wordnet.words, pairs.target.wordnet.language)
    if zipf is not None:
        weight *= 2.0 ** zipf[target]
    confidence = np.maximum.reduceat(prediction.probability[rows], starts)
    score = np.maximum(
        (weight / np.bincount(source, weight)[source]).round(SCORE_DIGITS), SMALLEST_SCORE
    )
    names = take(pairs.source.wordnet.synsets, pairs.synset[rows])
    synsets = [tuple(names[a:b]) for a, b in pairwise([*starts.tolist(), len(rows)])]
    masks = np.bitwise_or.reduceat(pairs.target.wordnet.origin[pairs.target.sense[rows]], starts)
    origins = {
        m: tuple(c.id for i, c in enumerate(pairs.target.wordnet.credits) if m >> i & 1)
        for m in set(masks.tolist())
    }
    order = np.lexsort((-score, source))
    entries = map(
        Entry,
        take(pairs.source.wordnet.words, source[order]),
        take(pairs.target.wordnet.words, target[order]),
        take(tags, pos[first][order]),
        score[order].tolist(),
        confidence[order].round(CONFIDENCE_DIGITS).tolist(),
        take(synsets, order),
        [origins[m] for m in masks[order].tolist()],
    )
    return Lexicon._from_ranked(entries, manifest)
