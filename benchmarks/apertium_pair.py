"""What a built lexicon adds to the Apertium pair Icelandic-Swedish, in the real pipeline.

Run `python -m benchmarks.apertium_pair [LEXICON]` with WNPIVOT_DATA set. It needs Debian's
apertium-isl-swe and lttoolbox-dev. Without a lexicon, it builds the best one that does not draw on
the pair's own bidix.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from training.inputs import data_file
from wnpivot import Store, build, convert, error_rates, read_lexicon, write_lexicon
from wnpivot.cli.terminal import percent, print_table
from wnpivot.formats.apertium.reading import read_pairings

PAIR = Path("/usr/share/apertium/apertium-isl-swe")
MODES = PAIR.with_name("modes")
WAYS = {"isl-swe": ("isl", "swe", "lr"), "swe-isl": ("swe", "isl", "rl")}
REFERENCES = ("swedish-edited-from-apertium.txt", "swedish-edited-from-google.txt")


def main() -> None:
    if not PAIR.is_dir():
        raise SystemExit(f"{PAIR} is missing.\n\n{__doc__}")
    if sys.argv[1:]:
        lexicon = read_lexicon(sys.argv[1])
    else:
        lexicon = build("is", "sv", best=True, store=Store(without=[PAIR.name]))
    if any(PAIR.name in origin for entry in lexicon for origin in entry.origin):
        raise SystemExit(f"The lexicon draws on the pair's bidix. Build it --without {PAIR.name}.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_lexicon(lexicon, folder / "is-sv.tsv")
        added = grow(folder / "is-sv.tsv", folder)
        rows = [["entries added", "", f"{added:,}"], *on_words(folder), *on_the_text(folder)]
    print_table(["", "the pair", "with the additions"], rows)


def bidix() -> Path:
    return data_file("apertium-isl-swe.isl-swe.dix")


def grow(lexicon: Path, folder: Path) -> int:
    """Write the three additions, and modes that use them."""
    done = convert(
        lexicon,
        folder / "new.dix",
        existing=bidix(),
        source_morphology=PAIR / "isl-swe.automorf.bin",
        target_morphology=data_file("apertium-isl-swe.swe.dix"),
        source_additions=folder / "isl.dix",
        target_additions=folder / "swe.dix",
    )
    (folder / "modes").mkdir(exist_ok=True)
    for way, (source, target, direction) in WAYS.items():
        mode = (MODES / f"{way}.mode").read_text()
        (folder / f"modes/old-{way}.mode").write_text(mode)
        stages = (
            ("automorf", source, "lr"),
            ("autobil", "new", direction),
            ("autogen", target, "rl"),
        )
        for stage, dix, side in stages:
            old, both = (place / f"{way}.{stage}.bin" for place in (PAIR, folder))
            run("lt-comp", side, folder / f"{dix}.dix", folder / "part.bin")
            run("lt-append", old, folder / "part.bin", both)
            mode = mode.replace(str(old), str(both))
        (folder / f"modes/new-{way}.mode").write_text(mode)
    return done.written


def on_words(folder: Path) -> Iterator[list[str]]:
    old, new = read_pairings(bidix()), read_pairings(folder / "new.dix")
    for side, way in enumerate(WAYS):
        words = sorted({pairing[side].lemma for pairing in new if pairing[2 + side]})
        outputs = before_and_after(folder, way, words)
        shares = [percent(sum(map(passes, lines)) / len(words)) for lines in outputs]
        yield [f"{way}: {len(words):,} added headwords, with no * @ #", *shares]

        units = [pairing[side] for pairing in old if pairing[2 + side]]
        stream = "".join(
            f"^{unit.head}{'#' + unit.queue if unit.queue else ''}<{'><'.join(unit.tags)}>$\n"
            for unit in units
        )
        answers = (
            run("lt-proc", "-b", place / f"{way}.autobil.bin", text=stream).splitlines()
            for place in (PAIR, folder)
        )
        displaced = sum(a != b and "/@" not in a for a, b in zip(*answers, strict=True))
        yield [f"{way}: {len(units):,} defaults, displaced", "", f"{displaced:,}"]

        words = sorted({unit.lemma for unit in units if unit.lemma.isalpha()})
        both = zip(*before_and_after(folder, way, words), strict=True)
        changed = sum(before != after for before, after in both if passes(before))
        yield [f"{way}: {len(words):,} old headwords, changed in the pipeline", "", f"{changed:,}"]


def on_the_text(folder: Path) -> Iterator[list[str]]:
    text = data_file("icelandic.txt").read_text("utf-8")
    modes = "old-isl-swe", "new-isl-swe"
    outputs = [run("apertium", "-u", "-d", folder, mode, text=text) for mode in modes]
    for name in REFERENCES:
        reference = data_file(name).read_text("utf-8")
        rates = [error_rates(output, reference) for output in outputs]
        yield [f"word error rate, {name}", *(percent(rate.wer) for rate in rates)]
    rates = [error_rates(run("apertium", "-d", folder, m, text=text), reference) for m in modes]
    yield ["unknown words", *(f"{rate.unknown_words} of {rate.words}" for rate in rates)]


def before_and_after(folder: Path, way: str, words: list[str]) -> Iterator[list[str]]:
    """Each word as a sentence through the whole pipeline."""
    text = "".join(f"{word} .\n" for word in words)
    for age in ("old", "new"):
        lines = run("apertium", "-d", folder, f"{age}-{way}", text=text).splitlines()
        assert len(lines) == len(words)
        yield lines


def passes(output: str) -> bool:
    return bool(re.search(r"\w", output)) and not re.search("[*@#]", output)


def run(*command: str | Path, text: str = "") -> str:
    return subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", check=True
    ).stdout


if __name__ == "__main__":
    main()
