"""Read a bidix."""

from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.formats.apertium.expanding import expand
from wnpivot.formats.apertium.units import Link
from wnpivot.formats.published import (
    check_size,
    identifier,
    in_given_order,
    languages_in_name,
    usable,
)
from wnpivot.language.text import counted
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest
from wnpivot.runtime.progress import log


def read(path: Path) -> Lexicon:
    return lexicon_of(read_links(path), path)


def read_links(path: Path) -> list[Link]:
    links: list[Link] = []
    patterns = 0
    for expanded in expand(path):
        links += expanded
        patterns += not expanded
        check_size(len(links), path)
    if 2 * sum(bool(link.right.tags) and not link.left.tags for link in links) > len(links):
        raise InputError(f"{path} is a monolingual dictionary. Give the pair's bilingual one.")
    if patterns:
        log.info("%s: passed over %s, such as patterns.", path, counted(patterns, "special entry"))
    return links


def lexicon_of(links: list[Link], path: Path) -> Lexicon:
    """The pairs of both directions, each word's default translation first."""
    name = identifier(path)
    entries = (
        Entry(link.left.lemma, link.right.lemma, link.left.pos)
        for link in sorted(links, key=lambda link: not link.left_to_right)
    )
    manifest = Manifest(*languages_in_name(path), (Credit(name),))
    return Lexicon(in_given_order(usable(entries, path), name), manifest)
