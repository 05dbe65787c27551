"""What the user wants out of a file, and choosing two languages among those that it has."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.language.codes import UNKNOWN, language_name

LANGUAGE_OPTIONS = "`wnpivot convert --source-language A --target-language B`"
_MOST_NAMES_LISTED = 12


@dataclass(frozen=True)
class Wanted:
    """The options of `read_lexicon`. Whatever is not given is decided from the file."""

    source: str = UNKNOWN
    target: str = UNKNOWN
    columns: tuple[str, ...] = ()
    header: bool | None = None
    sheet: str | None = None
    split: str = ""
    insists: bool = True
    """If not, the languages only choose where a file has more than two."""

    def among(self, present: Collection[str]) -> "Wanted":
        """What is still asked of a file that has these languages."""
        if self.insists:
            return self
        choice = set(present) - {UNKNOWN}
        source, target = (c if c in choice and len(choice) > 2 else UNKNOWN for c in self.languages)
        return replace(self, source=source, target=target)

    @property
    def languages(self) -> tuple[str, str]:
        return self.source, self.target

    @property
    def concerns_a_table(self) -> bool:
        return self != Wanted(self.source, self.target, insists=self.insists)


def choose_pair(pairs: Sequence[tuple[str, str]], wanted: Wanted, path: Path) -> tuple[str, str]:
    """The first of a file's pairs of languages that is wanted, turned round if need be."""
    present = [code for pair in pairs for code in pair]
    wanted = wanted.among(present)
    for pair in (*pairs, *((second, first) for first, second in pairs)):
        if all(code in (UNKNOWN, has) for code, has in zip(wanted.languages, pair, strict=True)):
            return pair
    if not wanted.insists:
        return pairs[0]
    raise lacking(path, present, wanted)


def lacking(path: Path, present: Collection[str], wanted: Wanted) -> InputError:
    asked = [code for code in wanted.languages if code != UNKNOWN]
    if missing := [code for code in asked if code not in present]:
        problem = f"has no {' and no '.join(map(language_name, missing))}"
    else:
        problem = f"does not translate between {names_of(asked)}"
    return InputError(
        f"{path} {problem}. It has {names_of(present) or 'no languages'}: "
        f"choose among them with {LANGUAGE_OPTIONS}, or give another file."
    )


def names_of(codes: Iterable[str]) -> str:
    return listed([language_name(code) for code in dict.fromkeys(codes) if code != UNKNOWN])


def listed(names: Sequence[str]) -> str:
    """`a, b and c`, cut short if there are many."""
    if len(names) > _MOST_NAMES_LISTED:
        names = [*names[: _MOST_NAMES_LISTED - 1], f"{len(names) - _MOST_NAMES_LISTED + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
