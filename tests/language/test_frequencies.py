import pytest
import wordfreq

from wnpivot.language.frequencies import RARE, zipf_frequencies


@pytest.mark.parametrize(
    ("word", "language", "long_list"),
    [("dog", "en", False), ("Häst", "sv", False), ("aardvark", "en", True), ("köpek", "tr", True)],
)
def test_the_lists_are_read_as_wordfreq_reads_them(word, language, long_list):
    expected = wordfreq.zipf_frequency(word, language, "best" if long_list else "small")
    [zipf] = zipf_frequencies([word], language, long_list=long_list)
    assert zipf == pytest.approx(expected, abs=0.01)


def test_a_phrase_is_rarer_than_its_words():
    make, up, phrase, unknown = zipf_frequencies(["make", "up", "make up", "qzxv"], "en")
    assert phrase == pytest.approx(min(make, up) - 1)
    assert unknown == RARE


def test_a_language_without_a_list_has_no_frequencies():
    assert zipf_frequencies(["cjan"], "fur") is None
