"""Look words up."""

from itertools import chain, zip_longest
from typing import Annotated

from fastapi import APIRouter, Depends, Query
from pydantic import BaseModel, Field

from wnpivot.lexicon.index import Side
from wnpivot.runtime.limits import MAX_WORD_CHARACTERS
from wnpivot.web.articles import Article, article_on
from wnpivot.web.service import Service, service_of

router = APIRouter(tags=["look up"])

Served = Annotated[Service, Depends(service_of)]
Typed = Annotated[str, Query(min_length=1, max_length=MAX_WORD_CHARACTERS)]

_SIDES: tuple[Side, Side] = ("source", "target")
_SUGGESTIONS = 4


class Word(BaseModel):
    word: str
    side: Side
    translations: list[str] = Field(description="The first few.")


class Found(BaseModel):
    articles: list[Article] = Field(description="One for each language that has the word.")
    suggestions: list[Word] = Field(description="Similar words, if neither has it.")


@router.get("/api/lookup")
def look_up(service: Served, word: Typed, side: Side | None = None) -> Found:
    """A word's translations by sense, with the evidence. It is sought in both languages."""
    sides = (side,) if side else _SIDES
    articles = [found for own in sides if (found := article_on(word, own, service)).entries]
    if articles:
        return Found(articles=articles, suggestions=[])
    similar = {own: service.index.similar(word, own, _SUGGESTIONS) for own in sides}
    return Found(articles=[], suggestions=_in_turns(similar, service))


@router.get("/api/completions")
def complete(
    service: Served,
    start: Typed,
    side: Side | None = None,
    limit: Annotated[int, Query(ge=1, le=50)] = 8,
) -> list[Word]:
    """The commonest words of both languages that start so."""
    sides = (side,) if side else _SIDES
    words = {own: service.index.completions(start, own, limit) for own in sides}
    return _in_turns(words, service)[:limit]


def _in_turns(words: dict[Side, list[str]], service: Service) -> list[Word]:
    def described(word: str, side: Side) -> Word:
        translations = dict.fromkeys(entry.target for entry in service.index.entries(word, side))
        return Word(word=word, side=side, translations=list(translations)[:3])

    columns = [[described(word, side) for word in own] for side, own in words.items()]
    return [word for word in chain.from_iterable(zip_longest(*columns)) if word]
