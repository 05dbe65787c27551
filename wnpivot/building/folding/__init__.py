"""Fold dictionaries into a build."""
