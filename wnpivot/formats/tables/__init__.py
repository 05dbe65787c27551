"""Dictionaries in rows and columns.

`dialects` turns what a tool exported into plain rows. `layout` then decides, in one step, what
each row and column is, from the options, `headings`, the file's name and `contents`. `reading`
carries that decision out.
"""
