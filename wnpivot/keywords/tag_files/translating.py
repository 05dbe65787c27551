"""Translate a file of keyword sets as a stream, on any number of processes."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from wnpivot.keywords.tag_files.sets import Batch, read_batches
from wnpivot.keywords.translator.rendering import Style
from wnpivot.keywords.translator.translator import Translator
from wnpivot.language.text import counted
from wnpivot.runtime.parallel import jobs_for, map_in_order
from wnpivot.runtime.progress import log

_BUDGET = 250_000  # Some 1,000 sets of ten, which a worker translates in a quarter of a second.


def translate_file(
    translator: Translator,
    path: Path | str,
    *,
    top: int | None = None,
    explain: bool = False,
    json: bool = False,
    jobs: int | None = 1,
    scheduler: str | None = None,
) -> Iterator[str]:
    """Yield what `wnpivot translate --input` prints, some whole lines at a time.

    Memory does not grow with the file, and the text is the same for any `jobs` or `scheduler`.
    """
    path, shared = Path(path), (translator, Style(top, explain, json))
    batches, jobs = jobs_for(read_batches(path, _BUDGET, f"Translating {path.name}"), jobs)
    totals: Counter[str] = Counter()
    for text, counts in map_in_order(_translate, shared, batches, jobs=jobs, scheduler=scheduler):
        totals += counts
        yield text
    log.info(
        "Translated %s with %s; %s unknown passed through.",
        counted(totals["sets"], "set"),
        counted(totals["keywords"], "keyword"),
        f"{totals['unknown']:,}",
    )


def _translate(shared: tuple[Translator, Style], batch: Batch) -> tuple[str, Counter[str]]:
    translator, style = shared
    sets = list(batch.sets())
    text = "".join([style.render(translator, keywords) for keywords in sets])
    known = [keyword in translator for keywords in sets for keyword in keywords if keyword]
    return text, Counter(sets=len(sets), keywords=len(known), unknown=known.count(False))
