"""`build --with`: fold dictionaries into a build.

Each dictionary is linked to senses, and the links grow the wordnets. The lexicon of the grown
wordnets is then laid over that of the plain ones, so that a build never loses an entry.
"""

import math
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from wnpivot.building.folding.gains import Gain, Gains, gather_gains
from wnpivot.building.folding.roles import Side, find_role
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest
from wnpivot.lexicon.merging import merge
from wnpivot.linking.dictionaries import name_of, open_dictionary
from wnpivot.linking.link.votes import word_class
from wnpivot.linking.thesaurus.as_wordnet import wordnet_from
from wnpivot.linking.thesaurus.finding import Thesauri
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import log
from wnpivot.wordnets.export import Membership
from wnpivot.wordnets.wordnet import Wordnet

# All three were chosen with `python -m benchmarks.linking_best --tuning`, on Polish and Dutch.
# A link this likely joins the wordnet. Lower figures cost much precision for little recall.
FIRM_LINK = 0.7
# A link this likely may still give the one translation of a word that has no other.
WEAK_LINK = 0.3
# The weight of a headword's linked translations, where its built ones weigh 1 together.
LINK_WEIGHT = 2.0

_LINKS = "linked-dictionaries"

Build = Callable[[Wordnet, Wordnet], Lexicon]


def fold_in(
    source: Wordnet,
    target: Wordnet,
    dictionaries: Sequence[Path],
    build: Callable[[Wordnet, Wordnet], Lexicon],
    store: Store,
) -> Lexicon:
    """What `build` makes of the two wordnets, with all that the dictionaries add."""
    if not dictionaries:
        return build(source, target)
    opened = [open_dictionary(path) for path in dict.fromkeys(dictionaries)]
    opened.sort(key=lambda dictionary: (dictionary.manifest.sources, name_of(dictionary)))
    roles = [find_role(dictionary, source, target) for dictionary in opened]
    gains, thesaurus_credits = gather_gains(roles, source, target, Thesauri(store))
    plain = build(source, target)
    entries = {entry[:3]: entry for entry in plain}

    for entry in _gained(source, target, gains, FIRM_LINK, build):
        _add(entries, entry._replace(score=entry.score * LINK_WEIGHT))
    own = [
        _as_lexicon(role.dictionary, entries, plain.manifest) for role in roles if not role.grows
    ]
    lexicon = Lexicon(entries.values(), plain.manifest)
    if own:
        lexicon = merge([lexicon, *own])
    covered = set(lexicon.headwords())
    weak = [e for e in _gained(source, target, gains, WEAK_LINK, build) if e.source not in covered]
    best_guesses = {entry.source: entry for entry in sorted(weak, key=lambda e: e.score)}

    credits = {credit for d in opened for credit in d.manifest.sources} | thesaurus_credits
    manifest = replace(
        plain.manifest,
        sources=(*plain.manifest.sources, *sorted(credits - set(plain.manifest.sources))),
        options={
            **plain.manifest.options,
            "with": sorted({c.id for d in opened for c in d.manifest.sources}),
        },
    )
    lexicon = Lexicon([*lexicon, *best_guesses.values()], manifest)
    added = len(lexicon) - len(plain), len(lexicon.headwords()) - len(plain.headwords())
    log.info("The dictionaries added %s entries and %s headwords.", *(f"{n:,}" for n in added))
    return lexicon


def _gained(
    source: Wordnet, target: Wordnet, gains: dict[Side, Gains], least: float, build: Build
) -> Iterator[Entry]:
    """The entries of the grown wordnets that rest on a link, discounted by its doubt."""
    ours, theirs = (
        {k: g for k, g in gains[side].items() if g.confidence >= least}
        for side in ("source", "target")
    )
    if not ours and not theirs:
        return
    for entry in build(_grown(source, ours), _grown(target, theirs)):
        support: dict[str, float] = {}
        origin = set(entry.origin) - {_LINKS}
        for synset in entry.synsets:
            ends = (ours.get((synset, entry.source)), theirs.get((synset, entry.target)))
            if links := [link for link in ends if link]:
                support[synset] = _support(links)
                origin.update(*(link.origin for link in links))
        if support:
            best = max(support.values())
            yield entry._replace(
                score=entry.score * best,
                confidence=entry.confidence * best,
                origin=tuple(sorted(origin)),
            )


def _support(links: list[Gain]) -> float:
    """A pair needs each of its new senses to be right. A link to a known sense only confirms it."""
    new = [link.confidence for link in links if link.is_new]
    return math.prod(new) if new else max(link.confidence for link in links)


def _grown(wordnet: Wordnet, gains: Gains) -> Wordnet:
    senses = [Membership(synset, gain.pos, word) for (synset, word), gain in gains.items()]
    return (
        wordnet_from(senses, Credit(_LINKS, language=wordnet.language), wordnet)
        if senses
        else wordnet
    )


def _as_lexicon(
    dictionary: Lexicon, built: Container[tuple[str, str, str]], manifest: Manifest
) -> Lexicon:
    """A dictionary of the pair itself, whole. Its names join the nouns that the build has."""
    as_nouns = (entry._replace(pos=word_class(entry.pos)) for entry in dictionary.entries)
    pairs = zip(as_nouns, dictionary.entries, strict=True)
    return Lexicon((noun if noun[:3] in built else entry for noun, entry in pairs), manifest)


def _add(entries: dict[tuple[str, str, str], Entry], entry: Entry) -> None:
    """Weights add up. Confidences do not, since dictionaries and wordnets copy each other."""
    if known := entries.get(entry[:3]):
        entry = entry._replace(
            score=known.score + entry.score,
            confidence=max(known.confidence, entry.confidence),
            synsets=tuple(sorted({*known.synsets, *entry.synsets})),
            origin=tuple(sorted({*known.origin, *entry.origin})),
        )
    entries[entry[:3]] = entry
