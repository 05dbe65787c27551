"""Who made a resource, and under which licence."""

import re
from dataclasses import dataclass

from wnpivot.language.text import tidy

_LICENCES = (
    (r"Affero", "AGPL"),
    (r"(?i:GNU General Public Licen[cs]e)|\bGPL", "GPL"),
    (r"GNU Free Documentation Licen[cs]e", "GFDL"),
    (r"Attribution-Share ?Alike|licenses/by-sa", "CC BY-SA"),
    (r"Creative Commons Attribution(?![- ]+[NS])", "CC BY"),
)


@dataclass(frozen=True, order=True)
class Credit:
    """A resource that a lexicon was made from.

    >>> print(Credit("omw-sv", "Swedish WordNet", "2.0", "sv", "CC BY 3.0"))
    Swedish WordNet 2.0, CC BY 3.0
    """

    id: str
    label: str = ""
    version: str = ""
    language: str = ""
    licence: str = ""
    url: str = ""

    def __str__(self) -> str:
        name = " ".join(filter(None, [self.label or self.id, self.version]))
        return ", ".join(filter(None, [name, self.licence or "licence not stated", self.url]))


def licence_named_in(statement: str) -> str:
    """`GPL 2.0 or later` for a page of legal text that says so; else the text's beginning."""
    statement = tidy(statement)
    for pattern, name in _LICENCES:
        if found := re.search(pattern, statement):
            terms = statement[found.end() :][:60]
            version = re.search(r"\d(\.\d)?", terms)
            later = " or later" if "later version" in terms else ""
            return f"{name} {version[0]}{later}" if version else name
    return statement[:200]
