"""Predict translation equivalents in linked wordnets, after Angelov and Lobanov (2016)."""
