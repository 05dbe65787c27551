"""Apertium's lexical units, and the pairs of them that a bidix is made of."""

import re
from typing import NamedTuple

from wnpivot.formats.word_classes import short_tag

# Square and cubic units, such as m² and km³, are words as they stand.
_HOMOGRAPH_MARK = re.compile(r"(?<=[^\W\d])(?<!\bm)(?<!\b[kcdm]m)[¹²³⁴⁵⁶⁷⁸⁹]$")


class Unit(NamedTuple):
    """A lemma with its tags. `bera# saman<vblex>` is `Unit("bera", ("vblex",), " saman")`."""

    head: str = ""
    tags: tuple[str, ...] = ()
    queue: str = ""
    """The words of a multiword that follow the one that inflects."""

    @property
    def lemma(self) -> str:
        return self.head + self.queue

    @property
    def word(self) -> str:
        """The lemma without the mark that tells homographs apart: `beta²` is *beta*."""
        return _HOMOGRAPH_MARK.sub("", self.head) + self.queue

    @property
    def pos(self) -> str:
        return short_tag(self.tags[0]) if self.tags else ""


class Pairing(NamedTuple):
    """An entry of a bidix, or a word form and its analysis."""

    left: Unit = Unit()
    right: Unit = Unit()
    left_to_right: bool = True
    right_to_left: bool = True
    weight: float = 0.0
    """Of several translations, lt-proc puts the lightest first."""


Link = Pairing  # Until benchmarks/dictionaries.py has switched.
