"""WN-LMF files and packages, streamed: nothing is unpacked to disk and no entity is resolved."""

import re
import tarfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from wnpivot.errors import InputError
from wnpivot.files.markup import Element, parse_elements
from wnpivot.files.opening import open_bytes, reading
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.resources.credit import Credit
from wnpivot.wordnets.ili import ili_key, offset_in_id
from wnpivot.wordnets.resource import NO_ILI, Draft

_TAGS = ("Lexicon", "LexiconExtension", "LexicalEntry", "Synset")


def is_lmf(path: Path) -> bool:
    """Whether a path is XML or a package. Content decides, since `wn` caches without endings."""
    if path.is_dir():
        return True
    with open_bytes(path) as stream:
        start = stream.read(512)
    return _is_tar(start) or bool(re.match(rb"[\s\0\xef\xbb\xbf\xfe\xff]*<", start))


def lmf_files(path: Path) -> list[Path]:
    """The files that hold a package folder's content, or the path itself."""
    if not path.is_dir():
        return [path]
    patterns = ("*.xml", "*.xml.?z", "*/*.xml", "*/*.xml.?z")
    return sorted(file for pattern in patterns for file in path.glob(pattern))


def read_lmf(path: Path, *, with_graph: bool) -> Draft:
    reader = _Reader(Draft(with_graph))
    for stream in _documents(path):
        for element in parse_elements(stream, _TAGS, path):
            reader.take(element)
    languages = sorted({credit.language for credit in reader.draft.credits})
    if not languages:
        raise InputError(f"{path} holds no WN-LMF <Lexicon>, so it is not a wordnet.")
    if len(languages) > 1:
        raise InputError(
            f"{path} holds wordnets of several languages ({', '.join(languages)}). "
            "Name one language's file, or add it to wn and give a specifier such as omw-sv:2.0."
        )
    return reader.finish()


def _is_tar(start: bytes) -> bool:
    return start[257:262] == b"ustar"


def _documents(path: Path) -> Iterator[IO[bytes]]:
    for file in lmf_files(path):
        with open_bytes(file) as stream:
            if not _is_tar(stream.peek(512)):
                yield stream
                continue
            with reading(file), tarfile.open(fileobj=stream, mode="r|") as archive:
                for member in archive:
                    name = PurePosixPath(member.name)
                    if name.is_absolute() or ".." in name.parts:
                        raise InputError(f"{file} would unpack outside its folder ({name}).")
                    if member.isfile() and name.suffix == ".xml" and name.name[:2] != "._":
                        yield archive.extractfile(member)  # type: ignore[misc]


class _Reader:
    """Collects senses by synset id, since a synset and its ILI come after its words."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._senses: list[tuple[str, str, int, int]] = []
        self._keys: dict[str, str] = {}
        self._entry_pos: dict[str, str] = {}
        self._synset_of_sense: dict[str, str] = {}
        self._relations: list[tuple[str, str, str]] = []

    def take(self, element: Element) -> None:
        if element.tag.endswith("LexicalEntry"):
            self._take_entry(element)
        elif element.tag.endswith("Synset"):
            self._take_synset(element)
        else:
            self.draft.credits.append(_credit(element))

    def finish(self) -> Draft:
        draft, keys = self.draft, self._keys
        for synset, lemma, count, number in self._senses:
            if synset in keys:
                draft.keys.append(keys[synset])
                draft.lemmas.append(lemma)
                draft.counts.append(count)
                draft.numbers.append(number)
            else:
                draft.skipped[NO_ILI] += 1
        for source, kind, target in self._relations:
            target = self._synset_of_sense.get(target, target)
            if source in keys and target in keys:
                draft.relations.append((keys[source], kind, keys[target]))
        return draft

    def _take_entry(self, entry: Element) -> None:
        lemma, pos, place = "", "", 0
        for child in entry:
            if child.tag == "Lemma":
                lemma, pos = child.get("writtenForm", ""), child.get("partOfSpeech", "")
            elif child.tag == "Sense":
                place += 1
                synset = child.get("synset", "")
                count = sum([_natural(c.text) for c in child if c.tag == "Count"])
                self._senses.append((synset, lemma, count, _natural(child.get("n")) or place))
                self._entry_pos[synset] = pos
                if self.draft.with_graph:
                    self._synset_of_sense[child.get("id", "")] = synset
                    self._take_relations(synset, child)

    def _take_synset(self, synset: Element) -> None:
        synset_id, ili = synset.get("id", ""), synset.get("ili", "")
        key = ili_key(ili, synset.get("partOfSpeech") or self._entry_pos.get(synset_id, ""))
        if key is None:
            return
        self._keys[synset_id] = key
        if offset := offset_in_id(synset_id):
            self.draft.offsets[ili] = offset
        if self.draft.with_graph:
            self._take_relations(synset_id, synset)
            self.draft.glosses[key] = synset.findtext("Definition") or ""
            self.draft.fields[key] = synset.get("lexfile", "")
            if examples := [example.text or "" for example in synset.iterfind("Example")]:
                self.draft.examples[key] = examples

    def _take_relations(self, source: str, parent: Element) -> None:
        for relation in parent:
            if relation.tag in ("SenseRelation", "SynsetRelation"):
                kind, target = relation.get("relType", ""), relation.get("target", "")
                self._relations.append((source, kind, target))


def _natural(text: str | None) -> int:
    text = (text or "").strip()
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def _credit(lexicon: Element) -> Credit:
    return Credit(
        id="-".join(lexicon.get("id", "wordnet").split()),
        label=lexicon.get("label", ""),
        version=lexicon.get("version", ""),
        language=recognise_language(lexicon.get("language") or UNKNOWN) or UNKNOWN,
        licence=lexicon.get("license", ""),
        url=lexicon.get("url", ""),
    )
