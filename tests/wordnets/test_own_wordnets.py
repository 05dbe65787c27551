"""Wordnets as their makers and NLTK leave them. The files in `cases/` are model-written."""

import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.miniatures import DOG, HOUSE, NEW, load, pairs_in, write_tab
from wnpivot import Store, build, sources
from wnpivot.wordnets.resource import NOT_LEXICALISED
from wnpivot.wordnets.tab import OTHER_LANGUAGE

CASES = Path(__file__).with_name("cases")
ENGLISH, BASE, EXTENSION = (
    CASES / n for n in ("mini-eng.tab", "lmf-base.xml", "lmf-extension.xml")
)
CAT = "02121620-n"
EXTENDED = {("dog", "hund"), ("dog", "vovve"), ("cat", "katt"), ("house", "hus")}


@pytest.fixture
def data(tmp_path):
    (tmp_path / "ili-map-pwn30.tab").write_text(f"i46360\t{DOG}\ni46593\t{CAT}\ni54960\t{HOUSE}\n")
    return tmp_path


@pytest.mark.parametrize("order", [list, reversed])
def test_a_row_of_another_language_is_left_out_and_counted(tmp_path, order):
    rows = (CASES / "stray-language.tab").read_text().splitlines(keepends=True)
    (tmp_path / "w.tab").write_text("".join(order(rows)))
    [wordnet] = load(tmp_path / "w.tab")
    assert (wordnet.language, wordnet.words) == ("sv", ["hund", "hus", "katt"])
    assert wordnet.skipped == {OTHER_LANGUAGE: 1}


def test_the_header_picks_the_language_and_two_codes_for_it_are_one(tmp_path):
    kinds = ["eng:lemma"] * 3 + ["swe:lemma", "sv:lemma", "lemma"]
    rows = [f"{DOG}\t{kind}\tw{number}\n" for number, kind in enumerate(kinds)]
    (tmp_path / "w.tab").write_text("# Mine\tswe\t\tCC0\n" + "".join(rows))
    assert load(tmp_path / "w.tab")[0].words == ["w3", "w4", "w5"]


@pytest.mark.parametrize("names", [f"{BASE},{EXTENSION}", f"{EXTENSION},{BASE}"], ids="be")
def test_an_extension_adds_to_its_base(data, names):
    assert pairs_in(build(ENGLISH, names, store=Store(data=data))) == EXTENDED


def test_an_extension_in_wns_database(data, cli):
    database = {"WN_DATA_DIR": data / "wn"}
    add = "import sys, wn; wn.config.data_directory, *files = sys.argv[1:]; [*map(wn.add, files)]"
    (data / "wn").mkdir()
    subprocess.run([sys.executable, "-c", add, data / "wn", BASE, EXTENSION], check=True)
    rows = cli("build", ENGLISH, "ext:1", "--data", data, "-o", "-", env=database).stdout
    assert {tuple(row.split("\t")[:2]) for row in rows.splitlines()[1:]} == EXTENDED


def test_an_extension_alone_warns_from_the_cache_too(data, caplog):
    for _ in range(2):
        caplog.clear()
        assert load(EXTENSION, data=data)[0].words == ["katt"]
        assert "extends the wordnet base" in caplog.text


def test_a_sense_that_is_not_lexicalised_is_left_out_and_counted(data):
    [wordnet] = load(CASES / "lmf-unlexicalized-sense.xml", data=data)
    assert wordnet.members == {DOG: ["Hund", "Köter"], CAT: ["Katze"], HOUSE: ["Haus"]}
    assert wordnet.skipped == {NOT_LEXICALISED: 1}


@pytest.mark.parametrize("zipped", [True, False])
def test_nltk_data_serves_as_a_data_folder(tmp_path, zipped):
    swedish = write_tab(tmp_path / "made.tab", {DOG: ["hund"], NEW: ["ny"]}, "swe").read_text()
    corpora = {
        "omw-1.4": {"swe/wn-data-swe.tab": swedish, "swe/LICENSE": "CC BY"},
        "wordnet": {
            "data.noun": f"  1 A licence\n{DOG[:8]} 05 n 02 dog 0 domestic_dog 0 000 | it barks\n",
            "data.adj": f"{NEW[:8]} 00 s 01 new(a) 0 000 | not old\n",
        },
    }
    folder = tmp_path / "nltk_data/corpora"
    folder.mkdir(parents=True)
    for name, files in corpora.items():
        with zipfile.ZipFile(folder / f"{name}.zip", "w") as archive:
            for member, text in files.items():
                archive.writestr(f"{name}/{member}", text)
        if not zipped:
            with zipfile.ZipFile(folder / f"{name}.zip") as archive:
                archive.extractall(folder)
            (folder / f"{name}.zip").unlink()
    before, store = sorted(folder.rglob("*")), Store(data=folder.parent)
    assert [holding.id for holding in sources(store=store) if holding.where] == ["omw-en", "omw-sv"]
    lexicon = build("en", "sv", curated=True, store=store)
    assert pairs_in(lexicon) == {("dog", "hund"), ("domestic dog", "hund"), ("new", "ny")}
    assert sorted(folder.rglob("*")) == before
