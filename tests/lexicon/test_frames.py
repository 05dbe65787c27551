import io

import pandas as pd
import pytest

from wnpivot import Entry, InputError, Lexicon, Manifest, write_lexicon

TRAPS = ["null", "nan", "NA", "None", "true", "007", '"', "a,b"]


def test_a_lexicon_comes_back_whole_from_its_frame(small):
    again = Lexicon.from_frame(small.to_frame())
    assert again.entries == small.entries
    assert again.manifest == small.manifest
    assert Lexicon.from_frame(small.to_frame(), Manifest("da", "nb")).manifest.sources == ()
    assert len(Lexicon.from_frame(Lexicon().to_frame())) == 0


def test_the_frame_is_the_tsv_file(small, tmp_path):
    write_lexicon(small, tmp_path / "small.tsv")
    read = pd.read_csv(tmp_path / "small.tsv", sep="\t", keep_default_na=False)
    pd.testing.assert_frame_equal(small.to_frame(), read)


def test_words_that_pandas_would_take_for_values_stay_words():
    frame = Lexicon(Entry(word, word) for word in TRAPS).to_frame()
    assert not frame.isna().any(axis=None)
    text = pd.read_csv(io.StringIO(frame.to_csv()), dtype=str, keep_default_na=False)
    assert Lexicon.from_frame(text).headwords() == sorted(TRAPS)


@pytest.mark.parametrize("kind", [object, "string", "category"])
def test_only_the_words_are_required(kind):
    cells = {"note": ["x", "y"], "target": ["vovve", "hund "], "source": ["dog", " dog"]}
    lexicon = Lexicon.from_frame(pd.DataFrame(cells, index=[7, 7], dtype=kind))
    assert lexicon.entries == (Entry("dog", "hund", "", 0.5), Entry("dog", "vovve", "", 0.5))


def test_empty_cells_get_the_defaults_and_names_may_be_lists():
    rows = [
        ("a", "x", None, 3, None, ["1-n", "2-n"], "one two"),
        ("a", "y", "n", None, 0.5, None, ()),
    ]
    frame = pd.DataFrame(rows, columns=Entry._fields)
    for cells in (frame, frame.convert_dtypes()):
        assert Lexicon.from_frame(cells).entries == (
            Entry("a", "x", "", 0.75, 1.0, ("1-n", "2-n"), ("one", "two")),
            Entry("a", "y", "n", 0.25, 0.5),
        )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"source": ["a", None]}, "row 1 .* no word.*keep_default_na"),
        ({"target": [" ", "b"]}, "row 0 .* no word"),
        ({"target": [7, 8]}, "the target 7 is not text.*dtype=str"),
        ({"score": [1, -1]}, "row 1 .* the score -1 is no weight"),
        ({"score": [1, float("inf")]}, "no weight"),
        ({"confidence": ["0.5", "high"]}, "'high' is no confidence"),
        ({"confidence": [85, 90]}, "from 0 to 1"),
    ],
)
def test_a_bad_cell_is_named(change, message):
    with pytest.raises(InputError, match=message):
        Lexicon.from_frame(pd.DataFrame({"source": ["a", "b"], "target": ["x", "y"]} | change))


def test_missing_and_doubled_columns_are_named():
    with pytest.raises(InputError, match=r"no column 'target'.*'sv'"):
        Lexicon.from_frame(pd.DataFrame(columns=["source", "sv"]))
    with pytest.raises(InputError, match="several columns named 'target'"):
        Lexicon.from_frame(pd.DataFrame(columns=["source", "target", "target"]))
