"""The `wnpivot` program: its commands, and how it ends."""

import gc
import os
import signal
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from wnpivot import cli
from wnpivot.cli import terminal
from wnpivot.errors import UnavailableError, WnpivotError
from wnpivot.runtime import forking
from wnpivot.version import __version__

EXIT_MISTAKE = 1
EXIT_UNAVAILABLE = 3
EXIT_CLOSED_PIPE = 141  # What a shell reports for a program that SIGPIPE ended.

app = typer.Typer(
    help="Build a bilingual dictionary for a language pair that has none, and put it to work.",
    epilog="Try it offline:  wnpivot build en sv --sample -o en-sv.tsv",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for _found in iter_modules(cli.__path__, "wnpivot.cli."):
    if _found.name != __name__ and hasattr(module := import_module(_found.name), "commands"):
        app.add_typer(module.commands)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"wnpivot {__version__}")
        raise typer.Exit


@app.callback()
def _common(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def main() -> None:
    terminal.connect()
    forking.allowed.set(True)
    # Millions of small objects and hardly a cycle: the default threshold doubles a build's time.
    gc.set_threshold(1_000_000)
    # Unwind on a polite kill as on Ctrl-C, so that partial files are removed.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    try:
        try:
            app(prog_name="wnpivot")
        finally:
            gc.freeze()  # Spares the collections with which Python ends.
            sys.stdout.flush()
    except BrokenPipeError:
        _abandon_output()
        sys.exit(EXIT_CLOSED_PIPE)
    except WnpivotError as error:
        terminal.note(f"Error: {error}")
        sys.exit(EXIT_UNAVAILABLE if isinstance(error, UnavailableError) else EXIT_MISTAKE)
    except OSError as error:
        terminal.note(f"Error: {error.filename or 'Cannot go on'}: {error.strerror or error}.")
        _abandon_output()
        sys.exit(EXIT_MISTAKE)
    except MemoryError:
        terminal.note("Error: Out of memory. Use smaller input, or a machine with more.")
        sys.exit(EXIT_MISTAKE)


def _abandon_output() -> None:
    """Keep Python from failing again when it flushes standard output on its way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
