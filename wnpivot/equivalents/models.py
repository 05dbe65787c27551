"""Model files: fitted parameters as readable JSON, with a record of how they were trained."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from wnpivot.equivalents.learned import LearnedModel
from wnpivot.equivalents.table import ProbabilityTable
from wnpivot.errors import InputError
from wnpivot.files.documents import read_document, stamp
from wnpivot.files.writing import write_text
from wnpivot.resources import bundled

FORMAT_VERSION = 1
BUNDLED = ("table", "paper", "learned")

Kind = Literal["table", "learned"]
Classifier = ProbabilityTable | LearnedModel


@dataclass(frozen=True, eq=False)
class Model:
    """Gives each candidate pair the probability that it is a translation."""

    name: str
    classifier: Classifier
    training: Mapping[str, Any]
    """How the model was made."""

    @property
    def kind(self) -> Kind:
        return "table" if isinstance(self.classifier, ProbabilityTable) else "learned"

    @cached_property
    def digest(self) -> str:
        """Identifies the parameters."""
        return hashlib.sha256(repr(self.classifier.to_json()).encode()).hexdigest()[:8]

    def save(self, path: Path | str) -> None:
        head = {"kind": self.kind, "training": self.training}
        write_parameters(Path(path), "model", head | {"parameters": self.classifier.to_json()})


def load_model(name: Model | Path | str) -> Model:
    """A bundled model by its name, or one that `train` wrote."""
    if isinstance(name, Model):
        return name
    path = bundled.MODELS / f"{name}.json" if name in BUNDLED else Path(name)
    if not path.exists():
        raise InputError(
            f"{name} is no model. Choose {', '.join(BUNDLED)}, or a file from `train`."
        )
    document = read_document(path, "model", FORMAT_VERSION)
    kinds: dict[str, type[Classifier]] = {"table": ProbabilityTable, "learned": LearnedModel}
    try:
        classifier = kinds[document["kind"]].from_json(document["parameters"])
        label = str(name) if name in BUNDLED else path.name
        return Model(label, classifier, dict(document.get("training", {})))
    except (KeyError, TypeError, ValueError, OverflowError, RecursionError) as error:
        raise InputError(f"The model {path} is damaged ({error}). Train it again.") from error


def write_parameters(path: Path, kind: str, document: Mapping[str, Any]) -> None:
    with write_text(path) as stream:
        stream.write(_laid_out(stamp(kind, FORMAT_VERSION) | dict(document), "") + "\n")


def _laid_out(value: Any, indent: str) -> str:
    """JSON with one line for each row of a table and each tree of a forest."""
    inner = indent + "  "
    if isinstance(value, Mapping) and value:
        lines = [f"{inner}{json.dumps(key)}: {_laid_out(v, inner)}" for key, v in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and any(isinstance(item, list | dict) for item in value):
        lines = [inner + json.dumps(item, ensure_ascii=False) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    return json.dumps(value, ensure_ascii=False)
