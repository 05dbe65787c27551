"""Wordnets meet on the ILI."""

import pytest

from tests.miniatures import DOG, HOUSE, NEW, load, pairs_in, write_ili_map, write_lmf, write_tab
from wnpivot import InputError, Store, build


@pytest.fixture
def store(tmp_path):
    return Store(data=write_ili_map(tmp_path / "data"))


@pytest.fixture
def swedish(tmp_path):
    return write_tab(tmp_path / "sv.tab", {DOG: ["hund"], NEW: ["ny"], "99999999-n": ["ingen"]})


def test_a_satellite_is_an_adjective(tmp_path, swedish):
    [entry] = build(write_tab(tmp_path / "en.tab", {"00024996-s": ["new"]}), swedish)
    assert (entry.target, entry.pos, entry.synsets) == ("ny", "a", (NEW,))


def test_an_offset_that_wordnet_lacks_is_counted_and_not_paired(tmp_path, swedish, store):
    english = write_tab(tmp_path / "en.tab", {DOG: ["dog"], "99999999-n": ["none"]})
    assert pairs_in(build(english, swedish, store=store)) == {("dog", "hund")}
    assert load(english, data=store.data)[0].skipped == {"synset that WordNet 3.0 lacks": 1}


@pytest.mark.parametrize("ili", ["", "in"])
def test_synsets_without_an_ili_do_not_meet(tmp_path, ili):
    one = write_lmf(tmp_path / "a.xml", [("x", ili, "n", ["blog"]), ("y", "i1", "n", ["dog"])])
    other = write_lmf(tmp_path / "b.xml", [("x", ili, "n", ["fika"]), ("y", "i1", "n", ["hund"])])
    assert pairs_in(build(one, other)) == {("dog", "hund")}
    assert load(one)[0].skipped == {"synset without an ILI": 1}


def test_wordnet_versions_meet_on_the_ili(tmp_path, swedish, store):
    lmf = write_lmf(tmp_path / "en.xml", [("02086723-n", "i46360", "n", ["dog"])], lexicon="oewn")
    tab = write_tab(tmp_path / "en31.tab", {"02086723-n": ["dog"], "03549540-n": ["house"]})
    for english in (lmf, tab):
        [entry] = build(english, swedish, store=store)
        assert (entry.target, entry.synsets) == ("hund", (DOG,))


def test_omw_packages_meet_tab_files_without_the_map(tmp_path, swedish):
    english = write_lmf(tmp_path / "en.xml", [(DOG, "i46360", "n", ["dog"])], lexicon="omw-en")
    assert pairs_in(build(english, swedish)) == {("dog", "hund")}


def test_a_concept_newer_than_wordnet_is_named_by_its_ili(tmp_path, store):
    one = write_lmf(tmp_path / "a.xml", [("x", "i900000", "v", ["google"])])
    other = write_lmf(tmp_path / "b.xml", [("y", "i900000", "v", ["googla"])], language="sv")
    [entry] = build(one, other, store=store)
    assert (entry.pos, entry.synsets) == ("v", ("i900000",))


def test_one_ili_on_two_parts_of_speech(tmp_path, store, caplog):
    one = write_lmf(tmp_path / "a.xml", [("v", "i4", "v", ["renew"]), ("a", "i4", "s", ["new"])])
    other = write_lmf(tmp_path / "b.xml", [("a", "i4", "a", ["ny"]), ("v", "i4", "v", ["förnya"])])
    lexicon = build(one, other, store=store)
    assert {entry[:3] for entry in lexicon} == {("new", "ny", "a"), ("renew", "förnya", "v")}
    assert "different parts of speech, such as i4" in caplog.text


def test_no_synset_in_common_is_an_error(tmp_path, swedish):
    with pytest.raises(InputError, match="no synset in common"):
        build(write_tab(tmp_path / "en.tab", {HOUSE: ["house"]}), swedish)


def test_a_comma_joins_wordnets_and_entries_keep_their_origin(tmp_path, swedish):
    english = write_tab(tmp_path / "en.tab", {DOG: ["dog"], HOUSE: ["house"]})
    extra = write_tab(tmp_path / "extra.tab", {HOUSE: ["hus"]})
    origins = {entry.target: entry.origin for entry in build(english, f"{swedish},{extra}")}
    assert origins == {"hund": ("en", "sv"), "hus": ("en", "extra")}


def test_real_packages_and_tab_files_agree(real_store, real_data):
    packages = build("omw-is:2.0", real_data / "lmf/omw-sv-2.0.tar.xz", store=real_store)
    tabs = build("is", "sv", curated=True, store=real_store)
    assert len(tabs) > 10_000
    assert len(pairs_in(packages) ^ pairs_in(tabs)) < len(tabs) / 500
