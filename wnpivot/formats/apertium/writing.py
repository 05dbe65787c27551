"""Write a bidix."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from wnpivot.files.markup import escaped
from wnpivot.formats.apertium.morphology import NUMBERS
from wnpivot.formats.apertium.planning import Choice, Plan, plan_bidix
from wnpivot.formats.apertium.units import Pairing, Unit
from wnpivot.formats.rendering import Rendering, credit_lines, details_in, title
from wnpivot.lexicon import Lexicon, Manifest

_MEANINGS = {
    "n": "Noun", "np": "Proper noun", "vblex": "Verb", "adj": "Adjective", "adv": "Adverb",
    "m": "Masculine", "f": "Feminine", "nt": "Neuter", "ut": "Common gender",
    "sg": "Singular", "pl": "Plural", "sp": "Singular or plural",
}  # fmt: skip

Numbers = tuple[tuple[str, ...], tuple[str, ...]]


def render(lexicon: Lexicon) -> Rendering:
    return render_plan(plan_bidix(lexicon), lexicon.manifest)


def render_plan(plan: Plan, manifest: Manifest) -> Rendering:
    mismatches = sorted({numbers for choice in plan.choices if (numbers := _mismatch(choice))})
    symbols = {tag for c in plan.choices for tag in c.left.unit.tags + c.right.unit.tags}
    symbols |= {number for left, right in mismatches for number in left + right}
    notice = [f"  {line}" for line in [title(manifest), *credit_lines(manifest)]]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        "<!--",
        *(re.sub("-(?=-)", "- ", line) for line in notice),  # A comment may not hold two hyphens.
        "-->",
        "<dictionary>",
        "  <alphabet/>",
        *_block("sdefs", map(_definition, sorted(symbols))),
        *_block("pardefs", (line for numbers in mismatches for line in _paradigm(numbers))),
        # Not "main": lt-append would replace the section of that name in the pair's own bidix.
        '  <section id="wnpivot" type="standard">',
        *(f"    {entry}" for entry in _entries(plan.choices)),
        "  </section>",
        "</dictionary>",
    ]
    held = list(dict.fromkeys(choice.entry for choice in plan.choices))
    losses = plan.left_out | details_in(held, "score", "confidence", "synsets", "origin")
    return Rendering(("\n".join(lines) + "\n").encode(), held, losses)


def _block(name: str, lines: Iterable[str]) -> list[str]:
    inside = [f"    {line}" for line in lines]
    return [f"  <{name}>", *inside, f"  </{name}>"] if inside else []


def _definition(symbol: str) -> str:
    meaning = f' c="{_MEANINGS[symbol]}"' if symbol in _MEANINGS else ""
    return f'<sdef n="{escaped(symbol)}"{meaning}/>'


def _entries(choices: Sequence[Choice]) -> Iterator[str]:
    lefts = _case_weights(choice.left.unit for choice in choices if choice.left_to_right)
    rights = _case_weights(choice.right.unit for choice in choices if choice.right_to_left)
    for choice in choices:
        pairing = Pairing(
            choice.left.unit, choice.right.unit, choice.left_to_right, choice.right_to_left
        )
        numbers = _mismatch(choice)
        paradigm = f'<par n="{_paradigm_name(numbers)}"/>' if numbers else ""
        forth = lefts.get(pairing.left) if pairing.left_to_right else None
        back = rights.get(pairing.right) if pairing.right_to_left else None
        if forth is None or back is None or forth == back:
            yield _entry(pairing, paradigm, forth or back)
        else:  # An entry has one weight for both directions.
            yield _entry(pairing._replace(right_to_left=False), paradigm, forth)
            yield _entry(pairing._replace(left_to_right=False), paradigm, back)


def _case_weights(units: Iterable[Unit]) -> dict[Unit, int]:
    """Weights for the words that differ from another in case alone.

    lt-proc answers `Turkey` with the translation of `turkey` too, and puts the lighter one first.
    """
    twins = defaultdict(list)
    for unit in units:
        twins[unit.lemma.lower(), unit.tags[:1]].append(unit)
    weights: dict[Unit, int] = {}
    for group in twins.values():
        if len(group) > 1:
            capitals = {unit: sum(map(str.isupper, unit.lemma)) for unit in group}
            weights |= {unit: max(capitals.values()) - own for unit, own in capitals.items()}
    return weights


def _entry(pairing: Pairing, paradigm: str = "", weight: int | None = None) -> str:
    attributes = "" if pairing.left_to_right else ' r="RL"'
    attributes += "" if pairing.right_to_left else ' r="LR"'
    attributes += f' w="{weight}"' if weight else ""
    pair = f"<p><l>{_unit(pairing.left)}</l><r>{_unit(pairing.right)}</r></p>"
    return f"<e{attributes}>{pair}{paradigm}</e>"


def _unit(unit: Unit) -> str:
    head, queue = (escaped(text).replace(" ", "<b/>") for text in (unit.head, unit.queue))
    tags = "".join(f'<s n="{escaped(tag)}"/>' for tag in unit.tags)
    return f"{head}<g>{queue}</g>{tags}" if queue else head + tags


def _mismatch(choice: Choice) -> Numbers | None:
    """The numbers of two nouns, if one has a number that could not be generated for the other."""
    left, right = choice.left.numbers, choice.right.numbers
    return (left, right) if left and right and left != right else None


def _paradigm_name(numbers: Numbers) -> str:
    return "_".join("-".join(side) for side in numbers) + "__n"


def _paradigm(numbers: Numbers) -> Iterator[str]:
    left, right = numbers
    forth = {(number, number if number in right else right[0]) for number in left}
    back = {(number if number in left else left[0], number) for number in right}
    yield f'<pardef n="{_paradigm_name(numbers)}">'
    for pair in sorted(forth | back, key=lambda pair: [NUMBERS.index(n) for n in pair]):
        one, other = (Unit(tags=(number,)) for number in pair)
        yield f"  {_entry(Pairing(one, other, pair in forth, pair in back))}"
    yield "</pardef>"
