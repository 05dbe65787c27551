"""Sets of terms, and the paragraphs that have them all.

A set of paragraphs is an integer with one bit for each, so that an intersection is one `&`.
"""

from collections.abc import Mapping
from typing import NamedTuple


class Termset(NamedTuple):
    terms: frozenset[int]
    paragraphs: int

    @property
    def support(self) -> int:
        return self.paragraphs.bit_count()


def relative_support(together: int, one: int, other: int) -> float:
    """How much two contexts of a word overlap, from the supports of both and of each.

    Near 0, they discriminate between two meanings: *apple* with *iphone*, and with *fruit*.
    """
    return together / max(one, other)


def closed_termsets(paragraphs_of: Mapping[int, int], min_support: int) -> list[Termset]:
    """The frequent sets that no term can join without loss of support, highest support first.

    The paragraphs of a closed set are an intersection of its terms' paragraphs, so these
    intersections are grown a term at a time, and never a set that is not closed.
    """
    covers: set[int] = set()
    for paragraphs in paragraphs_of.values():
        grown = {paragraphs, *[paragraphs & cover for cover in covers]}
        covers.update([cover for cover in grown if cover.bit_count() >= min_support])
    termsets = [
        Termset(frozenset([t for t, own in paragraphs_of.items() if own & cover == cover]), cover)
        for cover in covers
    ]
    return sorted(termsets, key=lambda termset: (-termset.support, sorted(termset.terms)))
