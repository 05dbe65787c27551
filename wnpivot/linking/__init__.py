"""Attach dictionaries to senses, and cross them."""
