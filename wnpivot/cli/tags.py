"""translate, associate and coverage."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from wnpivot.cli import options, terminal
from wnpivot.errors import InputError
from wnpivot.language.text import counted

if TYPE_CHECKING:
    from wnpivot.keywords.coverage import Coverage

commands = typer.Typer()

_TAGS = "The {} language's tags: keyword sets, pair counts, or a file from `associate`."


@commands.command()
def translate(
    source: options.Source,
    target: options.Target,
    keywords: Annotated[
        list[str] | None,
        typer.Argument(metavar="KEYWORD", help="One set of keywords.", show_default=False),
    ] = None,
    input: Annotated[
        Path | None,
        typer.Option(
            "--input", "-i", metavar="FILE", help="One set on each line; - is standard input."
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output."),
    ] = None,
    lexicon: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Use this lexicon, in either direction, and build none."),
    ] = None,
    source_tags: Annotated[
        Path | None, typer.Option(metavar="FILE", help=_TAGS.format("source"))
    ] = None,
    target_tags: Annotated[
        Path | None, typer.Option(metavar="FILE", help=_TAGS.format("target"))
    ] = None,
    measure: Annotated[
        Literal["directed", "multiplicative", "additive", "balanced"],
        typer.Option(help="How the tags' counts become associations."),
    ] = "directed",
    no_context: Annotated[
        bool, typer.Option("--no-context", help="Give each keyword its likeliest translation.")
    ] = False,
    top: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Give N alternatives, joined by |.")
    ] = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show the candidates, and what decided between them.")
    ] = False,
    json: Annotated[
        bool, typer.Option("--json", help="Print a line of JSON for each set.")
    ] = False,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    curated: options.Curated = False,
    data: options.Data = None,
    sample: options.Sample = False,
    offline: options.Offline = False,
    no_cache: options.NoCache = False,
) -> None:
    """Translate keyword sets in context.

    Each ambiguous word is decided by the others. As many keywords come out as went in, in the same
    order, and an unknown one passes through.

    \b
    wnpivot translate en sv bat vampire night --sample
    wnpivot translate en sv --input tags.txt -o taggar.txt
    """
    from wnpivot.keywords.tag_files.sets import checked_set, split_set
    from wnpivot.keywords.tag_files.translating import translate_file
    from wnpivot.keywords.translator.rendering import Style
    from wnpivot.keywords.translator.translator import Translator

    if keywords and input:
        raise InputError("Give either keywords or --input, not both.")
    if not keywords and not input and sys.stdin.isatty():
        raise InputError("Give keywords after the two languages, or a file of them as --input.")
    sets = None if keywords else input or Path("-")
    _check_files([sets, lexicon, source_tags, target_tags], output)
    typed = [k for argument in keywords or () for k in split_set(terminal.typed_text(argument))]
    one_set = checked_set(filter(None, typed))
    translator = Translator(
        source,
        target,
        lexicon=lexicon,
        source_tags=source_tags,
        target_tags=target_tags,
        measure=measure,
        context=not no_context,
        curated=curated,
        store=options.store_from(data, sample, offline, no_cache),
    )
    if sets is None:
        _write([Style(top, explain, json).render(translator, one_set)], output)
        if not (explain or json) and (unknown := [k for k in one_set if k not in translator]):
            terminal.note(f"Unknown, passed through: {', '.join(unknown)}")
    else:
        style = vars(Style(top, explain, json))
        _write(translate_file(translator, sets, **style, jobs=jobs, scheduler=scheduler), output)


@commands.command()
def associate(
    tags: Annotated[
        Path,
        typer.Argument(
            metavar="TAGS",
            help="Keyword sets, one on each line, or a table of pair counts; - is standard input.",
            show_default=False,
        ),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The association file to write.")
    ],
    layout: Annotated[
        Literal["sets", "pairs"] | None,
        typer.Option(help="What TAGS holds. [default: told by its content]"),
    ] = None,
    language: Annotated[
        str | None,
        typer.Option("--language", metavar="LANGUAGE", help="Take these rows of a table of pairs."),
    ] = None,
    max_pairs: Annotated[
        int, typer.Option(min=1, metavar="N", help="Keep the N commonest pairs.")
    ] = 5_000_000,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    json: options.Json = False,
) -> None:
    """Count which tags go together, once, for translate."""
    from wnpivot.keywords.associations import counting

    _check_files([tags], output)
    associations = counting.associate(
        tags, layout=layout, language=language, max_pairs=max_pairs, jobs=jobs, scheduler=scheduler
    )
    associations.save(output)
    kept = {"tags": len(associations.counts()), "pairs": associations.pairs}
    if json:
        terminal.print_json(kept)
    terminal.note(
        f"Wrote {counted(kept['tags'], 'tag')} and {counted(kept['pairs'], 'pair')} to {output}."
    )


@commands.command()
def coverage(
    lexicons: Annotated[
        list[Path],
        typer.Argument(metavar="LEXICON", help="Lexicons in any format.", show_default=False),
    ],
    keywords: Annotated[
        Path | None,
        typer.Option(
            "--keywords",
            metavar="FILE",
            help="A ranked list, words with counts, or tags. [default: the commonest words]",
        ),
    ] = None,
    text: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Running text, for its naive coverage.")
    ] = None,
    language: Annotated[
        str | None,
        typer.Option(
            "--language",
            metavar="LANGUAGE",
            help="The words' language. [default: that of the first lexicon's headwords]",
        ),
    ] = None,
    no_lemmas: Annotated[
        bool, typer.Option("--no-lemmas", help="Count an inflected word as missing.")
    ] = False,
    missing: Annotated[
        int, typer.Option(min=0, metavar="N", help="List the N most frequent missing words.")
    ] = 20,
    json: options.Json = False,
    no_cache: options.NoCache = False,
) -> None:
    """Show how much of a word list or text lexicons translate."""
    from dataclasses import asdict

    from wnpivot.keywords.coverage import coverage as measure_coverage
    from wnpivot.resources.store import Store

    _check_files([*lexicons, keywords, text], None)
    report = measure_coverage(
        lexicons,
        keywords=keywords,
        text=text,
        language=language,
        lemmas=not no_lemmas,
        missing=missing,
        store=Store(use_cache=not no_cache),
    )
    if json:
        terminal.print_json(asdict(report))
    else:
        _print_coverage(report)


def _check_files(inputs: list[Path | None], output: Path | None) -> None:
    """Find a misspelt name before the long work, and keep a result from replacing its source."""
    from wnpivot.files.opening import STANDARD_INPUT, reading

    if inputs.count(STANDARD_INPUT) > 1:
        raise InputError("Only one of the files can be standard input.")
    for path in inputs:
        if path is not None and path != STANDARD_INPUT:
            with reading(path):
                path.stat()
    options.refuse_overwriting([output], inputs)


def _write(pieces: Iterable[str], output: Path | None) -> None:
    from wnpivot.files.writing import write_text

    if output is None or output == Path("-"):
        for piece in pieces:
            print(piece, end="", flush=True)
    else:
        with write_text(output) as stream:
            stream.writelines(pieces)


def _print_coverage(report: "Coverage") -> None:
    several = len(report.lexicons) > 1
    sizes = [f"top {size:,}" for size in report.combined.top]
    tokens = [counted(report.tokens, "token")] if report.tokens else []
    terminal.print_table(
        ["lexicon", *sizes, "translations per word", *tokens],
        [
            [
                reach.name,
                *map(terminal.percent, reach.top.values()),
                f"{reach.translations_per_word:.1f}" if reach.translations_per_word else "-",
                *[terminal.percent(reach.running_text)] * len(tokens),
            ]
            for reach in [*report.lexicons, *[report.combined] * several]
        ],
    )
    if several:
        print()
        regions = [(" + ".join(r.lexicons) or "none", r.share) for r in report.overlap]
        rows = [[names, terminal.percent(share)] for names, share in regions]
        terminal.print_table(["translated by just", sizes[-1]], rows)
    if report.missing:
        print(f"\nMost frequent missing: {', '.join(report.missing)}")
