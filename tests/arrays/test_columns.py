from hypothesis import given
from hypothesis import strategies as st

from wnpivot.arrays.columns import sort_out

# Shared beginnings that end around each round's last byte, and letters of every length in UTF-8.
BEGINNINGS = st.integers(0, 16).map(lambda letters: "a" * letters)
WORDS = st.tuples(BEGINNINGS, st.text(st.sampled_from("\0 aäя\ud800\uffff𐌰𠀀"), max_size=3))


@given(st.lists(WORDS.map("".join), max_size=30))
def test_words_are_sorted_as_python_sorts_them(words):
    vocabulary, ids = sort_out(words)
    assert vocabulary == sorted(set(words) - {""})
    assert ids.tolist() == [vocabulary.index(word) if word else -1 for word in words]
