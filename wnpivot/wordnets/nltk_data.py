"""The wordnets in NLTK's data folder, which its downloader leaves in zip archives."""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from wnpivot.errors import InputError
from wnpivot.files.opening import open_zip, reading
from wnpivot.files.writing import write_together
from wnpivot.resources.catalogue import identify_tab
from wnpivot.resources.store import Store, cache_of, find_data

_ENGLISH = "omw-en"
_ENGLISH_HEADER = "# Princeton WordNet\teng\thttps://wordnet.princeton.edu/\tWordNet licence\n"
_ENGLISH_PARTS = ("data.noun", "data.verb", "data.adj", "data.adv")
_POSITION_MARK = re.compile(r"\((?:a|p|ip)\)$")


class Corpus(NamedTuple):
    """A wordnet inside an archive or a folder."""

    holder: Path
    members: tuple[str, ...]


def nltk_wordnets(store: Store) -> dict[str, Corpus]:
    """By id. The Open Multilingual Wordnet has tab files; English has Princeton's own format."""
    found: dict[str, Corpus] = {}
    for holder in _holders(store):
        names = _names_in(holder)
        english = [name for name in names if PurePosixPath(name).name in _ENGLISH_PARTS]
        if english and holder.stem == "wordnet":
            found.setdefault(_ENGLISH, Corpus(holder, tuple(english)))
        for name in filter(re.compile(r"(?:.*/)?wn-[\w-]+\.tab").fullmatch, names):
            found.setdefault(identify_tab(Path(name))[0], Corpus(holder, (name,)))
    return found


def as_tab_file(corpus: Corpus, store: Store) -> Path:
    """The file itself if it is one, and else a copy in the cache folder."""
    holder, members = corpus
    is_tab = members[0].endswith(".tab")
    if is_tab and holder.is_dir():
        return holder / members[0]
    inputs = [holder / member for member in members] if holder.is_dir() else holder, members
    key = cache_of(store).key(inputs, code="wordnets/nltk_data.py")
    # The two Italian wordnets are told apart by their folders.
    name = PurePosixPath(members[0] if is_tab else "eng/wn-data-eng.tab")
    folder = name.parent.name if name.parent.name.isalnum() else ""
    path = Path(store.cache_folder, "unpacked", key, folder, name.name)
    if not path.is_file():
        contents = [_read(holder, member) for member in members]
        write_together({path: contents[0] if is_tab else _english_tab(contents, holder)})
    return path


def _holders(store: Store) -> list[Path]:
    places = [] if store.sample else [*find_data(store, "*omw*"), *find_data(store, "wordnet*")]
    named = [path for path in places if "omw" in path.name or path.stem == "wordnet"]
    is_nltk = {path: path.parent.name == "corpora" and path.is_dir() for path in named}
    return [path for path in named if is_nltk[path] or path.suffix == ".zip"]


def _names_in(holder: Path) -> list[str]:
    if holder.is_dir():
        files = [*holder.glob("data.*"), *holder.glob("*/*.tab")]
        return sorted(file.relative_to(holder).as_posix() for file in files)
    with open_zip(holder) as archive:
        return sorted(archive.namelist())


def _read(holder: Path, member: str) -> bytes:
    with reading(holder):
        if holder.is_dir():
            return (holder / member).read_bytes()
        with open_zip(holder) as archive:
            return archive.read(member)


def _english_tab(parts: list[bytes], holder: Path) -> bytes:
    try:
        rows = [row for part in parts for row in _rows(part.decode())]
    except ValueError:
        raise InputError(f"{holder} is damaged, or is not WordNet. Get a new copy.") from None
    return "".join([_ENGLISH_HEADER, *rows]).encode()


def _rows(text: str) -> Iterator[str]:
    """A line is an offset, a field, a class, a hexadecimal count, and that many numbered words."""
    for line in text.splitlines():
        if line[:1].strip():  # The licence at the top is indented.
            offset, _, pos, count, *rest = line.split(" ")
            for word in rest[: 2 * int(count, 16) : 2]:
                yield f"{offset}-{pos}\tlemma\t{_POSITION_MARK.sub('', word)}\n"
