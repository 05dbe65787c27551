"""Fit models/link.json and models/pivot.json: `python -m training.linking [link] [pivot]`.

The data is listed here and in training/linking_data.py. None of it is reported on.
"""

import sys
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler

from training.inputs import freedict
from training.linking_data import Crossing, tuning_crossings
from wnpivot.arrays.columns import Flags, take
from wnpivot.files.writing import write_json
from wnpivot.linking.dictionaries import from_shared_language, open_dictionary
from wnpivot.linking.link.features import link_features
from wnpivot.linking.link.votes import cast_votes
from wnpivot.linking.pivot.candidates import Meetings, find_meetings
from wnpivot.linking.pivot.crossing import word_graph
from wnpivot.linking.regression import Features, Regression, to_document
from wnpivot.linking.thesaurus.thesaurus import Thesaurus
from wnpivot.resources import bundled
from wnpivot.resources.store import Store
from wnpivot.wordnets.graph import Graph, load_graph, locate_graph
from wnpivot.wordnets.loading import load_wordnets
from wnpivot.wordnets.wordnet import Wordnet

# Each dictionary, and the language whose wordnet is the thesaurus. The other's is the gold.
LINKED = (
    ("eng-pol", "en"), ("eng-ind", "en"), ("eng-ita", "en"), ("eng-fra", "en"), ("eng-por", "en"),
    ("dan-eng", "en"), ("pol-fra", "fr"), ("fra-ita", "it"), ("pol-ita", "pl"),
)  # fmt: skip
ROWS_PER_SAMPLE = 12_000  # So that no large dictionary outweighs the others.
DIGITS = 3

dictionary_at = cache(open_dictionary)


class Sample(NamedTuple):
    features: Features
    right: Flags
    judged: Flags


@cache
def wordnet_of(language: str, *, curated: bool = False) -> Wordnet:
    return load_wordnets([language], Store(), curated=curated)[0]


@cache
def english_graph() -> Graph:
    location = locate_graph(Store(), download=True)
    assert location, "English WordNet is needed as WN-LMF."
    return load_graph(location, Store())


@cache
def thesaurus_of(language: str) -> Thesaurus:
    return Thesaurus(wordnet_of(language), english_graph())


def link_samples() -> Iterator[Sample]:
    for pair, language in LINKED:
        dictionary = dictionary_at(freedict(pair))
        if dictionary.source_language != language:
            dictionary = dictionary.turned
        gold = wordnet_of(dictionary.target_language, curated=True)
        # Users may lack the relation graph, so the model has to do with it and without.
        for thesaurus in (thesaurus_of(language), Thesaurus(wordnet_of(language))):
            votes = cast_votes(dictionary.entries, thesaurus)
            synsets = take(thesaurus.wordnet.synsets, votes.candidate_synset)
            words = take(votes.translations, votes.candidate_translation)
            links = list(zip(synsets, words, strict=True))
            yield Sample(
                link_features(votes),
                np.array([synset in gold.senses.get(word, ()) for synset, word in links]),
                np.array(
                    [synset in gold.members and word in gold.senses for synset, word in links]
                ),
            )


def meetings_of(crossing: Crossing) -> Iterator[Meetings]:
    """The crossing with each amount of evidence that a user may have."""
    first, second = from_shared_language(*map(dictionary_at, crossing[:2]))
    thesaurus = thesaurus_of(first.source_language)
    own = [wordnet_of(first.target_language), wordnet_of(second.target_language)]
    alone = word_graph(first, second, [])
    yield find_meetings(alone, None, [None, None])
    for graph in (alone, word_graph(first, second, list(map(dictionary_at, crossing.further)))):
        yield find_meetings(graph, thesaurus, [None, None])
        yield find_meetings(graph, thesaurus, own)


def judge(meetings: Meetings, crossing: Crossing) -> tuple[Flags, Flags]:
    truth = {
        (e.source.lower(), e.target.lower()) for e in dictionary_at(crossing.reference).entries
    }
    sources, targets = map(set, zip(*truth, strict=True))
    ours = take([word.lower() for word in meetings.graph.sources], meetings.source)
    theirs = take([word.lower() for word in meetings.graph.targets], meetings.target)
    pairs = list(zip(ours, theirs, strict=True))
    return (
        np.array([pair in truth for pair in pairs]),
        np.array([source in sources and target in targets for source, target in pairs]),
    )


def fit(samples: Sequence[Sample]) -> Regression:
    random = np.random.default_rng(0)
    rows = [random.permutation(np.flatnonzero(s.judged))[:ROWS_PER_SAMPLE] for s in samples]
    names = list(samples[0].features)
    drawn = list(zip(samples, rows, strict=True))
    table = np.vstack([np.column_stack([s.features[n][r] for n in names]) for s, r in drawn])
    right = np.concatenate([s.right[r] for s, r in drawn])
    scaler = StandardScaler().fit(table)
    # Many features overlap, and a firm penalty keeps their weights from cancelling out wildly.
    model = LogisticRegression(C=0.01, max_iter=500).fit(scaler.transform(table), right)
    # The scaling is folded into the weights, so that the stored model takes features as they are.
    weights = model.coef_[0] / scaler.scale_
    bias = float(model.intercept_[0] - scaler.mean_ @ weights)
    return Regression(
        dict(zip(names, weights.round(DIGITS).tolist(), strict=True)), round(bias, DIGITS)
    )


def train_link() -> None:
    training = (
        "Logistic regression, fitted by training/linking.py on FreeDict "
        f"{', '.join(pair for pair, _ in LINKED)}, against the curated wordnets of OMW."
    )
    document = to_document({"first": fit(list(link_samples()))}, training)
    write_json(bundled.MODELS / "link.json", document)


def train_pivot() -> None:
    crossings = tuning_crossings()
    judged = [(m, judge(m, crossing)) for crossing in crossings for m in meetings_of(crossing)]
    first = fit([Sample(m.features, *labels) for m, labels in judged])
    second = fit([Sample(m.with_rivals(first), *labels) for m, labels in judged])
    training = (
        "Two logistic regressions, of which the second also sees the first's estimates. "
        "Fitted by training/linking.py against the dictionaries "
        f"{', '.join(crossing.reference.stem for crossing in crossings)}."
    )
    document = to_document({"first": first, "second": second}, training)
    write_json(bundled.MODELS / "pivot.json", document)


if __name__ == "__main__":
    # The pivot's features use the link model, so that comes first.
    for name, train in (("link", train_link), ("pivot", train_pivot)):
        if name in sys.argv[1:] or not sys.argv[1:]:
            train()
