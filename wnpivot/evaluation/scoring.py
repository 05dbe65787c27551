"""Score a lexicon against a reference dictionary.

No dictionary lists every good translation, and two dictionaries seldom hold the same words. So a
pair is judged only if the reference knows both of its words, and even then precision is a lower
bound. Words are compared without regard to case.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from wnpivot.errors import InputError
from wnpivot.lexicon import Entry, Lexicon
from wnpivot.lexicon.merging import points_the_other_way
from wnpivot.runtime.progress import log
from wnpivot.version import __version__

THRESHOLDS = tuple(step / 10 for step in range(10))
_OPEN_CLASSES = ("n", "v", "a", "r")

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
    reference_pairs: int | None
    """None for a part of speech, if the reference does not say which pairs belong to it."""
    reference_headwords: int | None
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
    signature: str
    """What is needed to get the same figures again."""

    def as_dict(self) -> dict[str, Any]:
        return {
            "overall": self.overall.as_dict(),
            "by_pos": {pos: scores.as_dict() for pos, scores in self.by_pos.items()},
            "curve": [{"confidence": c} | scores.as_dict() for c, scores in self.curve.items()],
            "reference_reversed": self.reference_reversed,
            "signature": self.signature,
        }


class _Row(NamedTuple):
    pair: Pair
    pos: str
    confidence: float = 1.0


def score(lexicon: Lexicon, reference: Lexicon) -> Comparison:
    """Compare a lexicon with a reference for the same two languages, in either direction."""
    turned = points_the_other_way(reference, lexicon)
    if turned:
        log.info("The reference runs the other way, and was turned round.")
        reference = reference.reversed()
    # Of *Turkey* and *turkey*, the one spelt as in the reference gives the first translation.
    spellings = set(reference.headwords())
    ranked = sorted(lexicon, key=lambda entry: entry.source not in spellings)
    rows, truths = _rows(ranked), _rows(reference)
    truth = _Truth(row.pair for row in truths)
    overall = truth.scores(rows)
    if not overall.covered:
        raise InputError(
            "The lexicon and the reference have no headword in common. "
            "Are they for the same two languages?"
        )
    curve = {c: truth.scores([row for row in rows if row.confidence >= c]) for c in THRESHOLDS[1:]}
    names = "+".join(f"{c.id}@{c.version}".rstrip("@") for c in reference.manifest.sources)
    signature = f"reference:{names or 'unnamed'}|pairs:{len(truth.pairs)}|case:lower"
    signature += f"|wnpivot:{__version__}"
    return Comparison(overall, _by_pos(rows, truths), {0.0: overall} | curve, turned, signature)


def _rows(entries: Iterable[Entry]) -> list[_Row]:
    # Wordnets count proper nouns as nouns.
    return [
        _Row((e.source.lower(), e.target.lower()), "n" if e.pos == "np" else e.pos, e.confidence)
        for e in entries
    ]


def _by_pos(rows: list[_Row], truths: list[_Row]) -> dict[str, Scores]:
    """Where one dictionary has no parts of speech, the other's divide the headwords."""
    ours, theirs = _classes(rows), _classes(truths)
    scores = {}
    if ours and not theirs:
        truth = _Truth(row.pair for row in truths)
        for pos, own in ours.items():
            scores[pos] = replace(truth.scores(own), reference_pairs=None, reference_headwords=None)
    for pos in theirs.keys() & (ours or theirs).keys():
        truth = _Truth(row.pair for row in theirs[pos])
        own = ours[pos] if ours else [row for row in rows if row.pair[0] in truth.sources]
        scores[pos] = truth.scores(own)
    order = [*_OPEN_CLASSES, *sorted(scores)]
    return {pos: scores[pos] for pos in order if pos in scores}


def _classes(rows: list[_Row]) -> dict[str, list[_Row]]:
    """The rows by part of speech; nothing, if most have none."""
    classes = defaultdict(list)
    for row in rows:
        classes[row.pos].append(row)
    return {} if 2 * len(classes.pop("", [])) > len(rows) else dict(classes)


class _Truth:
    def __init__(self, pairs: Iterable[Pair]) -> None:
        self.pairs = set(pairs)
        self.sources = {source for source, _ in self.pairs}
        self.targets = {target for _, target in self.pairs}

    def scores(self, ranked: Sequence[_Row]) -> Scores:
        pairs = dict.fromkeys([row.pair for row in ranked])
        known = [pair for pair in pairs if pair[0] in self.sources]
        verdicts = defaultdict(list)
        for pair in known:
            verdicts[pair[0]].append(pair in self.pairs)
        return Scores(
            pairs=len(pairs),
            judged=sum(target in self.targets for _, target in known),
            correct=sum(map(sum, verdicts.values())),
            reference_pairs=len(self.pairs),
            reference_headwords=len(self.sources),
            covered=len(verdicts),
            right_at_1=sum(right[0] for right in verdicts.values()),
            right_at_5=sum(any(right[:5]) for right in verdicts.values()),
        )


def _share(part: int, whole: int | None) -> float | None:
    return part / whole if whole else None
