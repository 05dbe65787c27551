"""Moved to training/inputs.py."""

from training.inputs import data_file, freedict

__all__ = ["data_file", "freedict"]
