"""How a fitted model is stored and applied."""
