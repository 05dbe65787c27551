"""The `induce` command, and its accuracy on real text."""

import json

import pytest

from wnpivot.errors import InputError
from wnpivot.formats.registry import read_lexicon


def test_the_command_writes_an_ordinary_lexicon_and_its_listings(cli, tmp_path, sample_paths):
    command = "induce", "English", "swe", *sample_paths, "--min-count", 2
    printed = cli(*command, "-o", "a.tsv", "--rules", "rules.tsv", "--senses", "s.tsv", "--json")
    lexicon, facts = read_lexicon(tmp_path / "a.tsv"), json.loads(printed.stdout)
    assert (lexicon.manifest.source_language, lexicon.manifest.target_language) == ("en", "sv")
    assert facts["entries"] == len(lexicon)
    assert facts["rules"] == [{"from": "e", "to": "", "place": "end", "support": 3}]
    assert (tmp_path / "rules.tsv").read_text() == "from\tto\tplace\tsupport\ne\t\tend\t3\n"
    assert (tmp_path / "s.tsv").read_text().startswith("word\tlabel\tparagraphs\ttranslations\n")
    assert "Expect few good translations" in printed.stderr

    elsewhere = {"LC_ALL": "C", "PYTHONUTF8": 0, "PYTHONCOERCECLOCALE": 0, "PYTHONHASHSEED": 7}
    assert "-e → -∅" in cli(*command, "-o", "b.tsv", env=elsewhere).stderr
    assert (tmp_path / "b.tsv").read_bytes() == (tmp_path / "a.tsv").read_bytes()
    assert "0 rules" in cli(*command, "-o", "c.tsv", "--forbid", "e:", "--seed", "a.tsv").stderr


def test_a_refusal_loses_nothing(cli, tmp_path, sample_paths):
    (tmp_path / "out.tsv").write_text("earlier")
    (tmp_path / "sv.txt").write_text("Hej.")
    command = "induce", "en", "sv", sample_paths[0], "sv.txt", "-o"
    assert "too small" in cli(*command, "out.tsv", ok=False).stderr
    assert "overwritten" in cli(*command, "sv.txt", ok=False).stderr
    assert (tmp_path / "out.tsv").read_text() == "earlier"
    assert (tmp_path / "sv.txt").read_text() == "Hej."


def test_swedish_accuracy_on_libreoffice_help(real_data, real_dictd, monkeypatch):
    from benchmarks.induction import Trial

    monkeypatch.setenv("WNPIVOT_DATA", str(real_data))
    monkeypatch.setattr("training.inputs.DICTD", real_dictd)
    try:
        trial = Trial("sv")
    except (InputError, SystemExit) as missing:
        pytest.skip(str(missing))
    words = trial.judge(trial.induce(), trial.answers)
    assert words.right[words.answerable].mean() > 0.40
    assert words.in_top_ten[words.answerable].mean() > 0.55
