"""The names in `wnpivot.__all__`: their examples, their types, and the promise to keep them."""

import doctest
import inspect
import json
import typing
from pathlib import Path

import pytest

import wnpivot
from tests import api
from wnpivot.equivalents.models import Classifier
from wnpivot.resources import bundled

PUBLIC = api.public()
RELEASES = sorted(Path(__file__).parent.glob("stored/*/api.json"))


def examples_of(name):
    scope = PUBLIC | {"wnpivot": wnpivot, "SAMPLE": bundled.SAMPLE}
    return [
        test for test in doctest.DocTestFinder().find(PUBLIC[name], globs=scope) if test.examples
    ]


@pytest.mark.parametrize("name", [name for name in PUBLIC if examples_of(name)])
def test_the_examples_in_a_docstring_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert not sum(runner.run(test).failed for test in examples_of(name))


def test_every_public_function_has_an_example():
    functions = [name for name, thing in PUBLIC.items() if inspect.isfunction(thing)]
    assert [name for name in [*functions, "Translator"] if not examples_of(name)] == []


def test_every_type_that_a_user_receives_is_public():
    received = set().union(*map(api.results, PUBLIC.values()))
    assert wnpivot.Lexicon in received
    # A model's parameters are for `save` alone.
    assert received - set(PUBLIC.values()) == set(typing.get_args(Classifier))


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.parent.name)
def test_what_was_released_can_still_be_called(release):
    today = api.describe()
    for name, released in json.loads(release.read_text("utf-8")).items():
        assert name in today
        assert accepts(today[name], released), name


def accepts(today, released):
    """Whether every call that the released arguments allowed is still allowed."""
    positional = [[a.strip("=") for a in every if a[0] != "*"] for every in (today, released)]
    names = [{a.strip("*=") for a in every} for every in (today, released)]
    required = [[a.strip("*") for a in every if a[-1] != "="] for every in (today, released)]
    return (
        positional[0][: len(positional[1])] == positional[1]
        and names[0] >= names[1]
        and all(required[0].count(a) <= required[1].count(a) for a in required[0])
    )


@pytest.mark.parametrize(
    "today", [["b=", "a", "*c="], ["a", "b="], ["a", "b", "*c="], ["a", "b=", "*c=", "*d"]]
)
def test_a_moved_dropped_or_newly_required_argument_is_a_break(today):
    assert not accepts(today, ["a", "b=", "*c="])
