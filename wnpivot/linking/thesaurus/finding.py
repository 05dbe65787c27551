"""Find the thesaurus for a dictionary: the one that the user names, or the best that there is."""

from collections.abc import Collection
from functools import cached_property
from pathlib import Path

from wnpivot.files.opening import plain_suffix
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.language.frequencies import RARE, zipf_frequencies
from wnpivot.linking.thesaurus.synonym_sets import read_synonym_sets
from wnpivot.linking.thesaurus.thesaurus import Thesaurus
from wnpivot.resources.store import Store
from wnpivot.wordnets.graph import Graph, load_graph, locate_graph
from wnpivot.wordnets.lmf import is_lmf
from wnpivot.wordnets.loading import load_wordnets
from wnpivot.wordnets.wordnet import Wordnet

# With fewer words, or fewer of them in a language's frequency list, a guess would be chance.
_WORDS_TO_GUESS_FROM = 50
_LISTED_SHARE = 0.2
_WORDS_SAMPLED = 2000


class Thesauri:
    """Loads thesauri, and the relation graph that they share only once."""

    def __init__(self, store: Store, *, curated: bool = False) -> None:
        self._store, self._curated = store, curated

    def named(self, name: str | Path) -> Thesaurus:
        """The thesaurus of a language, a `wn` specifier, a wordnet file or a file of synonyms."""
        if is_synonym_file(name):
            return Thesaurus(read_synonym_sets(Path(name).expanduser()))
        return self.of(self.wordnet(name))

    def wordnet(self, name: str | Path) -> Wordnet:
        return load_wordnets([str(name)], self._store, curated=self._curated)[0]

    def of(self, wordnet: Wordnet) -> Thesaurus:
        return Thesaurus(wordnet, self._graph)

    @cached_property
    def _graph(self) -> Graph | None:
        location = locate_graph(self._store)
        return load_graph(location, self._store) if location else None


def is_synonym_file(name: str | Path) -> bool:
    path = Path(name).expanduser()
    is_language = str(name).isalpha() and recognise_language(str(name))
    return not is_language and path.is_file() and plain_suffix(path) != ".tab" and not is_lmf(path)


def likely_language(words: Collection[str]) -> str:
    """The language whose frequency list has most of these words.

    A language that has no list passes for a relative, so a guess may choose a wordnet to try,
    but is never written down as a dictionary's language.
    """
    if len(words) < _WORDS_TO_GUESS_FROM:
        return UNKNOWN
    import wordfreq

    sample = sorted(words)[:: len(words) // _WORDS_SAMPLED + 1]
    listed = {UNKNOWN: _LISTED_SHARE}
    for language in sorted(wordfreq.available_languages("small")):
        zipf = zipf_frequencies(sample, language)
        listed[language] = 0.0 if zipf is None else float((zipf > RARE).mean())
    return recognise_language(max(listed, key=listed.__getitem__)) or UNKNOWN
