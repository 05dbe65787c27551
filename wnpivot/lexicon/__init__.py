"""The lexicon, and what can be done with one: turn, merge, look up and correct it."""

from wnpivot.lexicon.lexicon import Entry, Lexicon, Manifest
from wnpivot.resources.credit import Credit

__all__ = ["Credit", "Entry", "Lexicon", "Manifest"]
