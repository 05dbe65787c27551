"""Spell out the entries of a `.dix` file, bilingual or monolingual, as lt-expand would."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.markup import Element, read_elements
from wnpivot.formats.apertium.units import Pairing, Unit

# A Finnish noun has some 2,000 forms. Paradigms that call each other multiply without end.
MAX_FORMS_OF_ENTRY = 100_000
MAX_FORMS_OF_PARADIGMS = 2_000_000


def expand(path: Path, *, analyses_only: bool = False) -> Iterator[list[Pairing]]:
    """Yield the pairings that each entry stands for: none, if it is a pattern or joins two units.

    `analyses_only` leaves the left sides empty, where a monolingual dictionary has its word forms.
    """
    paradigms: dict[str, list[Pairing]] = {}
    stored = 0
    for entry in read_elements(path, ["e"]):
        parent = entry.getparent()
        if parent is None:
            continue
        ignored = entry.get("i") == "yes"
        pairings = [] if ignored else _pairings(entry, paradigms, analyses_only, path)
        if parent.tag == "pardef":
            paradigms.setdefault(parent.get("n", ""), []).extend(pairings)
            stored += len(pairings)
            if stored > MAX_FORMS_OF_PARADIGMS:
                raise _too_many(path, entry, MAX_FORMS_OF_PARADIGMS)
        elif not ignored:
            yield pairings


def _pairings(
    entry: Element, paradigms: dict[str, list[Pairing]], analyses_only: bool, path: Path
) -> list[Pairing]:
    restriction = entry.get("r")
    pairings = [
        Pairing(Unit(), Unit(), restriction != "RL", restriction != "LR", _weight(entry, path))
    ]
    for part in entry:
        if part.tag != "par":
            endings = _literal(part, analyses_only)
        elif (name := part.get("n", "")) in paradigms:
            endings = paradigms[name]
        else:
            raise InputError(
                f"{path}, line {part.sourceline}: the paradigm {name!r} is not defined above. "
                "Give the whole dictionary, as lt-comp would need it."
            )
        if len(pairings) * len(endings) > MAX_FORMS_OF_ENTRY:
            raise _too_many(path, entry, MAX_FORMS_OF_ENTRY)
        pairings = list(dict.fromkeys(_continued(pairings, endings)))
    return pairings


def _weight(entry: Element, path: Path) -> float:
    text = entry.get("w") or "0"
    with suppress(ValueError):
        if math.isfinite(weight := float(text)):
            return weight
    raise InputError(f'{path}, line {entry.sourceline}: the weight w="{text}" is not a number.')


def _literal(part: Element, analyses_only: bool) -> list[Pairing]:
    if part.tag == "p":
        left, right = _unit(part.find("l")), _unit(part.find("r"))
    elif part.tag in ("i", "ig"):
        left = right = _unit(part)
    else:
        return []
    if analyses_only:
        left = Unit()
    return [Pairing(left, right)] if left and right else []


def _unit(side: Element | None) -> Unit | None:
    """None for what is more than one word, such as a verb joined to a clitic."""
    if side is None or side.find(".//j") is not None:
        return None
    unit: Unit | None = Unit(side.text or "")
    for child in side:
        if child.tag == "s":
            piece: Unit | None = Unit(tags=(child.get("n", ""),))
        elif child.tag == "g":
            group = _unit(child)
            piece = group and Unit(tags=group.tags, queue=group.lemma)
        else:
            piece = Unit(" " if child.tag == "b" else "")
        unit = _joined(_joined(unit, piece), Unit(child.tail or ""))
    return Unit(tags=unit.tags, queue=unit.lemma) if unit and side.tag == "ig" else unit


def _joined(first: Unit | None, second: Unit | None) -> Unit | None:
    if first is None or second is None or (first.tags and second.head.strip()):
        return None
    if first.tags or first.queue:
        return Unit(first.head, first.tags + second.tags, first.queue + second.lemma)
    return Unit(first.head + second.head, second.tags, second.queue)


def _continued(pairings: Iterable[Pairing], endings: list[Pairing]) -> Iterator[Pairing]:
    for pairing in pairings:
        for ending in endings:
            left, right = _joined(pairing.left, ending.left), _joined(pairing.right, ending.right)
            forth = pairing.left_to_right and ending.left_to_right
            back = pairing.right_to_left and ending.right_to_left
            if left and right and (forth or back):
                yield Pairing(left, right, forth, back, pairing.weight + ending.weight)


def _too_many(path: Path, entry: Element, limit: int) -> InputError:
    return InputError(
        f"{path}, line {entry.sourceline}: the paradigms give more than {limit:,} forms. "
        "If this is a monolingual dictionary, compile it with lt-comp and give that file."
    )
