"""What a built lexicon adds to the Apertium pair Icelandic-Swedish.

Run `python -m benchmarks.dictionaries` with WNPIVOT_DATA set. It needs Debian's apertium-isl-swe,
apertium-isl-eng and lttoolbox-dev.
"""

import re
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from training.inputs import data_file
from wnpivot.building.one_pair import build
from wnpivot.cli.terminal import percent
from wnpivot.formats.apertium.reading import read_pairings
from wnpivot.formats.apertium.units import Pairing
from wnpivot.formats.converting import convert
from wnpivot.formats.registry import write_lexicon

APERTIUM = Path("/usr/share/apertium")
ICELANDIC = APERTIUM / "apertium-isl-swe/isl-swe.automorf.bin"
LARGER_ICELANDIC = APERTIUM / "apertium-isl-eng/isl-eng.automorf.bin"
SWEDISH = APERTIUM / "apertium-isl-swe/swe-isl.automorf.bin"
COMPILED_BIDIX = APERTIUM / "apertium-isl-swe/isl-swe.autobil.bin"
MODE = APERTIUM / "modes/isl-swe.mode"
WORDNET_CLASSES = ("n", "v", "a", "r")


def main() -> None:
    bidix = data_file("apertium-isl-swe.isl-swe.dix")
    for path in (ICELANDIC, LARGER_ICELANDIC):
        if not path.exists():
            raise SystemExit(f"{path} is missing.\n\n{__doc__}")
    with tempfile.TemporaryDirectory() as name:
        lexicon = Path(name, "is-sv.tsv")
        write_lexicon(build("is", "sv"), lexicon)
        print_table(
            ["morphologies", "entries added", "Icelandic words", "Swedish words",
             "defaults displaced"],
            additions(lexicon, bidix),
        )  # fmt: skip
        print_table(
            ["in the pipeline", "words", "translated", "of those, as by the hand-made bidix"],
            [*in_place_of_the_bidix(lexicon, bidix), *on_top_of_the_bidix(lexicon, bidix)],
        )


def additions(lexicon: Path, bidix: Path) -> Iterator[list[str]]:
    """What is added to the hand-made bidix, and whether lt-proc still gives its translations."""
    old, new = read_pairings(bidix), lexicon.with_name("new.dix")
    for name, source, target in (
        ("none", None, None),
        ("the pair's Swedish", None, SWEDISH),
        ("the pair's Swedish and Icelandic", ICELANDIC, SWEDISH),
        ("the pair's Swedish, and apertium-isl-eng's Icelandic", LARGER_ICELANDIC, SWEDISH),
    ):
        done = convert(
            lexicon, new, existing=bidix, source_morphology=source, target_morphology=target
        )
        links = read_pairings(new)
        lefts = {link.left.lemma for link in links if link.left_to_right}
        rights = {link.right.lemma for link in links if link.right_to_left}
        displaced = sum(displacements(old, bidix, new, way) for way in ("lr", "rl")) if links else 0
        yield [name, *(f"{n:,}" for n in (done.written, len(lefts), len(rights), displaced))]


def displacements(old: Sequence[Pairing], bidix: Path, new: Path, direction: str) -> int:
    if direction == "lr":
        units = [link.left for link in old if link.left_to_right]
    else:
        units = [link.right for link in old if link.right_to_left]
    text = "".join(
        f"^{unit.head}{'#' + unit.queue if unit.queue else ''}<{'><'.join(unit.tags)}>$\n"
        for unit in units
    )
    before = compiled(bidix, direction, new.with_name("old.bin"))
    after = appended(before, new, direction)
    answers = (run("lt-proc", "-b", binary, text=text).splitlines() for binary in (before, after))
    return sum(one != other for one, other in zip(*answers, strict=True))


def in_place_of_the_bidix(lexicon: Path, bidix: Path) -> Iterator[list[str]]:
    """A pair with morphologies and rules, and no bidix but the built one."""
    folder = lexicon.parent
    built = folder / "built.dix"
    convert(lexicon, built, source_morphology=ICELANDIC, target_morphology=SWEDISH)
    words = headwords(read_pairings(bidix))
    by_hand = translate(words, ICELANDIC, COMPILED_BIDIX, folder)
    ours = translate(words, ICELANDIC, compiled(built, "lr", folder / "built.bin"), folder)
    yield pipeline_row("its own headwords: hand-made bidix", by_hand)
    same = [one == other for one, other in zip(ours, by_hand, strict=True) if one]
    yield pipeline_row("its own headwords: built bidix", ours, sum(same) / len(same))


def on_top_of_the_bidix(lexicon: Path, bidix: Path) -> Iterator[list[str]]:
    new = lexicon.with_name("new.dix")
    convert(
        lexicon, new, existing=bidix, source_morphology=LARGER_ICELANDIC, target_morphology=SWEDISH
    )
    words = headwords(read_pairings(new))
    for name, binary in (
        ("hand-made bidix", COMPILED_BIDIX),
        ("with the additions", appended(COMPILED_BIDIX, new, "lr")),
    ):
        translations = translate(words, LARGER_ICELANDIC, binary, lexicon.parent)
        yield pipeline_row(f"the added headwords: {name}", translations)


def headwords(links: Iterable[Pairing]) -> list[str]:
    units = [link.left for link in links if link.left_to_right]
    return sorted({unit.lemma for unit in units if unit.pos in WORDNET_CLASSES})


def pipeline_row(name: str, translations: list[str], same: float | None = None) -> list[str]:
    translated = sum(map(bool, translations)) / len(translations)
    return [name, f"{len(translations):,}", percent(translated), percent(same)]


def translate(words: list[str], analyser: Path, bidix: Path, folder: Path) -> list[str]:
    """Each word as a sentence through the whole pipeline; empty if any stage marks a failure."""
    mode = MODE.read_text().replace(str(ICELANDIC), str(analyser))
    (folder / "modes").mkdir(exist_ok=True)
    (folder / "modes/trial.mode").write_text(mode.replace(str(COMPILED_BIDIX), str(bidix)))
    text = "".join(f"{word} .\n" for word in words)
    lines = run("apertium", "-d", folder, "trial", text=text).splitlines()
    assert len(lines) == len(words)
    outputs = [re.sub(r"\W*\.$", "", line).lower() for line in lines]
    return ["" if re.search("[*@#]", output) else output for output in outputs]


def compiled(dix: Path, direction: str, binary: Path) -> Path:
    run("lt-comp", direction, dix, binary)
    return binary


def appended(binary: Path, dix: Path, direction: str) -> Path:
    both = dix.with_name("both.bin")
    run("lt-append", binary, compiled(dix, direction, dix.with_suffix(".bin")), both)
    return both


def run(*command: str | Path, text: str = "") -> str:
    return subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", check=True
    ).stdout


def print_table(header: list[str], rows: Iterable[list[str]]) -> None:
    for row in (header, ["---", *["--:"] * (len(header) - 1)], *rows):
        print(f"| {' | '.join(row)} |", flush=True)
    print()


if __name__ == "__main__":
    main()
