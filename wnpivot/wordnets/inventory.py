"""What wordnets there are, and which of them are on this machine."""

from pathlib import Path
from typing import NamedTuple

from wnpivot.errors import InputError
from wnpivot.language.codes import language_code, language_name
from wnpivot.resources.catalogue import Listing, catalogue, identify_tab
from wnpivot.resources.credit import Credit
from wnpivot.resources.store import Store, downloaded_files, find_data
from wnpivot.runtime.progress import log
from wnpivot.wordnets import through_wn


class Holding(NamedTuple):
    """A wordnet that wnpivot can use."""

    language: str
    name: str
    id: str
    kind: str
    """`curated`, `wikt`, `cldr`, or `other` for one that is used only when it is named."""
    size: int | None
    """In bytes: of the file here, or else of the OMW tab file."""
    licence: str
    where: str
    """A path or `wn database`; empty if the wordnet would have to be downloaded."""


def sources(language: str | None = None, *, store: Store | None = None) -> list[Holding]:
    """The wordnets of one language or of all. Nothing is downloaded."""
    store = store or Store()
    code = language_code(language) if language else None
    files = [*find_data(store, "wn-*.tab*"), *downloaded_files(store, "wn-*.tab")]
    tabs = {identify_tab(path)[0]: path for path in reversed(files)}
    listed = [item for item in catalogue() if code in (None, item.language)]
    if store.sample:
        sample = [_holding(item, tabs[item.id]) for item in listed if item.id in tabs]
        return [holding._replace(licence="CC0 1.0, model-written") for holding in sample]
    holdings = {
        item.id: _holding(item, tabs.get(item.id) or _package(item, store)) for item in listed
    }
    for credit in _installed():
        if credit.id in holdings and not holdings[credit.id].where:
            holdings[credit.id] = holdings[credit.id]._replace(where="wn database")
        elif credit.id not in holdings and code in (None, credit.language):
            specifier, name = f"{credit.id}:{credit.version}", language_name(credit.language)
            holdings[specifier] = Holding(
                credit.language, name, specifier, "other", None, credit.licence, "wn database"
            )
    return sorted(holdings.values(), key=lambda holding: holding.language)


def languages_to_build(store: Store, *, curated: bool) -> list[str]:
    """What "all" means: the languages of the data folder or, without one, of the catalogue."""
    limited = store.sample or store.offline or store.data is not None
    kinds = ("curated",) if curated else ("curated", "wikt", "cldr")
    usable = [h for h in sources(store=store) if h.kind in kinds and (h.where or not limited)]
    return list(dict.fromkeys(holding.language for holding in usable))


def _holding(item: Listing, path: Path | None) -> Holding:
    size = path.stat().st_size if path and path.is_file() else int(item.size or 0) or None
    return Holding(
        item.language, item.name, item.id, item.kind, size, item.licence, str(path or "")
    )


def _package(item: Listing, store: Store) -> Path | None:
    if not item.version:
        return None
    packages = find_data(store, f"{item.id}-{item.version}*")
    return packages[0] if packages else through_wn.earlier_download(item.specifier)


def _installed() -> list[Credit]:
    try:
        return through_wn.installed_lexicons()
    except InputError as error:
        log.warning("%s", error)
        return []
