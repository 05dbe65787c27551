"""induce."""

import typer

commands = typer.Typer()
