import unicodedata

import pytest
import wordfreq
from wordfreq.preprocess import preprocess_text

from wnpivot.language.frequencies import RARE, zipf_frequencies


@pytest.mark.parametrize(
    ("word", "language", "long_list"),
    [("dog", "en", False), ("Häst", "sv", False), ("aardvark", "en", True), ("köpek", "tr", True)],
)
def test_the_lists_are_read_as_wordfreq_reads_them(word, language, long_list):
    expected = wordfreq.zipf_frequency(word, language, "best" if long_list else "small")
    [zipf] = zipf_frequencies([word], language, long_list=long_list)
    assert zipf == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("language", sorted(wordfreq.available_languages("small")))
def test_every_language_agrees_with_wordfreq(language):
    common = [w for w in wordfreq.top_n_list(language, 3000, "small")[::15] if w[0].isalpha()]
    spellings = (str, str.upper, lambda word: unicodedata.normalize("NFD", word))
    words = [spell(word) for word in common for spell in spellings]
    if language in ("ja", "ko", "zh"):  # Their look-up needs tokenisers that are not installed.
        listed = wordfreq.get_frequency_dict(language, "small")
        expected = [wordfreq.freq_to_zipf(listed[preprocess_text(w, language)]) for w in words]
    else:
        expected = [wordfreq.zipf_frequency(word, language, "small", RARE) for word in words]
    assert sum(zipf > 4 for zipf in expected) > 30
    assert zipf_frequencies(words, language).tolist() == pytest.approx(expected, abs=0.011)


@pytest.mark.parametrize(
    ("language", "written", "listed"),
    [
        ("he", "כֶּלֶב", "כלב"),
        ("ar", "كَلْب", "كلب"),
        ("sr", "Кућа", "kuća"),
        ("tr", "İstanbul", "istanbul"),
        ("ro", "ţară", "țară"),
        ("zh", "學習", "学习"),
        ("ja", "ﾃﾚﾋﾞ", "テレビ"),
        ("en", "don’t", "don't"),
        ("fr", "peut-être", "peut être"),
        ("fr", "d'accord", "d accord"),
    ],
)
def test_a_common_word_is_common_however_it_is_written(language, written, listed):
    first, second = zipf_frequencies([written, listed], language)
    assert first == second > 3.5


def test_odd_words_keep_their_places():
    words = ["", "the\ndog", "-less", "in.", "\ud800", "dog"]
    expected = [zipf_frequencies([word], "en")[0] for word in words]
    assert zipf_frequencies(words, "en").tolist() == expected
    assert expected[2:5] == [RARE] * 3


def test_a_phrase_is_rarer_than_its_words():
    make, up, phrase, unknown = zipf_frequencies(["make", "up", "make up", "qzxv"], "en")
    assert phrase == pytest.approx(min(make, up) - 1)
    assert unknown == RARE


def test_a_language_without_a_list_has_no_frequencies():
    assert zipf_frequencies(["cjan"], "fur") is None
