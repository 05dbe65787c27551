"""The manifest beside a lexicon: `en-sv.tsv` has `en-sv.tsv.manifest.json`."""

from dataclasses import asdict
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.documents import read_document, stamp
from wnpivot.files.writing import write_json
from wnpivot.lexicon import Credit, Manifest

FORMAT_VERSION = 1


def manifest_path(lexicon_path: Path) -> Path:
    return lexicon_path.with_name(lexicon_path.name + ".manifest.json")


def read_manifest(lexicon_path: Path) -> Manifest | None:
    path = manifest_path(lexicon_path)
    if not path.is_file():
        return None
    document = read_document(path, "lexicon", FORMAT_VERSION)
    try:
        return Manifest(
            str(document["source_language"]),
            str(document["target_language"]),
            tuple(Credit(**credit) for credit in document["sources"]),
            str(document["model"]),
            dict(document["options"]),
        )
    except (KeyError, TypeError, ValueError) as error:
        raise InputError(f"{path} is damaged. The lexicon opens without it.") from error


def write_manifest(manifest: Manifest, lexicon_path: Path) -> None:
    write_json(manifest_path(lexicon_path), stamp("lexicon", FORMAT_VERSION) | asdict(manifest))
