"""Put the routes together."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI, Request, Response

from wnpivot.version import __version__
from wnpivot.web.answers import EXPECTED_ERRORS, Error, error_response
from wnpivot.web.articles import named_language
from wnpivot.web.guard import Guard
from wnpivot.web.routes import files, keywords, libretranslate, review, site, words
from wnpivot.web.service import Service

_SECONDS_BETWEEN_LOOKS = 1


def create_app(service: Service, *, local: bool = True, token: str | None = None) -> FastAPI:
    app = FastAPI(
        title="wnpivot",
        summary="Translate keyword sets, and look up and correct the lexicon behind them.",
        version=__version__,
        docs_url=None,  # FastAPI's two pages of documentation load their code from the network.
        redoc_url=None,
        responses={"4XX": {"model": Error, "description": "What is wrong with the request."}},
        generate_unique_id_function=lambda route: route.name,
        lifespan=_watching_the_sheet,
    )
    app.state.service = service
    # The table of names is slow to load. Workers then share it, and the first page does not wait.
    named_language(service.translator.target_language)
    for module in (keywords, site, libretranslate, words, review, files):
        app.include_router(module.router)
    for kind in EXPECTED_ERRORS:
        app.add_exception_handler(kind, _explain)
    app.add_middleware(Guard, local=local, token=token)
    return app


async def _explain(_request: Request, error: Exception) -> Response:
    return error_response(error)


@asynccontextmanager
async def _watching_the_sheet(app: FastAPI) -> AsyncIterator[None]:
    """A sheet that is saved over is mended even if no request comes."""

    async def watch() -> None:
        while True:
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
            await app.state.service.catch_up()

    watcher = asyncio.create_task(watch())
    yield
    watcher.cancel()
