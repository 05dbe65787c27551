"""Dictionaries in rows and columns."""
