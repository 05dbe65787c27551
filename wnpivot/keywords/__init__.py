"""Translate sets of keywords, each ambiguous word decided by the others."""
