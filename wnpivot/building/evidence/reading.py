"""Read dictionaries as witnesses: those that `--best` found, and those that the user gave."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from wnpivot.building.evidence.witnesses import Witness
from wnpivot.building.open_sources import files_of
from wnpivot.errors import InputError
from wnpivot.files.bundles import Bundle
from wnpivot.formats import dictd
from wnpivot.formats.published import identifier
from wnpivot.formats.registry import read_lexicon
from wnpivot.lexicon import Credit, Lexicon
from wnpivot.lexicon.direction import Language, languages_of
from wnpivot.lexicon.lexicon import columns_of
from wnpivot.resources.dictionaries import DictionarySource
from wnpivot.resources.store import Store, cache_of
from wnpivot.runtime.forking import meanwhile
from wnpivot.runtime.progress import log, task, track
from wnpivot.wordnets.wordnet import Wordnet

# The second core reads this share, and the first has the wordnets to pair as well.
_SHARE_READ_MEANWHILE = 0.7


@contextmanager
def reading_found(
    found: Sequence[DictionarySource], store: Store
) -> Iterator[Callable[[], list[Witness]]]:
    """Start to read, and yield a function that finishes the work."""
    quiet = [one for one in found if _is_dictd(one)]
    aside, size, total = [], 0, sum(one.size or 0 for one in found)
    for one in quiet:
        if (size := size + (one.size or 0)) <= _SHARE_READ_MEANWHILE * total:
            aside.append(one)

    def read(some: Sequence[DictionarySource]) -> list[Witness]:
        return [w for one in track(some, "Reading dictionaries") for w in read_found(one, store)]

    with meanwhile(lambda: read(aside)) as read_aside:

        def finish() -> list[Witness]:
            own = read([one for one in found if one not in aside])
            with task("Reading dictionaries"):
                return sorted(own + read_aside(), key=lambda w: (w.credits, w.languages))

        yield finish


def read_found(found: DictionarySource, store: Store) -> list[Witness]:
    """Nobody asked for this dictionary by name, so a damaged one costs only a warning."""

    def parse() -> Bundle:
        assert found.path is not None
        languages = found.source, found.target
        if _is_dictd(found):
            credit, listed = dictd.read_translations(found.path)
            witness = Witness.of((credit,), languages, listed[:3], marked=listed.marked)
        else:
            lexicon = read_lexicon(found.path)
            if lexicon.manifest.source_language == found.target:
                languages = found.target, found.source
            witness = _from_lexicon(lexicon, lexicon.manifest.sources, languages)
        return witness.to_bundle()

    try:
        inputs = found[1:3], files_of(found)
        bundle = cache_of(store).fetch(
            "witnesses", inputs, parse, code="building/evidence/reading.py"
        )
    except InputError as error:
        log.warning("%s is left out. %s", found.id, error)
        return []
    witness = Witness.from_bundle(bundle)
    told = next(iter(witness.credits), found.credit)
    credit = replace(
        found.credit, version=found.version or told.version, licence=told.licence or found.licence
    )
    return [replace(witness, credits=(credit,))]


def read_given(paths: Sequence[Path], source: Wordnet, target: Wordnet) -> list[Witness]:
    """The user's dictionaries. Their languages are told by their words where none are stated."""
    ends = [Language(wordnet.language, wordnet.words) for wordnet in (source, target)]
    codes = dict(zip(ends, end_codes(source, target), strict=True))
    witnesses = []
    for path in track(list(dict.fromkeys(paths)), "Reading dictionaries"):
        lexicon = read_lexicon(path)
        left, right = languages_of(lexicon, ends[0], ends[1], str(path))
        credits = lexicon.manifest.sources or (Credit(identifier(path)),)
        languages = codes.get(left, left.code), codes.get(right, right.code)
        whole = left in ends and right in ends
        witness = _from_lexicon(lexicon, credits, languages, whole=whole)
        witnesses.append(replace(witness, given_as=str(path)))
    return sorted(witnesses, key=lambda witness: (witness.credits, witness.given_as))


def end_codes(source: Wordnet, target: Wordnet) -> tuple[str, str]:
    """Two different names for the ends, even if their languages are unknown or the same."""
    if source.language == target.language:
        return "source", "target"
    return source.language, target.language


def _from_lexicon(
    lexicon: Lexicon,
    credits: tuple[Credit, ...],
    languages: tuple[str, str],
    *,
    whole: bool = False,
) -> Witness:
    columns = columns_of(lexicon)
    return Witness.of(
        credits,
        languages,
        (list(columns.source), list(columns.target), list(columns.pos)),
        scores=list(map(float, columns.score)),
        synsets=list(columns.synsets) if whole else None,
    )


def _is_dictd(found: DictionarySource) -> bool:
    return found.path is not None and found.path.suffix == ".index"
