"""How work is run: progress, size limits, and spreading it over cores."""
