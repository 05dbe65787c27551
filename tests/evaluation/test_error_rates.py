import random
import re
import shutil
import subprocess

import pytest

from wnpivot.errors import InputError
from wnpivot.evaluation.error_rates import MAX_SEGMENT_WORDS, error_rates


@pytest.mark.parametrize(
    ("translation", "wer", "per"),
    [
        ("a b c d", 0, 0),
        ("*a b c d", 0, 0),
        ("A b c d", 0.25, 0.25),
        ("b a c d", 0.5, 0),
        ("a b", 0.5, 0.5),
        ("a a b c d d", 0.5, 0.5),
        ("", 1, 1),
    ],
)
def test_rates(translation, wer, per):
    rates = error_rates(translation, "a b c d")
    assert (rates.wer, rates.per) == (wer, per)


def test_a_word_in_another_sentence_is_an_error():
    assert error_rates(["a", "b"], ["b", "a"]).per == 1


@pytest.mark.parametrize(
    ("translation", "reference", "message"),
    [
        (["a"], ["a", "b"], "--unaligned"),
        ("a", " ", "empty"),
        ("a " * (MAX_SEGMENT_WORDS + 1), "a", "one sentence on each line"),
    ],
    ids=["lines", "empty", "long"],
)
def test_refusals(translation, reference, message):
    with pytest.raises(InputError, match=message):
        error_rates(translation, reference)


@pytest.mark.skipif(
    not shutil.which("apertium-eval-translator"), reason="needs apertium-eval-translator"
)
@pytest.mark.parametrize("length", [70, 130])
def test_whole_texts_get_the_figures_of_apertiums_own_evaluator(tmp_path, length):
    rng, words = random.Random(length), ["hús", "Hús", "og", "er", "á.", "#fara", "sem\n"]
    ours = " ".join(rng.choices([*words, "*þó"], k=length))
    theirs = " ".join(rng.choices([*words, "þó"], k=100))
    (tmp_path / "ours").write_text(ours)
    (tmp_path / "theirs").write_text(theirs)
    command = ["apertium-eval-translator", "-test", "ours", "-ref", "theirs"]
    report = subprocess.check_output(command, cwd=tmp_path, text=True)
    rates = error_rates(ours, theirs)
    assert re.findall(r"ER\): ([\d.]+)", report)[:2] == [
        f"{100 * rate:.2f}" for rate in (rates.wer, rates.per)
    ]


def test_a_baseline_is_tested_sentence_by_sentence(cli, tmp_path):
    for name, line in {"new": "a b c x", "old": "a b x x", "right": "a b c d"}.items():
        (tmp_path / name).write_text(f"{line}\n" * 20)
    text = cli("score", "new", "right", "--text", "--baseline", "old").stdout
    assert "WER 25.0% (25.0–25.0)" in text
    assert " ".join(text.split()).endswith("-25.0 (-25.0 to -25.0) <0.001 better")


def test_one_segment_has_no_interval_and_takes_no_baseline():
    assert error_rates("a b", "a c").intervals == {}
    with pytest.raises(InputError, match="a sentence on each line"):
        error_rates("a b", "a c", baseline="a c")
