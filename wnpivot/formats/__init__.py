"""Dictionary formats, one module each. `registry` chooses among them by a file's ending.

A module that can be read has `read(path) -> Lexicon`. One that can be written has
`render(lexicon) -> Rendering`, and touches no file: the registry writes what it returns.
"""
