"""Which way round a dictionary is, and in which languages: by what it states, and by its words."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from wnpivot.errors import InputError
from wnpivot.language.codes import UNKNOWN, language_name, recognise_language
from wnpivot.language.frequencies import RARE, zipf_frequencies
from wnpivot.lexicon.lexicon import Lexicon, Manifest, columns_of, relabelled
from wnpivot.runtime.progress import log

# Of a dictionary's words, an unrelated language's wordnet or dictionary has a few per cent (names
# and loans), a close relative's up to a fifth, and its own language's a third or more.
SAME_LANGUAGE_OVERLAP = 0.25
_CERTAIN_OVERLAP = 0.6
# Related languages spell many words alike, so the wrong way round always matches a little.
_CLEAR_MAJORITY = 2
# With fewer words, or fewer of them in a language's frequency list, a guess would be chance.
_WORDS_TO_GUESS_FROM = 50
_LISTED_SHARE = 0.2
_WORDS_SAMPLED = 2000
# Norwegian dictionaries are labelled either way, and Malay ones serve Indonesian.
_NEIGHBOURS = ({"nb", "nn"}, {"id", "ms"}, {"sh", "hr", "bs", "sr"})


@dataclass(frozen=True, eq=False)
class Language:
    """What is known of a language: its code, some of its words, both or neither."""

    code: str = UNKNOWN
    words: Collection[str] = ()

    @cached_property
    def folded(self) -> set[str]:
        return set(map(str.casefold, self.words))

    def overlap(self, other: "Language") -> float:
        """The share of the smaller vocabulary that the other has too, regardless of case."""
        return len(self.folded & other.folded) / max(min(len(self.folded), len(other.folded)), 1)

    def may_be(self, other: "Language") -> bool:
        return self.code == other.code or UNKNOWN in (self.code, other.code)


def sides_of(lexicon: Lexicon) -> tuple[Language, Language]:
    """The stated language and the words of the source side, and of the target side."""
    manifest, columns = lexicon.manifest, columns_of(lexicon)
    return (
        Language(manifest.source_language, columns.source),
        Language(manifest.target_language, columns.target),
    )


def check_languages(lexicon: Lexicon, source: Language, target: Language, name: str) -> None:
    """Refuse a lexicon that says it is for other languages than these, either way round."""
    if not any(_fitting_ways(lexicon, source, target)):
        stated = " to ".join(language_name(side.code) for side in sides_of(lexicon))
        wanted = " and ".join(language_name(k.code) for k in (source, target) if k.code != UNKNOWN)
        raise InputError(f"{name} translates {stated}. Give one for {wanted}.")


def runs_backwards(
    lexicon: Lexicon, source: Language, target: Language, name: str = "The lexicon"
) -> bool:
    """Whether the lexicon leads from `target` to `source`. One for other languages is refused.

    Many known words outrank the stated languages, since a file's name may mislead. Where nothing
    is stated, a few known words decide, or else the languages' frequency lists.
    """
    left, right = sides_of(lexicon)
    check_languages(lexicon, source, target, name)
    forwards, backwards = _fitting_ways(lexicon, source, target)
    along = against = 0
    if source.words or target.words:
        ours, theirs = source.folded - target.folded, target.folded - source.folded
        along = len(left.folded & ours) + len(right.folded & theirs)
        against = len(left.folded & theirs) + len(right.folded & ours)
    if forwards != backwards:
        is_sure = max(along, against) >= _WORDS_TO_GUESS_FROM and _is_clear(along, against)
        return against > along if is_sure else backwards
    if along or against or source.code == target.code:
        return against > along
    as_given = _commonness(left, source) + _commonness(right, target)
    return _commonness(left, target) + _commonness(right, source) > _CLEAR_MAJORITY * as_given


def points_the_other_way(one: Lexicon, other: Lexicon) -> bool:
    """Whether `one` leads from `other`'s target language. Pairs in common are the surest sign."""
    source, target = (Language(side.code) for side in sides_of(other))
    if not any(_fitting_ways(one, source, target)):
        raise InputError(
            f"One dictionary is {pair_name(other)} and the other {pair_name(one)}. If that is "
            "wrong, state the languages with `wnpivot convert --source-language --target-language`."
        )
    own, known = _unlike_pairs(one), _unlike_pairs(other)
    along, against = len(own & known), sum(pair[::-1] in known for pair in own)
    return against > along if _is_clear(along, against) else runs_backwards(one, source, target)


def directed(lexicon: Lexicon, source: str, target: str, name: str = "The lexicon") -> Lexicon:
    """The lexicon from `source` to `target`, either of which may be `UNKNOWN`."""
    stated = [side.code for side in sides_of(lexicon)]
    wanted = [Language(_stand_in(code, stated)) for code in (source, target)]
    if runs_backwards(lexicon, wanted[0], wanted[1], name):
        if all(_fitting_ways(lexicon, *wanted)):
            log.info("%s seems to point the other way, and is used in reverse.", name)
        lexicon = lexicon.reversed()
    return labelled(lexicon, source, target)


