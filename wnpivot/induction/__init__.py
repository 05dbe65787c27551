"""Induce a lexicon from two unrelated corpora, after Krajewski, Rybinski and Kozlowski (2015)."""
