"""Phase 4: candidate translations, and the confidence in each."""
