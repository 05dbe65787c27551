"""The choices that an induction leaves open."""

from dataclasses import dataclass
from typing import Literal, get_args

from wnpivot.errors import InputError

Weighting = Literal["ppmi", "tfidf", "frequency"]
MAX_BEST = 30


@dataclass(frozen=True, kw_only=True)
class InductionSettings:
    """The options of `induce`.

    >>> InductionSettings(best=1, min_confidence=0.5).min_count
    5
    """

    min_count: int = 5
    """Rarer words are neither translated nor offered as translations."""
    cognates: bool = True
    """Seed with words that are spelt alike."""
    rules: bool = True
    """Mine rewrite rules to find cognates."""
    forbid: tuple[str, ...] = ()
    """Rules that may not be used, written `c:k`, or `s:` for a deletion."""
    senses: bool = False
    """Tell a source word's meanings apart, and translate each."""
    weighting: Weighting = "ppmi"
    dimensions: int = 500
    """How many of a context vector's strongest dimensions are kept; 0 keeps all."""
    rounds: int = 6
    """How many times to translate. After each round, the confident results are the next seed."""
    best: int = 10
    """Translations for each headword."""
    min_confidence: float = 0.0
    """Less likely translations are left out."""

    def __post_init__(self) -> None:
        if self.weighting not in get_args(Weighting):
            raise InputError(
                f"Unknown weighting {self.weighting!r}. Choose ppmi, tfidf or frequency."
            )
        for name, least in (("min_count", 1), ("dimensions", 0), ("rounds", 1), ("best", 1)):
            if getattr(self, name) < least:
                raise InputError(f"{name} is {getattr(self, name)}, and must be at least {least}.")
        if self.best > MAX_BEST:
            raise InputError(f"best is {self.best}, and must be at most {MAX_BEST}.")
        for rule in self.forbid:
            if rule.count(":") != 1 or rule.strip() == ":":
                raise InputError(f"{rule!r} is not a rule. Write c:k for c to k, or s: to drop s.")
