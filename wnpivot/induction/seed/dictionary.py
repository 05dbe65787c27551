"""A dictionary as a seed: its pairs, as far as both corpora have the words."""

import numpy as np

from wnpivot.arrays.matrices import Matrix
from wnpivot.induction.corpus.vocabulary import Vocabulary
from wnpivot.induction.ranking.matching import Pairs
from wnpivot.lexicon import Lexicon
from wnpivot.lexicon.direction import Language, runs_backwards


def known_pairs(seed: Lexicon, source: Vocabulary, target: Vocabulary) -> Matrix:
    """The seed's confidence in each pair. It may point either way, with or without a manifest."""
    sources, targets = ({w.lower(): i for i, w in enumerate(v.words)} for v in (source, target))
    entries = sorted([(e.confidence, e.source.lower(), e.target.lower()) for e in seed])
    ours, theirs = (Language(side.language, side.words) for side in (source, target))
    if runs_backwards(seed, ours, theirs):
        entries = [(confidence, b, a) for confidence, a, b in entries]
    known = {(sources[a], targets[b]): c for c, a, b in entries if a in sources and b in targets}
    confidence = np.array(list(known.values()), np.float64)
    return Matrix((confidence, tuple(Pairs.of(list(known)))), shape=(len(source), len(target)))


def first_seed(known: Matrix, cognates: list[tuple[int, int]]) -> Pairs:
    """The dictionary's pairs, and the cognates of the words that it lacks."""
    pairs = list(zip(*(words.tolist() for words in known.nonzero()), strict=True))
    covered = {source for source, _ in pairs}
    return Pairs.of(sorted(pairs + [pair for pair in cognates if pair[0] not in covered]))
