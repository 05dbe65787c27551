"""FreeDict's TEI."""

from collections.abc import Iterator
from pathlib import Path

from wnpivot.files.markup import Element, local_name, read_elements
from wnpivot.formats.gathering import (
    identifier,
    in_given_order,
    languages_in_name,
    licence_named_in,
    usable,
)
from wnpivot.formats.word_classes import short_tag
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest


def read(path: Path) -> Lexicon:
    credit, entries = Credit(identifier(path)), []
    for element in read_elements(path, ["teiHeader", "entry"]):
        if local_name(element) == "entry":
            words = [_text(orth) for orth in element.iterfind("{*}form/{*}orth")]
            entries += [Entry(w, t, pos) for t, pos in _translations(element, "") for w in words]
        else:
            title, edition, terms = (
                _text(element.find(f".//{{*}}{name}"))
                for name in ("title", "edition", "availability")
            )
            credit = Credit(credit.id, title, edition, licence=licence_named_in(terms))
    ranked = in_given_order(usable(entries, path), credit.id)
    return Lexicon(ranked, Manifest(*languages_in_name(path), (credit,)))


def _translations(element: Element, pos: str) -> Iterator[tuple[str, str]]:
    pos = short_tag(_text(element.find("{*}gramGrp/{*}pos"))) or pos
    for child in element:
        if local_name(child) in ("sense", "hom"):
            yield from _translations(child, pos)
        elif child.get("type") == "trans":
            yield from ((_text(quote), pos) for quote in child.iterfind("{*}quote"))


def _text(element: Element | None) -> str:
    return "" if element is None else " ".join("".join(map(str, element.itertext())).split())
