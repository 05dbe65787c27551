"""Let a second core do one piece of work, where starting a worker would cost more than it saves."""

import logging
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NoReturn, TypeVar

from wnpivot import progress

T = TypeVar("T")

allowed: ContextVar[bool] = ContextVar("allowed", default=False)
"""The command line sets this. A library must not fork a program that it knows nothing about."""


@contextmanager
def meanwhile(work: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Start `work` in a forked process, and yield a function that waits for its result.

    If the process fails or has anything to say, the function does the work itself. So errors and
    warnings always come from this process.
    """
    if not (allowed.get() and sys.platform == "linux" and threading.active_count() == 1):
        yield work
        return
    reading_end, writing_end = os.pipe()
    try:
        child = os.fork()
    except OSError:
        child = None
    if child == 0:
        os.close(reading_end)
        _work_and_exit(work, writing_end)
    os.close(writing_end)

    def result() -> T:
        try:
            done: T = pickle.load(pipe)
        except (EOFError, pickle.UnpicklingError):
            return work()
        return done

    with os.fdopen(reading_end, "rb") as pipe:
        try:
            yield result
        finally:
            if child:
                os.kill(child, signal.SIGTERM)
                os.waitpid(child, 0)


class _GiveUp(logging.Handler):
    def emit(self, _record: logging.LogRecord) -> None:
        sys.exit()


def _work_and_exit(work: Callable[[], object], writing_end: int) -> NoReturn:
    try:
        progress.display.set(None)
        progress.log.handlers = [_GiveUp()]
        # All at once, since a pipe holds little and the parent is still busy.
        content = pickle.dumps(work())
        with os.fdopen(writing_end, "wb") as pipe:
            pipe.write(content)
    finally:
        os._exit(0)
