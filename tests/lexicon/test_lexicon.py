import pytest
from hypothesis import given
from hypothesis import strategies as st

from wnpivot import Entry, Lexicon, Manifest

words = st.sampled_from(["a", "b", "B", "å"])
entries = st.lists(
    st.builds(Entry, words, words, st.sampled_from("nv"), st.floats(0, 100), st.floats(0, 1))
)


@given(entries, st.randoms())
def test_a_lexicon_is_ranked_whatever_it_is_given(given_entries, random):
    lexicon = Lexicon(given_entries)
    assert {e[:3] for e in lexicon} == {e[:3] for e in given_entries}
    assert len(lexicon) == len({e[:3] for e in lexicon})
    for headword in lexicon.headwords():
        scores = [entry.score for entry in lexicon.translations(headword)]
        assert scores == sorted(scores, reverse=True)
        assert sum(scores) == pytest.approx(1, abs=1e-4)
    random.shuffle(given_entries)
    assert Lexicon(given_entries).entries == lexicon.entries == Lexicon(lexicon).entries


def test_reversing_turns_words_and_languages():
    lexicon = Lexicon(
        [Entry("dog", "hund"), Entry("hound", "hund", confidence=0.25)], Manifest("sco", "sv")
    )
    turned = lexicon.reversed()
    assert [(e.target, e.score) for e in turned.translations("hund")] == [
        ("dog", 0.8),
        ("hound", 0.2),
    ]
    assert turned.manifest.source_language == "sv"


def test_the_everyday_word_comes_first_when_a_lexicon_is_turned():
    pairs = [Entry("hound", "hund", confidence=0.9), Entry("dog", "hund", confidence=0.8)]
    assert Lexicon(pairs, Manifest("en", "sv")).reversed().translations("hund")[0].target == "dog"
    assert Lexicon(pairs).reversed().translations("hund")[0].target == "hound"
