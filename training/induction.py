"""Fit models/induction.json: `python -m training.induction`."""

from dataclasses import replace

import pandas as pd

from training import induction_data as data
from wnpivot.arrays.columns import take
from wnpivot.induction.pipeline import find_candidates, read_vocabularies
from wnpivot.induction.settings import InductionSettings
from wnpivot.learning.networks import NeuralNetwork
from wnpivot.learning.shipped import ship
from wnpivot.lexicon import Entry, Lexicon
from wnpivot.resources.store import Store

HIDDEN_UNITS = 16
# Every nth paragraph, and whether from a wrong seed. The model must also know how little a small
# corpus can tell, and what an induction that went astray looks like.
TRIALS = ((1, False), (3, False), (10, False), (2, True))
WRONG_PAIRS = 100


def samples_of(language: str) -> list[pd.DataFrame]:
    """The candidates' features, and whether a judge confirms each: the column `right`.

    A word without any right answer counts too, since users cannot know which words those are.
    """
    settings, samples, answers = InductionSettings(), [], {}
    for stride, astray in TRIALS:
        texts = [paragraphs[::stride] for paragraphs in data.corpora(language, "tuning")]
        source, target = read_vocabularies(("en", language), texts, settings.min_count, Store())
        answers = answers or data.answerable(
            source,
            target,
            data.dictionary_answers(language),
            data.translators_answers(source, target),
        )
        wrong = Lexicon(map(Entry, source.words[-WRONG_PAIRS:], target.words) if astray else ())
        candidates = find_candidates(source, target, wrong, replace(settings, cognates=not astray))
        words = map(take, (source.words, target.words), candidates.shortlist.pairs)
        right = [b.lower() in answers.get(a.lower(), ()) for a, b in zip(*words, strict=True)]
        print(f"{language}, 1/{stride}, astray={astray}: {sum(right):,} of {len(right):,} right")
        samples.append(pd.DataFrame(candidates.features | {"right": right}))
    return samples


def main() -> None:
    table = pd.concat(s for language in data.TUNING_LANGUAGES for s in samples_of(language))
    right = table.pop("right").to_numpy()
    training = (
        "Fitted by training/induction.py on LibreOffice 7.4's help, from English into "
        f"{', '.join(data.TUNING_LANGUAGES)}, against OMW, FreeDict and the help's own translation."
    )
    ship(
        "induction", training, confidence=NeuralNetwork.fit(dict(table), right, units=HIDDEN_UNITS)
    )


if __name__ == "__main__":
    main()
