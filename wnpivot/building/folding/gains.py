"""The senses that dictionaries give to the two wordnets of a build."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from wnpivot.building.folding.roles import Role, Side
from wnpivot.errors import InputError, UnavailableError
from wnpivot.lexicon import Credit, Lexicon
from wnpivot.linking.dictionaries import name_of, origins_of, turned
from wnpivot.linking.link.deciding import learned_links
from wnpivot.linking.link.votes import cast_votes
from wnpivot.linking.thesaurus.finding import Thesauri
from wnpivot.linking.thesaurus.thesaurus import Thesaurus
from wnpivot.runtime.progress import log, track
from wnpivot.wordnets.lemmas import clean_lemma
from wnpivot.wordnets.wordnet import Wordnet

# Links below this are so many and so seldom right that even several together say nothing.
_LEAST_CONFIDENCE = 0.2


class Gain(NamedTuple):
    pos: str
    confidence: float
    origin: tuple[str, ...]
    is_new: bool
    """False if the wordnet has the sense already."""


Gains = dict[tuple[str, str], Gain]
"""By synset and word."""


def gather_gains(
    roles: Sequence[Role], source: Wordnet, target: Wordnet, thesauri: Thesauri
) -> tuple[dict[Side, Gains], set[Credit]]:
    """What each side gains, and the credits of the third languages' wordnets."""
    wordnets: dict[Side, Wordnet] = {"source": source, "target": target}
    # A dictionary of the pair itself is linked to the larger wordnet, and grows the smaller.
    thin: Side = "target" if len(target.word) <= len(source.word) else "source"
    groups: dict[tuple[Side, str], list[Lexicon]] = defaultdict(list)
    for dictionary, side in roles:
        if side:
            groups[side, dictionary.manifest.source_language].append(dictionary)
        else:
            groups[thin, ""].append(dictionary if thin == "target" else turned(dictionary))

    gains: dict[Side, Gains] = {"source": {}, "target": {}}
    credits: set[Credit] = set()
    for (side, language), group in track(sorted(groups.items()), "Linking dictionaries"):
        if language:
            wordnet = _third_wordnet(group[0], thesauri)
            credits.update(wordnet.credits)
        else:
            wordnet = source if side == "target" else target
        # Dictionaries for the same two languages are linked as one, so that more words recur.
        entries = sorted({entry for dictionary in group for entry in dictionary.entries})
        _take_links(
            gains[side], Lexicon(entries, group[0].manifest), thesauri.of(wordnet), wordnets[side]
        )
    return gains, credits


def _third_wordnet(dictionary: Lexicon, thesauri: Thesauri) -> Wordnet:
    try:
        return thesauri.wordnet(dictionary.manifest.source_language)
    except (InputError, UnavailableError) as error:
        raise type(error)(
            f"{name_of(dictionary)} can only be used through its other language's wordnet. {error}"
        ) from error


def _take_links(gains: Gains, dictionary: Lexicon, thesaurus: Thesaurus, grown: Wordnet) -> None:
    """Each language tells senses apart in its own way, so their links count as independent."""
    links = learned_links(cast_votes(dictionary.entries, thesaurus), _LEAST_CONFIDENCE)
    origins = origins_of(dictionary)
    if not links:
        log.warning("No entry of %s could be linked to a sense.", name_of(dictionary))
    for link in links:
        word = clean_lemma(link.translation).word
        if not word:
            continue
        is_new = word not in grown.members.get(link.synset, ())
        known = gains.get((link.synset, word), Gain(link.pos, 0.0, (), is_new))
        origin = {
            o for voter in link.words for o in origins.get((voter.casefold(), link.translation), ())
        }
        gains[link.synset, word] = known._replace(
            confidence=1 - (1 - known.confidence) * (1 - link.confidence),
            origin=tuple(sorted({*known.origin, *origin})),
        )
