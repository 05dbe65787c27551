"""Array operations that keep millions of rows out of Python loops."""
