"""The dictionaries on which the ranker is trained, and those on which lexicons are scored."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pandas as pd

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
    "sv-en": "folkets_sv_en_public.xml",
    "is-sv": "apertium-isl-swe.isl-swe.dix",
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
        _, sources, targets = candidates.labels()
        pairs = pd.DataFrame({"source": sources, "target": targets}).map(str.lower)
        truth = read_lexicon(dictionary_path(pair)).to_frame()[["source", "target"]].map(str.lower)
        listed = pairs.merge(truth.drop_duplicates(), "left", indicator="in")["in"] == "both"
        known = pairs.source.isin(truth.source) & pairs.target.isin(truth.target)
        options = pd.Series(candidates.target.word).groupby(candidates.source.word)
        any_listed = listed.groupby(candidates.source.word).transform("any")
        contested = (options.transform("nunique") > 1) & any_listed
        return cls(candidates, listed.to_numpy(), known.to_numpy(), contested.to_numpy())


def dictionary_path(pair: str) -> Path:
    name = (TRAINING | HELD_OUT)[pair]
    return data_file(name) if "." in name else freedict(name)
