"""Excel workbooks: the lexicon on the first sheet, and its credits on the second."""

from pathlib import Path

from wnpivot.files.spreadsheets import read_sheet, render_workbook
from wnpivot.formats.rendering import Rendering, credit_lines, title
from wnpivot.formats.tables.reading import cells_of, lexicon_from
from wnpivot.lexicon import Entry, Lexicon


def read(path: Path) -> Lexicon:
    return lexicon_from(read_sheet(path), path)


def render(lexicon: Lexicon) -> Rendering:
    about = [title(lexicon.manifest), *credit_lines(lexicon.manifest)]
    content = render_workbook(Entry._fields, cells_of(lexicon), about=about)
    return Rendering(content, lexicon.entries)
