"""The one way to ask about a word or a language: codes, normal forms, frequencies and lemmas."""
