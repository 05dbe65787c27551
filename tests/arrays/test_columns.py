from hypothesis import given
from hypothesis import strategies as st

from wnpivot.arrays.columns import sort_out

# Long shared beginnings and letters beyond 16 bits, which the rough sort cannot put in order.
WORDS = st.tuples(st.sampled_from(["", "a" * 15, "a" * 16]), st.text("\0 aäя\uffff𐌰𠀀", max_size=3))


@given(st.lists(WORDS.map("".join), max_size=30))
def test_words_are_sorted_as_python_sorts_them(words):
    vocabulary, ids = sort_out(words)
    assert vocabulary == sorted(set(words) - {""})
    assert ids.tolist() == [vocabulary.index(word) if word else -1 for word in words]
