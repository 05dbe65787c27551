"""Who made a resource, and under which licence."""

from dataclasses import dataclass


@dataclass(frozen=True, order=True)
class Credit:
    """A resource that a lexicon was made from."""

    id: str
    label: str = ""
    version: str = ""
    language: str = ""
    licence: str = ""
    url: str = ""

    def __str__(self) -> str:
        name = " ".join(filter(None, [self.label or self.id, self.version]))
        return ", ".join(filter(None, [name, self.licence or "licence not stated", self.url]))
