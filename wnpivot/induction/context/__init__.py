"""Phase 3: the company that each word keeps, and the meanings that it shows."""
