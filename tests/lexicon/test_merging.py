import pytest

from wnpivot.errors import InputError
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest
from wnpivot.lexicon.merging import merge

MINE = Lexicon(
    [Entry("dog", "vovve", origin=("mine",)), Entry("cat", "katt", origin=("mine",))],
    Manifest(sources=(Credit("mine"),)),
)


def test_agreement_raises_a_translation_and_joins_what_is_known(small):
    merged = merge([small, MINE])
    assert merged.translations("dog")[0] == (
        Entry("dog", "vovve", "n", 0.625, 1.0, ("02084071-n",), ("mine", "tiny"))
    )
    assert len(merged) == len(small) + 1
    assert [credit.id for credit in merged.manifest.sources] == ["mine", "tiny"]


def test_order_and_repetition_change_nothing(small):
    assert merge([MINE, small]).entries == merge([small, MINE]).entries
    assert merge([MINE, small]).manifest == merge([small, MINE]).manifest
    assert merge([small, small]).entries == small.entries


def test_the_first_dictionary_can_have_the_last_word(small):
    merged = merge([MINE, small], keep="first")
    assert [entry.target for entry in merged.translations("dog")] == ["vovve"]
    assert merged.translations("red")


def test_only_shared_pairs_can_be_kept(small):
    assert [entry[:2] for entry in merge([MINE, small], keep="shared")] == [("dog", "vovve")]


def test_a_dictionary_is_turned_round_by_its_words_or_else_its_languages(small):
    assert merge([small, MINE.reversed()]).translations("cat")
    assert merge([small, Lexicon([Entry("sol", "sun")], Manifest("sv", "en"))]).translations("sun")


def test_a_third_language_is_refused(small):
    with pytest.raises(InputError, match="English-Swedish and the other English-Finnish"):
        merge([MINE, small, Lexicon([Entry("dog", "koira")], Manifest("en", "fi"))])
