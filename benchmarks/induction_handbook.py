"""`induce` on another kind of text: `python -m benchmarks.induction_handbook`.

The Debian Administrator's Handbook comes from the `debian-handbook` package (or WNPIVOT_HANDBOOK).
"""

import os
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from benchmarks.induction import DEFAULT, HEADER, half_a_wordnet, row
from training import induction_data as data
from wnpivot.cli.terminal import print_table
from wnpivot.errors import InputError
from wnpivot.induction.corpus.reading import read_paragraphs
from wnpivot.induction.pipeline import find_candidates, read_vocabularies
from wnpivot.induction.results import conclude
from wnpivot.lexicon import Lexicon, Manifest

HANDBOOK = Path(os.environ.get("WNPIVOT_HANDBOOK", "/usr/share/doc/debian-handbook/html"))


def handbook(locale: str, pages: slice) -> Iterator[str]:
    paths = sorted((HANDBOOK / locale).glob("*.html"))
    if not paths:
        raise InputError(f"{HANDBOOK / locale} is missing. Install Debian's debian-handbook.")
    return chain.from_iterable(map(read_paragraphs, paths[pages]))


def rows() -> Iterator[list[str]]:
    odd, even = slice(1, None, 2), slice(0, None, 2)
    trials = {
        "fr": (handbook("en-US", odd), handbook("fr-FR", even)),
        "fa": (handbook("en-US", odd), handbook("fa-IR", even)),
        # Two different subjects: an office suite, and system administration.
        "de": (data.corpora("de", "halves")[0], handbook("de-DE", slice(None))),
    }
    for language, corpora in trials.items():
        vocabularies = read_vocabularies(("en", language), corpora, DEFAULT.min_count)
        answers = data.answerable(*vocabularies, data.dictionary_answers(language))
        wordnet, held_out = half_a_wordnet(language, answers)
        for name, seed in {"cognates": Lexicon(), "wordnet seed too": wordnet}.items():
            found = conclude(find_candidates(*vocabularies, seed, DEFAULT), Manifest(), DEFAULT)
            yield row(f"{language}, {name}", found, held_out)


if __name__ == "__main__":
    print_table(HEADER, rows())
