"""Comma-separated text, as spreadsheets open it."""

import io

from wnpivot.files.tables import write_csv
from wnpivot.formats.rendering import Rendering
from wnpivot.formats.tables.reading import cells_of
from wnpivot.lexicon import Entry, Lexicon


def render(lexicon: Lexicon) -> Rendering:
    text = io.StringIO()
    write_csv(text, Entry._fields, cells_of(lexicon))
    return Rendering(text.getvalue().encode(), lexicon.entries)
