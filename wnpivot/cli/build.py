"""build."""

import typer

from wnpivot.cli import options, terminal

commands = typer.Typer()


@commands.command()
def build(
    source: options.Source,
    target: options.Target,
    output: options.LexiconOutput,
    curated: options.Curated = False,
    data: options.Data = None,
    sample: options.Sample = False,
    offline: options.Offline = False,
    no_cache: options.NoCache = False,
) -> None:
    """Build a lexicon from two linked wordnets."""
    from wnpivot import building
    from wnpivot.formats.registry import check_writable, write_lexicon

    check_writable(output)
    store = options.store_from(data, sample, offline, no_cache)
    lexicon = building.build(source, target, curated=curated, store=store)
    terminal.note_counts("The format has no room for", write_lexicon(lexicon, output))
