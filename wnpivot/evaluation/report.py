"""An evaluation as one HTML page, with no scripts and nothing to fetch.

The page is built as a tree and never as text, so a word cannot turn into markup.
"""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from lxml import html
from lxml.builder import E
from sklearn.metrics import precision_recall_curve

from wnpivot.equivalents.table import ProbabilityTable
from wnpivot.equivalents.training import TrainingSet
from wnpivot.evaluation.cross_validation import Evaluation, System
from wnpivot.evaluation.metrics import MEASURES, Confusion
from wnpivot.evaluation.plots import Series, plot
from wnpivot.files.writing import write_text
from wnpivot.language.codes import language_name

_ERRORS_SHOWN = 15
_CURVE_POINTS = 200
_SUBSETS = {"ambiguous": "Ambiguous synsets", "all": "All synsets"}
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff;
       max-width: 1100px; margin: 2em auto; padding: 0 1em }
h1 { margin-bottom: .2em } h2 { margin: 1.4em 0 .3em; font-size: 1.2em }
p { margin: .3em 0 .7em; color: #47515f } code { overflow-wrap: anywhere }
.row { display: flex; flex-wrap: wrap; gap: 1em 2.5em } .row > * { flex: 1 1 300px }
.row > svg { max-width: 440px } .scroll { overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: 600; padding: .3em 0 }
th, td { padding: .22em .5em; text-align: right; border-bottom: 1px solid #e1e5ea }
th:first-child, #errors td:nth-child(-n+3), #errors th:nth-child(-n+3) { text-align: left }
#scores td, #scores th, #errors td:first-child { white-space: nowrap }
#scores .row > * { flex-basis: 640px }
#errors .row > * { flex-basis: 440px } small { color: #5b6675 } .best { font-weight: 700 }
#heat td, #heat th { text-align: center; border: 1px solid #fff }
svg text { font-size: 13px; fill: #47515f } polyline { fill: none }
.grid { stroke: #e1e5ea } .ideal { stroke: #8993a1; stroke-dasharray: 5 }
.series { stroke-width: 2 }
"""


def write_report(evaluation: Evaluation, path: Path | str) -> None:
    """Write an evaluation as one self-contained HTML page.

    >>> write_report(evaluate(folds=2, store=Store(sample=True)), "report.html")
    """
    data = evaluation._data
    sides = data.candidates.source, data.candidates.target
    title = "–".join(language_name(side.wordnet.language) for side in sides) + " cross-validation"
    credits = "; ".join(str(credit) for side in sides for credit in side.wordnet.credits)
    page = E.html(
        E.head(
            E.meta(charset="utf-8"),
            E.meta(name="viewport", content="width=device-width, initial-scale=1"),
            E.link(rel="icon", href="data:,"),
            E.title(title),
            E.style(_STYLE),
        ),
        E.body(
            E.h1(title),
            E.p(E.code(evaluation.signature)),
            *_sections(evaluation),
            E.p(E.small(f"Wordnets: {credits}.")),
        ),
        lang="en",
    )
    with write_text(Path(path)) as stream:
        stream.write(str(html.tostring(page, encoding="unicode", doctype="<!DOCTYPE html>")))


def _sections(evaluation: Evaluation) -> Iterator[Any]:
    data, models = evaluation._data, evaluation.models
    systems = [*models, *evaluation.baselines]
    subset = next(iter(systems[0].scores))
    yield _section(
        "scores",
        "Models side by side",
        "Per cent, over all folds, with 95% bootstrap intervals. Only ambiguous synsets, those "
        "with several words on both sides, leave a choice; the others inflate the score.",
        [_score_table(systems, name) for name in systems[0].scores],
    )
    if calibrated := [model for model in models if model.calibration]:
        yield _section(
            "plots",
            "Precision, recall and calibration",
            "Left: every threshold on the probability, with a dot for the selector. Right: how "
            "often pairs of each probability are right; the dashed line is perfect calibration.",
            [
                plot([_curve(model, subset) for model in calibrated], "recall", "precision"),
                plot(list(_reliability(calibrated)), "predicted", "observed", diagonal=True),
            ],
        )
        rows = np.flatnonzero(data.labels.informative)
        yield _section(
            "heat",
            "The probability table",
            "Fitted on the whole gold relation. Rows are count ranks and columns distance ranks.",
            [_heat_map(ProbabilityTable.fit(data.candidates, rows, data.labels.is_translation))],
        )
    yield _section(
        "confusion",
        "Confusion tables",
        f"{_SUBSETS[subset]}, summed over the folds.",
        [_confusion_table(model.name, model.scores[subset].confusion) for model in models],
    )
    for model in sorted(models, key=lambda m: -m.scores[subset].mean("accuracy"))[:1]:
        yield _section(
            "errors",
            f"The worst errors of {model.name}",
            "The pairs about which the most accurate model was surest, and wrong.",
            [_error_table(model, data, kept=True), _error_table(model, data, kept=False)],
        )


def _section(name: str, heading: str, explanation: str, parts: Iterable[Any]) -> Any:
    return E.section(E.h2(heading), E.p(explanation), E.div({"class": "row"}, *parts), id=name)


def _table(caption: str, header: Iterable[str], rows: Iterable[Sequence[Any]]) -> Any:
    head = E.thead(E.tr(*(E.th(name, scope="col") for name in header)))
    body = E.tbody(*(E.tr(*row) for row in rows))
    return E.div(
        {"class": "scroll"}, E.table(*([E.caption(caption)] if caption else []), head, body)
    )


def _score_table(systems: Sequence[System], subset: str) -> Any:
    def cell(system: System, measure: str) -> Any:
        found = system.scores[subset].intervals.get(measure)
        if found is None:
            return E.td("-")
        values = [getattr(s.scores[subset].confusion, measure) for s in systems]
        style = {"class": "best"} if values[systems.index(system)] == max(values) else {}
        interval = E.small(f" {100 * found.low:.1f}–{100 * found.high:.1f}")
        return E.td(style, f"{100 * found.value:.1f}", interval)

    pairs = sum(systems[0].scores[subset].confusion)
    rows = ([E.th(s.name, scope="row"), *(cell(s, m) for m in MEASURES)] for s in systems)
    return _table(f"{_SUBSETS[subset]}: {pairs:,} pairs", ["", *MEASURES.values()], rows)


def _confusion_table(name: str, confusion: Confusion) -> Any:
    cells = [E.td(f"{n / sum(confusion):.2%} ", E.small(f"{n:,}")) for n in confusion]
    rows = [E.th("kept", scope="row"), *cells[:2]], [E.th("dropped", scope="row"), *cells[2:]]
    return _table(name, ["", "translation", "not one"], rows)


def _heat_map(table: ProbabilityTable) -> Any:
    def cell(probability: float) -> Any:
        ink = "#fff" if probability > 0.6 else "#000"
        style = f"background: hsl(204 80% {100 - 95 * min(probability, 0.8):.0f}%); color: {ink}"
        return E.td(f"{probability:.2f}", style=style)

    def ranks(count: int) -> list[str]:
        return [*map(str, range(1, count)), f"{count}+"]

    labelled = zip(ranks(len(table.cells)), table.cells.tolist(), strict=True)
    rows = ([E.th(rank, scope="row"), *map(cell, row)] for rank, row in labelled)
    return _table("", ["", *ranks(table.cells.shape[1])], rows)


def _curve(model: System, subset: str) -> Series:
    judged = model._decisions[model._decisions.informative]
    precision, recall, _ = precision_recall_curve(judged.right, judged.probability)
    # The last point, recall 0 at precision 1, is a convention and not a measurement.
    shown = np.unique(np.linspace(0, len(recall) - 2, _CURVE_POINTS).astype(int))
    selector = model.scores[subset].confusion
    line = list(zip(recall[shown], precision[shown], strict=True))
    return Series(model.name, line, [(selector.recall, selector.precision)])


def _reliability(models: Iterable[System]) -> Iterator[Series]:
    for model in models:
        if model.calibration:
            total = sum(tenth.pairs for tenth in model.calibration.bins)
            points = [b[:2] for b in model.calibration.bins if b.pairs > total / 1000]
            yield Series(f"{model.name}: error {model.calibration.error:.3f}", points, points)


def _error_table(model: System, data: TrainingSet, *, kept: bool) -> Any:
    decisions = model._decisions
    wrong = decisions.probability[(decisions.kept == kept) & (decisions.right != kept)]
    worst = wrong.astype(float).sort_values(ascending=not kept, kind="stable").head(_ERRORS_SHOWN)
    pairs = zip(*data.candidates.subset(worst.index.to_numpy()).labels(), worst, strict=True)
    rows = ([*map(E.td, words), E.td(f"{probability:.2f}")] for *words, probability in pairs)
    caption = "Kept, but not in the gold" if kept else "Dropped, but in the gold"
    return _table(caption, ["synset", "source", "target", "probability"], rows)
