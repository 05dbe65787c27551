"""Phase 2: cognates and rewrite rules."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wnpivot.induction.corpus.tokens import tokenise
from wnpivot.induction.corpus.vocabulary import Vocabulary
from wnpivot.induction.seed.cognates import Rule, differences, find_cognates

POLISH = {
    "computer": "komputer", "contact": "kontakt", "comfort": "komfort", "concert": "koncert",
    "information": "informacja", "organization": "organizacja", "documentation": "dokumentacja",
    "administration": "administracja", "rehabilitation": "rehabilitacja", "program": "program",
    "operation": "operacja",
}  # fmt: skip


def cognates(ours, theirs, **options):
    """Every word is taken as it stands, as often as it is given."""
    sides = []
    for words in (ours, theirs):
        text, forms = tokenise([" ".join(words)]), list(dict.fromkeys(words))
        sides.append(
            Vocabulary("und", forms, [], text.respelt(forms, [[f] for f in text.forms]), {})
        )
    found = find_cognates(*sides, **options)
    return {sides[0].words[a]: sides[1].words[b] for a, b in found.pairs}, found


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("copy", "kopia", ["c → k", "-y → -ia"]),
        ("comic", "komik", ["c → k", "-c → -k"]),
        ("orthography", "ortografia", ["h → ∅", "-phy → -fia"]),
        ("program", "program", []),
    ],
)
def test_differences(source, target, expected):
    assert [str(rule) for rule in differences(source, target)] == expected


def test_rules_reach_pairs_that_distance_alone_does_not():
    pairs, found = cognates(POLISH, POLISH.values())
    assert pairs == POLISH
    assert found.rules == {Rule("c", "k", False): 5, Rule("tion", "cja", True): 6}
    plain, _ = cognates(POLISH, POLISH.values(), mine=False)
    assert "computer" in plain
    assert "operation" not in plain


def test_a_forbidden_rule_finds_nothing():
    pairs, found = cognates(POLISH, POLISH.values(), forbid=[" C:k"])
    assert list(found.rules) == [Rule("tion", "cja", True)]
    assert "computer" not in pairs
    assert "information" in pairs


def test_other_scripts_are_compared_in_latin_letters():
    assert cognates(["format", "river"], ["формат", "река"])[0] == {"format": "формат"}


def test_a_word_that_is_only_quoted_in_the_other_corpus_is_no_cognate():
    pairs, _ = cognates(["insert"] * 20 + ["format"], ["infoga"] * 20 + ["insert", "format"])
    assert pairs == {"format": "format"}


WORDS = st.lists(st.text("acks", min_size=3, max_size=7), min_size=1, max_size=40, unique=True)


@given(WORDS, WORDS)
def test_the_mapping_is_one_to_one_and_its_rules_explain_it(ours, theirs):
    pairs, found = cognates(ours, theirs)
    assert len(found.pairs) == len(pairs) == len(set(pairs.values()))
    assert {rule for pair in pairs.items() for rule in differences(*pair)} == set(found.rules)
