"""How library code tells of its work without knowing about terminals.

Notes and warnings go to `log`. Long loops run inside `task` or `track`, which do nothing until
the command line installs a display.
"""

import logging
import threading
from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Advance = Callable[[int], None]
Display = Callable[[str, int | None], AbstractContextManager[Advance]]

log = logging.getLogger("wnpivot")
display: ContextVar[Display | None] = ContextVar("display", default=None)


@contextmanager
def task(description: str, total: int | None = None) -> Iterator[Advance]:
    """Announce a piece of work, and yield a function to call with each amount done."""
    show = display.get()
    if show is None:
        yield lambda _amount: None
    else:
        with show(description, total) as advance:
            yield advance


@contextmanager
def without_notes() -> Iterator[None]:
    """A reader's notes and warnings are for files that the user named, and can mend."""
    own_thread = threading.get_ident()

    def is_from_elsewhere(record: logging.LogRecord) -> bool:
        return record.thread != own_thread

    log.addFilter(is_from_elsewhere)
    try:
        yield
    finally:
        log.removeFilter(is_from_elsewhere)


def track(items: Iterable[T], description: str, total: int | None = None) -> Iterator[T]:
    """Yield the items, counting each as one step of a task."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    with task(description, total) as advance:
        for item in items:
            yield item
            advance(1)
