"""Read the verdicts on a review sheet, and apply them to a lexicon.

A decision is about two words, not about a row or a synset, so it survives a rebuild.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from wnpivot.errors import InputError
from wnpivot.files.tables import Row, Table, read_table
from wnpivot.language.text import tidy
from wnpivot.lexicon import Entry, Lexicon

FORMAT_VERSION = 1
FORMAT_NAME = "wnpivot-review"
ORIGIN = "review"

_ACCEPT = {"accept", "accepted", "a", "yes", "y", "ok", "keep", "true", "1", "+", "✓", "✔"}
_REJECT = {"reject", "rejected", "r", "no", "n", "drop", "false", "0", "-", "✗", "✘"}
_VERDICT_COLUMNS = ("verdict", "decision")


class Decision(NamedTuple):
    source: str
    target: str
    pos: str
    """Empty for a decision on the two words in every part of speech."""
    accepted: bool
    added: bool = False
    """The reviewer supplied the translation, so no wordnet is expected to have it."""
    synsets: tuple[str, ...] = ()
    place: str = ""
    """The file and line, for messages."""

    def __str__(self) -> str:
        verdict = "accept" if self.accepted else "reject"
        pos = f" ({self.pos})" if self.pos else ""
        return f"{self.place}: {verdict} {self.source} → {self.target}{pos}"


def read_decisions(paths: Sequence[Path]) -> list[Decision]:
    """The decisions of several sheets. Where they disagree, the later sheet stands."""
    decisions: dict[tuple[str, str, str], Decision] = {}
    for path in paths:
        table = read_table(path, is_decisions_header)
        if not table.header:
            raise InputError(
                f"{path} is not a review sheet: it needs the columns source, target and verdict. "
                "`wnpivot review` writes one."
            )
        decisions |= {decision[:3]: decision for decision in parse_decisions(table)}
    return sorted(decisions.values())


def is_decisions_header(names: list[str]) -> bool:
    return "source" in names and "target" in names and any(c in names for c in _VERDICT_COLUMNS)


def parse_decisions(table: Table) -> list[Decision]:
    decisions: dict[tuple[str, str, str], Decision] = {}
    for row in table.rows:
        _check_version(table, row)
        for decision in _decisions_in(table, row):
            earlier = decisions.setdefault(decision[:3], decision)
            if earlier.accepted != decision.accepted:
                raise InputError(f"Two decisions contradict each other. {earlier}. {decision}.")
    return list(decisions.values())


def apply_decisions(
    lexicon: Lexicon, decisions: Iterable[Decision]
) -> tuple[Lexicon, list[Decision]]:
    """The corrected lexicon, and the verdicts that matched none of its entries.

    An accepted pair that the wordnets no longer give is reported, and is still put in.
    """
    changed: dict[str, list[Entry]] = {}
    unmatched = []
    by_headword = defaultdict(list)
    for decision in decisions:
        by_headword[decision.source].append(decision)
    for headword, own in by_headword.items():
        entries = list(lexicon.translations(headword))
        unmatched += [d for d in own if not d.added and not any(_is_about(d, e) for e in entries)]
        # A decision on one part of speech is the more specific, so it comes last and stands.
        for decision in sorted(own, key=lambda d: bool(d.pos)):
            entries = _decided(entries, decision)
        changed[headword] = entries
    kept = [entry for entry in lexicon if entry.source not in changed]
    corrected = [entry for entries in changed.values() for entry in entries]
    return Lexicon(kept + corrected, lexicon.manifest), unmatched


def _is_about(decision: Decision, entry: Entry) -> bool:
    return entry.target == decision.target and decision.pos in ("", entry.pos)


def _decided(entries: list[Entry], decision: Decision) -> list[Entry]:
    others = [entry for entry in entries if not _is_about(decision, entry)]
    if not decision.accepted:
        return others
    # What a reviewer takes the trouble to add is what the wordnets missed, so it goes first.
    best = max([entry.score for entry in entries if ORIGIN not in entry.origin], default=1.0)
    score = 2 * best if decision.added else min([entry.score for entry in entries], default=1.0)
    new = Entry(decision.source, decision.target, decision.pos, score, synsets=decision.synsets)
    own = [entry for entry in entries if _is_about(decision, entry)] or [new]
    return others + [
        entry._replace(
            score=max(entry.score, score),
            confidence=1.0,
            origin=tuple(sorted({*entry.origin, ORIGIN})),
        )
        for entry in own
    ]


def _decisions_in(table: Table, row: Row) -> Iterator[Decision]:
    def cell(*names: str) -> str:
        return tidy(row.cell(table.column(*names)))

    source, target, pos = cell("source"), cell("target"), cell("pos").lower()
    verdict, added = cell(*_VERDICT_COLUMNS).lower(), cell("add")
    # A row that `review` did not stamp was typed by the reviewer, and needs no verdict.
    typed = "format" in table.header and not cell("format") and bool(source and target)
    if verdict and verdict not in _ACCEPT | _REJECT:
        raise table.fault(row, f"the verdict {verdict!r} is neither accept nor reject.")
    if (verdict or added) and not source:
        raise table.fault(row, "a decision without a source word.")
    if verdict and not target:
        raise table.fault(row, f"a verdict on {source!r} without a target word.")
    place = f"{table.path}, line {row.line}"
    if verdict or typed:
        accepted, synsets = verdict not in _REJECT, sorted(cell("synsets", "synset").split())
        yield Decision(source, target, pos, accepted, typed and accepted, tuple(synsets), place)
    for word in filter(None, map(str.strip, added.split(";"))):
        yield Decision(source, word, pos, accepted=True, added=True, place=place)


def _check_version(table: Table, row: Row) -> None:
    stamp = re.fullmatch(rf"{FORMAT_NAME} (\d{{1,6}})", row.cell(table.column("format")))
    if stamp and int(stamp[1]) > FORMAT_VERSION:
        raise table.fault(row, f"this sheet has format version {stamp[1]}. Upgrade wnpivot.")
