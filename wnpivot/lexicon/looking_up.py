"""Look a word up in a lexicon: its translations, sense by sense."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from wnpivot.language.text import tidy
from wnpivot.lexicon import Entry, Lexicon
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import log
from wnpivot.wordnets.graph import load_glosses


class Sense(NamedTuple):
    synset: str
    """Empty for translations that are tied to no synset."""
    pos: str
    gloss: str
    """The English definition, where it is known."""
    synonyms: tuple[str, ...]
    """The lexicon's other headwords with this sense."""
    entries: tuple[Entry, ...]
    """The translations, best first."""


def lookup(
    lexicon: Lexicon, word: str, *, glosses: bool = True, store: Store | None = None
) -> list[Sense]:
    """A word's senses, that of its best translation first.

    The word is sought as typed, then in any case, and then among the translations.
    """
    word = tidy(word.replace("_", " "))
    entries = _entries_of(word, lexicon)
    if not entries and any(entry.target.casefold() == word.casefold() for entry in lexicon):
        log.info("%s is a translation here, so it is looked up in the other direction.", word)
        lexicon = lexicon.reversed()
        entries = _entries_of(word, lexicon)
    by_sense = defaultdict(list)
    for entry in entries:
        for synset in entry.synsets or ("",):
            by_sense[synset, entry.pos].append(entry)
    synsets = {synset for synset, _ in by_sense} - {""}
    synonyms = defaultdict(set)
    for entry in lexicon:
        for synset in synsets.intersection(entry.synsets):
            synonyms[synset].add(entry.source)
    texts = glosses_for(lexicon, store or Store()) if glosses and synsets else {}
    own = {entry.source for entry in entries}
    return [
        Sense(
            synset, pos, texts.get(synset, ""), tuple(sorted(synonyms[synset] - own)), tuple(found)
        )
        for (synset, pos), found in by_sense.items()
    ]


def glosses_for(lexicon: Lexicon, store: Store) -> dict[str, str]:
    """The sample has synsets of its own, so a lexicon built from it takes its glosses there."""
    return load_glosses(
        replace(store, sample=True) if lexicon.manifest.options.get("sample") else store
    )


def _entries_of(word: str, lexicon: Lexicon) -> list[Entry]:
    folded = word.casefold()
    in_any_case = [entry for entry in lexicon if entry.source.casefold() == folded]
    return [entry for entry in in_any_case if entry.source == word] or in_any_case
