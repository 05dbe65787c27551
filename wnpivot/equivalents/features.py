"""What the learned model knows about a pair. Nothing here depends on a language or a word as such.

Choosing pairs within a synset is a matching problem, so most measures also come as a *fit*: what
remains of the value once the averages of its source word and its target word are taken away.

Counts of senses and Dice overlap are left out on purpose: they gain on FinnWordNet's relation and
lose on dictionaries.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wnpivot.arrays.columns import Floats, Ints, combine, run_starts
from wnpivot.equivalents.candidates import Candidates, Words

Columns = Iterator[tuple[str, NDArray[Any]]]

_PART_LETTERS = (3, 4, 5, 7)


def _ranks(pairs: Candidates) -> Columns:
    """The paper's two ranks, and the shape of the synset in which they are ranks."""
    yield "count_rank", pairs.count_rank
    yield "distance_rank", pairs.distance_rank
    yield "source_partners", pairs.source.partners
    yield "target_partners", pairs.target.partners
    yield "fewest_partners", np.minimum(pairs.source.partners, pairs.target.partners)


def _spelling(pairs: Candidates) -> Columns:
    """Loanwords and cognates look alike, most of all at their start."""
    from rapidfuzz.distance import JaroWinkler

    yield from _with_fit(pairs, "similarity", pairs.similarity)
    yield from _with_fit(pairs, "jaro_winkler", pairs.compare_spellings(JaroWinkler.similarity))


def _shape(pairs: Candidates) -> Columns:
    """Long words go with long ones, phrases with phrases and names with names."""
    source, target = pairs.source, pairs.target
    yield from _alike(pairs, "letters", np.log1p(source.letters), np.log1p(target.letters))
    yield from _alike(pairs, "spaces", source.spaces.clip(0, 2), target.spaces.clip(0, 2))
    yield from _with_fit(pairs, "same_case", source.capitalised == target.capitalised)


def _frequency(pairs: Candidates) -> Columns:
    """The everyday word of one language goes with the everyday word of the other."""
    yield from _alike(pairs, "zipf", pairs.source.zipf, pairs.target.zipf)


def _stems(pairs: Candidates) -> Columns:
    """Derived words and compounds translate through their first parts: *quick-ly, nope-asti*."""
    for letters in _PART_LETTERS:
        yield from _shared_parts(pairs, f"first_{letters}", slice(letters))


def _endings(pairs: Candidates) -> Columns:
    """So do the heads of compounds, and suffixes: *-ness* and *-uus*."""
    for letters in _PART_LETTERS:
        yield from _shared_parts(pairs, f"last_{letters}", slice(-letters, None))


FAMILIES: dict[str, Callable[[Candidates], Columns]] = {
    "ranks": _ranks,
    "spelling": _spelling,
    "shape": _shape,
    "frequency": _frequency,
    "stems": _stems,
    "endings": _endings,
}


def pair_features(
    pairs: Candidates, rows: Ints | slice = slice(None), families: Iterable[str] = FAMILIES
) -> pd.DataFrame:
    """The features of these rows. They are computed over all pairs, and use no labels."""
    columns = (column for family in families for column in FAMILIES[family](pairs))
    return pd.DataFrame({name: c[rows].astype(np.float32) for name, c in columns}, copy=False)


def _mean(groups: Ints, values: NDArray[Any]) -> Floats:
    return pd.Series(values, dtype=float).groupby(groups, sort=False).transform("mean").to_numpy()


def _with_fit(pairs: Candidates, name: str, values: NDArray[Any]) -> Columns:
    yield name, values
    expected = _mean(pairs.source.sense, values) + _mean(pairs.target.sense, values)
    # Rounding keeps the noise of summing from telling equal values apart.
    yield f"{name}_fit", (values - expected + _mean(pairs.synset, values)).round(6)


def _alike(pairs: Candidates, name: str, source: NDArray[Any], target: NDArray[Any]) -> Columns:
    """A property of each word, how it stands among its synonyms, and whether the two agree."""
    source_lead = (source - _mean(pairs.synset, source)).round(6)
    target_lead = (target - _mean(pairs.synset, target)).round(6)
    yield f"source_{name}", source
    yield f"target_{name}", target
    yield f"source_{name}_lead", source_lead
    yield f"target_{name}_lead", target_lead
    yield f"{name}_agreement", source_lead * target_lead
    yield from _with_fit(pairs, f"{name}_gap", abs(source_lead - target_lead))


def _shared_parts(pairs: Candidates, name: str, part: slice) -> Columns:
    """The paper's count, taken over parts of words: in how many other synsets do the parts meet?"""

    def parts(side: Words) -> Ints:
        return pd.factorize(np.array([form[part] for form in side.forms], object))[0][side.word]

    def synsets_with(ids: Ints) -> Ints:
        # transform("nunique") takes four times as long, half a second in all for English-Finnish.
        keys = np.sort(combine(pairs.synset, ids), kind="stable")
        return np.bincount(keys[run_starts(keys)] % (ids.max() + 1))[ids]

    source, target = parts(pairs.source), parts(pairs.target)
    together = synsets_with(pd.factorize(combine(source, target))[0])
    yield f"{name}_count", together
    yield from _with_fit(
        pairs, name, (together - 1) / np.sqrt(synsets_with(source) * synsets_with(target))
    )
