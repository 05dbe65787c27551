import json

import numpy as np
import pytest
from sklearn import metrics

from wnpivot import InputError, evaluate
from wnpivot.equivalents.training import TrainingSet
from wnpivot.evaluation.cross_validation import make_folds
from wnpivot.evaluation.metrics import MEASURES, Calibration, Confusion


def test_measures_agree_with_scikit_learn():
    kept, right = np.random.default_rng(0).random((2, 500)) < [[0.6], [0.4]]
    confusion = Confusion.of(kept, right)
    for measure in ("precision", "recall", "f1", "accuracy"):
        expected = getattr(metrics, f"{measure}_score")(right, kept)
        assert getattr(confusion, measure) == pytest.approx(expected)


def test_calibration_error_is_the_gap_between_predicted_and_observed():
    probability, right = np.repeat([0.25, 1.0], 4), np.array([1, 0, 0, 0, 1, 1, 0, 0], bool)
    assert Calibration.of(probability, right).error == pytest.approx(0.25)


def test_folds_never_split_a_synset_and_test_each_pair_once(sample_store):
    data = TrainingSet.load("en", "fi", None, "unidecode", sample_store)
    folds = make_folds(data, 10, seed=3)
    synset = data.candidates.synset
    assert not any(set(synset[seen]) & set(synset[unseen]) for seen, unseen in folds)
    tested = np.sort(np.concatenate([unseen for _, unseen in folds]))
    assert tested.tolist() == np.flatnonzero(data.labels.known).tolist()


def test_the_signature_changes_exactly_when_the_result_may(sample_store):
    same, again, other = (evaluate(seed=s, store=sample_store).as_dict() for s in (1, 1, 2))
    assert same == again
    assert same["signature"] != other["signature"]
    assert same["models"] != other["models"]


def test_the_frame_has_each_measure_inside_its_interval(sample_store):
    evaluation = evaluate(store=sample_store)
    frame = evaluation.to_frame().set_index(["system", "synsets", "measure"])
    assert len(frame) == 5 * 2 * 4
    assert frame.value.between(frame.low, frame.high).all()
    confusion = evaluation.models[0].scores["ambiguous"].confusion
    for measure in MEASURES:
        row = frame.loc["table", "ambiguous", measure]
        assert (row.value, row.pairs) == (
            pytest.approx(getattr(confusion, measure)),
            sum(confusion),
        )


def test_more_folds_than_synsets(sample_store):
    with pytest.raises(InputError, match="Cannot make 5000 folds"):
        evaluate(folds=5000, store=sample_store)


def test_the_command_prints_models_beside_baselines(cli):
    text = cli("evaluate", "--sample").stdout
    for part in (
        "Ambiguous synsets",
        "All synsets",
        "distance alone",
        "dropped",
        "95% intervals",
        "Signature",
    ):
        assert part in text
    figures = json.loads(cli("evaluate", "--sample", "--json", "--model", "paper").stdout)
    assert list(figures["models"]) == ["paper"]
    assert figures["baselines"]["keep everything"]["ambiguous"]["recall"] == 1


def test_a_model_scored_on_its_own_gold_is_called_out(cli):
    cli("train", "--sample", "-o", "mine.json")
    assert "flatter" in cli("evaluate", "--sample", "--model", "mine.json").stderr


def test_the_table_beats_every_baseline_on_finnwordnet(real_store):
    evaluation = evaluate(store=real_store)
    [table] = evaluation.models
    accuracy = table.scores["ambiguous"].mean("accuracy")
    assert accuracy >= 0.655
    assert all(
        accuracy > b.scores["ambiguous"].mean("accuracy") + 0.02 for b in evaluation.baselines
    )
    assert table.calibration.error < 0.02


def test_the_learned_model_beats_the_table_on_finnwordnet(real_store):
    [learned] = evaluate(models=["learned"], folds=3, store=real_store).models
    assert learned.scores["ambiguous"].mean("accuracy") >= 0.73
    assert learned.calibration.error < 0.03
