"""Phase 3: termsets, frames and meanings."""

import random
from functools import reduce
from itertools import combinations
from operator import and_

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wnpivot.induction.context.senses import induce_meanings
from wnpivot.induction.context.termsets import closed_termsets, relative_support


@pytest.mark.parametrize(
    ("together", "one", "other", "expected"),
    [(14, 1251, 2719, "0.005149"), (588, 1251, 6021, "0.098"), (634, 2719, 6021, "0.105")],
    ids=["iphone and fruit", "iphone and company", "fruit and company"],
)
def test_the_papers_relative_supports_for_apple(together, one, other, expected):
    assert f"{relative_support(together, one, other):.{len(expected) - 2}f}" == expected


@given(st.lists(st.integers(0, 2**10 - 1), max_size=6), st.integers(1, 4))
def test_closed_termsets_are_those_of_the_definition(covers, least):
    def support(terms):
        return reduce(and_, [covers[term] for term in terms]).bit_count()

    terms = set(range(len(covers)))
    expected = {
        frozenset(chosen): support(chosen)
        for size in range(1, len(terms) + 1)
        for chosen in combinations(terms, size)
        if support(chosen) >= least
        and all(support([*chosen, more]) < support(chosen) for more in terms - set(chosen))
    }
    found = closed_termsets(dict(enumerate(covers)), least)
    assert {termset.terms: termset.support for termset in found} == expected


def test_a_word_with_two_subjects_has_two_labelled_meanings(vocabulary_of):
    draw = random.Random(0).sample
    fruit = ["fruit", "tree", "juice", "orchard", "pie"]
    maker = ["computer", "phone", "laptop", "software", "screen"]
    rest = ["river", "stone", "cloud", "horse", "paper", "glass", "music", "winter", "street"]
    paragraphs = [["apple", *draw(fruit, 3)] for _ in range(60)]
    paragraphs += [["apple", *draw(maker, 3)] for _ in range(25)]
    paragraphs += [draw(rest, 4) for _ in range(600)]
    vocabulary = vocabulary_of(f"{' '.join(words)} {n}" for n, words in enumerate(paragraphs))

    first, second = induce_meanings(vocabulary)

    assert vocabulary.words[first.word] == vocabulary.words[second.word] == "apple"
    assert (len(first.paragraphs), len(second.paragraphs)) == (60, 25)
    assert {vocabulary.words[word] for word in first.label} < set(fruit)
    assert {vocabulary.words[word] for word in second.label} < set(maker)
