"""The earlier name of `word_index`, until `coverage` has switched."""

from wnpivot.keywords.translator.word_index import WordIndex as Vocabulary

__all__ = ["Vocabulary"]
