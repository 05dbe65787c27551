"""Dictionary forms of inflected words, from simplemma."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np
import simplemma
from marisa_trie import BytesTrie  # type: ignore[import-not-found]
from simplemma.strategies import DefaultDictionaryFactory, DefaultStrategy
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from wnpivot.files.bundles import Bundle
from wnpivot.resources.store import Store, cache_of
from wnpivot.runtime.progress import task

_SIMPLEMMA_CODES = {"hr": "hbs", "bs": "hbs", "sr": "hbs", "sh": "hbs"}
# simplemma gives one lemma for a form, and for *leaves* or *lives* that is the verb.
_ENGLISH_PLURALS = [(re.compile(r"(?<=ea|.l)ves$"), "f"), (re.compile(r"(?<=l|n|w)ives$"), "ife")]


class Lemmatiser:
    """For a language that simplemma lacks, it finds no lemmas.

    simplemma takes a second to load Swedish and five for Finnish, so its word forms are cached as a
    trie, which loads in milliseconds and travels to workers as it is.
    """

    def __init__(self, language: str, store: Store) -> None:
        self._language = code = _SIMPLEMMA_CODES.get(language, language)
        self._packed = b""
        if code in SUPPORTED_LANGUAGES:
            inputs = (code, simplemma.__version__)
            cache = cache_of(store)
            bundle = cache.fetch("lemmas", inputs, lambda: _pack(code), code="language/lemmas.py")
            self._packed = bundle["trie"].tobytes()

    def __getstate__(self) -> dict[str, Any]:
        return {"_language": self._language, "_packed": self._packed}

    def lemmas(self, word: str) -> list[str]:
        """What a single word may be a form of, other than itself."""
        if not self._packed:
            return []
        found = [self._strategy.get_lemma(word, self._language)]
        if self._language == "en":
            found[:0] = [ending.sub(singular, word) for ending, singular in _ENGLISH_PLURALS]
        return [lemma for lemma in dict.fromkeys(found) if lemma and lemma != word]

    @cached_property
    def _strategy(self) -> DefaultStrategy:
        return DefaultStrategy(dictionary_factory=_Forms(self._packed))


def _pack(code: str) -> Bundle:
    with task("Indexing word forms"):
        forms = DefaultDictionaryFactory().get_dictionary(code)
        trie = BytesTrie((form, lemma.encode()) for form, lemma in forms.items())
        return {"trie": np.frombuffer(trie.tobytes(), np.uint8)}


class _Forms(Mapping[str, str]):
    """Each form's lemma, in the shape of both simplemma's dictionary and the factory for it."""

    def __init__(self, packed: bytes) -> None:
        self._trie = BytesTrie().frombytes(packed)

    def get_dictionary(self, lang: str) -> Mapping[str, str]:
        return self

    def get(self, form: str, default: Any = None) -> Any:
        lemmas = self._trie.get(form)
        return lemmas[0].decode() if lemmas else default

    def __getitem__(self, form: str) -> str:
        return str(self._trie[form][0].decode())

    def __iter__(self) -> Iterator[str]:
        yield from self._trie.iterkeys()

    def __len__(self) -> int:
        return len(self._trie)
