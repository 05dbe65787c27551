"""Open dictionaries: those on this machine, and those that can be downloaded."""

from wnpivot.resources.dictionaries.listing import (
    fetch_dictionaries,
    known_dictionaries,
    list_dictionaries,
)
from wnpivot.resources.dictionaries.source import ANY_LANGUAGE, DictionarySource

__all__ = [
    "ANY_LANGUAGE",
    "DictionarySource",
    "fetch_dictionaries",
    "known_dictionaries",
    "list_dictionaries",
]
