"""`link`: attach a dictionary's translations to the senses of a thesaurus."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal, get_args

from wnpivot.errors import InputError, UnavailableError
from wnpivot.files.tables import write_table
from wnpivot.language.codes import UNKNOWN, language_code, language_name
from wnpivot.lexicon import Credit
from wnpivot.lexicon.lexicon import SMALLEST_SCORE, Entry, Lexicon, Manifest
from wnpivot.linking.dictionaries import Dictionary, DictionaryLike, open_dictionary, starting_in
from wnpivot.linking.link.deciding import Link, learned_links, paper_links
from wnpivot.linking.link.votes import cast_votes
from wnpivot.linking.thesaurus.finding import Thesauri, is_synonym_file, likely_language
from wnpivot.linking.thesaurus.thesaurus import Thesaurus
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import log, task
from wnpivot.wordnets.export import Sense, write_wordnet
from wnpivot.wordnets.wordnet import Wordnet

LinkModel = Literal["learned", "paper"]

# The lowest multiple of 0.05 at which direct links were 85% right in each tuning dictionary.
DEFAULT_CONFIDENCE = 0.7
NEW_EQUIVALENCE = "link"
LINK_COLUMNS = ("synset", "pos", "translation", "kind", "count", "confidence", "words")


class LinkedLexicon(Lexicon):
    """A lexicon that also holds the links that it was made from."""

    links: Sequence[Link]
    """Sorted by synset, each synset's likeliest translation first."""
    _wordnet_credit: Credit
    _store: Store

    def write_links(self, path: Path | str) -> None:
        """Write a table with a row for each sense and translation."""
        rows = ((*link[:-1], ", ".join(link.words)) for link in self.links)
        write_table(Path(path), LINK_COLUMNS, rows)

    def write_wordnet(self, path: Path | str) -> dict[str, int]:
        """Write the translations as a wordnet (`.tab` or `.xml`), and count what did not fit."""
        if self._wordnet_credit.language == UNKNOWN:
            log.warning("The wordnet's language is unknown. State it with --language.")
        senses = (Sense(k.synset, k.pos, k.translation, k.confidence) for k in self.links)
        return write_wordnet(senses, self._wordnet_credit, Path(path), self._store)


def link(
    dictionary: DictionaryLike,
    *,
    thesaurus: str | Path | None = None,
    language: str | None = None,
    model: LinkModel | None = None,
    min_confidence: float | None = None,
    new_equivalences: bool = False,
    curated: bool = False,
    store: Store | None = None,
) -> LinkedLexicon:
    """The entries of a dictionary that can be attached to senses, pointing the same way.

    `thesaurus` is a wordnet of either language, or a file of synonym sets; by default the larger
    wordnet. `language` is that of the other side, if the dictionary does not tell it. The `model`
    is `learned` for a wordnet and `paper` for synonym sets, unless it is given. With
    `new_equivalences`, a sense's translations go to all of its words.
    """
    store = store or Store()
    model = model or ("paper" if thesaurus and is_synonym_file(thesaurus) else "learned")
    if model not in get_args(LinkModel):
        raise InputError(f"Unknown model {model!r}. Choose learned or paper.")
    if min_confidence is None:
        min_confidence = DEFAULT_CONFIDENCE if model == "learned" else 0.0
    stated = language_code(language) if language else None
    given, thesauri = open_dictionary(dictionary), Thesauri(store, curated=curated)
    senses = thesauri.named(thesaurus) if thesaurus else _best_thesaurus(given, thesauri)
    oriented = _oriented(given, senses.wordnet)
    with task("Linking"):
        links = _links(oriented, senses, model, min_confidence)
    links = [link for link in links if link.words or new_equivalences]
    if not links:
        raise InputError(
            f"No translation of {given.name} could be linked with a confidence of "
            f"{min_confidence:g} or more. Lower --min-confidence, or give another --thesaurus."
        )

    wordnet = senses.wordnet
    ours = wordnet.language if oriented.source_language == UNKNOWN else oriented.source_language
    theirs = stated or oriented.target_language
    entries = _entries(links, oriented, wordnet, new_equivalences)
    if oriented is not given:
        entries = (entry._replace(source=entry.target, target=entry.source) for entry in entries)
    languages = (ours, theirs) if oriented is given else (theirs, ours)
    options = {
        "min_confidence": min_confidence,
        "new_equivalences": new_equivalences,
        "relations": bool(senses.graph and senses.graph.relations),
    }
    manifest = Manifest(*languages, given.credits + wordnet.credits, f"link {model}", options)
    lexicon = LinkedLexicon(entries, manifest)
    lexicon.links, lexicon._store = tuple(links), store
    lexicon._wordnet_credit = _credit(given, wordnet, theirs)
    return lexicon


