"""A dictionary as a seed: its pairs, as far as both corpora have the words."""

import numpy as np

from wnpivot.arrays.matrices import Matrix
from wnpivot.errors import InputError
from wnpivot.induction.corpus.vocabulary import Vocabulary
from wnpivot.induction.ranking.matching import Pairs
from wnpivot.language.codes import UNKNOWN, language_name
from wnpivot.lexicon import Lexicon


def check_languages(seed: Lexicon, source: str, target: str) -> None:
    """Refuse a seed that says it is for other languages, before any long work is done."""
    stated = {seed.manifest.source_language, seed.manifest.target_language}
    if others := sorted(stated - {source, target, UNKNOWN}):
        raise InputError(
            f"The seed has {' and '.join(map(language_name, others))} words. Give a lexicon "
            f"between {language_name(source)} and {language_name(target)}, either way round."
        )


def known_pairs(seed: Lexicon, source: Vocabulary, target: Vocabulary) -> Matrix:
    """The seed's confidence in each pair. It may point either way, with or without a manifest."""
    sources, targets = ({w.lower(): i for i, w in enumerate(v.words)} for v in (source, target))
    entries = sorted([(e.confidence, e.source.lower(), e.target.lower()) for e in seed])
    forwards = {(sources[a], targets[b]): c for c, a, b in entries if a in sources and b in targets}
    turned = {(sources[b], targets[a]): c for c, a, b in entries if b in sources and a in targets}
    known = max(forwards, turned, key=len)
    confidence = np.array(list(known.values()), np.float64)
    return Matrix((confidence, tuple(Pairs.of(list(known)))), shape=(len(source), len(target)))


def first_seed(known: Matrix, cognates: list[tuple[int, int]]) -> Pairs:
    """The dictionary's pairs, and the cognates of the words that it lacks."""
    pairs = list(zip(*(words.tolist() for words in known.nonzero()), strict=True))
    covered = {source for source, _ in pairs}
    return Pairs.of(sorted(pairs + [pair for pair in cognates if pair[0] not in covered]))
