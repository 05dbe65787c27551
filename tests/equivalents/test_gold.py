import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.miniatures import DOG, HOUSE, NEW, candidates_of
from wnpivot import InputError
from wnpivot.equivalents.gold import read_labels

RIGHT = {("dog", "koira"), ("domestic dog", "kesy koira")}


@pytest.fixture
def pairs(tmp_path):
    english = {DOG: ["dog", "domestic dog"], HOUSE: ["house", "home"], NEW: ["new"]}
    return candidates_of(
        tmp_path, english, {DOG: ["koira", "kesy koira"], HOUSE: ["talo"], NEW: ["uusi"]}
    )


def labels_of(text, pairs, folder):
    (folder / "gold.tsv").write_text(text, "utf-8")
    return read_labels(folder / "gold.tsv", pairs)


def words(pairs, flags):
    return set(zip(*pairs.subset(np.flatnonzero(flags)).labels()[1:], strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "fi:n00000007\tkoira\ten-3.0:n02084071\tdog\tsynonym\t\n"
        "fi:n00000007\tkesy koira\ten-3.0:n02084071\tdomestic_dog\tnear_synonym\t<approximate/>\n",
        f"Synset;Source;Target\n{DOG};dog;koira\n\n{DOG};domestic dog;kesy koira\n",
        f"My pairs\n{DOG}\tdog\tkoira\n{DOG}\tdomestic dog\tkesy koira\n",
        "koira,dog\nkesy koira,domestic dog\n",
    ],
    ids=["finnwordnet", "header", "title", "words the other way"],
)
def test_a_list_labels_whole_synsets_and_no_others(tmp_path, pairs, text):
    labels = labels_of(text, pairs, tmp_path)
    assert words(pairs, labels.is_translation) == RIGHT
    assert labels.known.sum() == labels.informative.sum() == 4


def test_forced_pairs_are_known_and_teach_nothing(tmp_path, pairs):
    labels = labels_of("fi:a1\tuusi\ten-3.0:s00024996\tnew(a)\tsynonym\n", pairs, tmp_path)
    assert words(pairs, labels.known) == {("new", "uusi")}
    assert not labels.informative.any()


def test_a_review_sheet_labels_only_what_it_judges(tmp_path, pairs):
    text = "source,target,verdict\ndog,koira,accept\nhome,talo,reject\nnew,uusi,\n"
    labels = labels_of(text, pairs, tmp_path)
    assert words(pairs, labels.informative) == {("dog", "koira"), ("home", "talo")}
    assert words(pairs, labels.is_translation) == {("dog", "koira")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "no pairs"), ("cat\tkissa\n", "No pair of"), (f"{DOG}\ta\tb\nx\ta\tb\n", "line 2: 'x'")],
)
def test_refusals(tmp_path, pairs, text, cause):
    with pytest.raises(InputError, match=cause):
        labels_of(text, pairs, tmp_path)


PIECES = [
    "source",
    "target",
    "verdict",
    "add",
    "yes",
    "dog",
    "koira",
    DOG,
    "\t",
    "\t",
    "\n",
    ",",
    '"',
]


@given(st.lists(st.sampled_from(PIECES), max_size=25))
def test_any_text_gives_labels_or_our_error(tmp_path, pairs, pieces):
    with contextlib.suppress(InputError):
        assert labels_of("".join(pieces), pairs, tmp_path).known.any()
