"""TBX, in which translators' tools exchange term bases.

The forms of 2008 (`martif`) and 2019 (`tbx`) differ in their elements' names. wnpivot writes
TBX-Basic in the older one, which every tool reads. It has no field for a confidence or a score,
so they are notes, which a translator sees beside the term.
"""

import logging
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wnpivot.errors import InputError, OutputError
from wnpivot.files.markup import XML_LANG, Element, escaped, local_name, read_elements, text_of
from wnpivot.formats.choosing import LANGUAGE_OPTIONS, Wanted, lacking, names_of
from wnpivot.formats.declaration import Format, first_elements
from wnpivot.formats.published import Details, assembled, check_size, details_from, is_forbidden
from wnpivot.formats.rendering import Rendering, credit_lines, details_as_text, title
from wnpivot.formats.word_classes import is_word_class, short_tag
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.language.text import counted
from wnpivot.lexicon import Entry, Lexicon
from wnpivot.runtime.progress import log

_WORD_CLASSES = {"n": "noun", "v": "verb", "a": "adjective", "r": "adverb", "np": "properNoun"}
_STATUSES = (
    "administrativeStatus",
    "normativeAuthorization",
    "usageStatus",
    "termStatus",
    "status",
)
_DOCUMENT = """\
<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">
<martif type="TBX-Basic" xml:lang="{language}">
  <martifHeader>
    <fileDesc>
      <titleStmt><title>{title}</title></titleStmt>
      <sourceDesc>
{credits}      </sourceDesc>
    </fileDesc>
    <encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>
  </martifHeader>
  <text>
    <body>
{concepts}    </body>
  </text>
</martif>
"""


class _Term(NamedTuple):
    word: str
    pos: str
    is_forbidden: bool


class _Concept(NamedTuple):
    terms: dict[str, list[list[_Term]]]
    """By language, a list for each of its sections: `en-US` and `en-GB` have one each."""
    details: Details
    scored: bool
    pos: str


def read(path: Path, wanted: Wanted) -> Lexicon:
    concepts: list[_Concept] = []
    counts: Counter[str] = Counter()
    main = UNKNOWN
    for element in read_elements(path, ["termEntry", "conceptEntry"]):
        main = main if concepts else _main_language(element.getroottree().getroot())
        concepts.append(_concept(element, path))
        counts.update(concepts[-1].terms.keys())
        check_size(len(concepts), path)
    if not concepts:
        return Lexicon()
    wanted = wanted.among(counts)
    source, target = _pair(counts, main, wanted, path)
    left_out: Counter[tuple[str, str]] = Counter()
    entries = (e for concept in concepts for e in _entries(concept, source, target, left_out))
    lexicon = assembled(entries, path, concepts[0].scored, (source, target))
    if others := names_of(code for code in counts if code not in (source, target)):
        level = logging.WARNING if UNKNOWN in wanted.languages else logging.INFO
        message = "%s: read %s. Not read: %s. Choose other languages with %s."
        log.log(level, message, path, names_of([source, target]), others, LANGUAGE_OPTIONS)
    for (noun, reason), count in left_out.items():
        log.warning("%s: left out %s %s.", path, counted(count, noun), reason)
    return lexicon


def render(lexicon: Lexicon) -> Rendering:
    manifest = lexicon.manifest
    languages = manifest.source_language, manifest.target_language
    if UNKNOWN in languages:
        raise OutputError(f"TBX has to name its two languages. State them with {LANGUAGE_OPTIONS}.")
    document = _DOCUMENT.format(
        language=languages[0],
        title=escaped(title(manifest)),
        credits="".join(f"        <p>{escaped(line)}</p>\n" for line in credit_lines(manifest)),
        concepts="".join(_written(n, entry, languages) for n, entry in enumerate(lexicon, 1)),
    )
    return Rendering(document.encode(), lexicon.entries)


def _pair(counts: Counter[str], main: str, wanted: Wanted, path: Path) -> tuple[str, str]:
    """The document's own language comes first, and then those with the most concepts."""
    present = sorted(
        set(counts) - {UNKNOWN, "mul"}, key=lambda c: (c != main, -counts[c], [*counts].index(c))
    )
    if not present or not set(wanted.languages) <= {UNKNOWN, *present}:
        raise lacking(path, present, wanted)
    spare = iter([code for code in present if code not in wanted.languages])
    source, target = (next(spare, present[0]) if c == UNKNOWN else c for c in wanted.languages)
    return source, target


