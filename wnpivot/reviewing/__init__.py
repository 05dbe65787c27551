"""Correction by people: the sheet that they fill in, and the decisions that they leave on it."""
