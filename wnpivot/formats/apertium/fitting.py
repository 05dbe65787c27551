"""Write a bidix that fits into a language pair as it stands."""

from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.formats.apertium.morphology import read_morphology
from wnpivot.formats.apertium.planning import Plan, plan_bidix
from wnpivot.formats.apertium.reading import lexicon_of, read_pairings
from wnpivot.lexicon import Lexicon
from wnpivot.lexicon.merging import points_the_other_way


def plan_for_pair(
    lexicon: Lexicon,
    source_morphology: Path | None,
    target_morphology: Path | None,
    existing: Path | None,
) -> Plan:
    pairings = read_pairings(existing) if existing else None
    if existing and pairings and points_the_other_way(lexicon_of(pairings, existing), lexicon):
        raise InputError(
            f"{existing} has the lexicon's target language on its left. Add --reverse."
        )
    sources, targets = {entry.source for entry in lexicon}, {entry.target for entry in lexicon}
    source = read_morphology(source_morphology, sources) if source_morphology else None
    target = read_morphology(target_morphology, targets) if target_morphology else None
    return plan_bidix(lexicon, source, target, pairings)
