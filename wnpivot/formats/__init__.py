"""Dictionary formats, one module each. `registry` chooses among them by a file's ending."""
