"""Choose the entries of a bidix: one default translation for each word, in each direction.

A pair that is the default both ways is unrestricted, and one that is the default one way is marked
LR or RL. A pair that is the default neither way would make the transfer ambiguous, and is left out.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from wnpivot.formats.apertium.morphology import Morphology, Reading
from wnpivot.formats.apertium.units import (
    Pairing,
    Unit,
    apertium_tags,
    broader_classes,
    has_verb_first,
)
from wnpivot.language.frequencies import zipf_frequencies
from wnpivot.lexicon import Entry, Lexicon


class Choice(NamedTuple):
    """An entry of the lexicon, as one reading of each of its words."""

    entry: Entry
    left: Reading
    right: Reading
    left_to_right: bool = False
    right_to_left: bool = False
    special: Sequence[Pairing] = ()
    """How it is written, if the pair gives such words tags of its own."""


@dataclass(frozen=True)
class Plan:
    choices: Sequence[Choice]
    set_aside: Sequence[Entry]
    """The entries with a word that its language's morphology lacks."""
    left_out: dict[str, int]


def plan_bidix(
    lexicon: Lexicon,
    source: Morphology | None = None,
    target: Morphology | None = None,
    existing: Sequence[Pairing] | None = None,
) -> Plan:
    """With `existing` pairings, plan only additions to them, the most frequent headword first."""
    manifest = lexicon.manifest
    sides = _Language(manifest.source_language, source), _Language(manifest.target_language, target)
    present = {
        (pairing.left.word, pairing.right.word, pairing.left.pos) for pairing in existing or ()
    }
    present |= {(left, right, pos) for left, right, old in present for pos in broader_classes(old)}
    # To every Apertium tool, a star before a word says that it is unknown.
    writable = [entry for entry in lexicon if "*" not in (entry.source[:1], entry.target[:1])]
    unmarked = [e for e in writable if all(Unit(word).word == word for word in e[:2])]
    readings = {entry: list(_candidates(entry, *sides)) for entry in unmarked}
    new = [entry for entry in unmarked if entry[:3] not in present]
    set_aside = [entry for entry in new if not readings[entry]]

    commonness = _commonness(lexicon)
    candidates = [choice for choices in readings.values() for choice in choices]
    # Pairs that are present compete too, or a worse translation would step into their place.
    defaults = _defaults(candidates, commonness, existing or ())
    choices = [choice for choice in defaults if choice.entry[:3] not in present]
    if existing is not None:
        choices.sort(key=lambda choice: -commonness[choice.entry.source])
    written = len({choice.entry for choice in choices})
    left_out = {
        "entries with a word that begins with *": len(lexicon) - len(writable),
        "entries with a word that ends like a homograph mark": len(writable) - len(unmarked),
        "entries that the bidix has already": len(unmarked) - len(new),
        "entries with a word that the morphology lacks": len(set_aside),
        "entries whose words both have a better default": len(new) - len(set_aside) - written,
    }
    return Plan(choices, set_aside, left_out)


class _Language(NamedTuple):
    language: str
    morphology: Morphology | None

    def classes(self, lemma: str) -> list[str]:
        readings = self.morphology.get(lemma, ()) if self.morphology else ()
        return [reading.unit.pos for reading in readings]

    def readings(self, lemma: str, pos: str) -> list[Reading]:
        if self.morphology is not None:
            return [r for r in self.morphology.get(lemma, ()) if r.unit.pos == pos]
        tags = apertium_tags(pos)[:1]
        if pos == "v" and has_verb_first(self.language):
            verb, blank, rest = lemma.partition(" ")
            return [Reading(Unit(verb, tags, blank + rest))]
        return [Reading(Unit(lemma, tags))]


def _candidates(entry: Entry, source: _Language, target: _Language) -> Iterator[Choice]:
    known = source.classes(entry.source) + target.classes(entry.target)
    finer = [pos for pos in known if entry.pos in broader_classes(pos)]
    # Without a morphology to tell, a conjunction gets an entry for each kind.
    stated = apertium_tags("cnj") if entry.pos == "cnj" else [entry.pos]
    for pos in dict.fromkeys([pos for pos in known if pos == entry.pos] + finer) or stated:
        pairs = product(source.readings(entry.source, pos), target.readings(entry.target, pos))
        # Where both words come in two genders, or as a place and a person, like goes with like.
        for left, right in sorted(pairs, key=lambda pair: _unlikeness(*pair)):
            yield Choice(entry, left, right)


def _unlikeness(left: Reading, right: Reading) -> int:
    return -len(set(left.unit.tags) & set(right.unit.tags))


def _commonness(lexicon: Lexicon) -> dict[str, float]:
    """Each headword's Zipf frequency; without a word list, its number of senses stands in."""
    headwords = lexicon.headwords()
    zipf = zipf_frequencies(headwords, lexicon.manifest.source_language)
    if zipf is not None:
        return dict(zip(headwords, zipf.tolist(), strict=True))
    senses = {w: {s for e in lexicon.translations(w) for s in e.synsets} for w in headwords}
    return {word: float(len(found).bit_length()) for word, found in senses.items()}


def _defaults(
    candidates: list[Choice], commonness: dict[str, float], existing: Sequence[Pairing]
) -> list[Choice]:
    lefts = _Claims(pairing.left for pairing in existing if pairing.left_to_right)
    rights = _Claims(pairing.right for pairing in existing if pairing.right_to_left)

    def backward_weight(position: int) -> float:
        # Bayes' rule, with the frequency damped: a frequent word has many other senses too.
        entry = candidates[position].entry
        return float(entry.score * entry.confidence * 2 ** commonness[entry.source])

    best_first = sorted(range(len(candidates)), key=backward_weight, reverse=True)
    backward = {i for i in best_first if rights.claim(candidates[i].right)}
    decided = (
        choice._replace(left_to_right=lefts.claim(choice.left), right_to_left=i in backward)
        for i, choice in enumerate(candidates)
    )
    return [choice for choice in decided if choice.left_to_right or choice.right_to_left]


class _Claims:
    """The words on one side that have their default translation.

    lt-proc applies an entry to any word that begins with its tags, so `egg<n>` and `egg<n><nt>`
    compete. It also tries a capitalised word in lower case, so a new `egg` would disturb an
    existing `Egg`, and the other way round.
    """

    def __init__(self, existing: Iterable[Unit]) -> None:
        self._existing: dict[str, list[Unit]] = defaultdict(list)
        self._new: dict[str, list[Unit]] = defaultdict(list)
        for unit in existing:
            self._existing[unit.lemma.lower()].append(unit)

    def claim(self, reading: Reading) -> bool:
        """Give the word a default, unless it has one or is never analysed."""
        unit = reading.unit
        rivals = self._existing.get(unit.lemma.lower(), []) + self._new[unit.lemma]
        if not reading.analysed or any(map(unit.overlaps, rivals)):
            return False
        self._new[unit.lemma].append(unit)
        return True
