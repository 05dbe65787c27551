"""link and pivot."""

import typer

commands = typer.Typer()
