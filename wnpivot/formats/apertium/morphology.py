"""What a language's monolingual dictionary or compiled analyser knows about some words."""

import re
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from wnpivot.errors import InputError
from wnpivot.files.opening import open_bytes, plain_suffix
from wnpivot.formats.apertium.expanding import expand
from wnpivot.formats.apertium.units import Unit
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
_COMPILED_MARK = b"LTTB"
_ANALYSIS = re.compile(r"([^<>]+)((?:<[^<>]+>)+)(?:#([^:<>]*))?:")


class Reading(NamedTuple):
    """One word of a language: a lemma, its class and its lexical tags, such as gender."""

    unit: Unit
    numbers: tuple[str, ...] = ()
    """The grammatical numbers that a noun has."""


Morphology = Mapping[str, Sequence[Reading]]
"""The readings of each lemma, the one with the most forms first."""


def read_morphology(path: Path, lemmas: Collection[str]) -> Morphology:
    """Look these lemmas up in a `.dix` file, or in an analyser compiled by lt-comp."""
    with task(f"Reading {path.name}"):
        analyses: Iterable[Unit]
        if plain_suffix(path) in (".dix", ".metadix", ".xml"):
            analyses = (
                pairing.right
                for pairings in expand(path, analyses_only=True)
                for pairing in pairings
            )
        else:
            analyses = _analysed(path, lemmas)
        morphology = _readings(unit for unit in analyses if unit.tags and unit.lemma in lemmas)
    if lemmas and not morphology:
        raise InputError(
            f"{path} knows none of the lexicon's words on its side. Is it for the other language, "
            "or a generator instead of an analyser?"
        )
    return morphology


def _readings(analyses: Iterable[Unit]) -> Morphology:
    inflections: dict[Unit, set[tuple[str, ...]]] = defaultdict(set)
    for unit in analyses:
        lexical = _LEXICAL_TAGS.get(unit.pos, frozenset())
        end = 1 + len(list(takewhile(lexical.__contains__, unit.tags[1:])))
        inflections[unit._replace(tags=unit.tags[:end])].add(unit.tags[end:])
    morphology = defaultdict(list)
    for unit in sorted(inflections, key=lambda unit: (-len(inflections[unit]), unit)):
        first_tags = {tags[0] for tags in inflections[unit] if tags}
        numbers = tuple(n for n in NUMBERS if n in first_tags and unit.pos == "n")
        morphology[unit.lemma].append(Reading(unit, numbers))
    return dict(morphology)


def _analysed(path: Path, lemmas: Iterable[str]) -> Iterator[Unit]:
    """Every analysis of these lemmas, by lttoolbox's own lt-paradigm."""
    with open_bytes(path) as stream:
        compiled = stream.read(len(_COMPILED_MARK)) == _COMPILED_MARK
    if not compiled or path.suffix != ".bin":
        raise InputError(f"{path} is neither a .dix file nor a .bin file compiled by lt-comp.")
    if not shutil.which("lt-paradigm"):
        raise InputError(
            f"Reading {path} needs lt-paradigm. Install lttoolbox 3.7 or later "
            "(Debian: lttoolbox-dev), or give the .dix file instead."
        )
    result = subprocess.run(
        ["lt-paradigm", "--analyser", str(path.absolute())],
        input="".join(f"{pattern}\n" for lemma in lemmas for pattern in _patterns(lemma)),
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if result.returncode:
        raise InputError(f"lt-paradigm cannot read {path}. Compile it again with lt-comp.")
    for line in result.stdout.split("\n"):
        if analysis := _ANALYSIS.match(line):
            head, tags, queue = analysis.groups("")
            yield Unit(head, tuple(tags[1:-1].split("><")), queue)


def _patterns(lemma: str) -> Iterator[str]:
    """The lemma with any tags, and with each of its words as the one that inflects."""
    if not re.search(r"[*<>]", lemma):  # These would make a pattern match other words.
        yield f"{lemma}<*>"
        for blank in re.finditer("[ -]", lemma):
            yield f"{lemma[: blank.start()]}<*>#{lemma[blank.start() :]}"
