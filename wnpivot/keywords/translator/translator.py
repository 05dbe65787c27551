"""The translator: it loads once, and is safe to share between threads."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, Self

from wnpivot.keywords.associations.associations import Associations, Measure, check_measure
from wnpivot.keywords.associations.counting import Tags, associate
from wnpivot.keywords.tag_files.sets import checked_set
from wnpivot.keywords.translator.analysis import Analyser, Analysis, Option, Status
from wnpivot.keywords.translator.explanation import Translation, explain_choice
from wnpivot.keywords.translator.loading import Supply
from wnpivot.keywords.translator.lookup import Lookup
from wnpivot.keywords.translator.overrides import Decisions, Glossaries, Overrides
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
        wordnets_only: bool = False,
        guesses: bool = True,
        keep_plurals: bool = False,
        glossary: Glossaries = (),
        decisions: Decisions = (),
        curated: bool = False,
        store: Store | None = None,
    ) -> None:
        check_measure(measure)
        store = store or Store()
        self._supply = Supply((source, target), lexicon, wordnets_only, curated, store)
        book = self._supply.phrasebook()
        self.source_language, self.target_language = book.source_language, book.target_language
        overrides = Overrides.of(glossary, self.source_language, self.target_language)
        lemmatiser = Lemmatiser(self.source_language, store)
        lookup = Lookup(book, lemmatiser, overrides.with_decisions(decisions))
        tags = (
            _counted(source_tags, book.source_language),
            _counted(target_tags, book.target_language),
        )
        self._analyser = Analyser(lookup, *tags, guesses, keep_plurals)
        self._scorer = Scorer(book.profiles, *tags, measure, context)
        if context and target_tags is None and not book.target_profile.any():
            log.warning(
                "No glosses were found for this lexicon's words, so context cannot decide. Give "
                "--target-tags, or get English WordNet as omw-en:2.0: see `wnpivot sources en`."
            )

    def __repr__(self) -> str:
        return f"<Translator {self.source_language}-{self.target_language}>"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_analyse"}

    def __contains__(self, keyword: str) -> bool:
        """Whether a keyword has a translation."""
        return self._analyse(keyword).how is not None

    def translate(self, keywords: Iterable[str]) -> list[str]:
        """One translation for each keyword, in order. An unknown keyword stays as it is."""
        return [option.word for _, option in self._choose(checked_set(keywords))]

    def explain(self, keywords: Iterable[str]) -> list[Translation]:
        """Like `translate`, with each keyword's candidates and the keywords that decided it."""
        keywords = checked_set(keywords)
        translations: dict[str, Translation] = {}
        for part, analyses in self._parts(keywords):
            problem = self._scorer.problem(analyses)
            explained = explain_choice(part, analyses, problem, best_choice(problem))
            translations.update(zip(part, explained, strict=True))
        return [translations[keyword] for keyword in keywords]

    def statuses(self, keywords: Iterable[str]) -> list[Status]:
        """Each keyword's `Translation.status`, without the cost of choosing translations."""
        return [self._analyse(keyword).status for keyword in checked_set(keywords)]

    def with_decisions(self, decisions: Decisions) -> Self:
        """A translator with these review decisions in place of this one's. It is made at once."""
        other, lookup = copy(self), self._analyser.lookup
        lookup = replace(lookup, overrides=lookup.overrides.with_decisions(decisions))
        other._analyser = replace(self._analyser, lookup=lookup)
        return other

    @property
    def lexicon(self) -> Lexicon:
        """The lexicon in use, from source to target, without the glossary and the decisions."""
        return self._supply.lexicon()

    def _choose(self, keywords: list[str]) -> list[tuple[Status, Option]]:
        chosen: dict[str, tuple[Status, Option]] = {}
        for part, analyses in self._parts(keywords):
            options = [option for analysis in analyses for option in analysis.options]
            if len(options) > len(part):
                options = [options[c] for c in best_choice(self._scorer.problem(analyses)).tolist()]
            for keyword, analysis, option in zip(part, analyses, options, strict=True):
                chosen[keyword] = analysis.status, option
        return [chosen[keyword] for keyword in keywords]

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
