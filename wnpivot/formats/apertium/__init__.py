"""Apertium's bilingual dictionary, the bidix, and the morphologies that it has to agree with."""

from pathlib import Path

from wnpivot.formats.declaration import Format, first_elements
from wnpivot.formats.rendering import Rendering
from wnpivot.lexicon import Lexicon


def _recognises(start: str) -> bool:
    return first_elements(start)[1:] in (["alphabet"], ["sdefs"], ["pardefs"], ["section"])


def _read(path: Path) -> Lexicon:
    from wnpivot.formats.apertium.reading import read

    return read(path)


def _render(lexicon: Lexicon) -> Rendering:
    from wnpivot.formats.apertium.writing import render

    return render(lexicon)


FORMAT = Format("dix", "Apertium bidix", (".dix", ".metadix"), _recognises, _read, render=_render)
