import gzip
import io
import lzma
import tarfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.miniatures import DOG, HOUSE, lmf_text, load, write_lmf, write_tab
from wnpivot.errors import InputError, WnpivotError
from wnpivot.resources.store import Store
from wnpivot.wordnets.graph import Relation, load_graph

TAB = f"# Test\tswe\t\tCC0\n{DOG}\tswe:lemma\thund\n{DOG}\tlemma\tvovve\n{HOUSE}\tswe:lemma\tgård\n"
MEMBERS = {DOG: ["hund", "vovve"], HOUSE: ["gård"]}
LMF = lmf_text([("a", "i1", "n", ["dog", "hound"])])


def tar_of(name, content):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:xz") as archive:
        member = tarfile.TarInfo(name)
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        TAB.encode(),
        TAB.encode("utf-8-sig"),
        TAB.encode("utf-16"),
        TAB.encode("cp1252"),
        TAB.replace("\n", "\r\n\r\n").encode(),
        TAB.replace("\n", " \n").encode(),
        TAB.replace("\t", ";").encode(),
        TAB.replace("å", "a\u030a").encode(),
        gzip.compress(TAB.encode()),
    ],
    ids=range(9),
)
def test_a_tab_file_as_people_save_it(tmp_path, content):
    (tmp_path / "w.tab").write_bytes(content)
    [wordnet] = load(tmp_path / "w.tab")
    assert (wordnet.language, wordnet.members) == ("sv", MEMBERS)


def test_only_lemmas_are_words_and_the_rest_is_counted(tmp_path):
    others = [
        "def\t0\tett djur",
        "exe\t0\ten hund",
        "lemma:root\thnd",
        "lemma:brokenplural\thundar",
    ]
    rows = [f"{DOG}\tswe:{row}" for row in others] + [f"{DOG}\tlemma\tGAP!", "stray"]
    (tmp_path / "w.tab").write_text(TAB + "\n".join(rows), "utf-8")
    [wordnet] = load(tmp_path / "w.tab")
    assert wordnet.members == MEMBERS
    assert sorted(wordnet.skipped.values()) == [1, 1, 4]


def test_spellings_of_one_lemma_count_once_and_diacritics_stay(tmp_path):
    words = ["canard noir", "canard_noir", "canard noir ", "råd", "ra\u030ad", "rad", "räd", "rad"]
    [wordnet] = load(write_tab(tmp_path / "w.tab", {DOG: words}))
    assert wordnet.members == {DOG: ["canard noir", "rad", "räd", "råd"]}
    assert wordnet.skipped == {"repeated sense": 4}


def test_the_name_of_an_omw_file_outranks_its_header(tmp_path):
    [wordnet] = load(write_tab(tmp_path / "wn-wikt-arb.tab", {DOG: ["كلب"]}, language="arn"))
    assert (wordnet.language, wordnet.credits[0].id) == ("ar", "wikt-ar")


@pytest.mark.parametrize(
    "content",
    [
        LMF.encode(),
        LMF.encode("utf-8-sig"),
        LMF.replace("UTF-8", "UTF-16").encode("utf-16"),
        gzip.compress(LMF.encode()),
        tar_of("mini/mini.xml", LMF.encode()),
    ],
    ids=["plain", "bom", "utf-16", "gzip", "package"],
)
def test_lmf_is_known_by_its_content(tmp_path, content):
    (tmp_path / "no-ending").write_bytes(content)
    [wordnet] = load(tmp_path / "no-ending")
    assert wordnet.members == {"i1": ["dog", "hound"]}


def test_a_package_folder(tmp_path):
    write_lmf(tmp_path / "mini-1/mini.xml", [("a", "i1", "n", ["dog"])])
    assert load(tmp_path / "mini-1")[0].words == ["dog"]


def test_the_graph_has_glosses_and_relations(tmp_path):
    inside = '<Definition>it barks</Definition><SynsetRelation relType="hypernym" target="mini-b"/>'
    synsets = [("a", "i1", "n", ["dog"], inside), ("b", "i2", "n", ["animal"])]
    graph = load_graph(write_lmf(tmp_path / "w.xml", synsets), Store())
    assert graph.glosses == {"i1": "it barks"}
    assert graph.relations == [Relation("i1", "hypernym", "i2")]


def with_entities(declarations):
    doctype = LMF.splitlines()[1]
    return LMF.replace(doctype, f"<!DOCTYPE x [{declarations}]>").replace(
        "</Synset>", "&e;</Synset>"
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no rows"),
        (b"dog\thund\n", "no rows"),
        (b"<html></html>", "no WN-LMF"),
        (LMF[:-40].encode(), "not well-formed"),
        (with_entities('<!ENTITY e SYSTEM "secret.txt">').encode(), "entities"),
        (with_entities('<!ENTITY a "xx"><!ENTITY e "&a;&a;">').encode(), "entities"),
        (tar_of("../mini.xml", LMF.encode()), "outside its folder"),
        (tar_of("mini.xml", LMF.encode())[:-60], "cut short"),
        (TAB.encode() + b"x" * 1_000_001, "longer than the limit"),
        ("".join(f"{DOG}\tlemma\tw{n}\n" for n in range(1001)).encode(), "limit is 1,000"),
    ],
    ids=range(10),
)
def test_refusals_name_the_cause(tmp_path, content, cause):
    (tmp_path / "w").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        load(tmp_path / "w")


def test_an_archive_that_unpacks_to_a_huge_size(tmp_path):
    megabyte = lzma.compress((b"#" * 1023 + b"\n") * 1024)
    (tmp_path / "w.tab.xz").write_bytes(megabyte * 100)
    with pytest.raises(InputError, match="unpacks to more"):
        load(tmp_path / "w.tab.xz")


@pytest.mark.parametrize(
    "clean", [TAB.encode(), LMF.encode(), tar_of("m.xml", LMF.encode())], ids="tlp"
)
@given(
    edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 9), st.binary(max_size=4)), max_size=4)
)
def test_damage_raises_only_our_errors(tmp_path, clean, edits):
    content = clean
    for place, removed, inserted in edits:
        start = int(place * len(content))
        content = content[:start] + inserted + content[start + removed :]
    (tmp_path / "w").write_bytes(content)
    try:
        [wordnet] = load(tmp_path / "w", use_cache=False)
    except WnpivotError:
        assert content != clean
    else:
        assert all(word and word == word.strip() for word in wordnet.words)
