import subprocess
import sys

import pandas as pd

from tests.miniatures import DOG, write_tab
from wnpivot import build
from wnpivot.equivalents.prediction import PAIR_COLUMNS, candidate_pairs


def test_the_frame_is_the_file_of_pairs(tmp_path, sample_store):
    build("en", "sv", pairs=tmp_path / "pairs.tsv", store=sample_store)
    written = pd.read_csv(tmp_path / "pairs.tsv", sep="\t", keep_default_na=False)
    pd.testing.assert_frame_equal(
        candidate_pairs("en", "sv", store=sample_store), written, atol=1e-6
    )


def test_a_learned_model_adds_its_features_and_null_stays_a_word(tmp_path):
    source = write_tab(tmp_path / "a.tab", {DOG: ["null", "nan"]})
    target = write_tab(tmp_path / "b.tab", {DOG: ["NA", "None"]})
    frame = candidate_pairs(source, target, model="learned")
    assert tuple(frame.columns[: len(PAIR_COLUMNS)]) == PAIR_COLUMNS
    assert frame.source.tolist() == ["nan", "nan", "null", "null"]
    assert frame.target.tolist() == ["NA", "None"] * 2
    assert frame.target_letters.tolist()[0] < frame.target_letters.tolist()[1]


def test_a_plain_build_waits_for_neither_pandas_nor_scikit_learn():
    script = (
        "import sys, wnpivot; wnpivot.build('en', 'sv', store=wnpivot.Store(sample=True));"
        "print(sorted({'pandas', 'sklearn'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
