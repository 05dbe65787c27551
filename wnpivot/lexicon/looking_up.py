"""Look a word up in a lexicon: its translations, sense by sense."""

from dataclasses import replace

from wnpivot.lexicon import Lexicon
from wnpivot.lexicon.index import Index, Side
from wnpivot.lexicon.index import Sense as Sense
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import log
from wnpivot.wordnets.graph import load_glosses


def lookup(
    lexicon: Lexicon, word: str, *, glosses: bool = True, store: Store | None = None
) -> list[Sense]:
    """A word's senses, that of its best translation first.

    The word is sought as typed, then in any case, and then among the translations.

    >>> lexicon = build("en", "sv", store=Store(sample=True))
    >>> sorted(sense.entries[0].target for sense in lookup(lexicon, "bat"))[0]
    'fladdermus'
    """
    return senses_in(Index(lexicon), word, (store or Store()) if glosses else None)


def senses_in(index: Index, word: str, glossing: Store | None) -> list[Sense]:
    """`glossing` is where English WordNet is found, if glosses are wanted."""
    side: Side = "source" if index.entries(word) else "target"
    entries = index.entries(word, side)
    if entries and side == "target":
        log.info("%s is a translation here, so it is looked up in the other direction.", word)
    has_senses = any(entry.synsets for entry in entries)
    glosses = glosses_for(index.lexicon, glossing) if glossing and has_senses else {}
    return index.senses(word, side, glosses)


def glosses_for(lexicon: Lexicon, store: Store) -> dict[str, str]:
    """The sample has synsets of its own, so a lexicon built from it takes its glosses there."""
    return load_glosses(
        replace(store, sample=True) if lexicon.manifest.options.get("sample") else store
    )
