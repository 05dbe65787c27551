"""build and lookup, as their users meet them."""

import json
import subprocess
import sys

import pytest

import wnpivot
from tests.miniatures import DOG, HOUSE, pairs_in, write_tab
from wnpivot import Entry, Lexicon, build, lookup, read_lexicon

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def test_a_build_names_its_file_and_sums_up(cli, tmp_path):
    result = cli("build", "English", "swe", "--sample", "--pairs", "pairs.tsv")
    assert result.stdout == ""
    for part in ("Wrote en-sv.tsv", "synsets, and kept", "model-written", "CC0"):
        assert part in result.stderr
    header, *rows = (line.split("\t") for line in (tmp_path / "pairs.tsv").read_text().splitlines())
    assert " ".join(header) == (
        "synset source target count distance count_rank distance_rank probability selected"
    )
    selected = {(row[1], row[2]) for row in rows if row[8] == "true"}
    assert selected == pairs_in(read_lexicon(tmp_path / "en-sv.tsv"))
    assert {row[8] for row in rows} == {"true", "false"}


def test_the_summary_says_what_was_skipped_and_why(cli, tmp_path):
    write_tab(tmp_path / "a.tab", {DOG: ["dog", "dog", "hound (old)"], HOUSE: ["GAP!"]})
    write_tab(tmp_path / "b.tab", {DOG: ["hund"], HOUSE: ["hus"]})
    summary = json.loads(cli("build", "a.tab", "b.tab", "-o", "out.tsv", "--json").stdout)
    assert summary["rows_skipped"] == {"lexical gap marker": 1, "repeated sense": 1}
    assert (summary["synsets_linked"], summary["pairs_kept"], summary["lemmas_cleaned"]) == (
        1,
        2,
        1,
    )


def test_words_that_look_like_data_stay_words(cli, tmp_path):
    words = ["null", "nan", "NA", "None", "true", "007", '"', '"so"', "C#", "a, b"]
    write_tab(tmp_path / "a.tab", {f"{n:08}-n": [word] for n, word in enumerate(words)})
    for _ in ("cold cache", "warm cache"):
        cli("build", "a.tab", "a.tab", "-o", "out.tsv")
        assert pairs_in(read_lexicon(tmp_path / "out.tsv")) == {(word, word) for word in words}


def test_the_locale_changes_no_byte(cli, tmp_path):
    for name, environment in {"a.tsv": {}, "b.tsv": ASCII_LOCALE}.items():
        cli("build", "sv", "fi", "--sample", "-o", name, env=environment)
        assert "häst" in cli("lookup", name, "häst", env=environment).stdout
    assert (tmp_path / "a.tsv").read_bytes() == (tmp_path / "b.tsv").read_bytes()


def test_min_confidence_leaves_a_smaller_and_whole_lexicon(sample_store):
    everything = build("en", "sv", store=sample_store)
    confident = build("en", "sv", min_confidence=0.7, store=sample_store)
    assert pairs_in(confident) == pairs_in(e for e in everything if e.confidence >= 0.7)
    assert len(confident) < len(everything)
    assert sum(e.score for e in confident) == pytest.approx(len(confident.headwords()), abs=0.01)


def test_lookup_groups_by_sense_and_tries_case_and_direction():
    lexicon = Lexicon(
        [
            Entry("bat", "fladdermus", "n", 3, synsets=("1-n",)),
            Entry("bat", "slagträ", "n", 1, synsets=("2-n",)),
            Entry("club", "slagträ", "n", synsets=("2-n",)),
        ]
    )
    senses = lookup(lexicon, "BAT")
    assert [(s.entries[0].target, s.synonyms) for s in senses] == [
        ("fladdermus", ()),
        ("slagträ", ("club",)),
    ]
    assert [entry.target for entry in lookup(lexicon, "slagträ")[0].entries] == ["club", "bat"]
    assert lookup(lexicon, "slagtra") == []


def test_an_unknown_word_gets_a_suggestion(cli):
    cli("build", "en", "sv", "--sample")
    assert "Did you mean horse" in cli("lookup", "en-sv.tsv", "horsse", ok=False).stderr


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "wnpivot", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    modules = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "typer" in modules
    assert not modules & {"numpy", "scipy", "sklearn", "wn", "lxml", "langcodes"}


def test_every_public_name_exists_and_is_documented():
    for name in set(wnpivot.__all__) - {"__version__"}:
        thing = getattr(wnpivot, name)
        assert thing.__name__ == name
        assert thing.__doc__


@pytest.mark.parametrize("model", ["table", "learned"])
def test_the_real_english_swedish_lexicon(real_store, model):
    lexicon = build("en", "sv", model=model, store=real_store)
    assert len(lexicon.headwords()) >= 25_000
    everyday = {"dog": "hund", "house": "hus", "new": "ny", "water": "vatten", "cat": "katt"}
    assert {word: lexicon.translations(word)[0].target for word in everyday} == everyday
    confidence = {entry.target: entry.confidence for entry in lexicon.translations("cat")}
    assert confidence.get("spy", 0) < 0.5 < 0.8 < confidence["katt"]


def test_the_learned_model_builds_without_frequency_lists(real_store):
    lexicon = build("Faroese", "Basque", model="learned", store=real_store)
    assert lexicon.translations("hundur")[0].target in ("txakur", "zakur")