def labelled(lexicon: Lexicon, source: str = UNKNOWN, target: str = UNKNOWN) -> Lexicon:
    """The lexicon with these languages in its manifest, as far as they are known."""
    stated = lexicon.manifest
    manifest = replace(
        stated,
        source_language=stated.source_language if source == UNKNOWN else source,
        target_language=stated.target_language if target == UNKNOWN else target,
    )
    return relabelled(lexicon, manifest)


def languages_of(
    lexicon: Lexicon, source: Language, target: Language, name: str = "The dictionary"
) -> tuple[Language, Language]:
    """The languages of the two sides: `source` and `target` themselves, or one and a third."""
    left, right = (_identify(side, (source, target)) for side in sides_of(lexicon))
    if left is right:  # Close relatives, or a list full of names.
        unlabelled = relabelled(lexicon, Manifest())
        return (target, source) if runs_backwards(unlabelled, source, target) else (source, target)
    strangers = [side for side in (left, right) if side not in (source, target)]
    if strangers and all(side.code == UNKNOWN for side in strangers):
        left, right = (target, source) if left is target or right is source else (source, target)
        log.warning(
            "%s does not state its languages, and was read as %s-%s. If that is wrong, put its two "
            "language codes in its name, as in swe-fin.tsv.",
            *(name, language_name(left.code), language_name(right.code)),
        )
    elif len(strangers) == 2:
        raise InputError(
            f"{name} has neither {language_name(source.code)} nor {language_name(target.code)}, "
            "so it cannot add to this build. If it does have one, put its two language codes in "
            "its name, as in swe-fin.tsv."
        )
    return left, right


def shared_sides(one: Lexicon, other: Lexicon) -> tuple[int, int] | None:
    """The sides of two dictionaries that are in one language: 0 for the source, 1 the target."""
    ours, theirs = sides_of(one), sides_of(other)
    # A tie goes to the order in which dictionaries are crossed: A-B, B-C.
    ways = [(i, j) for i in (1, 0) for j in (0, 1) if ours[i].may_be(theirs[j])]
    return max(ways, key=lambda way: len(ours[way[0]].folded & theirs[way[1]].folded), default=None)


def best_fit(side: Language, known: Sequence[Language]) -> tuple[Language, float]:
    """Of the known languages that a side may be in, the one with most of its words, if any."""
    fits = {language: side.overlap(language) for language in known if side.may_be(language)}
    return max(fits.items(), key=lambda fit: fit[1], default=(side, -1.0))


def likely_language(words: Collection[str]) -> str:
    """The language whose frequency list has most of these words.

    A language that has no list passes for a relative, so a guess may choose a wordnet to try,
    but is never written down as a dictionary's language.
    """
    distinct = sorted(set(words))
    if len(distinct) < _WORDS_TO_GUESS_FROM:
        return UNKNOWN
    import wordfreq

    sample = distinct[:: len(distinct) // _WORDS_SAMPLED + 1]
    listed = {UNKNOWN: _LISTED_SHARE}
    for language in sorted(wordfreq.available_languages("small")):
        zipf = zipf_frequencies(sample, language)
        listed[language] = 0.0 if zipf is None else float((zipf > RARE).mean())
    return recognise_language(max(listed, key=listed.__getitem__)) or UNKNOWN


def pair_name(lexicon: Lexicon) -> str:
    """For messages: `Swedish-English`."""
    return "-".join(language_name(side.code) for side in sides_of(lexicon))


def _identify(side: Language, known: Sequence[Language]) -> Language:
    """One of the known languages, or else the side itself with the code that it seems to have."""
    if side.code == UNKNOWN or side.code not in [language.code for language in known]:
        best, fit = best_fit(side, known)
        if fit >= _CERTAIN_OVERLAP:
            return best
        if side.code == UNKNOWN:
            side = replace(side, code=likely_language(side.words))
        # A language without a frequency list is always guessed to be another, so its words decide.
        if fit >= SAME_LANGUAGE_OVERLAP and (
            side.code == UNKNOWN or zipf_frequencies([], best.code) is None
        ):
            return best
    return next((language for language in known if language.code == side.code != UNKNOWN), side)


def _fitting_ways(lexicon: Lexicon, source: Language, target: Language) -> tuple[bool, bool]:
    left, right = sides_of(lexicon)
    return left.may_be(source) and right.may_be(target), left.may_be(target) and right.may_be(
        source
    )


def _stand_in(wanted: str, stated: list[str]) -> str:
    near = [code for group in _NEIGHBOURS if wanted in group for code in stated if code in group]
    return near[0] if near and wanted not in stated else wanted


def _is_clear(along: int, against: int) -> bool:
    return max(along, against) > _CLEAR_MAJORITY * min(along, against)


def _unlike_pairs(lexicon: Lexicon) -> set[tuple[str, str]]:
    sources, targets = (map(str.lower, side.words) for side in sides_of(lexicon))
    return {pair for pair in zip(sources, targets, strict=True) if pair[0] != pair[1]}


def _commonness(side: Language, language: Language) -> float:
    sample = list(side.words)[:: len(side.words) // _WORDS_SAMPLED + 1]
    zipf = zipf_frequencies(sample, language.code)
    return 0.0 if zipf is None else float((zipf - RARE).sum())
