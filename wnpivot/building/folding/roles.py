"""What a dictionary is to a build: which of the two languages it has, and any third."""

from typing import Literal, NamedTuple

from wnpivot.lexicon import Lexicon
from wnpivot.lexicon.direction import Language, labelled, languages_of
from wnpivot.linking.dictionaries import name_of, turned
from wnpivot.wordnets.wordnet import Wordnet

Side = Literal["source", "target"]


class Role(NamedTuple):
    dictionary: Lexicon
    """From source to target; or else from the third language to one of those."""
    grows: Side | None
    """The side to which a third language leads; None for a dictionary of the pair itself."""


def find_role(dictionary: Lexicon, source: Wordnet, target: Wordnet) -> Role:
    pair = Language(source.language, source.words), Language(target.language, target.words)
    left, right = languages_of(dictionary, *pair, name_of(dictionary))
    if left is pair[1] or right not in pair:
        dictionary, left, right = turned(dictionary), right, left
    if left in pair:
        return Role(dictionary, None)
    return Role(labelled(dictionary, left.code), "source" if right is pair[0] else "target")
