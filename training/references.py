"""The dictionaries on which the ranker is trained, and those on which lexicons are scored."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from training.inputs import data_file, freedict
from wnpivot.arrays.columns import Flags
from wnpivot.equivalents.candidates import Candidates, pair_up
from wnpivot.formats.registry import read_lexicon
from wnpivot.resources.store import Store
from wnpivot.wordnets.loading import load_wordnets

# Neither Swedish nor Finnish occurs here. A bare pair of codes is a FreeDict package of Debian's.
TRAINING = {
    "da-en": "dan-eng",
    "en-ca": "eng-cat.txt",
    "en-el": "eng-ell",
    "en-fr": "eng-fra",
    "en-gl": "eng-glg.txt",
    "en-it": "eng-ita",
    "en-lt": "eng-lit",
    "en-nl": "eng-nld",
    "en-pl": "eng-pol",
    "en-pt": "eng-por",
    "eo-en": "epo-eng.txt",
    "fr-it": "fra-ita",
    "is-en": "isl-eng.tei",
    "nl-en": "nld-eng",
    "pl-fr": "pol-fra",
}
HELD_OUT = {
    "en-sv": "eng-swe",
    "en-fi": "eng-fin",
    "sv-de": "swe-deu",
    "en-tr": "eng-tur",
    "en-hr": "eng-hrv",
}


@dataclass(frozen=True, eq=False)
class Judged:
    """A language pair's candidates, with what a dictionary says of each, regardless of case."""

    candidates: Candidates
    listed: Flags
    both_known: Flags
    """The dictionary has both words, so that it could have listed the pair."""
    contested: Flags
    """The headword has several candidates, and one of them is listed."""

    @classmethod
    def load(cls, pair: str) -> Self:
        candidates = pair_up(*load_wordnets(pair.split("-"), Store()))
        truth = {(e.source.lower(), e.target.lower()) for e in read_lexicon(_path(pair))}
        sources, targets = map(set, zip(*truth, strict=True))
        sides = [map(str.lower, side.words()) for side in (candidates.source, candidates.target)]
        words = list(zip(*sides, strict=True))
        listed = np.array([both in truth for both in words])
        known = np.array([source in sources and target in targets for source, target in words])
        headword = candidates.source.word
        distinct = np.unique(candidates.word_pair, return_index=True)[1]
        contested = (np.bincount(headword[distinct]) > 1) & (np.bincount(headword, listed) > 0)
        return cls(candidates, listed, known, contested[headword])


def _path(pair: str) -> Path:
    name = (TRAINING | HELD_OUT)[pair]
    return data_file(name) if "." in name else freedict(name)
