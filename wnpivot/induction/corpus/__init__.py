"""Phase 1: from files of text to the words that can be translated."""
