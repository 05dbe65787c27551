"""The real download code, against a server on this machine."""

import hashlib
import lzma
import os
import re
import signal
import subprocess
import sys

import pytest
import wn

from tests.miniatures import DOG, lmf_text
from wnpivot import Store, UnavailableError
from wnpivot.errors import RefusedError
from wnpivot.resources import downloads
from wnpivot.resources.catalogue import ILI_MAP, ILI_MAP_NAME, OMW_COMMIT, catalogue
from wnpivot.resources.downloads import Remote
from wnpivot.resources.store import fetch_file
from wnpivot.wordnets.through_wn import download_package

CONTENT = b"hello\n"
URL = "https://example.org/file.txt"
BY_SHA256 = Remote(URL, sha256=hashlib.sha256(CONTENT).hexdigest())
BY_GIT = Remote(URL, git_blob="ce013625030ba8dba906f756967f9e9ca394464a")
BUILD = ("build", "en", "sv", "--curated", "-o", "out.tsv")


@pytest.fixture(autouse=True)
def published(mirror):
    mirror.files["file.txt"] = CONTENT
    for language, word in {"en": "dog", "sv": "hund"}.items():
        text = lmf_text([(DOG, "i46360", "n", [word])], language, f"omw-{language}", "2.0")
        mirror.files[f"omw-{language}-2.0.tar.xz"] = lzma.compress(text.encode())


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The waits between attempts, which this process notes instead of sitting them out."""
    noted = []
    monkeypatch.setattr(downloads, "sleep", noted.append)
    return noted


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


@pytest.mark.parametrize("remote", [BY_SHA256, BY_GIT])
def test_a_file_is_downloaded_once_and_again_if_its_copy_is_damaged(mirror, remote):
    path = fetch_file(Store(), "file.txt", remote)
    assert fetch_file(Store(), "file.txt", remote).read_bytes() == CONTENT
    assert mirror.requests == ["/example.org/file.txt"]
    path.write_bytes(b"rot")
    assert fetch_file(Store(), "file.txt", remote).read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("content", "fault", "cause"),
    [
        (None, None, "HTTP 404"),
        (b"other\n", None, "checksum"),
        (CONTENT, "cut", "broke off"),
        (CONTENT, "cut silently", "checksum"),
    ],
)
def test_a_failed_download_leaves_nothing(mirror, tmp_path, content, fault, cause):
    mirror.files["file.txt"], mirror.fault = content, fault
    with pytest.raises(UnavailableError, match=cause):
        fetch_file(Store(), "file.txt", BY_SHA256)
    assert not files_in(tmp_path)


def test_offline_asks_for_nothing(mirror, cli):
    assert "--offline" in cli(*BUILD, "--offline", ok=False).stderr
    assert not mirror.requests


def test_no_connection_is_one_message_with_its_own_exit_status(mirror, cli):
    mirror.shutdown()
    mirror.server_close()
    result = cli(*BUILD, ok=False)
    assert result.returncode == 3
    assert "no connection" in result.stderr
    assert "WNPIVOT_DATA" in result.stderr


def test_curated_wordnets_come_through_wn_once(mirror, cli, tmp_path):
    assert "Downloading" in cli(*BUILD).stderr
    assert "Downloading" not in cli(*BUILD, "--no-cache").stderr
    assert "dog\thund" in (tmp_path / "out.tsv").read_text()
    assert (
        mirror.requests[0] == "/github.com/omwn/omw-data/releases/download/v2.0/omw-en-2.0.tar.xz"
    )
    assert len(mirror.requests) == len(files_in(tmp_path / "home/wn")) == 2


@pytest.mark.parametrize(
    ("content", "fault", "cause"),
    [
        (None, None, "HTTP 404"),
        (b"<html>Sign in</html>", None, "not a wordnet"),
        (..., "cut", "broke off"),
        (..., "cut silently", "cut short"),
    ],
)
def test_a_failed_package_is_not_cached(mirror, monkeypatch, tmp_path, content, fault, cause):
    mirror.fault = fault
    if content is not ...:
        mirror.files["omw-en-2.0.tar.xz"] = content
    monkeypatch.setattr(wn.config, "data_directory", tmp_path)
    with pytest.raises(RefusedError, match=cause):
        download_package("omw-en:2.0")
    assert not files_in(tmp_path)


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_an_interrupted_download_is_not_taken_for_the_whole(mirror, cli, tmp_path, how):
    mirror.fault = "stall"
    command = [sys.executable, "-m", "wnpivot", *BUILD]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        assert mirror.stalled.wait(60)
        os.kill(process.pid, how)
        assert "Traceback" not in process.stderr.read()
    mirror.fault = None
    cli(*BUILD)
    assert "dog\thund" in (tmp_path / "out.tsv").read_text()


def test_real_extensions_come_as_files_of_the_pinned_commit(mirror, cli, real_data):
    for path in [*real_data.glob("omw/*/wn-*-swe.tab"), *real_data.glob("omw/*/wn-*-fao.tab")]:
        mirror.files[path.name] = path.read_bytes()
    mirror.files["omw-sv-2.0.tar.xz"] = (real_data / "lmf/omw-sv-2.0.tar.xz").read_bytes()
    result = cli("build", "Faroese", "sv", "-o", "out.tsv")
    assert "Warning" not in result.stderr
    assert "→ hund" in cli("lookup", "out.tsv", "hundur").stdout
    expected = f"/raw.githubusercontent.com/omwn/omw-data/{OMW_COMMIT}/wns/wikt/wn-wikt-fao.tab"
    assert expected in mirror.requests


def test_the_checksums_are_those_of_the_real_files(real_data):
    assert ILI_MAP.is_at(real_data / "cili" / ILI_MAP_NAME)
    for item in catalogue():
        assert item.version or item.remote.is_at(real_data / "omw" / item.file), item.id


def test_a_busy_server_is_asked_again_after_ever_longer_waits(mirror, waits):
    mirror.refusals, mirror.retry_after = [429, 500, "drop", 503], None
    assert fetch_file(Store(), "file.txt", BY_SHA256).read_bytes() == CONTENT
    assert waits == [0.5, 1, 2, 4]


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("3", [3] * 4),
        ("86400", [20, 20]),
        ("9" * 400, [20, 20]),
        ("Fri, 31 Dec 2100 23:59:59 GMT", [20, 20]),
        ("soon", [0.5, 1, 2, 4]),
    ],
    ids=range(5),
)
def test_retry_after_is_obeyed_within_bounds(mirror, waits, header, expected):
    mirror.refused["file.txt"], mirror.retry_after = 429, header
    with pytest.raises(
        RefusedError, match=f"HTTP 429, at the last of {len(expected) + 1} attempts"
    ):
        fetch_file(Store(), "file.txt", BY_SHA256)
    assert waits == expected


def test_a_source_that_stays_refused_fails_the_build_unless_part_will_do(mirror, cli, tmp_path):
    mirror.refused = {"wn-wikt-swe.tab": 429, "wn-cldr-swe.tab": 503}
    whole = ("build", "en", "sv", "-o", "out.tsv")
    result = cli(*whole, ok=False)
    assert result.returncode == 3
    assert re.search("wikt-sv.*HTTP 429.*--partial", result.stderr)
    assert not (tmp_path / "out.tsv").exists()
    translate = ("translate", "en", "sv", "dog")
    assert "Swedish will be incomplete" in cli(*translate, "--partial").stderr
    assert "incomplete" not in cli(*translate, "--without", "wikt", "--without", "cldr-*").stderr
    mirror.shutdown()
    mirror.server_close()
    assert "Swedish will be incomplete" in cli(*whole).stderr


def test_a_server_that_vanishes_is_not_taken_for_a_lack_of_network(mirror):
    fetch_file(Store(), "file.txt", BY_SHA256)
    mirror.shutdown()
    mirror.server_close()
    with pytest.raises(RefusedError, match="no connection"):
        fetch_file(Store(), "other.txt", BY_SHA256)
