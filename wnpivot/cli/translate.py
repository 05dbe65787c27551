"""translate."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from wnpivot.cli import options, terminal
from wnpivot.errors import InputError

if TYPE_CHECKING:
    pass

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
    options.check_files([sets, lexicon, source_tags, target_tags], output)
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


def _write(pieces: Iterable[str], output: Path | None) -> None:
    from wnpivot.files.writing import write_text

    if output is None or output == Path("-"):
        for piece in pieces:
            print(piece, end="", flush=True)
    else:
        with write_text(output) as stream:
            stream.writelines(pieces)
