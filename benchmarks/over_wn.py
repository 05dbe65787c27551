"""Baseline: the obvious script over wn's API, for two lexicons that are in its database.

Usage: python -m benchmarks.over_wn omw-en:2.0 omw-fi:2.0 OUTPUT.tsv
"""

import sys

import wn
from rapidfuzz.distance import Levenshtein

from benchmarks import plain_python


def read(specifier: str) -> plain_python.Synsets:
    synsets = wn.Wordnet(specifier, expand="").synsets()
    return {synset.ili: set(synset.lemmas()) for synset in synsets if synset.ili}


if __name__ == "__main__":
    plain_python.levenshtein = Levenshtein.distance  # Whoever installs wn installs this too.
    plain_python.write_lexicon(read(sys.argv[1]), read(sys.argv[2]), sys.argv[3])
