"""sources."""

from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from wnpivot.cli import options, terminal
from wnpivot.errors import InputError
from wnpivot.language.text import counted

if TYPE_CHECKING:
    from wnpivot.wordnets.inventory import Holding

commands = typer.Typer()


@commands.command()
def sources(
    language: Annotated[
        str | None, typer.Argument(metavar="LANGUAGE", help="Show this language in detail.")
    ] = None,
    data: options.Data = None,
    sample: options.Sample = False,
    json: options.Json = False,
) -> None:
    """List the wordnets that exist, and those on this machine."""
    from wnpivot.wordnets import inventory

    holdings = inventory.sources(language, store=options.store_from(data, sample, True, False))
    if json:
        terminal.print_json([holding._asdict() for holding in holdings])
    elif not holdings:
        raise InputError(f"There is no wordnet for {language}. `wnpivot sources` lists them all.")
    elif language:
        rows = [(h.id, h.kind, _size([h]), h.licence, h.where or "to download") for h in holdings]
        terminal.print_table(["wordnet", "kind", "size", "licence", "where"], rows, left=5)
    else:
        languages = [list(own) for _, own in groupby(holdings, lambda holding: holding.language)]
        header = ["code", "language", "size", "wordnets (* on this machine)", "licences"]
        terminal.print_table(header, map(_language_row, languages), left=5)
        terminal.note(f"{counted(len(languages), 'language')}. `wnpivot sources sv` shows one.")


def _language_row(holdings: list["Holding"]) -> list[str]:
    wordnets = " ".join(holding.id + "*" * bool(holding.where) for holding in holdings)
    licences = "; ".join(dict.fromkeys(holding.licence for holding in holdings))
    return [holdings[0].language, holdings[0].name, _size(holdings), wordnets, licences]


def _size(holdings: list["Holding"]) -> str:
    size = sum(holding.size or 0 for holding in holdings)
    if not size:
        return "?"
    return f"{size / 1e6:.1f} MB" if size >= 1e6 else f"{max(size / 1e3, 1):.0f} kB"
