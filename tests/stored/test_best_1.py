"""A `--best` lexicon of version 1, also as TBX, and a filled-in list of unknown keywords."""

from pathlib import Path

import pytest

from wnpivot import Entry, Store, Translator, read_lexicon

STORED = Path(__file__).with_name("best-1")


@pytest.mark.parametrize("ending", ["tsv", "tbx"])
def test_lexicons_keep_their_evidence_and_closed_classes(ending):
    lexicon = read_lexicon(STORED / f"en-sv.{ending}")
    evidence = ("eng", "own.de-sv", "own.en-de", "own.en-sv", "swe", "via:de")
    assert list(lexicon) == [
        Entry("bat", "fladdermus", "n", 0.976107, 0.9427, ("90000250-n",), evidence),
        Entry("bat", "slagträ", "n", 0.023893, 0.7776, ("90000260-n",), ("eng", "swe")),
        Entry("with", "med", "pr", 1, 0.9164, (), ("own.en-sv",)),
    ]
    assert lexicon.manifest.options["with"] == ["own.de-sv", "own.en-de", "own.en-sv"]


def test_a_list_of_unknown_keywords_is_a_glossary():
    translator = Translator("en", "sv", glossary=STORED / "unknown.csv", store=Store(sample=True))
    assert translator.translate(["xyzzy", "zorb ball"]) == ["trollord", "zorb ball"]
