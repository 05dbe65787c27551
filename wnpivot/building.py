"""The main job: from two wordnets to a lexicon."""

from pathlib import Path

from wnpivot.equivalents.candidates import pair_up
from wnpivot.equivalents.merging import merge_senses
from wnpivot.equivalents.models import load_model
from wnpivot.equivalents.prediction import predict
from wnpivot.equivalents.transliteration import Transliteration
from wnpivot.lexicon import Lexicon, Manifest
from wnpivot.store import Store
from wnpivot.wordnets.loading import load_wordnets
from wnpivot.wordnets.wordnet import Wordnet


def build(
    source: str,
    target: str,
    *,
    model: str | Path = "table",
    transliterate: Transliteration = "unidecode",
    curated: bool = False,
    store: Store | None = None,
) -> Lexicon:
    store = store or Store()
    one, other = load_wordnets([source, target], store, curated=curated)
    return lexicon_from(one, other, model=model, transliterate=transliterate, store=store)


def lexicon_from(
    source: Wordnet,
    target: Wordnet,
    *,
    model: str | Path = "table",
    transliterate: Transliteration = "unidecode",
    store: Store,
) -> Lexicon:
    prediction = predict(pair_up(source, target, transliterate), load_model(model))
    manifest = Manifest(
        source.language, target.language, source.credits + target.credits, str(model)
    )
    return merge_senses(prediction, manifest)
