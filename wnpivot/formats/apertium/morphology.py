"""What a language's monolingual dictionary or compiled analyser knows about some words."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from wnpivot.files.opening import plain_suffix
from wnpivot.formats.apertium.analysers import listed
from wnpivot.formats.apertium.expanding import expand
from wnpivot.formats.apertium.units import Unit
from wnpivot.formats.word_classes import short_tag
from wnpivot.runtime.progress import task

NUMBERS = ("sg", "pl", "sp")
_GENDERS = "m f nt ut mf mfn un ma mi mp mn fn aa an nn"
# The tags that belong to the word and so to the bidix. The rest inflect, and pass through it.
_LEXICAL_TAGS = {
    pos: frozenset(tags.split())
    for pos, tags in {
        "n": f"{_GENDERS} acr",
        "np": f"{_GENDERS} top ant cog pat org al loc hyd",
        "a": "sint ord",
        "v": "tv iv TD perf impf imperf",
        "r": "itg",
        "prn": "pers dem ind itg rel ref pos qnt tn",
        "det": "def ind dem pos qnt itg ord",
    }.items()
}


class Reading(NamedTuple):
    """One word of a language: a lemma, its class and its lexical tags, such as gender."""

    unit: Unit
    inflections: frozenset[tuple[str, ...]] = frozenset()
    """The tags that follow the lexical ones, in each of the word's forms."""
    analysed: bool = True
    """False for a new word that is only to be generated."""

    @property
    def numbers(self) -> tuple[str, ...]:
        """The grammatical numbers that a noun has."""
        first_tags = {tags[0] for tags in self.inflections if tags and self.unit.pos == "n"}
        return tuple(number for number in NUMBERS if number in first_tags)


Morphology = Mapping[str, Sequence[Reading]]
"""The readings of each lemma, the one with the most forms first."""


def read_morphology(path: Path, lemmas: Collection[str]) -> Morphology:
    """Look these lemmas up in a `.dix` file, or in an analyser compiled by lt-comp."""
    with task(f"Reading {path.name}"):
        analyses: Iterable[Unit]
        if is_source(path):
            analyses = (
                pairing.right
                for pairings in expand(path, analyses_only=True)
                for pairing in pairings
            )
        else:
            patterns = (pattern for lemma in lemmas for pattern in _patterns(lemma))
            analyses = (unit for unit, _form in listed(path, patterns))
        return readings_of(unit for unit in analyses if unit.tags and unit.word in lemmas)


def is_source(path: Path) -> bool:
    """Whether this is a dictionary's XML, as opposed to a compiled analyser."""
    return plain_suffix(path) in (".dix", ".metadix", ".xml")


@lru_cache(maxsize=2**14)
def lexical_tags(tags: tuple[str, ...]) -> tuple[str, ...]:
    """The class, and the tags after it that belong to the word: `n m` of `n m sg nom`."""
    lexical = _LEXICAL_TAGS.get(short_tag(tags[0]), frozenset())
    return (tags[0], *takewhile(lexical.__contains__, tags[1:]))


def readings_of(analyses: Iterable[Unit]) -> Morphology:
    inflections: dict[Unit, set[tuple[str, ...]]] = defaultdict(set)
    for head, tags, queue in analyses:
        lexical = lexical_tags(tags)
        inflections[Unit(head, lexical, queue)].add(tags[len(lexical) :])
    morphology = defaultdict(list)
    shared: dict[frozenset[tuple[str, ...]], frozenset[tuple[str, ...]]] = {}
    for unit in sorted(inflections, key=lambda unit: (-len(inflections[unit]), unit)):
        own = frozenset(inflections[unit])
        morphology[unit.word].append(Reading(unit, shared.setdefault(own, own)))
    return dict(morphology)


def _patterns(lemma: str) -> Iterator[str]:
    """The lemma with any tags, and with each of its words as the one that inflects."""
    if not re.search(r"[*<>]", lemma):  # These would make a pattern match other words.
        yield from (f"{lemma}{mark}<*>" for mark in ("", "¹", "²"))
        for blank in re.finditer("[ -]", lemma):
            yield f"{lemma[: blank.start()]}<*>#{lemma[blank.start() :]}"
