"""Read a bidix."""

from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.formats.apertium.expanding import expand
from wnpivot.formats.apertium.units import Pairing
from wnpivot.formats.language_names import languages_in_name
from wnpivot.formats.published import (
    check_size,
    identifier,
    in_given_order,
    usable,
)
from wnpivot.language.text import counted
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest
from wnpivot.runtime.progress import log


def read(path: Path) -> Lexicon:
    return lexicon_of(read_pairings(path), path)


def read_pairings(path: Path) -> list[Pairing]:
    pairings: list[Pairing] = []
    patterns = 0
    for expanded in expand(path):
        pairings += expanded
        patterns += not expanded
        check_size(len(pairings), path)
    if 2 * sum(bool(pairing.right.tags) and not pairing.left.tags for pairing in pairings) > len(
        pairings
    ):
        raise InputError(f"{path} is a monolingual dictionary. Give the pair's bilingual one.")
    if patterns:
        log.info("%s: passed over %s, such as patterns.", path, counted(patterns, "special entry"))
    return pairings


def lexicon_of(pairings: list[Pairing], path: Path) -> Lexicon:
    """The pairs of both directions, each word's default translation first."""
    name = identifier(path)
    entries = (
        Entry(pairing.left.word, pairing.right.word, pairing.left.pos)
        for pairing in sorted(
            pairings, key=lambda pairing: (not pairing.left_to_right, pairing.weight)
        )
    )
    manifest = Manifest(*languages_in_name(path), (Credit(name),))
    return Lexicon(in_given_order(usable(entries, path), name), manifest)
