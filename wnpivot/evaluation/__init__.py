"""Measure quality: cross-validation, scoring against a dictionary, and reports."""
