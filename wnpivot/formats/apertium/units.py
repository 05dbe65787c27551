"""Apertium's lexical units, and the pairs of them that a bidix is made of."""

from typing import NamedTuple

from wnpivot.formats.word_classes import short_tag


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
    def pos(self) -> str:
        return short_tag(self.tags[0]) if self.tags else ""


class Link(NamedTuple):
    """An entry of a bidix."""

    left: Unit = Unit()
    right: Unit = Unit()
    left_to_right: bool = True
    right_to_left: bool = True
