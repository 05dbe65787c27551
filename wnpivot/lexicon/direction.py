"""Turn a lexicon to the direction in which it is needed."""

from dataclasses import replace

from wnpivot.errors import InputError
from wnpivot.language.codes import UNKNOWN, language_name
from wnpivot.language.frequencies import RARE, zipf_frequencies
from wnpivot.lexicon import Lexicon
from wnpivot.lexicon.lexicon import relabelled
from wnpivot.runtime.progress import log

_WORDS_SAMPLED = 2000
_CLEAR_MAJORITY = 2
# Norwegian dictionaries are labelled either way, and Malay ones serve Indonesian.
_NEIGHBOURS = ({"nb", "nn"}, {"id", "ms"}, {"sh", "hr", "bs", "sr"})


def directed(lexicon: Lexicon, source: str, target: str, name: str = "The lexicon") -> Lexicon:
    """The lexicon from `source` to `target`, either of which may be `UNKNOWN`."""
    first, second = lexicon.manifest.source_language, lexicon.manifest.target_language
    forwards = _fits(first, source) and _fits(second, target)
    backwards = _fits(first, target) and _fits(second, source)
    if not forwards and not backwards:
        wanted = " and ".join(language_name(code) for code in (source, target) if code != UNKNOWN)
        raise InputError(
            f"{name} translates {language_name(first)} to {language_name(second)}. "
            f"Give one for {wanted}."
        )
    if not forwards:
        lexicon = lexicon.reversed()
    elif backwards and source != target and _looks_reversed(lexicon, source, target):
        log.info("%s seems to point the other way, and is used in reverse.", name)
        lexicon = lexicon.reversed()
    stated = lexicon.manifest
    manifest = replace(
        stated,
        source_language=stated.source_language if source == UNKNOWN else source,
        target_language=stated.target_language if target == UNKNOWN else target,
    )
    return relabelled(lexicon, manifest)


def _fits(stated: str, wanted: str) -> bool:
    both = {stated, wanted}
    return stated == wanted or UNKNOWN in both or any(both <= group for group in _NEIGHBOURS)


def _looks_reversed(lexicon: Lexicon, source: str, target: str) -> bool:
    """For a lexicon that does not say: in which column are each language's common words?"""
    entries = lexicon.entries[:: len(lexicon) // _WORDS_SAMPLED + 1]
    left, right = [entry.source for entry in entries], [entry.target for entry in entries]
    forwards = _commonness(left, source) + _commonness(right, target)
    backwards = _commonness(left, target) + _commonness(right, source)
    return backwards > _CLEAR_MAJORITY * forwards


def _commonness(words: list[str], language: str) -> float:
    zipf = zipf_frequencies(words, language)
    return 0.0 if zipf is None else float((zipf - RARE).sum())
