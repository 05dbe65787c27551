"""What a program can rely on: `python tests/api.py` prints it for the wnpivot on the path.

It has the public names, the members of every type that they lead to, and the command line.
"""

import ast
import importlib
import inspect
import json
import sys
import typing
from functools import cache, cached_property

import typer

import wnpivot


@cache
def names_for_annotations(module):
    """A module's names, with those that it imports for type checkers alone."""
    names = dict(vars(sys.modules[module]))
    for node in ast.parse(inspect.getsource(sys.modules[module])).body:
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            exec(compile(ast.Module(node.body, []), module, "exec"), names)
    return names


def own_types(annotation):
    if inspect.isclass(annotation) and not typing.get_args(annotation):
        return {annotation} if annotation.__module__.startswith("wnpivot.") else set()
    return set().union(*map(own_types, typing.get_args(annotation)))


def members(kind):
    """Each public member of a class: a function, or else the annotation of a field."""
    found = {}
    for base in reversed(kind.__mro__):
        if base.__module__.startswith("wnpivot."):
            for name, member in vars(base).items():
                if isinstance(member, property | cached_property):
                    member = getattr(member, "fget", None) or member.func
                if inspect.isfunction(member := getattr(member, "__func__", member)):
                    found[name] = member
            found |= typing.get_type_hints(base, names_for_annotations(base.__module__))
    return {name: member for name, member in found.items() if not name.startswith("_")}


def results(thing):
    """The package's own types that a function returns, or that a class's members give."""
    if inspect.isclass(thing):
        given = members(thing).values()
        return set().union(*(results(m) if inspect.isfunction(m) else own_types(m) for m in given))
    hints = typing.get_type_hints(thing, names_for_annotations(thing.__module__))
    return own_types(hints.get("return"))


def public():
    return {name: getattr(wnpivot, name) for name in wnpivot.__all__ if name != "__version__"}


def arguments(function):
    """As they are written in a signature, without annotations: `first`, `method=`, `*store=`."""
    return [
        "*" * (p.kind is p.KEYWORD_ONLY) + p.name + "=" * (p.default is not p.empty)
        for p in inspect.signature(function).parameters.values()
    ]


def commands():
    program = typer.main.get_command(importlib.import_module("wnpivot.cli.app").app)
    for name, command in program.commands.items():
        yield (
            f"wnpivot {name}",
            [
                "*" * (p.param_type_name == "option") + flag + "=" * (not p.required)
                for p in command.params
                for flag in ([*p.opts, *p.secondary_opts] if p.opts[0][0] == "-" else ["WORD"])
            ],
        )


def describe():
    """A returned type goes by the function that returns it, since its own name may be private."""
    found, kinds = dict(commands()), {}
    for name, thing in public().items():
        is_error = inspect.isclass(thing) and issubclass(thing, Exception)
        found[name] = [] if is_error else arguments(thing)
        if inspect.isclass(thing):
            kinds[name] = {thing}
            for member, function in members(thing).items():
                if inspect.isfunction(function):
                    kinds[f"{name}.{member}()"] = results(function)
        else:
            kinds[f"{name}()"] = results(thing)
    for name, group in kinds.items():
        for kind in group:
            for member, value in members(kind).items():
                is_method = inspect.isfunction(getattr(kind, member, None))
                found[f"{name}.{member}"] = arguments(value) if is_method else []
    return found


if __name__ == "__main__":
    lines = [f"{json.dumps(k)}: {json.dumps(v)}" for k, v in sorted(describe().items())]
    print("{\n" + ",\n".join(lines) + "\n}")
