"""From language names to a phrasebook, through the cache."""

import glob
from collections.abc import Sequence
from pathlib import Path

from wnpivot.files.bundles import Bundle
from wnpivot.files.opening import plain_stem, plain_suffix, reading
from wnpivot.keywords.translator.phrasebook import Phrasebook
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.language.lemmas import Lemmatiser
from wnpivot.lexicon import Lexicon
from wnpivot.resources import bundled
from wnpivot.resources.catalogue import listings
from wnpivot.resources.store import Store, cache_of
from wnpivot.runtime.progress import task
from wnpivot.wordnets.finding import Location, locate, locate_here
from wnpivot.wordnets.graph import load_graph, locate_graph
from wnpivot.wordnets.loading import fingerprint, load_located


def load_phrasebook(
    source: str, target: str, lexicon: Lexicon | Path | str | None, curated: bool, store: Store
) -> Phrasebook:
    """Without a `lexicon`, build one. With one, use the wordnets that are here and fetch none."""
    names = source, target
    if lexicon is None:
        sides = [locate(name, store, curated=curated) for name in names]
        files = sorted(path for path in bundled.MODELS.iterdir() if path.is_file())
    else:
        sides = [_wordnets_here(name, store, curated) for name in names]
        files = [] if isinstance(lexicon, Lexicon) else _lexicon_files(Path(lexicon))
    graph = locate_graph(store, download=lexicon is None)

    def compute() -> Bundle:
        with task("Preparing the translator"):
            return _compile(names, lexicon, sides, graph, curated, store).to_bundle()

    if not files:  # A lexicon in memory or in a pipe has no fingerprint.
        return Phrasebook.from_bundle(compute())
    inputs = (
        [_language_of(name) for name in names],
        [[fingerprint(location) for location in side] for side in sides],
        graph and fingerprint(graph),
        [(path.name, path) for path in files],
        curated,
    )
    return Phrasebook.from_bundle(cache_of(store).fetch("phrasebooks", inputs, compute))


def _compile(
    names: tuple[str, str],
    lexicon: Lexicon | Path | str | None,
    sides: Sequence[Sequence[Location]],
    graph: Location | None,
    curated: bool,
    store: Store,
) -> Phrasebook:
    # A warm start needs none of these, and SciPy alone would add a fifth of a second to it.
    from wnpivot.building.one_pair import build
    from wnpivot.formats.registry import read_lexicon
    from wnpivot.keywords.translator.compiling import Meanings, compile_phrasebook
    from wnpivot.lexicon.direction import directed

    loaded = iter(load_located([side for side in sides if side], store))
    wordnets = [next(loaded) if side else None for side in sides]
    source, target = (
        wordnet.language if wordnet else _language_of(name)
        for name, wordnet in zip(names, wordnets, strict=True)
    )
    # What a user's own lexicon lacks may have been struck out on purpose.
    synonyms = wordnets[1].members if wordnets[1] and lexicon is None else {}
    if lexicon is None:
        lexicon = build(*names, curated=curated, store=store)
    elif isinstance(lexicon, Lexicon):
        lexicon = directed(lexicon, source, target)
    else:
        lexicon = directed(read_lexicon(lexicon), source, target, str(lexicon))
    meanings = Meanings()
    if graph is not None:

        def derive() -> Bundle:
            return Meanings.of(load_graph(graph, store), Lemmatiser("en", store)).to_bundle()

        meanings = Meanings.from_bundle(
            cache_of(store).fetch("meanings", fingerprint(graph), derive)
        )
    source_senses, target_senses = (wordnet.senses if wordnet else {} for wordnet in wordnets)
    return compile_phrasebook(lexicon, meanings, source_senses, target_senses, synonyms)


def _language_of(name: str) -> str:
    """The language that a name stands for; unknown if it is a path or a specifier."""
    is_language = name.replace("-", "").replace("_", "").replace(" ", "").isalnum()
    is_id = name.startswith(("omw-", "own-"))
    return (is_language and not is_id and recognise_language(name)) or UNKNOWN


def _wordnets_here(name: str, store: Store, curated: bool) -> list[Location]:
    language = _language_of(name)
    if language == UNKNOWN:
        return locate(name, store, curated=curated)
    found = [locate_here(listing, store) for listing in listings(language, curated=curated)]
    return [location for location in found if location is not None]


def _lexicon_files(path: Path) -> list[Path]:
    """The file, and those beside it that are read with it: a manifest, or dictd's other half."""
    with reading(path):
        if not path.is_file():
            return []
    beside = sorted(path.parent.glob(f"{glob.escape(plain_stem(path))}.*"))
    companions = (".json", ".dict", ".index")
    return [path, *[p for p in beside if plain_suffix(p) in companions and p.is_file()]]