def _entries(
    concept: _Concept, source: str, target: str, left_out: Counter[tuple[str, str]]
) -> Iterator[Entry]:
    sides = [concept.terms.get(language, []) for language in (source, target)]
    if source == target:
        sides = [sides[0][:1], sides[0][1:]]
    sources, targets = ([term for section in side for term in section] for side in sides)
    if not sources or not targets:
        left_out["concept", "that one of the two languages lacks"] += 1
    elif forbidden := sum(term.is_forbidden for term in sources + targets):
        left_out["term", "marked as forbidden or obsolete"] += forbidden
    for one in sources:
        for other in targets:
            if not one.is_forbidden and not other.is_forbidden:
                pos = one.pos or other.pos or concept.pos
                yield Entry(one.word, other.word, pos, *concept.details)


def _concept(element: Element, path: Path) -> _Concept:
    terms = defaultdict(list)
    for section in element.iterchildren("{*}langSet", "{*}langSec"):
        holders = [holder for holder in section if holder.find(".//{*}term") is not None]
        # The preferred term is the usual translation.
        holders.sort(key=lambda holder: "preferred" not in _field(holder, *_STATUSES).lower())
        if found := [term for term in map(_term, holders) if term.word]:
            terms[_language(section)].append(found)
    notes = dict(text_of(note).partition(": ")[::2] for note in element.iterchildren("{*}note"))
    # Only in wnpivot's own files is such a note sure to be a figure.
    notes = notes if {"score", "confidence"} <= notes.keys() else {}
    try:
        details = details_from(notes)
    except ValueError as error:
        raise InputError(f"{path}, line {element.sourceline}: {error}") from None
    pos = short_tag(notes.get("word class", "")) or _word_class(element)
    return _Concept(dict(terms), details, bool(notes), pos)


def _term(holder: Element) -> _Term:
    forbidden = is_forbidden(_field(holder, *_STATUSES)) or _field(holder, "forbidden") == "true"
    return _Term(text_of(holder.find(".//{*}term")), _word_class(holder), forbidden)


def _word_class(holder: Element) -> str:
    name = _field(holder, "partOfSpeech")
    return short_tag(name) if is_word_class(name) else ""


def _field(holder: Element, *names: str) -> str:
    """A field is named by its `type`; or, in the style called DCT, by its element."""
    known = {name.lower() for name in names}
    for field in holder.iterdescendants():
        if {field.get("type", "").replace(" ", "").lower(), local_name(field).lower()} & known:
            return text_of(field)
    return ""


def _main_language(root: Element) -> str:
    stated = root.find("{*}header/{*}languages")  # TBX-Min names its direction.
    code = None if stated is None else recognise_language(stated.get("source", "")[:40])
    return code or _language(root)


def _language(element: Element) -> str:
    return recognise_language((element.get(XML_LANG) or element.get("lang", ""))[:40]) or UNKNOWN


def _written(number: int, entry: Entry, languages: tuple[str, str]) -> str:
    """A concept for each pair, since a confidence is that of a pair."""
    notes = details_as_text(entry)
    grammar = ""
    if entry.pos:
        grammar = (
            f'<termNote type="partOfSpeech">{_WORD_CLASSES.get(entry.pos, "other")}</termNote>'
        )
        notes |= {} if entry.pos in _WORD_CLASSES else {"word class": entry.pos}
    lines = [f"  <note>{name}: {escaped(value)}</note>" for name, value in notes.items()]
    lines += [
        f'  <langSet xml:lang="{code}"><tig><term>{escaped(word)}</term>{grammar}</tig></langSet>'
        for code, word in zip(languages, entry[:2], strict=True)
    ]
    return "".join(f"      {s}\n" for s in [f'<termEntry id="c{number}">', *lines, "</termEntry>"])


def _recognises(start: str) -> bool:
    return first_elements(start)[:1] in (["martif"], ["tbx"], ["TBX"])


FORMAT = Format("tbx", "TBX", (".tbx", ".tbxm"), _recognises, read_part=read, render=render)
