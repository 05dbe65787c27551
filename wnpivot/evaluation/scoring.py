"""Score a lexicon against a reference dictionary.

No dictionary lists every good translation, and two dictionaries seldom hold the same words. So a
pair is judged only if the reference knows both of its words, and even then precision is a lower
bound. Words are compared without regard to case.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from wnpivot.lexicon import Lexicon
from wnpivot.progress import log

THRESHOLDS = tuple(step / 10 for step in range(10))
# Related languages share many spellings, so the wrong way round always matches a little.
_TURNING_ADVANTAGE = 2

Pair = tuple[str, str]


@dataclass(frozen=True)
class Scores:
    """Counts, and the shares made of them. A share of nothing is None."""

    pairs: int
    """Distinct pairs of words in the lexicon."""
    judged: int
    """Those whose two words the reference knows."""
    correct: int
    """Those that the reference has."""
    reference_pairs: int
    reference_headwords: int
    covered: int
    """Headwords of the reference that the lexicon translates."""
    right_at_1: int
    """Those whose best translation is in the reference."""
    right_at_5: int

    @property
    def precision(self) -> float | None:
        return _share(self.correct, self.judged)

    @property
    def recall(self) -> float | None:
        return _share(self.correct, self.reference_pairs)

    @property
    def coverage(self) -> float | None:
        return _share(self.covered, self.reference_headwords)

    @property
    def p_at_1(self) -> float | None:
        return _share(self.right_at_1, self.covered)

    @property
    def p_at_5(self) -> float | None:
        return _share(self.right_at_5, self.covered)

    def as_dict(self) -> dict[str, Any]:
        shares = ("precision", "recall", "coverage", "p_at_1", "p_at_5")
        return {name: getattr(self, name) for name in shares} | vars(self)


@dataclass(frozen=True)
class Comparison:
    """How far a lexicon agrees with a reference."""

    overall: Scores
    by_pos: Mapping[str, Scores]
    curve: Mapping[float, Scores]
    """The scores of the entries that have at least each confidence."""
    reference_reversed: bool
    """Whether the reference ran from target to source, and was turned round."""

    def as_dict(self) -> dict[str, Any]:
        return {
            "overall": self.overall.as_dict(),
            "by_pos": {pos: scores.as_dict() for pos, scores in self.by_pos.items()},
            "curve": [{"confidence": c} | scores.as_dict() for c, scores in self.curve.items()],
            "reference_reversed": self.reference_reversed,
        }


def score(lexicon: Lexicon, reference: Lexicon) -> Comparison:
    """Compare a lexicon with a reference for the same two languages, in either direction."""
    turned = points_the_other_way(reference, lexicon)
    if turned:
        log.info("The reference runs the other way, and was turned round.")
    rows = [(e.source.lower(), e.target.lower(), e.pos, e.confidence) for e in lexicon]
    truth: dict[str, set[Pair]] = defaultdict(set)
    for entry in reference:
        pair = entry.source.lower(), entry.target.lower()
        truth[entry.pos].add(pair[::-1] if turned else pair)
    everything = set().union(*truth.values())
    return Comparison(
        _scores([row[:2] for row in rows], everything),
        {},
        {c: _scores([row[:2] for row in rows if row[3] >= c], everything) for c in THRESHOLDS},
        turned,
    )


def points_the_other_way(one: Lexicon, other: Lexicon) -> bool:
    pairs = {(e.source.lower(), e.target.lower()) for e in one}
    along = sum((e.source.lower(), e.target.lower()) in pairs for e in other)
    against = sum((e.target.lower(), e.source.lower()) in pairs for e in other)
    return against > along


def _scores(ranked: list[Pair], truth: set[Pair]) -> Scores:
    sources, targets = {source for source, _ in truth}, {target for _, target in truth}
    pairs = dict.fromkeys(ranked)
    translations = defaultdict(list)
    for source, target in pairs:
        if source in sources:
            translations[source].append(target)

    def right_within(rank: int) -> int:
        return sum(any((s, t) in truth for t in ts[:rank]) for s, ts in translations.items())

    return Scores(
        pairs=len(pairs),
        judged=sum(source in sources and target in targets for source, target in pairs),
        correct=len(pairs.keys() & truth),
        reference_pairs=len(truth),
        reference_headwords=len(sources),
        covered=len(translations),
        right_at_1=right_within(1),
        right_at_5=right_within(5),
    )


def _share(part: int, whole: int) -> float | None:
    return part / whole if whole else None
