"""score."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wnpivot.cli import options, terminal

if TYPE_CHECKING:
    from wnpivot.evaluation.scoring import Comparison, Scores

commands = typer.Typer()

_SCORES = ("pairs", "judged", "precision", "recall", "coverage", "P@1", "P@5")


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
    if text or unaligned:
        _score_text(lexicon, reference, unaligned, json)
        return
    from wnpivot.evaluation import scoring
    from wnpivot.formats.registry import read_lexicon

    comparison = scoring.score(read_lexicon(lexicon), read_lexicon(reference))
    if json:
        terminal.print_json(comparison.as_dict())
    else:
        _print_comparison(comparison)


def _score_text(translation: Path, reference: Path, unaligned: bool, json: bool) -> None:
    from wnpivot.evaluation.error_rates import error_rates
    from wnpivot.files.decoding import read_text

    texts = [read_text(path) for path in (translation, reference)]
    rates = error_rates(*(text if unaligned else text.rstrip().split("\n") for text in texts))
    if json:
        terminal.print_json(rates.as_dict())
        return
    rows = [
        ("word error rate (WER)", f"{rates.wer:.2%}"),
        ("position-independent error rate (PER)", f"{rates.per:.2%}"),
        ("words in the reference", f"{rates.reference_words:,}"),
        ("words in the translation", f"{rates.words:,}"),
        ("marked as unknown", f"{rates.unknown_words:,}"),
    ]
    terminal.print_table([], rows)


def _print_comparison(comparison: "Comparison") -> None:
    groups = {"all": comparison.overall, **comparison.by_pos}
    terminal.print_table(["pos", *_SCORES], [_row(*group) for group in groups.items()])
    if len({scores.pairs for scores in comparison.curve.values()}) > 1:
        print()
        steps = [_row(f">= {c}", scores) for c, scores in comparison.curve.items() if scores.pairs]
        terminal.print_table(["confidence", *_SCORES], steps)
    print(f"\n{comparison.signature}")


def _row(name: str, scores: "Scores") -> list[str]:
    shares = scores.precision, scores.recall, scores.coverage, scores.p_at_1, scores.p_at_5
    return [name, f"{scores.pairs:,}", f"{scores.judged:,}", *map(terminal.percent, shares)]
