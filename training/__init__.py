"""The programs that fit the models in `models/`."""
