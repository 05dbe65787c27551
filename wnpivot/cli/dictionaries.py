"""convert, merge and score."""

import typer

commands = typer.Typer()
