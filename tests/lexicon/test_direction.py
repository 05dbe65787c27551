import pytest
import wordfreq

from wnpivot import Entry, InputError, Lexicon, Manifest
from wnpivot.lexicon.direction import (
    Language,
    directed,
    languages_of,
    likely_language,
    points_the_other_way,
    runs_backwards,
)

WORDS = {code: wordfreq.top_n_list(code, 1200)[1000:] for code in ("en", "sv", "fi", "de")}
ENGLISH, SWEDISH = Language("en", WORDS["en"]), Language("sv", WORDS["sv"])


def words_of(left, right, *stated, size=200):
    return Lexicon(map(Entry, WORDS[left][:size], WORDS[right][:size]), Manifest(*stated))


@pytest.mark.parametrize("known", [(ENGLISH, SWEDISH), (Language("en"), Language("sv"))])
def test_the_words_tell_the_way_of_a_dictionary_that_states_none(known):
    assert not runs_backwards(words_of("en", "sv"), *known)
    assert runs_backwards(words_of("sv", "en"), *known)


def test_many_words_outrank_the_stated_languages_and_a_few_do_not():
    assert runs_backwards(words_of("sv", "en", "en", "sv"), ENGLISH, SWEDISH)
    assert not runs_backwards(words_of("sv", "en", "en", "sv", size=3), ENGLISH, SWEDISH)


def test_a_false_friend_does_not_turn_a_dictionary():
    one = Lexicon([Entry("gift", "gåva")], Manifest("en", "sv"))
    assert not points_the_other_way(one, Lexicon([Entry("poison", "gift")], Manifest("en", "sv")))


def test_a_neighbouring_standard_serves_and_another_language_does_not():
    nynorsk = Lexicon([Entry("eg", "I")], Manifest("nn", "en"))
    assert directed(nynorsk, "en", "nb").entries[0][:2] == ("I", "eg")
    both = Lexicon([Entry("eg", "jeg")], Manifest("nn", "nb"))
    assert directed(both, "nb", "nn").entries[0][:2] == ("jeg", "eg")
    with pytest.raises(InputError, match="Give one for English and Swedish"):
        directed(nynorsk, "en", "sv")


@pytest.mark.parametrize("is_stated", [True, False])
@pytest.mark.parametrize("pair", [("en", "sv"), ("sv", "en"), ("fi", "sv"), ("en", "de")])
def test_the_languages_of_both_sides_are_found(pair, is_stated):
    found = languages_of(words_of(*pair, *pair * is_stated), ENGLISH, SWEDISH)
    assert tuple(language.code for language in found) == pair
    assert {ENGLISH, SWEDISH} & set(found)


def test_a_short_list_is_taken_to_be_for_the_pair_with_a_warning(caplog):
    lexicon = Lexicon([Entry("xyzzy", WORDS["en"][0])])
    assert languages_of(lexicon, ENGLISH, SWEDISH) == (SWEDISH, ENGLISH)
    assert "read as Swedish-English" in caplog.text


def test_a_dictionary_with_neither_language_is_refused():
    with pytest.raises(InputError, match="neither English nor Swedish"):
        languages_of(words_of("fi", "de"), ENGLISH, SWEDISH)


def test_few_words_are_no_ground_for_a_guess():
    assert likely_language(WORDS["fi"][:10] * 10) == "und"
