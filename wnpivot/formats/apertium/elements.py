"""The XML that a bidix and a monodix have in common."""

import re
from collections.abc import Iterable, Sequence

from wnpivot.files.markup import escaped

_MEANINGS = {
    "n": "Noun", "np": "Proper noun", "vblex": "Verb", "adj": "Adjective", "adv": "Adverb",
    "m": "Masculine", "f": "Feminine", "nt": "Neuter", "ut": "Common gender",
    "sg": "Singular", "pl": "Plural", "sp": "Singular or plural",
}  # fmt: skip
_SYMBOL = re.compile(r'(?:<s n| sa)="([^"]*)"(?=[^<>]*/>)')


def document(
    notice: Iterable[str], paradigms: Sequence[str], entries: Sequence[str], alphabet: str = ""
) -> bytes:
    """A whole dictionary, with a definition for each symbol that its lines use."""
    used = sorted(set(_SYMBOL.findall("\n".join([*paradigms, *entries]))))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        "<!--",
        *(f"  {_in_comment(line)}" for line in notice),
        "-->",
        "<dictionary>",
        f"  <alphabet>{escaped(alphabet)}</alphabet>" if alphabet else "  <alphabet/>",
        *_block("sdefs", map(_definition, used)),
        *_block("pardefs", paradigms),
        # Not "main": lt-append would replace the section of that name in the pair's own file.
        '  <section id="wnpivot" type="standard">',
        *(f"    {entry}" for entry in entries),
        "  </section>",
        "</dictionary>",
    ]
    return ("\n".join(lines) + "\n").encode()


def words(text: str) -> str:
    return escaped(text).replace(" ", "<b/>")


def symbols(tags: Iterable[str]) -> str:
    return "".join(f'<s n="{escaped(tag)}"/>' for tag in tags)


def comment(text: str) -> str:
    # Scripts that read a dictionary line by line would take a bracket for markup.
    return f"<!-- {escaped(_in_comment(text))} -->"


def _in_comment(text: str) -> str:
    return re.sub("-(?=-)", "- ", text)  # A comment may not hold two hyphens.


def _block(name: str, lines: Iterable[str]) -> list[str]:
    inside = [f"    {line}" for line in lines]
    return [f"  <{name}>", *inside, f"  </{name}>"] if inside else []


def _definition(symbol: str) -> str:
    meaning = f' c="{_MEANINGS[symbol]}"' if symbol in _MEANINGS else ""
    return f'<sdef n="{symbol}"{meaning}/>'
