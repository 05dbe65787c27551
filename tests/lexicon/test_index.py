import pytest

from wnpivot import Entry, Lexicon, Manifest, build
from wnpivot.lexicon.index import Index


@pytest.fixture
def index():
    pairs = ["cat katt", "Cat Caterpillar", "catacomb katakomb", "catch fånga", "puss katt"]
    entries = [Entry(*pair.split(), "n", synsets=(pair.split()[1],)) for pair in pairs]
    return Index(Lexicon(entries, Manifest("en", "sv")))


def test_a_word_is_sought_as_typed_and_then_in_any_case(index):
    assert [entry.target for entry in index.entries("Cat")] == ["Caterpillar"]
    assert {entry.target for entry in index.entries("CAT")} == {"Caterpillar", "katt"}


def test_a_target_word_gets_what_the_reversed_lexicon_has(sample_store):
    lexicon = build("en", "sv", store=sample_store)
    index, turned = Index(lexicon), lexicon.reversed()
    for word in turned.headwords():
        assert index.entries(word, "target") == turned.translations(word)


def test_completion_puts_the_word_itself_first_and_then_the_commonest(index):
    assert index.completions("CAT", "source", 5) == ["cat", "catch", "catacomb"]
    assert index.completions("kat", "target", 1) == ["katt"]
    assert index.similar("katter", "target", 3) == ["katt"]


def test_corrections_show_from_both_sides(index):
    assert index.senses("cat", "source", {"katt": "a pet"})[0][2:4] == ("a pet", ("puss",))
    index.correct("puss", [Entry("puss", "kisse")])
    assert index.senses("cat", "source", {})[0].synonyms == ()
    assert [entry.target for entry in index.entries("katt", "target")] == ["cat"]
    assert index.completions("kis", "target", 5) == ["kisse"]
