import json

import numpy as np
import pytest
from sklearn.ensemble import HistGradientBoostingClassifier

from tests.miniatures import DOG, candidates_of
from wnpivot import InputError, build, train
from wnpivot.equivalents.models import load_model
from wnpivot.equivalents.table import ProbabilityTable
from wnpivot.learning.forest import Forest
from wnpivot.resources import bundled


def one_large_synset(folder):
    return candidates_of(folder, {DOG: ["a", "b"]}, {DOG: ["a" * n for n in range(1, 40)]})


def test_a_thin_cell_cannot_outrank_a_well_attested_one(tmp_path):
    pairs = one_large_synset(tmp_path)
    best, lucky = np.flatnonzero(pairs.distance_rank == 2), np.flatnonzero(pairs.distance_rank == 9)
    is_translation = np.isin(np.arange(len(pairs)), [best[0], lucky[0]])
    rows = np.array([*best.tolist() * 200, lucky[0]])
    cells = ProbabilityTable.fit(pairs, rows, is_translation).cells
    assert cells[0, 8] < cells[0, 1] == pytest.approx(1 / len(best), abs=0.03)


def test_the_table_falls_with_both_ranks_and_covers_every_rank(tmp_path):
    table = load_model("table").classifier
    assert (np.diff(table.cells, axis=0) < 0).all()
    assert (np.diff(table.cells, axis=1) < 0).all()
    assert table.probabilities(one_large_synset(tmp_path), {}).min() > 0


def test_stored_trees_predict_what_scikit_learn_does(monkeypatch):
    boosters, fit = [], HistGradientBoostingClassifier.fit
    monkeypatch.setattr(
        HistGradientBoostingClassifier, "fit", lambda *a: boosters.append(a[0]) or fit(*a)
    )
    random = np.random.default_rng(0)
    values = random.normal(size=(2000, 6)).astype(np.float32)
    labels = values[:, 0] * values[:, 1] + values[:, 2] > 0
    values[(random.random(2000) < 0.3) & labels, 2] = np.nan
    features = {f"f{number}": column for number, column in enumerate(values.T)}
    forest = Forest.fit(features, labels, trees=30, leaves=12, rate=0.2)
    stored = Forest.from_json(json.loads(json.dumps(forest.to_json())))
    expected = boosters[0].predict_proba(values)[:, 1]
    assert stored.probabilities(features) == pytest.approx(expected, abs=1e-3)


def test_the_learned_selector_keeps_second_partners_and_drops_poor_ones(tmp_path):
    pairs = candidates_of(tmp_path, {DOG: ["a", "b"]}, {DOG: ["x", "y", "z"]})
    probability = np.array([0.9, 0.8, 0.1, 0.3, 0.2, 0.1])
    kept = load_model("learned").classifier.select(pairs, probability)
    assert kept.tolist() == [True, True, False, True, False, False]


@pytest.mark.parametrize("kind", ["table", "learned"])
def test_a_trained_model_builds_the_same_after_saving(tmp_path, sample_store, kind):
    model = train(model=kind, store=sample_store)
    model.save(tmp_path / "mine.json")
    built = [
        build("en", "sv", model=m, store=sample_store) for m in (model, tmp_path / "mine.json")
    ]
    assert built[0].entries == built[1].entries
    assert built[0].entries != build("en", "sv", model=kind, store=sample_store).entries


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "Upgrade wnpivot"),
        ({"format": "other"}, "not a wnpivot model"),
        ({"kind": "pickle"}, "damaged"),
        ({"parameters": {"cells": [[0.5], [0.5, 0.2]]}}, "damaged"),
        ({"parameters": {"cells": [[2]]}}, "damaged"),
        ({"kind": "learned", "parameters": {"bias": 0, "trees": [["dice", 1]]}}, "damaged"),
        (
            {"kind": "learned", "parameters": {"bias": 0, "trees": [["x", 1, True, 0, 1]]}},
            "feature x",
        ),
    ],
)
def test_a_bad_model_file(tmp_path, sample_store, change, cause):
    document = json.loads((bundled.MODELS / "table.json").read_text())
    (tmp_path / "bad.json").write_text(json.dumps(document | change))
    with pytest.raises(InputError, match=cause):
        build("en", "sv", model=tmp_path / "bad.json", store=sample_store)


def test_training_reproduces_the_bundled_table(real_store):
    fitted, shipped = train(store=real_store), load_model("table")
    if fitted.training["gold"] != shipped.training["gold"]:
        pytest.skip("the data folder has another gold relation")
    assert fitted.classifier.cells == pytest.approx(shipped.classifier.cells, abs=1e-5)
