"""Model files: a fitted table as readable JSON, with a record of how it was trained."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wnpivot import bundled
from wnpivot.equivalents.table import ProbabilityTable
from wnpivot.errors import InputError
from wnpivot.files.documents import read_document

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Model:
    name: str
    classifier: ProbabilityTable
    training: dict[str, Any]


def load_model(name: str | Path) -> Model:
    path = bundled.MODELS / f"{name}.json" if name in ("table", "paper") else Path(name)
    if not path.exists():
        raise InputError(f"{name} is not a model.")
    document = read_document(path, "model", FORMAT_VERSION)
    return Model(
        path.stem, ProbabilityTable.from_json(document["parameters"]), document["training"]
    )
