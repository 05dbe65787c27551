"""Score built lexicons against dictionaries that played no part in training.

Usage: WNPIVOT_DATA=FOLDER python -m benchmarks.quality [--ablation]
"""

import sys
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from training.references import HELD_OUT, dictionary_path
from wnpivot import Lexicon, Store, build, read_lexicon, score
from wnpivot.cli.terminal import percent, print_table
from wnpivot.equivalents.features import FAMILIES
from wnpivot.equivalents.models import Model
from wnpivot.equivalents.prediction import candidate_pairs
from wnpivot.equivalents.training import TrainingSet
from wnpivot.evaluation.cross_validation import cross_validate, make_folds
from wnpivot.evaluation.metrics import Calibration
from wnpivot.evaluation.scoring import Comparison
from wnpivot.language.frequencies import zipf_frequencies
from wnpivot.resources.dictionaries import list_dictionaries

SHOWN = ("first_right", "coverage", "p_at_1", "precision")
ABLATION_FOLDS = 3


@dataclass(frozen=True)
class Trial:
    source: str
    target: str
    reference: Lexicon
    curated: bool
    """A dictionary made from Wiktionary cannot judge the extensions, which are too."""

    @classmethod
    def of(cls, pair: str) -> Self:
        path = dictionary_path(pair)
        origins = {d.origin for d in list_dictionaries(Store(), online=False) if d.path == path}
        return cls(*pair.split("-"), read_lexicon(path), "wiktionary" in origins)

    def __str__(self) -> str:
        return f"{self.source}-{self.target}{' --curated' if self.curated else ''}"

    def built(self, model: Model | str) -> Lexicon:
        return build(self.source, self.target, model=model, curated=self.curated)

    def baseline(self) -> Lexicon:
        """Every candidate, ranked by the synsets that the words share and then by frequency."""
        pairs = candidate_pairs(self.source, self.target, curated=self.curated)
        zipf = zipf_frequencies(pairs.target.tolist(), self.target)
        weight = pairs["count"] + (0 if zipf is None else zipf / 10)
        return Lexicon.from_frame(pairs[["source", "target"]].assign(score=weight))

    def calibration_error(self, lexicon: Lexicon) -> float:
        """Of `confidence`, over the entries whose two words the reference has."""
        ours, theirs = (
            frame.assign(source=frame.source.str.lower(), target=frame.target.str.lower())
            for frame in (lexicon.to_frame(), self.reference.to_frame()[["source", "target"]])
        )
        judged = ours[ours.source.isin(theirs.source) & ours.target.isin(theirs.target)]
        listed = judged.merge(theirs.drop_duplicates(), "left", indicator="in")["in"] == "both"
        return Calibration.of(judged.confidence.to_numpy(), listed.to_numpy()).error


def print_trial(trial: Trial) -> Comparison:
    """Each row's lead is over the row above. Returns the default model's comparison."""
    rows, found, previous = [], {}, None
    for name in ("baseline", "table", "learned"):
        lexicon = trial.built(name) if previous else trial.baseline()
        found[name] = result = score(lexicon, trial.reference, baseline=previous)
        shares = [str(result.intervals[measure]) for measure in SHOWN]
        lead = result.differences.get("first_right", "")
        error = f"{trial.calibration_error(lexicon):.3f}" if previous else ""
        rows.append([name, f"{result.overall.pairs:,}", *shares, str(lead), error])
        previous = lexicon
    print(f"{trial}: {result.overall.reference_headwords:,} headwords, {result.signature}")
    print_table(["", "pairs", *SHOWN, "lead in first_right", "calibration error"], rows)
    print(flush=True)
    return found["table"]


def print_curve(comparison: Comparison) -> None:
    rows = [
        [str(confidence), f"{s.pairs:,}", *(percent(getattr(s, measure)) for measure in SHOWN)]
        for confidence, s in comparison.curve.items()
    ]
    print_table(["en-sv, table, confidence from", "pairs", *SHOWN], rows)


def print_ablation(trials: list[Trial]) -> None:
    whole = TrainingSet.load("en", "fi", None, "unidecode", Store())
    splits = make_folds(whole, ABLATION_FOLDS, seed=0)
    measures = "p_at_1", "precision"
    print("without", "gold", *(f"{trial} {m}" for trial in trials for m in measures), sep="\t")
    for left_out in ["nothing", *FAMILIES]:
        data = replace(whole, families=tuple(f for f in FAMILIES if f != left_out))
        accuracy = cross_validate(data, "learned", splits).scores["ambiguous"].intervals["accuracy"]
        model = Model("ablated", data.fit("learned", np.flatnonzero(data.labels.informative)), {})
        scores = [score(trial.built(model), trial.reference).overall for trial in trials]
        shares = [percent(getattr(found, m)) for found in scores for m in measures]
        print(left_out, accuracy, *shares, sep="\t", flush=True)


if __name__ == "__main__":
    if "--ablation" in sys.argv:
        print_ablation([Trial.of("en-sv"), Trial.of("en-fi")])
    else:
        print_curve({pair: print_trial(Trial.of(pair)) for pair in HELD_OUT}["en-sv"])
