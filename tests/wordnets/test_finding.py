import json
import os
import sqlite3
import subprocess
import sys

import pytest

from tests.miniatures import DOG, load, write_lmf, write_tab
from wnpivot import InputError, Store, UnavailableError, sources
from wnpivot.language.codes import language_code
from wnpivot.resources.catalogue import catalogue
from wnpivot.wordnets.finding import locate, locate_curated


@pytest.fixture
def data(tmp_path):
    for file, word in {
        "eng/wn-data-eng": "dog",
        "wikt/wn-wikt-eng": "doggo",
        "swe/wn-data-swe": "hund",
        "wikt/wn-wikt-swe": "vovve",
        "wikt/wn-wikt-rus": "собака",
        "ita/wn-data-ita": "cane",
        "iwn/wn-data-ita": "cagnolino",
    }.items():
        write_tab(tmp_path / f"data/omw/{file}.tab", {DOG: [word]})
    return tmp_path / "data"


@pytest.mark.parametrize("name", ["sv", "swe", "SV", "sv-SE", "sv_SE", "Swedish", "svenska"])
def test_names_of_a_language(name, data):
    assert load(name, data=data)[0].words == ["hund", "vovve"]


@pytest.mark.parametrize(
    ("name", "meant"), [("Swedsih", "Swedish"), ("Swedishh", "Swedish"), ("Malayalan", "Malayalam")]
)
def test_a_misspelt_language_gets_a_suggestion(name, meant):
    with pytest.raises(InputError, match=f"Did you mean {meant} "):
        locate(name, Store())


@pytest.mark.parametrize(
    ("name", "words"), [("en", ["dog"]), ("it", ["cane"]), ("omw-iwn", ["cagnolino"])]
)
def test_what_a_name_stands_for(name, words, data):
    assert load(name, data=data)[0].words == words


def test_curated_leaves_out_the_extensions(data):
    store = Store(data=data)
    assert [path.name for path in locate("sv", store, curated=True)] == ["wn-data-swe.tab"]
    assert [path.name for path in locate_curated("ru", store)] == ["wn-wikt-rus.tab"]
    with pytest.raises(InputError, match="no curated wordnet"):
        locate("ru", store, curated=True)


def test_a_missing_part_is_a_warning_and_a_missing_language_an_error(data, caplog):
    locate("sv", Store(data=data))
    assert "Swedish will be incomplete. Not on this machine: cldr-sv" in caplog.text
    with pytest.raises(UnavailableError, match=r"No wordnet for Finnish.*--data"):
        locate("fi", Store(data=data))


def test_nothing_falls_back_to_the_sample_or_beyond_it(data):
    with pytest.raises(UnavailableError):
        locate("en", Store())
    with pytest.raises(InputError, match="no Italian"):
        locate("it", Store(data=data, sample=True))


@pytest.mark.parametrize(
    ("name", "cause"),
    [("gone.tab", "does not exist"), ("nothing:1", "neither installed"), ("omw-sv:9", "not offer")],
)
def test_names_of_nothing(name, cause):
    with pytest.raises(InputError, match=cause):
        locate(name, Store())


def test_every_language_of_the_catalogue_is_found_by_its_code_and_its_file():
    assert len({item.language for item in catalogue()}) > 1000
    for item in catalogue():
        assert language_code(item.language) == language_code(item.file[-7:-4]) == item.language


def test_sources_tells_what_is_here(data, cli):
    here = {holding.id: bool(holding.where) for holding in sources("sv", store=Store(data=data))}
    assert here == {"omw-sv": True, "wikt-sv": True, "cldr-sv": False}
    assert "omw-sv* wikt-sv* cldr-sv " in cli("sources", "--data", data).stdout


@pytest.fixture
def database(tmp_path):
    """A real wn database with an English and a Swedish lexicon."""
    environment = {"WN_DATA_DIR": str(tmp_path / "wn")}
    gloss = "<Definition>it barks</Definition>"
    files = [
        write_lmf(
            tmp_path / "a.xml", [("x", "i1", "n", ["dog"], gloss), ("y", "in", "n", ["blog"])]
        ),
        write_lmf(tmp_path / "b.xml", [("x", "i1", "n", ["här"])], language="sv", lexicon="egen"),
    ]
    script = "import sys, wn; [wn.add(file, progress_handler=None) for file in sys.argv[1:]]"
    subprocess.run([sys.executable, "-c", script, *files], env=os.environ | environment, check=True)
    return environment


def test_lexicons_installed_in_wn(database, cli):
    for names in (["mini:1", "egen"], ["en", "sv"]):
        cli("build", *names, "-o", "out.tsv", env=database)
        [sense] = json.loads(cli("lookup", "out.tsv", "dog", "--json", env=database).stdout)
        assert (sense["gloss"], sense["translations"][0]["target"]) == ("it barks", "här")
    assert "wn database" in cli("sources", "sv", env=database).stdout


def test_a_database_from_an_older_wn_is_left_alone(database, cli, tmp_path):
    path = tmp_path / "wn/wn.db"
    with sqlite3.connect(path) as connection:
        connection.execute("ALTER TABLE lexicons ADD COLUMN older TEXT")
    before = path.read_bytes()
    assert "reset_database" in cli("build", "mini:1", "egen", env=database, ok=False).stderr
    assert path.read_bytes() == before
