"""The column-wise method against the same method in plain loops."""

import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import plain_python
from tests.miniatures import DOG, candidates_of, write_tab
from wnpivot import InputError, build, write_lexicon
from wnpivot.equivalents.models import load_model
from wnpivot.equivalents.prediction import predict
from wnpivot.language.transliteration import comparable_forms
from wnpivot.resources import bundled

wordnets = st.fixed_dictionaries(
    {
        f"{number:08}-n": st.sets(st.text("abC", min_size=1, max_size=3), min_size=1, max_size=5)
        for number in range(4)
    }
)


@given(wordnets, wordnets, st.sampled_from(["table", "paper"]))
def test_columns_agree_with_loops(tmp_path, source, target, model):
    table = load_model(model).classifier
    prediction = predict(candidates_of(tmp_path, source, target), table)
    pairs = list(zip(*prediction.candidates.labels(), strict=True))
    expected = plain_python.select_pairs(source, target, table.cells.tolist())
    assert {pairs[row] for row in np.flatnonzero(prediction.selected)} == {p[:3] for p in expected}


@given(wordnets, wordnets, st.sampled_from(["table", "learned"]))
def test_every_headword_gets_shares_that_sum_to_one(tmp_path, source, target, model):
    files = write_tab(tmp_path / "a.tab", source), write_tab(tmp_path / "b.tab", target)
    lexicon = build(*files, model=model)
    assert set(lexicon.headwords()) == set().union(*source.values())
    assert list(lexicon) == list(type(lexicon)(lexicon))
    for headword in lexicon.headwords():
        assert sum(e.score for e in lexicon.translations(headword)) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("model", ["table", "learned"])
def test_the_order_of_rows_changes_no_byte(tmp_path, model):
    outputs = set()
    for seed in range(3):
        folder = tmp_path / str(seed)
        folder.mkdir()
        files = [folder / "wn-data-eng.tab", folder / "wn-data-fin.tab"]
        for file in files:
            header, *rows = next(bundled.SAMPLE.rglob(file.name)).read_bytes().splitlines()
            random.Random(seed).shuffle(rows)
            file.write_bytes(b"\n".join([header, *rows]))
        write_lexicon(
            build(*files, model=model, pairs=folder / "out-pairs.tsv"), folder / "out.tsv"
        )
        outputs.add(tuple(path.read_bytes() for path in sorted(folder.glob("out*"))))
    assert [len(files) for files in outputs] == [3]


@pytest.mark.parametrize(
    ("scheme", "word", "form"),
    [
        ("unidecode", "Äpple", "apple"),
        ("unidecode", "Щука", "shchuka"),
        ("unidecode", "σκύλος", "skulos"),
        ("iso9", "Щука", "ŝuka"),
        ("iso9", "объём", "obʺëm"),
        ("iso9", "Äpple", "äpple"),
        ("none", "Щука", "щука"),
    ],
)
def test_transliteration(scheme, word, form):
    assert comparable_forms(["a", word, "B"], scheme) == ["a", form, "b"]


def test_transliteration_lets_cognates_meet_across_scripts(tmp_path):
    words = {DOG: ["atom"]}, {DOG: ["атом"]}
    distances = [candidates_of(tmp_path, *words, s).distance[0] for s in ("iso9", "none")]
    assert distances == [0, 4]
    with pytest.raises(InputError, match="Unknown transliteration"):
        candidates_of(tmp_path, *words, "pinyin").distance.sum()
