"""The dictionaries on which crossing is fitted, and those on which it is measured."""

from pathlib import Path
from typing import NamedTuple

from training.inputs import data_file, freedict

RDF_TABLES = (
    "eng-cat", "eng-glg", "eng-spa", "epo-cat", "epo-eng", "epo-fra",
    "epo-spa", "fra-cat", "fra-spa", "spa-cat", "spa-glg",
)  # fmt: skip


class Crossing(NamedTuple):
    """Two dictionaries to cross, and the one that the result is compared with."""

    first: Path
    second: Path
    reference: Path
    further: tuple[Path, ...] = ()


def rdf_crossing(held_out: str, shared: str) -> Crossing:
    """One Apertium RDF table as the reference, and the other ten as input."""
    paths = {table: data_file(f"{table}.txt") for table in RDF_TABLES}
    first, second = (
        paths.pop(f"{end}-{shared}", None) or paths.pop(f"{shared}-{end}")
        for end in held_out.split("-")
    )
    reference = paths.pop(held_out)
    return Crossing(first, second, reference, tuple(paths.values()))


def freedict_crossing(first: str, second: str, reference: str, *further: str) -> Crossing:
    return Crossing(*map(freedict, (first, second, reference)), tuple(map(freedict, further)))


def tuning_crossings() -> list[Crossing]:
    """None has a Swedish or Icelandic word, or a reference that is reported on.

    The held-out RDF tables and FreeDict eng-fin are among their inputs, though never their labels.
    """
    return [
        rdf_crossing("eng-glg", "spa"),
        rdf_crossing("spa-glg", "eng"),
        rdf_crossing("epo-cat", "fra"),
        rdf_crossing("epo-eng", "spa"),
        rdf_crossing("epo-fra", "cat"),
        rdf_crossing("epo-spa", "eng"),
        freedict_crossing("eng-nld", "eng-fin", "nld-fin", "fin-pol", "eng-pol"),
        freedict_crossing("eng-nld", "eng-fra", "nld-fra", "nld-ita", "fra-ita"),
        freedict_crossing("eng-pol", "eng-fin", "pol-fin", "pol-fra", "fra-eng"),
        freedict_crossing("eng-pol", "eng-fra", "pol-fra", "pol-ita", "fra-ita"),
        freedict_crossing("fra-eng", "ita-eng", "fra-ita", "nld-fra", "nld-ita"),
        freedict_crossing("nld-fra", "fra-ita", "nld-ita", "eng-nld", "eng-ita"),
    ]


def held_out_rdf_crossings() -> list[Crossing]:
    return [
        rdf_crossing("eng-cat", "spa"),
        rdf_crossing("eng-spa", "cat"),
        rdf_crossing("fra-cat", "spa"),
        rdf_crossing("fra-spa", "cat"),
        rdf_crossing("spa-cat", "eng"),
    ]
