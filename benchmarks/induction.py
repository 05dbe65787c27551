"""How right `induce` is: `python -m benchmarks.induction [LANGUAGE...] [--parts] [--tuning]`.

A headword is judged if it has a right answer in the target vocabulary, whether or not it is found.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from statistics import mean
from typing import NamedTuple
from zlib import crc32

from training import induction_data as data
from wnpivot.building.one_pair import build
from wnpivot.cli.terminal import percent, print_table
from wnpivot.induction.pipeline import find_candidates, read_vocabularies
from wnpivot.induction.results import Induction, conclude
from wnpivot.induction.settings import InductionSettings
from wnpivot.lexicon import Lexicon, Manifest

DEFAULT = InductionSettings()
PARTS = {
    "no rule mining": replace(DEFAULT, rules=False),
    "senses": replace(DEFAULT, senses=True),
    "no noise reduction": replace(DEFAULT, dimensions=0),
    "100 dimensions": replace(DEFAULT, dimensions=100),
    "tf-idf": replace(DEFAULT, weighting="tfidf"),
    "frequency": replace(DEFAULT, weighting="frequency"),
    "1 round": replace(DEFAULT, rounds=1),
    "3 rounds": replace(DEFAULT, rounds=3),
}
HEADER = ("", "headwords", "rank 1", "top 10", "cognates", "precision")
CONFIDENCE_BANDS = (0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.01)


class Trial:
    """English and one other language, on one split of the pages."""

    def __init__(self, language: str, split: data.Split, stride: int = 1) -> None:
        texts = [paragraphs[::stride] for paragraphs in data.corpora(language, split)]
        self.vocabularies = read_vocabularies(("en", language), texts, DEFAULT.min_count)
        self.answers = data.answerable(*self.vocabularies, data.dictionary_answers(language))
        self.induce = cache(self._induce)

    def _induce(self, settings: InductionSettings, seed: Lexicon | None = None) -> Induction:
        candidates = find_candidates(*self.vocabularies, seed or Lexicon(), settings)
        return conclude(candidates, Manifest(), settings)


class Figures(NamedTuple):
    headwords: int
    first: float
    top_ten: float
    cognates: int
    precision: float | None


def measure(found: Induction, answers: data.Answers) -> Figures:
    ranked = {word.lower(): found.lexicon.translations(word) for word in found.lexicon.headwords()}
    hits = [
        [entry.target.lower() in right for entry in ranked.get(word, ())]
        for word, right in answers.items()
    ]
    cognates = [b.lower() in answers[a.lower()] for a, b in found.cognates if a.lower() in answers]
    first, top_ten = (mean(any(hit[:rank]) for hit in hits) for rank in (1, 10))
    return Figures(len(hits), first, top_ten, len(cognates), mean(cognates) if cognates else None)


def row(name: str, found: Induction, answers: data.Answers) -> list[str]:
    headwords, first, top_ten, cognates, precision = measure(found, answers)
    shares = percent(first), percent(top_ten)
    return [name, f"{headwords:,}", *shares, f"{cognates:,}", percent(precision)]


def without(answers: data.Answers, words: set[str]) -> data.Answers:
    return {word: right for word, right in answers.items() if word not in words}


def half_a_wordnet(language: str, answers: data.Answers) -> tuple[Lexicon, data.Answers]:
    """A seed, and the headwords that it lacks: the wordnets also judge, so only those are fair."""
    wordnet = build("en", language)
    seed = Lexicon((e for e in wordnet if crc32(e.source.lower().encode()) % 2), wordnet.manifest)
    return seed, without(answers, {entry.source.lower() for entry in seed})


def part_rows(trial: Trial, language: str) -> Iterator[list[str]]:
    for name, settings in PARTS.items():
        yield row(name, trial.induce(settings), trial.answers)
    with_senses = trial.induce(PARTS["senses"])
    polysemous = {sense.word.lower() for sense in with_senses.senses}
    answers = {word: right for word, right in trial.answers.items() if word in polysemous}
    yield row("words with several senses: default", trial.induce(DEFAULT), answers)
    yield row("words with several senses: senses", with_senses, answers)

    seed, held_out = half_a_wordnet(language, trial.answers)
    yield row("held out: default", trial.induce(DEFAULT), held_out)
    yield row("held out: wordnet seed too", trial.induce(DEFAULT, seed), held_out)
    alone = replace(DEFAULT, cognates=False)
    yield row("held out: wordnet seed alone", trial.induce(alone, seed), held_out)


def confidence_rows(lexicon: Lexicon, answers: data.Answers) -> Iterator[list[str]]:
    """Every entry counts here, and one that no judge knows counts as wrong."""
    for low, high in pairwise(CONFIDENCE_BANDS):
        if band := [entry for entry in lexicon if low <= entry.confidence < high]:
            right = mean(e.target.lower() in answers.get(e.source.lower(), ()) for e in band)
            claimed = mean(entry.confidence for entry in band)
            yield [f"from {low}", f"{len(band):,}", percent(claimed), percent(right)]


def report(language: str, split: data.Split, parts: bool) -> None:
    trial = Trial(language, split)
    found = trial.induce(DEFAULT)
    translators = data.translators_answers(*trial.vocabularies)
    not_cognates = without(trial.answers, {word.lower() for word, _ in found.cognates})
    rows = [
        row("default", found, trial.answers),
        row("words outside the seed", found, not_cognates),
        row("judged by the help's translation", found, translators),
    ]
    if parts:
        others = {
            "no shared paragraphs": Trial(language, "strict"),
            "a quarter of the text": Trial(language, split, stride=4),
        }
        rows += [row(name, other.induce(DEFAULT), other.answers) for name, other in others.items()]
        rows += part_rows(trial, language)
    sizes = [f"{len(v.text.tokens):,} tokens and {len(v):,} words" for v in trial.vocabularies]
    print(f"\nen ({sizes[0]}) to {language} ({sizes[1]}); {len(found.cognates)} cognates")
    print_table(HEADER, rows)
    both = data.answerable(*trial.vocabularies, trial.answers, translators)
    print()
    print_table(("confidence", "entries", "mean", "right"), confidence_rows(found.lexicon, both))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", default=["sv", "pl"])
    parser.add_argument("--parts", action="store_true", help="also measure what each part adds")
    parser.add_argument("--tuning", action="store_true", help="use the split that is tuned on")
    arguments = parser.parse_args()
    for language in arguments.languages:
        report(language, "tuning" if arguments.tuning else "halves", arguments.parts)


if __name__ == "__main__":
    main()
