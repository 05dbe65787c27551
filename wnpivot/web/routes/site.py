"""The pages, and what the service says about itself."""

import unicodedata
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, HTTPException, Response
from pydantic import BaseModel

from wnpivot.lexicon import Credit
from wnpivot.version import __version__
from wnpivot.web.articles import Named, named_language
from wnpivot.web.limits import MAX_UPLOAD_BYTES
from wnpivot.web.routes.files import EXPORTS
from wnpivot.web.routes.words import Served

router = APIRouter(tags=["service"])

_MEDIA_TYPES = {
    "html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml",
}  # fmt: skip
_PAGE_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}
_WORDS_SAMPLED = 100


class Health(BaseModel):
    status: Literal["ok"]


class Written(Named):
    direction: Literal["ltr", "rtl"]


class About(BaseModel):
    version: str
    source: Written
    target: Written
    entries: int
    credits: tuple[Credit, ...]
    decisions_file: str
    formats: dict[str, str]
    max_upload_bytes: int


@router.get("/health")
async def health() -> Health:
    """The service answers once it is ready to translate."""
    return Health(status="ok")


@router.get("/api/about")
def about(service: Served) -> About:
    """The languages, the lexicon's sources with their licences, and the export formats."""
    lexicon, manifest = service.lexicon, service.lexicon.manifest
    some = lexicon.entries[:: len(lexicon) // _WORDS_SAMPLED + 1]
    return About(
        version=__version__,
        source=_written(manifest.source_language, [entry.source for entry in some]),
        target=_written(manifest.target_language, [entry.target for entry in some]),
        entries=len(lexicon),
        credits=manifest.sources,
        decisions_file=service.sheet.path.name,
        formats=EXPORTS,
        max_upload_bytes=MAX_UPLOAD_BYTES,
    )


@router.get("/", include_in_schema=False)
async def front_page() -> Response:
    return await page("index.html")


@router.get("/pages/{name}", include_in_schema=False)
async def page(name: str) -> Response:
    if name not in _pages():
        raise HTTPException(404)
    return Response(_pages()[name], 200, _PAGE_HEADERS, _MEDIA_TYPES[name.rpartition(".")[2]])


@cache
def _pages() -> dict[str, bytes]:
    """All are read at once, so that no name from a request reaches the file system."""
    found = (files("wnpivot.web") / "pages").iterdir()
    return {f.name: f.read_bytes() for f in found if f.name.rpartition(".")[2] in _MEDIA_TYPES}


def _written(code: str, words: Sequence[str]) -> Written:
    """The words tell the direction better than the code: Kurdish is written both ways."""
    kinds = [unicodedata.bidirectional(word[0]) for word in words if word]
    is_rtl = kinds.count("R") + kinds.count("AL") > kinds.count("L")
    return Written(code=code, name=named_language(code).name, direction="rtl" if is_rtl else "ltr")
