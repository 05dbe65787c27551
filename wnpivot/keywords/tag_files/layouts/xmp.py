"""The keywords of an XMP sidecar, which Lightroom, digiKam and darktable write beside a photo."""

import html
import re
from collections.abc import Iterable
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.markup import escaped
from wnpivot.keywords.tag_files.layouts import column_names
from wnpivot.keywords.tag_files.layouts.columns import listing
from wnpivot.keywords.tag_files.notations import Listed
from wnpivot.keywords.tag_files.records import Cell, Hints, Layout, Record

MAX_SIDECAR_CHARACTERS = 100_000_000  # The masks of a much edited photo take a few million.
_LIST = re.compile(
    r"<(\w{1,50}:\w{1,50})>\s*+<rdf:(?:Bag|Seq)>((?:\s*+<rdf:li[^<>]*+>[^<]*+(?:</rdf:li>)?)*+)"
)
_ITEM = re.compile(r"<rdf:li[^<>]*+>([^<]++)(?=</rdf:li>)")


def looks_like_xml(start: str) -> bool:
    return bool(re.match(r"\s*<(?:\?xml|\?xpacket|x:xmpmeta|rdf:RDF|!DOCTYPE|html)", start))


def xmp_layout(blocks: Iterable[str], hints: Hints, path: Path) -> Layout:
    text = ""
    for block in blocks:
        text += block
        if len(text) > MAX_SIDECAR_CHARACTERS or (len(text) > 2**16 and "<rdf:RDF" not in text):
            break
    if "</rdf:RDF>" not in text or len(text) > MAX_SIDECAR_CHARACTERS:
        raise InputError(
            f"{path} is XML, but no whole XMP sidecar. Export the keywords as CSV or JSON."
        )
    wanted = [column_names.plain_name(name.rpartition(":")[2]) for name in hints.columns]
    cells: list[Cell] = []
    names = []
    for found in _LIST.finditer(text):
        name = found[1].partition(":")[2]
        if name.casefold() in wanted if wanted else column_names.keyword_columns([name], None):
            names.append(found[1])
            notation = Listed("", column_names.names_paths(name))
            cells.extend(
                Cell(*item.span(1), html.unescape(item[1]), notation, escaped)
                for item in _ITEM.finditer(text, *found.span(2))
            )
    where = f"keywords in {listing(list(dict.fromkeys(names)))}" if names else "no keywords"
    return Layout(f"an XMP sidecar, with {where}", iter([Record(1, text, cells)]))
