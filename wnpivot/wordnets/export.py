"""Write a wordnet as an OMW tab file or as WN-LMF."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from wnpivot.errors import OutputError, UnavailableError
from wnpivot.files.opening import plain_suffix
from wnpivot.files.writing import write_bytes, write_text
from wnpivot.language.codes import three_letter_code
from wnpivot.language.text import tidy
from wnpivot.resources.catalogue import ILI_MAP, ILI_MAP_NAME
from wnpivot.resources.credit import Credit
from wnpivot.resources.store import Store, fetch_file
from wnpivot.wordnets.graph import locate_graph
from wnpivot.wordnets.ili import load_index
from wnpivot.wordnets.loading import read_resource

NO_OFFSET = "senses whose synset WordNet 3.0 lacks"
NO_ILI = "senses whose synset has no ILI"

_OFFSET = re.compile(r"[0-9]{8}-[nvar]")
_ILI = re.compile(r"i[0-9]+")
_DUBLIN_CORE = "https://globalwordnet.github.io/schemas/dc/"
# `wn` compares the first two lines with these, letter for letter.
_PROLOGUE = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n'
    b'<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.1.dtd">\n'
)


class Membership(NamedTuple):
    """That a word belongs to a synset."""

    synset: str
    pos: str
    word: str
    confidence: float = 1.0


def is_wordnet_name(path: Path) -> bool:
    """Whether a file's ending asks for a wordnet."""
    return plain_suffix(path) in (".tab", ".xml")


def write_wordnet(
    senses: Iterable[Membership], credit: Credit, path: Path, store: Store
) -> dict[str, int]:
    """Write the senses under this credit, and return how many the format could not hold."""
    if not is_wordnet_name(path):
        raise OutputError(f"End the name {path} with .tab for an OMW file, or .xml for WN-LMF.")
    given = list(senses)
    if plain_suffix(path) == ".tab":
        kept = [sense for sense in given if _OFFSET.fullmatch(sense.synset)]
        _write_tab(kept, credit, path)
        return {NO_OFFSET: len(given) - len(kept)}
    ilis = _ilis({sense.synset for sense in given}, store)
    kept = [sense for sense in given if sense.synset in ilis]
    if not kept:
        raise OutputError(f"No sense has an ILI, as {path} would need. Write a .tab file.")
    _write_lmf(kept, credit, ilis, path)
    return {NO_ILI: len(given) - len(kept)}


def _write_tab(senses: Sequence[Membership], credit: Credit, path: Path) -> None:
    if not senses:
        raise OutputError(f"No sense has a WordNet 3.0 id, as {path} would need. Write .xml.")
    code = three_letter_code(credit.language)
    header = map(tidy, (credit.label, code, credit.url, credit.licence))
    with write_text(path) as stream:
        stream.write("# " + "\t".join(header) + "\n")
        stream.writelines(f"{s.synset}\t{code}:lemma\t{tidy(s.word)}\n" for s in sorted(senses))


def _ilis(synsets: set[str], store: Store) -> dict[str, str]:
    """The ILI of each synset that has one."""
    ilis = {synset: synset for synset in synsets if _ILI.fullmatch(synset)}
    if ilis.keys() == synsets:
        return ilis
    index = load_index(store, [])
    if not index.complete and (english := locate_graph(store)):
        index = load_index(store, [read_resource(english, store)])
    if not index.offsets:
        try:
            fetch_file(store, ILI_MAP_NAME, ILI_MAP)
        except UnavailableError as error:
            raise UnavailableError(
                f"WN-LMF needs the ILI map, which is not here, and {error}. Write a .tab file, or "
                f"put {ILI_MAP_NAME} from github.com/globalwordnet/cili in the data folder."
            ) from error
        index = load_index(store, [])
    return ilis | {name: ili for ili, name in index.offsets.items() if name in synsets}


def _write_lmf(
    senses: Sequence[Membership], credit: Credit, ilis: dict[str, str], path: Path
) -> None:
    prefix = "-".join(re.findall(r"[A-Za-z0-9]+", credit.id))
    prefix = prefix if prefix[:1].isalpha() else f"wordnet-{prefix}"
    attributes = {
        "id": prefix,
        "label": credit.label,
        "language": credit.language,
        "email": "",
        "license": credit.licence,
        "version": credit.version,
        "url": credit.url,
    }
    with write_bytes(path) as stream:
        stream.write(_PROLOGUE)
        with (
            etree.xmlfile(stream, encoding="utf-8") as xml,
            xml.element("LexicalResource", nsmap={"dc": _DUBLIN_CORE}),
            xml.element("Lexicon", {name: tidy(value) for name, value in attributes.items()}),
        ):
            xml.write("\n")
            for element in _elements(senses, prefix, ilis):
                xml.write(element, pretty_print=True)
        stream.write(b"\n")


def _elements(
    senses: Sequence[Membership], prefix: str, ilis: dict[str, str]
) -> Iterator[etree._Element]:
    """Ids are numbered, since a word may hold anything. A word's likeliest sense comes first."""
    members = defaultdict(list)
    ordered = sorted(senses, key=lambda s: (s.word, s.pos, -s.confidence, s.synset))
    for number, ((word, pos), group) in enumerate(groupby(ordered, lambda s: (s.word, s.pos)), 1):
        entry = etree.Element("LexicalEntry", id=f"{prefix}-w{number}")
        etree.SubElement(entry, "Lemma", writtenForm=tidy(word), partOfSpeech=pos or "u")
        for sense in group:
            sense_id = f"{prefix}-w{number}-{sense.synset}"
            members[sense.synset, pos or "u"].append(sense_id)
            synset, sureness = f"{prefix}-{sense.synset}", str(sense.confidence)
            etree.SubElement(entry, "Sense", id=sense_id, synset=synset, confidenceScore=sureness)
        yield entry
    for (synset, pos), ids in sorted(members.items()):
        named = {"id": f"{prefix}-{synset}", "ili": ilis[synset], "partOfSpeech": pos}
        yield etree.Element("Synset", named, members=" ".join(ids))
