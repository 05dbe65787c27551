import bz2
import gzip
import io
import lzma
import zipfile
from pathlib import Path

import pytest

from wnpivot.errors import InputError
from wnpivot.files.opening import plain_stem, plain_suffix, read_bytes


def zipped(content, names=("inner",)):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
        for name in names:
            files.writestr(name, content)
    return archive.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_compression_is_told_by_content_and_a_cut_is_noticed(tmp_path, pack):
    path, content = tmp_path / "file", bytes(range(256)) * 9
    path.write_bytes(pack(content))
    assert read_bytes(path) == content
    path.write_bytes(pack(content)[:-30])
    with pytest.raises(InputError, match="damaged or cut short"):
        read_bytes(path)


def test_an_archive_is_never_unpacked_onto_the_disk(tmp_path):
    (folder := tmp_path / "folder").mkdir()
    (folder / "a.zip").write_bytes(zipped(b"text", ["../outside"]))
    assert read_bytes(folder / "a.zip") == b"text"
    assert len(list(tmp_path.rglob("*"))) == 2


def test_a_zip_that_declares_a_huge_size_or_several_files_is_refused(tmp_path):
    for content, message in (
        (zipped(bytes(70 * 2**20)), "unpacks to more than"),
        (zipped(b"", "ab"), "archive of 2 files"),
    ):
        (tmp_path / "a.zip").write_bytes(content)
        with pytest.raises(InputError, match=message):
            read_bytes(tmp_path / "a.zip")


@pytest.mark.parametrize(("name", "message"), [("absent", "does not exist"), (".", "is a folder")])
def test_a_wrong_name_is_explained(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        read_bytes(tmp_path / name)


@pytest.mark.parametrize("name", ["a.b.tsv", "a.b.TSV", "a.b.tsv.gz"])
def test_the_ending_is_that_of_the_content(name):
    assert (plain_stem(Path(name)), plain_suffix(Path(name))) == ("a.b", ".tsv")
