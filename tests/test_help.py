"""The commands as a whole."""

from collections import defaultdict

import pytest
import typer

from wnpivot.cli.app import JOBS, app

COMMANDS = typer.main.get_command(app).commands


def test_help_shows_every_command_under_its_job(cli):
    assert sorted(name for names in JOBS.values() for name in names) == sorted(COMMANDS)
    shown = cli("--help").stdout
    assert shown.index("Translate tags") < shown.index("  serve") < shown.index("Measure and train")


def test_a_short_option_has_one_meaning():
    uses = defaultdict(list)
    for command in COMMANDS.values():
        for short, *longer in (sorted(parameter.opts, key=len) for parameter in command.params):
            if len(short) == 2:
                uses[short].append(set(longer))
    common = {short: set.intersection(*names) for short, names in uses.items()}
    assert common == {"-o": {"--output"}, "-i": {"--input"}, "-j": {"--jobs"}}


@pytest.mark.parametrize(
    ("command", "name", "older"),
    [
        ("convert", "--top", "--best"),
        ("induce", "--top", "--best"),
        ("induce", "--seed-lexicon", "--seed"),
        ("coverage", "--corpus", "--text"),
        ("build-many", "--to", "--format"),
    ],
)
def test_an_older_name_is_the_same_option(command, name, older):
    assert [name, older] in [parameter.opts for parameter in COMMANDS[command].params]
