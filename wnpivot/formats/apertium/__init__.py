"""Apertium's bilingual dictionary, the bidix, and the morphologies that it has to agree with."""
