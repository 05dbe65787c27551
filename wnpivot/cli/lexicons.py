"""lookup and review."""

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wnpivot.cli import options, terminal
from wnpivot.errors import InputError
from wnpivot.language.text import counted

if TYPE_CHECKING:
    from wnpivot.lexicon import Entry, Lexicon
    from wnpivot.lexicon.looking_up import Sense

commands = typer.Typer()

_LINE_WIDTH = 100


@commands.command()
def lookup(
    file: options.LexiconFile,
    words: Annotated[
        list[str], typer.Argument(metavar="WORD", help="One or more; quote a phrase.")
    ],
    no_glosses: Annotated[
        bool, typer.Option("--no-glosses", help="Do not read English WordNet for definitions.")
    ] = False,
    data: options.Data = None,
    sample: options.Sample = False,
    no_cache: options.NoCache = False,
    json: options.Json = False,
) -> None:
    """Show a word's translations by sense, with the evidence."""
    from wnpivot.formats.registry import read_lexicon
    from wnpivot.lexicon import looking_up

    lexicon, store = read_lexicon(file), options.store_from(data, sample, True, no_cache)
    found = {
        word: looking_up.lookup(lexicon, word, glosses=not no_glosses, store=store)
        for word in map(terminal.typed_text, words)
    }
    if json:
        terminal.print_json([_as_json(word, s) for word, own in found.items() for s in own])
    else:
        for own in found.values():
            for sense in own:
                _print_sense(sense)
    if missing := [word for word, own in found.items() if not own]:
        raise InputError(" ".join(_not_found(word, lexicon, file) for word in missing))


@commands.command()
def review(
    file: options.LexiconFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The sheet: .xlsx, .csv or .tsv.")
    ],
    limit: Annotated[int, typer.Option(min=1, metavar="N", help="How many entries.")] = 1000,
    data: options.Data = None,
    sample: options.Sample = False,
    no_cache: options.NoCache = False,
) -> None:
    """Write frequent and doubtful entries to a sheet, for checking."""
    from wnpivot.formats.registry import read_lexicon
    from wnpivot.lexicon import review_sheet

    options.refuse_overwriting([output], [file])
    store = options.store_from(data, sample, True, no_cache)
    chosen = review_sheet.review(read_lexicon(file), output, limit=limit, store=store)
    terminal.note(
        f"Wrote {counted(len(chosen), 'entry')} to {output}. Fill in the columns verdict and add, "
        f"then build again with --decisions {output}."
    )


def _evidence(entry: "Entry") -> dict[str, Any]:
    from rapidfuzz.distance import Levenshtein

    from wnpivot.language.transliteration import comparable_forms

    return {
        "score": entry.score,
        "confidence": entry.confidence,
        "senses": len(entry.synsets),
        "distance": Levenshtein.distance(*comparable_forms(entry[:2], "unidecode")),
        "origin": entry.origin,
    }


def _as_json(word: str, sense: "Sense") -> dict[str, Any]:
    fields = {"word": word} | sense._asdict()
    del fields["entries"]
    translations = [{"source": e.source, "target": e.target, **_evidence(e)} for e in sense.entries]
    return fields | {"translations": translations}


def _print_sense(sense: "Sense") -> None:
    words = ", ".join([sense.entries[0].source, *sense.synonyms])
    print("  ".join(filter(None, [words, f"({sense.pos})" * bool(sense.pos), sense.synset])))
    if sense.gloss:
        print("  " + textwrap.shorten(sense.gloss, _LINE_WIDTH - 2, placeholder=" …"))
    rows = [
        [
            f"  → {entry.target}",
            f"score {entry.score:.2f}",
            f"confidence {entry.confidence:.2f}",
            counted(len(entry.synsets), "sense") * bool(entry.synsets),
            f"distance {_evidence(entry)['distance']}",
            " ".join(entry.origin),
        ]
        for entry in sense.entries
    ]
    terminal.print_table([], rows, left=6)
    print()


def _not_found(word: str, lexicon: "Lexicon", file: Path) -> str:
    from rapidfuzz import fuzz, process

    near = process.extract(word, lexicon.headwords(), scorer=fuzz.ratio, limit=3, score_cutoff=75)
    hint = f" Did you mean {' or '.join(match[0] for match in near)}?" if near else ""
    return f"{file} does not have {word!r}.{hint}"
