"""Folkets lexikon, KTH's Swedish-English dictionary, in its XML form."""

import html
from pathlib import Path

from wnpivot.files.markup import Element, read_elements
from wnpivot.formats.published import check_size, identifier, in_given_order, one_by_one, usable
from wnpivot.formats.word_classes import short_tag
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest

_OTHER_LANGUAGE = {"sv": "en", "en": "sv"}


def read(path: Path) -> Lexicon:
    about: dict[str, str] = {}
    entries: list[Entry] = []
    for word in read_elements(path, ["word"]):
        check_size(len(entries), path)
        about = about or _about(word)
        headword = _value(word).replace("|", "")  # The bar marks the joint of a compound.
        # Here `pn` is a pronoun, and in FreeDict a proper noun.
        name = word.get("class", "").partition(",")[0]
        pos = "prn" if name == "pn" else short_tag(name)
        pairs = [
            (headword, target)
            for translation in word.iterfind("{*}translation")  # Not those of examples and idioms.
            for target in one_by_one(_value(translation).strip(", "))
        ]
        # A file that holds both directions is read in that of its first word.
        turned = word.get("lang", about["lang"]) != about["lang"]
        entries += [Entry(b, a, pos) if turned else Entry(a, b, pos) for a, b in pairs]
    manifest = _manifest(about, identifier(path))
    return Lexicon(in_given_order(usable(entries, path), identifier(path)), manifest)


def _value(element: Element) -> str:
    return html.unescape(element.get("value", ""))  # The published files escape their text twice.


def _about(word: Element) -> dict[str, str]:
    root = word.getroottree().getroot()
    about = {str(name): str(value) for name, value in root.items()}
    return about | {"lang": word.get("lang") or about.get("source-language", "")}


def _manifest(about: dict[str, str], name: str) -> Manifest:
    source = recognise_language(about.get("lang", "")) or UNKNOWN
    target = _OTHER_LANGUAGE.get(source) or recognise_language(about.get("target-language", ""))
    credit = Credit(
        name,
        label=about.get("name", "Folkets lexikon"),
        version=about.get("version", ""),
        licence=about.get("license", ""),
        url=about.get("originURL", ""),
    )
    return Manifest(source, target or UNKNOWN, (credit,))
