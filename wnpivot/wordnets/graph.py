"""What a wordnet says about its synsets: glosses, examples and relations."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from wnpivot.errors import UnavailableError
from wnpivot.files.bundles import Bundle
from wnpivot.resources.catalogue import listings
from wnpivot.resources.store import Store, cache_of, require_partial
from wnpivot.wordnets.finding import Location, fetch, locate_here
from wnpivot.wordnets.ili import index_files, load_index
from wnpivot.wordnets.loading import fingerprint, read_resource
from wnpivot.wordnets.wordnet import Wordnet


class Relation(NamedTuple):
    source: str
    kind: str
    """WN-LMF's name, such as `hypernym`. Relations between senses count for their synsets."""
    target: str


@dataclass(frozen=True, eq=False)
class Graph:
    """Everything is keyed by the synset names that lexicons use. Tab files have no relations."""

    wordnet: Wordnet
    glosses: dict[str, str]
    examples: dict[str, list[str]]
    fields: dict[str, str]
    """WordNet's lexicographer files, such as `noun.animal`."""
    relations: list[Relation]


def locate_graph(store: Store, *, download: bool = False) -> Location | None:
    """The richest copy of English WordNet, whose graph serves every language linked to it."""
    [english] = listings("en")
    try:
        found = locate_here(english, store, with_graph=True)
        return found or (fetch(english, store) if download else None)
    except UnavailableError as error:
        require_partial(store, "English WordNet's glosses and relations", error)
        return None


def load_graph(location: Location, store: Store) -> Graph:
    resource = read_resource(location, store, with_graph=True)
    names = load_index(store, [resource]).name_synsets(resource)
    name_of = {key: name for key, name in zip(resource.keys, names, strict=True) if name}

    def renamed(part: str) -> dict[str, Any]:
        return {name_of[k]: v for k, v in resource.graph[part].items() if v and k in name_of}

    relations = [
        Relation(name_of[source], kind, name_of[target])
        for source, kind, target in resource.graph["relations"]
        if source in name_of and target in name_of
    ]
    return Graph(
        Wordnet.assemble([resource], [names]),
        renamed("glosses"),
        renamed("examples"),
        renamed("fields"),
        sorted(set(relations)),
    )


def load_glosses(store: Store) -> dict[str, str]:
    """English glosses by synset, if this machine has any. Much quicker than the whole graph."""
    location = locate_graph(store)
    if location is None:
        return {}

    def extract() -> Bundle:
        return {"glosses": load_graph(location, store).glosses}

    inputs = fingerprint(location), index_files(store)
    return dict(
        cache_of(store).fetch("glosses", inputs, extract, code="wordnets/graph.py")["glosses"]
    )
