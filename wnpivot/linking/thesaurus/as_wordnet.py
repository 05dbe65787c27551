"""Make a wordnet out of loose senses, or add them to one."""

from collections.abc import Iterable
from dataclasses import replace

from wnpivot.lexicon import Credit
from wnpivot.wordnets.export import Membership
from wnpivot.wordnets.resource import Draft, Resource
from wnpivot.wordnets.wordnet import Wordnet


def wordnet_from(
    senses: Iterable[Membership], credit: Credit, base: Wordnet | None = None
) -> Wordnet:
    """A wordnet with these senses under one credit, and those of `base` under theirs."""
    pos = dict(zip(base.synsets, base.pos, strict=True)) if base else {}
    draft = Draft(with_graph=False, credits=[credit])
    for sense in senses:
        draft.keys.append(sense.synset)
        draft.lemmas.append(sense.word)
        pos.setdefault(sense.synset, sense.pos)
    added = Resource.from_draft(draft)
    resources = [added, *(_parts(base, added) if base else ())]
    wordnet = Wordnet.assemble(resources, [resource.keys for resource in resources])
    return replace(
        wordnet,
        language=base.language if base else wordnet.language,
        pos=[pos[synset] for synset in wordnet.synsets],
    )


def _parts(wordnet: Wordnet, template: Resource) -> Iterable[Resource]:
    """The wordnet split into its sources again."""
    for bit, credit in enumerate(wordnet.credits):
        rows = (wordnet.origin >> bit & 1) == 1
        yield replace(
            template,
            credits=(credit,),
            keys=wordnet.synsets,
            words=wordnet.words,
            key=wordnet.synset[rows],
            word=wordnet.word[rows],
            count=wordnet.count[rows],
            number=wordnet.number[rows],
        )
