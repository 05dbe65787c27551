"""Many pairs in one go."""

import json
import re

import pytest

from tests.miniatures import DOG, HOUSE, write_tab
from wnpivot import InputError, Store, build, build_many, write_lexicon
from wnpivot.wordnets import loading

PAIRS = [("en", "sv"), ("en", "fi"), ("sv", "fi")]


def lexicons_in(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.tsv*")}


def statuses(results):
    return [result.status for result in results]


@pytest.fixture(scope="module")
def one_by_one(tmp_path_factory, sample_store):
    folder = tmp_path_factory.mktemp("single")
    for source, target in PAIRS:
        write_lexicon(build(source, target, store=sample_store), folder / f"{source}-{target}.tsv")
    return lexicons_in(folder)


@pytest.fixture
def store(tmp_path):
    for code, synsets in {
        "eng": {DOG: ["dog"]},
        "swe": {DOG: ["hund"]},
        "fin": {DOG: ["koira"]},
        "dan": {HOUSE: ["hus"]},
        "fra": {},
    }.items():
        write_tab(tmp_path / f"data/wn-data-{code}.tab", synsets)
    return Store(data=tmp_path / "data", use_cache=False)


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_same_bytes_as_single_builds(tmp_path, sample_store, one_by_one, jobs):
    build_many(PAIRS, tmp_path, jobs=jobs, store=sample_store)
    assert lexicons_in(tmp_path) == one_by_one


def test_the_same_bytes_on_a_dask_cluster(tmp_path, sample_store, one_by_one):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    options["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0", "dashboard": False}
    with distributed.LocalCluster(n_workers=2, **options) as cluster:
        build_many(PAIRS, tmp_path, scheduler=cluster.scheduler_address, store=sample_store)
    assert lexicons_in(tmp_path) == one_by_one


def test_each_wordnet_is_read_once(tmp_path, store, monkeypatch):
    read, read_tab = [], loading.read_tab
    monkeypatch.setattr(loading, "read_tab", lambda p, **k: read.append(p.name) or read_tab(p, **k))
    build_many(PAIRS, tmp_path, jobs=1, store=store)
    assert sorted(read) == ["wn-data-eng.tab", "wn-data-fin.tab", "wn-data-swe.tab"]


def test_resuming_builds_only_what_is_missing_or_stale(tmp_path, store):
    def run(**options):
        return statuses(build_many(PAIRS, tmp_path, jobs=1, store=store, **options))

    assert run() == ["built"] * 3
    assert run() == ["up to date"] * 3
    (tmp_path / "en-fi.tsv").unlink()
    assert run() == ["up to date", "built", "up to date"]
    write_tab(tmp_path / "data/wn-data-swe.tab", {DOG: ["vovve"]})
    assert run() == ["built", "up to date", "built"]
    assert run(model="paper") == ["built"] * 3


def test_failed_pairs_are_reported_and_the_rest_is_built(tmp_path, store, cli):
    arguments = ["en", "Klingonish", "--all", "--curated", "--data", store.data, "-o", "out"]
    results = json.loads(cli("build-many", *arguments, "--json", ok=False).stdout)
    reasons = {result["target"]: result["reason"] for result in results}
    assert "not a language" in reasons["Klingonish"]
    assert "no synset in common" in reasons["da"]
    assert "no rows" in reasons["fr"]
    assert sorted(p.name for p in (tmp_path / "out").glob("*.tsv")) == ["en-fi.tsv", "en-sv.tsv"]


def test_every_pair_in_another_format(tmp_path, cli):
    cli(
        "build-many",
        "en",
        "sv",
        "--every-pair",
        "--sample",
        "--format",
        "dix",
        "-o",
        ".",
        "-j",
        "1",
    )
    assert sorted(path.name for path in tmp_path.glob("*.dix")) == ["en-sv.dix", "sv-en.dix"]


def test_two_pairs_never_share_a_file(tmp_path, store):
    with pytest.raises(InputError, match="both be written"):
        build_many([("en", "sv"), ("en", "Swedish")], tmp_path, store=store)


def test_every_real_wordnet_builds_against_english(tmp_path, real_data, real_store):
    files = sorted(real_data.glob("omw/*/wn-*.tab"))
    results = build_many([("en", str(file)) for file in files], tmp_path, store=real_store)
    assert len(results) == len(files)
    refused = {result.target: result.reason for result in results if result.status == "failed"}
    lemma_row = re.compile(rb"\d{8}-\w\t\S*lemma\t")
    assert set(refused) == {str(file) for file in files if not lemma_row.search(file.read_bytes())}
    assert all(f"{file} has no rows" in reason for file, reason in refused.items())
