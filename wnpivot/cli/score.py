"""score."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wnpivot.cli import options, terminal

if TYPE_CHECKING:
    from wnpivot.evaluation.bootstrap import Estimate
    from wnpivot.evaluation.error_rates import ErrorRates
    from wnpivot.evaluation.scoring import Comparison, Scores

commands = typer.Typer()

_MEASURES = {
    "first_right": "first translation right, of all headwords",
    "coverage": "headwords translated (coverage)",
    "p_at_1": "  of those, first translation right (P@1)",
    "p_at_5": "  of those, one of the first five (P@5)",
    "precision": "judged pairs in the reference (precision)",
    "recall": "the reference's pairs found (recall)",
}
_RATES = {"wer": "word error rate (WER)", "per": "position-independent error rate (PER)"}
_COLUMNS = ("pairs", "first right", "coverage", "P@1", "P@5", "judged", "precision", "recall")
_FEW_HEADWORDS = 30
_SIGNIFICANT = 0.05


@commands.command()
def score(
    lexicon: options.LexiconFile,
    reference: Annotated[
        Path,
        typer.Argument(
            metavar="REFERENCE",
            help="A dictionary in any format, in either direction.",
            show_default=False,
        ),
    ],
    baseline: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Another lexicon or text: is the difference more than chance?"
        ),
    ] = None,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="Decides the bootstrap.")] = 0,
    text: Annotated[
        bool,
        typer.Option(
            "--text",
            help="The files are a translated text and its reference: give WER and PER, "
            "line against line.",
        ),
    ] = False,
    unaligned: Annotated[
        bool, typer.Option("--unaligned", help="Like --text, for texts whose lines do not match.")
    ] = False,
    json: options.Json = False,
) -> None:
    """Score a lexicon, or a translated text, against a reference."""
    options.check_files([lexicon, reference, baseline], None)
    if text or unaligned:
        from wnpivot.evaluation.error_rates import error_rates

        ours, theirs = _read_text(lexicon, unaligned), _read_text(reference, unaligned)
        other = _read_text(baseline, unaligned) if baseline else None
        rates = error_rates(ours, theirs, baseline=other, seed=seed)
        terminal.print_json(rates.as_dict()) if json else _print_rates(rates)
        return
    from wnpivot.evaluation import scoring
    from wnpivot.formats.registry import read_lexicon

    rival = read_lexicon(baseline) if baseline else None
    found = scoring.score(read_lexicon(lexicon), read_lexicon(reference), baseline=rival, seed=seed)
    if found.overall.covered < _FEW_HEADWORDS:
        terminal.note(
            "Few headwords are covered, so the intervals are narrower than they should be."
        )
    terminal.print_json(found.as_dict()) if json else _print_comparison(found)


def _read_text(path: Path, whole: bool) -> str | list[str]:
    from wnpivot.files.decoding import read_text

    return read_text(path) if whole else read_text(path).rstrip().split("\n")


def _print_rates(rates: "ErrorRates") -> None:
    rows = [(label, f"{getattr(rates, name):.2%}") for name, label in _RATES.items()]
    rows += [
        ("words in the reference", f"{rates.reference_words:,}"),
        ("words in the translation", f"{rates.words:,}"),
        ("marked as unknown", f"{rates.unknown_words:,}"),
    ]
    terminal.print_table([], rows)
    if rates.intervals:
        listed = ", ".join(f"{name.upper()} {found}" for name, found in rates.intervals.items())
        print(f"\nWith 95% intervals: {listed}")
    _print_differences(rates.differences, _RATES, lower_is_better=True)


def _print_comparison(comparison: "Comparison") -> None:
    from wnpivot.evaluation.scoring import SHARES

    def row(name: str, label: str) -> list[str]:
        part, whole = (getattr(comparison.overall, count) for count in SHARES[name])
        return [label, str(comparison.intervals.get(name, "-")), f"{part:,} of {whole:,}"]

    terminal.print_table(["", "share (95% interval)", ""], map(row, _MEASURES, _MEASURES.values()))
    _print_differences(comparison.differences, _MEASURES)
    print()
    groups = {"all": comparison.overall, **comparison.by_pos}
    terminal.print_table(["pos", *_COLUMNS], [_row(*group) for group in groups.items()])
    if len({scores.pairs for scores in comparison.curve.values()}) > 1:
        print()
        steps = [_row(f">= {c}", scores) for c, scores in comparison.curve.items() if scores.pairs]
        terminal.print_table(["confidence", *_COLUMNS], steps)
    print(f"\n{comparison.signature}")


def _print_differences(
    leads: Mapping[str, "Estimate"], labels: Mapping[str, str], *, lower_is_better: bool = False
) -> None:
    rows = []
    for name, lead in leads.items():
        assert lead.p_value is not None
        verdict = "better" if (lead.value < 0) == lower_is_better else "worse"
        verdict = verdict if lead.p_value < _SIGNIFICANT else "may be chance"
        verdict = verdict if lead.value else "the same"
        p_value = f"{lead.p_value:.3f}" if lead.p_value >= 0.001 else "<0.001"
        rows.append([labels[name], str(lead), p_value, verdict])
    if rows:
        print()
        terminal.print_table(["against the baseline", "points (95% interval)", "p", ""], rows)


def _row(name: str, s: "Scores") -> list[str]:
    headwords = map(terminal.percent, (s.first_right, s.coverage, s.p_at_1, s.p_at_5))
    pairs = map(terminal.percent, (s.precision, s.recall))
    return [name, f"{s.pairs:,}", *headwords, f"{s.judged:,}", *pairs]
