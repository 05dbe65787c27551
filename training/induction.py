"""Fit models/induction.json: `python -m training.induction`."""

from dataclasses import replace

import numpy as np
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler

from training import induction_data as data
from wnpivot.arrays.columns import Flags, Floats, take
from wnpivot.files.writing import write_json
from wnpivot.induction.pipeline import find_candidates, read_vocabularies
from wnpivot.induction.ranking.confidence import MODEL_FILE, Network
from wnpivot.induction.settings import InductionSettings
from wnpivot.lexicon import Entry, Lexicon

HIDDEN_UNITS = 16
DIGITS = 5
# Every nth paragraph, and whether from a wrong seed. The model must also know how little a small
# corpus can tell, and what an induction that went astray looks like.
TRIALS = ((1, False), (3, False), (10, False), (2, True))
WRONG_PAIRS = 100

Sample = tuple[dict[str, Floats], Flags]


def samples_of(language: str) -> list[Sample]:
    """The candidates' features, and which candidates a judge confirms.

    A word without any right answer counts too, since users cannot know which words those are.
    """
    settings, samples, answers = InductionSettings(), [], {}
    for stride, astray in TRIALS:
        texts = [paragraphs[::stride] for paragraphs in data.corpora(language, "tuning")]
        source, target = read_vocabularies(("en", language), texts, settings.min_count)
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
        samples.append((candidates.features, np.array(right)))
    return samples


def fit(samples: list[Sample]) -> Network:
    table = np.vstack([np.column_stack(list(features.values())) for features, _ in samples])
    scaler = StandardScaler().fit(table)
    model = MLPClassifier(
        (HIDDEN_UNITS,), alpha=0.05, batch_size=1024, learning_rate_init=0.002, random_state=0
    ).fit(scaler.transform(table), np.concatenate([right for _, right in samples]))
    # The scaling is folded into the weights, so that the stored model takes features as they are.
    weights = model.coefs_[0] / scaler.scale_[:, None]
    biases = model.intercepts_[0] - scaler.mean_ @ weights
    layers = weights, biases, model.coefs_[1][:, 0], model.intercepts_[1][0]
    by_feature, *others = ((values.round(DIGITS) + 0.0).tolist() for values in layers)
    return Network(dict(zip(samples[0][0], by_feature, strict=True)), *others)


def main() -> None:
    network = fit([sample for language in data.TUNING_LANGUAGES for sample in samples_of(language)])
    training = (
        "Fitted by training.induction.py on LibreOffice 7.4's help, from English into "
        f"{', '.join(data.TUNING_LANGUAGES)}, against OMW, FreeDict and the help's own translation."
    )
    write_json(MODEL_FILE, network.to_document(training))


if __name__ == "__main__":
    main()
