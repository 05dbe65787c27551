"""What `build --with` adds: `python -m benchmarks.linking_best [--tuning] [--model MODEL]`.

No input shares a word list with the reference: FreeDict eng-swe and swe-eng are both left out.
"""

import argparse
from itertools import islice
from typing import NamedTuple

import wordfreq

from training.inputs import freedict
from wnpivot.building.one_pair import Recipe
from wnpivot.cli.terminal import percent, print_table
from wnpivot.equivalents.models import load_model
from wnpivot.evaluation.scoring import score
from wnpivot.formats.registry import read_lexicon
from wnpivot.keywords.coverage import coverage
from wnpivot.lexicon import Lexicon
from wnpivot.resources.store import Store
from wnpivot.wordnets.loading import load_wordnets
from wnpivot.wordnets.wordnet import Wordnet

BANDS = (100, 1_000, 10_000)


class Trial(NamedTuple):
    target: str
    reference: str
    dictionaries: str


SWEDISH = Trial(
    "sv",
    "eng-swe",
    "swe-fin fin-swe swe-fra fra-swe swe-deu deu-swe swe-ita ita-swe swe-pol pol-swe swe-nld "
    "nld-swe swe-por swe-spa swe-bul",
)
# Their curated wordnets are left out, so that they are about as thin as the Swedish one.
TUNING = (
    Trial("wikt-pl", "eng-pol", "pol-fin fin-pol pol-fra pol-ita"),
    Trial("wikt-nl", "eng-nld", "nld-fin fin-nld nld-fra nld-ita"),
)


def frequent_words(english: Wordnet) -> list[str]:
    known = set(map(str.lower, english.words))
    words = (w for w in wordfreq.iter_wordlist("en") if w.isalpha() and len(w) >= 3 and w in known)
    return list(islice(words, max(BANDS)))


def row(
    name: str, lexicon: Lexicon, plain: Lexicon, reference: Lexicon, words: list[str]
) -> list[str]:
    covered = coverage([lexicon], keywords=words).combined.top.values()
    as_they_stand = coverage([lexicon], keywords=words, lemmas=False).combined.top[max(BANDS)]
    old = set(map(str.lower, plain.headwords()))
    parts = [
        lexicon,
        *(
            Lexicon([e for e in lexicon if (e.source.lower() in old) == is_old], lexicon.manifest)
            for is_old in (True, False)
        ),
    ]
    scores = [score(part, reference).overall if len(part) else None for part in parts]
    first_choice = [f"{percent(s.p_at_1)} of {s.covered:,}" if s else "-" for s in scores]
    overall = score(lexicon, reference).overall
    shares = map(percent, (*covered, as_they_stand, overall.precision, overall.recall))
    return [name, f"{len(lexicon):,}", *shares, *first_choice]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tuning", action="store_true")
    parser.add_argument("--model", default="learned")
    arguments = parser.parse_args()
    store = Store()
    model = load_model(arguments.model)
    header = ["build", "entries", *(f"top {band:,}" for band in BANDS), "without lemmas"]
    header += ["precision", "recall", "first choice", "on old headwords", "on new ones"]
    for trial in TUNING if arguments.tuning else [SWEDISH]:
        english, target = load_wordnets(["en", trial.target], store)
        paths = [freedict(pair) for pair in trial.dictionaries.split()]
        inputs = {"wordnets alone": [], f"with {paths[0].stem}": paths[:1], "with all": paths}
        builds = {
            name: Recipe(model, dictionaries=used, store=store).follow(english, target).lexicon
            for name, used in inputs.items()
        }
        plain = builds["wordnets alone"]
        reference, words = read_lexicon(freedict(trial.reference)), frequent_words(english)
        print(f"\nen to {trial.target} against FreeDict {trial.reference}")
        print_table(header, [row(n, b, plain, reference, words) for n, b in builds.items()])


if __name__ == "__main__":
    main()
