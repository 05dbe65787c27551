"""Phase 2: the first word pairs, from spelling or from a dictionary."""
