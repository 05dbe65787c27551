"""Whatever goes wrong, no earlier output is lost and no stale result is served."""

import os
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.miniatures import DOG, pairs_in, write_tab
from wnpivot import Store, build, read_lexicon
from wnpivot.resources.cache import Cache

WNPIVOT = [sys.executable, "-m", "wnpivot"]
BUILD = ["build", "en", "sv", "--sample", "-o", "out.tsv"]
# The real program, which sends itself a signal when it has written a file and not yet renamed it.
SIGNALLED = """
import os, sys
from wnpivot.cli.app import main
number = int(sys.argv.pop(1))
os.fsync = lambda _file: os.kill(os.getpid(), number)
main()
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def earlier(cli, tmp_path):
    cli("build", "en", "fi", "--sample", "-o", "out.tsv")
    return contents(tmp_path)


@pytest.fixture
def wordnets(tmp_path):
    return write_tab(tmp_path / "a.tab", {DOG: ["dog"]}), write_tab(
        tmp_path / "b.tab", {DOG: ["hund"]}
    )


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM, signal.SIGINT])
def test_a_kill_or_ctrl_c_in_the_middle_of_a_write(tmp_path, earlier, number):
    command = [sys.executable, "-c", SIGNALLED, str(int(number)), *BUILD, "--no-cache"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode in (-number, 128 + number)
    assert "Traceback" not in result.stderr
    after = contents(tmp_path)
    assert {name: after[name] for name in earlier} == earlier
    assert number == signal.SIGKILL or after == earlier


def test_no_room_for_the_file(tmp_path, earlier):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    result = subprocess.run(
        [*WNPIVOT, *BUILD], cwd=tmp_path, capture_output=True, text=True, preexec_fn=limit_file_size
    )
    assert result.returncode == 1
    assert result.stderr.splitlines()[-1] == "Error: Cannot write out.tsv: File too large."
    assert contents(tmp_path) == earlier


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk(cli):
    assert "No space left" in cli(*BUILD, "--pairs", "/dev/full", ok=False).stderr
    with Path("/dev/full").open("w") as full:
        result = subprocess.run(
            [*WNPIVOT, "sources"], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert result.returncode == 1
    assert result.stderr.splitlines() == ["Error: Cannot go on: No space left on device."]


@pytest.mark.parametrize("arguments", [["sources"], [*BUILD[:-1], "-"]], ids=["print", "lexicon"])
def test_a_closed_pipe_ends_quietly(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run([*WNPIVOT, *arguments], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert result.returncode != 0
    assert result.stderr == b""


def test_an_unwritable_cache_costs_only_a_warning(tmp_path, wordnets, caplog):
    (tmp_path / "file").touch()  # Permissions do not stop root; a file in the way stops anyone.
    lexicon = build(*wordnets, store=Store(cache_folder=tmp_path / "file/cache"))
    assert pairs_in(lexicon) == {("dog", "hund")}
    assert caplog.text.count("Cannot write to the cache") == 1


@pytest.mark.parametrize(
    "damage",
    [
        lambda _: b"",
        lambda content: content[: len(content) // 2],
        lambda content: content.replace(b"hund", b"katt"),
        lambda content: content.replace(b"words.txt", b"wordz.txt"),
        lambda _: b"PK\5\6" + bytes(18),
    ],
    ids=["emptied", "cut", "altered", "renamed member", "no members"],
)
def test_a_corrupt_cache_is_computed_again(tmp_path, wordnets, damage):
    store = Store(cache_folder=tmp_path / "cache")
    build(*wordnets, store=store)
    intact = contents(tmp_path / "cache/wordnets")
    assert len(intact) == 2
    for name, content in intact.items():
        (tmp_path / "cache/wordnets" / name).write_bytes(damage(content))
    assert pairs_in(build(*wordnets, store=store)) == {("dog", "hund")}
    assert contents(tmp_path / "cache/wordnets") == intact


def test_a_source_changed_under_its_cache(wordnets):
    build(*wordnets)
    before = wordnets[1].stat()
    write_tab(wordnets[1], {DOG: ["tyke"]})
    os.utime(wordnets[1], ns=(before.st_atime_ns, before.st_mtime_ns))
    assert pairs_in(build(*wordnets)) == {("dog", "tyke")}


def test_a_source_changed_while_it_is_read_is_not_cached(tmp_path):
    source, cache = tmp_path / "source", Cache(tmp_path / "cache")

    def change_and_read():
        source.write_text("new")
        return {"text": source.read_text()}

    source.write_text("old")
    cache.fetch("texts", source, change_and_read)
    source.write_text("old")
    assert cache.fetch("texts", source, lambda: {"text": source.read_text()})["text"] == "old"
    assert cache.fetch("texts", source, lambda: pytest.fail("not cached"))["text"] == "old"


def test_builds_at_once_share_a_cache_and_an_output(tmp_path, sample_store):
    environment = os.environ | {"WNPIVOT_CACHE": str(tmp_path / "cache")}
    builds = [subprocess.Popen([*WNPIVOT, *BUILD], cwd=tmp_path, env=environment) for _ in range(3)]
    assert [process.wait() for process in builds] == [0, 0, 0]
    expected, found = build("en", "sv", store=sample_store), read_lexicon(tmp_path / "out.tsv")
    assert (found.entries, found.manifest) == (expected.entries, expected.manifest)
    assert not list(tmp_path.rglob("*.partial"))


def test_an_input_is_not_overwritten(cli, wordnets):
    before = wordnets[1].read_bytes()
    assert "overwritten" in cli("build", *wordnets, "-o", wordnets[1].name, ok=False).stderr
    assert wordnets[1].read_bytes() == before


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on memory")
def test_an_endless_line_is_refused_under_a_cap_on_memory(tmp_path, wordnets):
    def cap_memory():
        resource.setrlimit(resource.RLIMIT_DATA, (2**29, 2**29))

    with (tmp_path / "endless.tab").open("wb") as stream:
        stream.write(b"x" * 3_000_000)
        stream.truncate(2**30)
    result = subprocess.run(
        [*WNPIVOT, "build", "endless.tab", wordnets[1], "--no-cache"],
        cwd=tmp_path,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        preexec_fn=cap_memory,
    )
    assert "line 1: longer than the limit" in result.stderr


@pytest.mark.parametrize("command", [["link", "en-sv.tsv"], ["pivot", "en-sv.tsv", "en-sv.tsv"]])
def test_a_dictionary_is_not_overwritten(cli, tmp_path, command):
    (tmp_path / "en-sv.tsv").write_text("dog\thund\n", "utf-8")
    assert "overwritten" in cli(*command, "--sample", "-o", "en-sv.tsv", ok=False).stderr
