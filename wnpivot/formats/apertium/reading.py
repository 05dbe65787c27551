"""Read a bidix."""

from pathlib import Path

from wnpivot.files.markup import Element, read_elements
from wnpivot.formats.gathering import identifier, in_given_order, languages_in_name, usable
from wnpivot.formats.word_classes import short_tag
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest


def read(path: Path) -> Lexicon:
    found = []
    for e in read_elements(path, ["e"]):
        left, right = e.find("p/l"), e.find("p/r")
        if (
            e.getparent().tag == "section"
            and left is not None
            and right is not None
            and e.find("re") is None
        ):
            tags = [s.get("n", "") for s in left.iter("s")]
            found.append(
                (
                    bool(e.get("r") == "RL"),
                    Entry(_lemma(left), _lemma(right), short_tag(tags[0]) if tags else ""),
                )
            )
    credit = Credit(identifier(path))
    entries = (entry for _, entry in sorted(found, key=lambda pair: pair[0]))
    return Lexicon(
        in_given_order(usable(entries, path), credit.id),
        Manifest(*languages_in_name(path), (credit,)),
    )


def _lemma(side: Element) -> str:
    for blank in side.iter("b"):
        blank.text = " "
    return "".join(map(str, side.itertext()))
