"""Versioned JSON documents: manifests, models, and the heads of bundles."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from wnpivot.errors import InputError
from wnpivot.files.decoding import read_text


def stamp(kind: str, version: int) -> dict[str, Any]:
    """The fields with which every stored document begins."""
    return {"format": f"wnpivot-{kind}", "version": version}


def read_document(path: Path, kind: str, version: int) -> dict[str, Any]:
    """Read a JSON file stamped with this kind, and this version or an earlier one."""
    try:
        document = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not a wnpivot {kind}: invalid JSON ({error}).") from None
    check_stamp(document, path, kind, version)
    return dict(document)


def check_stamp(document: object, path: Path, kind: str, version: int) -> None:
    if not isinstance(document, Mapping) or document.get("format") != f"wnpivot-{kind}":
        raise InputError(f"{path} is not a wnpivot {kind} file.")
    found = document.get("version")
    if not isinstance(found, int) or not 1 <= found <= version:
        raise InputError(
            f"{path} has format version {found}, and this wnpivot reads up to {version}. "
            "Upgrade wnpivot."
        )
