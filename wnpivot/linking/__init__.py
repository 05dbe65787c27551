"""Attach dictionaries to senses, cross them, and fold them into a build."""
