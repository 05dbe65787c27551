import csv
from pathlib import Path

import pytest

from wnpivot import Credit, Entry, Manifest, associate, build, read_lexicon

STORED = Path(__file__).with_name("1")


@pytest.fixture
def wordnets(tmp_path):
    words = {
        "eng": {"90000250-n": ["bat"], "90000260-n": ["bat", "baseball bat"]},
        "swe": {"90000250-n": ["fladdermus"], "90000260-n": ["slagträ", "basebollträ"]},
    }
    for code, synsets in words.items():
        rows = [
            f"{s}\t{code}:lemma\t{word}\n" for s, members in synsets.items() for word in members
        ]
        (tmp_path / f"{code}.tab").write_text("".join(rows), "utf-8")
    return tmp_path / "eng.tab", tmp_path / "swe.tab"


@pytest.mark.parametrize("ending", ["tsv", "csv", "xlsx", "jsonl", "tei"])
def test_lexicons(ending):
    lexicon = read_lexicon(STORED / f"en-sv.{ending}")
    assert list(lexicon) == [
        Entry("bat", "fladdermus", "n", 0.75, 0.8, ("90000250-n",), ("omw-en", "omw-sv")),
        Entry("bat", "slagträ", "n", 0.25, 0.6, ("90000260-n", "90000270-n"), ("omw-en",)),
        Entry("ice cream", "glass", "n", 1, 0.9, (), ("review",)),
    ]
    credit = Credit("omw-en", "wnpivot sample (model-written)", "1", "en", "CC0 1.0")
    assert lexicon.manifest == Manifest("en", "sv", (credit,), "table", {"curated": False})


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ("table", [0.640902, 0.640902, 0.368441, 0.435636, 0.435641]),
        ("learned", [0.528773, 0.611096, 0.341846, 0.341846, 0.611096]),
    ],
)
def test_models(model, expected, wordnets, tmp_path):
    build(*wordnets, model=STORED / f"{model}.json", pairs=tmp_path / "pairs.tsv")
    with (tmp_path / "pairs.tsv").open(encoding="utf-8") as stream:
        found = [float(row["probability"]) for row in csv.DictReader(stream, delimiter="\t")]
    assert found == pytest.approx(expected, abs=1e-5)


def test_review_sheets(wordnets):
    lexicon = build(*wordnets, decisions=[STORED / "review.xlsx"])
    bats = {entry.target: entry.confidence for entry in lexicon.translations("bat")}
    assert bats["läderlapp"] == bats["fladdermus"] == 1
    assert "slagträ" not in bats


def test_association_files():
    tags = associate(STORED / "tags.assoc")
    assert tags.counts() == {"animal": 4, "leopard": 2, "räv": 2}
    assert (tags.weight("leopard", "animal"), tags.weight("animal", "leopard")) == (1, 0.5)
