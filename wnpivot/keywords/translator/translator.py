"""The translator: it loads once, and is safe to share between threads."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from wnpivot.keywords.associations.associations import Associations, Measure, check_measure
from wnpivot.keywords.associations.counting import Tags, associate
from wnpivot.keywords.tag_files.sets import checked_set
from wnpivot.keywords.translator.analysis import Analyser, Analysis
from wnpivot.keywords.translator.explanation import Translation, explain_choice
from wnpivot.keywords.translator.loading import load_phrasebook
from wnpivot.keywords.translator.scoring import Scorer
from wnpivot.keywords.translator.search import best_choice
from wnpivot.language.codes import UNKNOWN
from wnpivot.language.lemmas import Lemmatiser
from wnpivot.lexicon import Lexicon
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import log

# The cost of a set grows with the square of its size, so a longer one is decided in even parts.
MAX_CONTEXT = 100
_KEYWORDS_REMEMBERED = 100_000  # About 60 MB.
_LONG = 100  # Remembering captions would unbound the memory, and they seldom come twice.


class Translator:
    """Translates keyword sets from `source` to `target`, each ambiguous word decided by the others.

    Without a `lexicon`, one is built from the two languages' wordnets and cached. One that is given
    may point either way. The tags are whatever `associate` takes or returns, and `measure` says how
    their counts become weights. `context=False` gives each keyword its likeliest translation.
    """

    def __init__(
        self,
        source: str,
        target: str,
        *,
        lexicon: Lexicon | Path | str | None = None,
        source_tags: Associations | Tags | None = None,
        target_tags: Associations | Tags | None = None,
        measure: Measure = "directed",
        context: bool = True,
        curated: bool = False,
        store: Store | None = None,
    ) -> None:
        check_measure(measure)
        store = store or Store()
        book = load_phrasebook(source, target, lexicon, curated, store)
        tags = (
            _counted(source_tags, book.source_language),
            _counted(target_tags, book.target_language),
        )
        self._analyser = Analyser(book, Lemmatiser(book.source_language, store), *tags)
        self._scorer = Scorer(book.profiles, *tags, measure, context)
        if context and target_tags is None and not book.target_profile.any():
            log.warning(
                "No glosses were found for this lexicon's words, so context cannot decide. Give "
                "--target-tags, or get English WordNet as omw-en:2.0: see `wnpivot sources en`."
            )

    def __repr__(self) -> str:
        book = self._analyser.phrasebook
        return f"<Translator {book.source_language}-{book.target_language}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"_analyser": self._analyser, "_scorer": self._scorer}

    def __contains__(self, keyword: str) -> bool:
        """Whether a keyword has a translation."""
        return self._analyse(keyword).how is not None

    def translate(self, keywords: Iterable[str]) -> list[str]:
        """One translation for each keyword, in order. An unknown keyword stays as it is."""
        keywords = checked_set(keywords)
        translations: dict[str, str] = {}
        for part, analyses in self._parts(keywords):
            words = [word for analysis in analyses for word in analysis.words]
            if len(words) > len(part):
                words = [words[c] for c in best_choice(self._scorer.problem(analyses)).tolist()]
            translations.update(zip(part, words, strict=True))
        return [translations[keyword] for keyword in keywords]

    def explain(self, keywords: Iterable[str]) -> list[Translation]:
        """Like `translate`, with each keyword's candidates and the keywords that decided it."""
        keywords = checked_set(keywords)
        translations: dict[str, Translation] = {}
        for part, analyses in self._parts(keywords):
            problem = self._scorer.problem(analyses)
            explained = explain_choice(part, analyses, problem, best_choice(problem))
            translations.update(zip(part, explained, strict=True))
        return [translations[keyword] for keyword in keywords]

    @cached_property
    def _analyse(self) -> Callable[[str], Analysis]:
        afresh = self._analyser.analyse
        remembered = lru_cache(_KEYWORDS_REMEMBERED)(afresh)
        return lambda keyword: (remembered if len(keyword) < _LONG else afresh)(keyword)

    def _parts(self, keywords: list[str]) -> Iterator[tuple[list[str], list[Analysis]]]:
        """The distinct keywords, sorted so that their order cannot settle a tie."""
        distinct = sorted(set(keywords))
        parts = -(-len(distinct) // MAX_CONTEXT)
        for start in range(parts):
            part = distinct[start::parts]
            yield part, list(map(self._analyse, part))


def _counted(tags: Associations | Tags | None, language: str) -> Associations | None:
    if tags is None or isinstance(tags, Associations):
        return tags
    return associate(tags, language=None if language == UNKNOWN else language)
