"""OMW tab files: rows like `02084071-n <TAB> swe:lemma <TAB> hund` below one comment line."""

import re
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.tables import read_delimited
from wnpivot.languages import UNKNOWN, recognise_language
from wnpivot.lexicon import Credit
from wnpivot.wordnets.catalogue import identify_tab
from wnpivot.wordnets.resource import Draft

NOT_A_LEMMA = "definition, example or other row that is no lemma"
MALFORMED = "malformed row"


def read_tab(path: Path, *, with_graph: bool) -> Draft:
    draft = Draft(with_graph)
    header: list[str] = []
    lemma_types: set[str] = set()
    for _, cells in read_delimited(path):
        if len(cells) >= 3 and cells[1] in lemma_types and cells[0][:1] != "#":
            draft.keys.append(cells[0])
            draft.lemmas.append(cells[2])
            continue
        row = [cell.strip() for cell in cells]
        if not any(row):
            continue
        if row[0].startswith("#"):
            header = header if len(header) >= len(row) else row
        elif len(row) < 3:
            draft.skipped[MALFORMED] += 1
        elif row[1].lower().rpartition(":")[2] == "lemma":
            lemma_types.add(cells[1])
            draft.keys.append(row[0])
            draft.lemmas.append(row[2])
        else:
            draft.skipped[NOT_A_LEMMA] += 1
            _note_text(draft, row)
    if not any(re.fullmatch(r"\s*\d{8}-[a-zA-Z]\s*", key) for key in draft.keys):
        raise InputError(
            f"{path} has no rows like `02084071-n <TAB> lemma <TAB> dog`, "
            "so it is neither an OMW tab file nor WN-LMF."
        )
    draft.credits.append(_credit(path, header, lemma_types))
    return draft


def _note_text(draft: Draft, row: list[str]) -> None:
    key, kind, text = row[0], row[1].rpartition(":")[2], next(filter(None, reversed(row)))
    if kind == "def":
        draft.glosses[key] = min(text, draft.glosses.get(key, text))
    elif kind == "exe":
        draft.examples.setdefault(key, []).append(text)


def _credit(path: Path, header: list[str], lemma_types: set[str]) -> Credit:
    label, code, url, licence = [*header, "", "", "", ""][:4]
    # The name outranks the header, which in Wiktionary's Arabic file gives Mapuche's code.
    source_id, language = identify_tab(path)
    codes = [code, *sorted(kind.rpartition(":")[0] for kind in lemma_types)]
    language = language or next(filter(None, map(recognise_language, filter(None, codes))), UNKNOWN)
    return Credit(source_id, label.lstrip("# "), "", language, licence, url)