def _best_thesaurus(dictionary: Dictionary, thesauri: Thesauri) -> Thesaurus:
    languages = {dictionary.source_language, dictionary.target_language}
    if "en" not in languages and UNKNOWN in languages:
        guesses = {likely_language(dictionary.sources), likely_language(dictionary.targets)}
        languages = (languages | guesses) - {UNKNOWN} or {"en"}
    # No wordnet is larger than the English one, so the other need not even be fetched.
    if "en" in languages:
        return thesauri.named("en")
    wordnets, problems = [], []
    for language in sorted(languages):
        try:
            wordnets.append(thesauri.wordnet(language))
        except (InputError, UnavailableError) as error:
            problems.append(error)
    if not wordnets:
        raise type(problems[0])(f"{problems[0]} Or give a file of synonyms as --thesaurus.")
    largest = max(wordnets, key=lambda wordnet: len(wordnet.word))
    log.info("The thesaurus is the wordnet of %s.", language_name(largest.language))
    return thesauri.of(largest)


def _oriented(dictionary: Dictionary, wordnet: Wordnet) -> Dictionary:
    oriented = starting_in(dictionary, wordnet.language, wordnet.words)
    if oriented is None:
        raise InputError(
            f"The thesaurus is for {language_name(wordnet.language)}, but {dictionary.name} is "
            f"{dictionary.languages}. Give a --thesaurus in one of its languages."
        )
    return oriented


def _links(
    dictionary: Dictionary, thesaurus: Thesaurus, model: LinkModel, min_confidence: float
) -> list[Link]:
    votes = cast_votes(dictionary.entries, thesaurus)
    if len(votes.entry) == 0:
        raise InputError(
            f"No word of {dictionary.name} is in {thesaurus.wordnet.credits[0].id} with the same "
            "part of speech. Give a --thesaurus in one of the dictionary's languages."
        )
    if model == "learned":
        links = learned_links(votes, min_confidence)
    else:
        links = [link for link in paper_links(votes) if link.confidence >= min_confidence]
    linked = {(word.casefold(), link.translation) for link in links for word in link.words}
    attached = sum((e.source.casefold(), e.target) in linked for e in dictionary.entries)
    log.info(
        "Linked %s of %s entries. The thesaurus lacks the word of %s.",
        *(
            f"{n:,}"
            for n in (
                attached,
                len(votes.entries),
                len(votes.entries) - len(set(votes.entry.tolist())),
            )
        ),
    )
    return links


def _entries(
    links: Sequence[Link], dictionary: Dictionary, wordnet: Wordnet, new_equivalences: bool
) -> Iterator[Entry]:
    pairs = defaultdict(list)
    for link in links:
        for word in wordnet.members[link.synset] if new_equivalences else link.words:
            pairs[word, link.translation, link.pos].append(link)
    for (word, translation, pos), own in pairs.items():
        confidences = [link.confidence for link in own]
        yield Entry(
            word,
            translation,
            pos,
            max(sum(confidences), SMALLEST_SCORE),
            max(confidences),
            tuple(link.synset for link in own),
            dictionary.origin(word, translation) or (NEW_EQUIVALENCE,),
        )


def _credit(dictionary: Dictionary, wordnet: Wordnet, language: str) -> Credit:
    """The credit of the new wordnet, which inherits the terms of all that it was made from."""
    first, sources = dictionary.credits[0], dictionary.credits + wordnet.credits
    terms = dict.fromkeys(f"{c.label or c.id}: {c.licence or 'not stated'}" for c in sources)
    return replace(
        first,
        id=f"{first.id}-linked",
        label=f"{first.label or first.id}, linked automatically by wnpivot",
        version=first.version or "1.0",
        language=language,
        licence="; ".join(terms),
    )
