"""translate, associate and coverage."""

import typer

commands = typer.Typer()
