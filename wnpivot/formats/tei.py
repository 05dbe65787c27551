"""TEI P5 as FreeDict uses it.

TEI has no place for a translation's figures, synsets and origin, so they are kept in empty notes,
`<note type="confidence" n="0.8"/>`, which add no text to the dictionary.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.markup import Element, escaped, local_name, read_elements, text_of
from wnpivot.formats.declaration import Format, first_elements
from wnpivot.formats.published import (
    check_size,
    figure_problem,
    identifier,
    in_given_order,
    languages_in_name,
    licence_named_in,
    names_in,
    usable,
)
from wnpivot.formats.rendering import Rendering, title
from wnpivot.formats.word_classes import common_tag, short_tag
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.language.text import tidy
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest

MAX_SPELLINGS = 100
_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_TRANSLATION_TYPES = ("trans", "translation", "translationEquivalent")
_DOCUMENT = """\
<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt><title>{title}</title></titleStmt>
      <extent>{headwords} headwords</extent>
      <publicationStmt>
        <availability>
          <p>Made by wnpivot from these sources, whose licences apply:</p>
{availability}        </availability>
      </publicationStmt>
      <sourceDesc xml:id="sources">
{sources}      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body xml:lang="{language}">
{entries}    </body>
  </text>
</TEI>
"""


def read(path: Path) -> Lexicon:
    name, (source, target) = identifier(path), languages_in_name(path)
    credits: tuple[Credit, ...] = (Credit(name),)
    entries: list[Entry] = []
    scored = False
    for element in read_elements(path, ["teiHeader", "entry"]):
        if local_name(element) == "teiHeader":
            credits = _credits(element, name)
            continue
        check_size(len(entries), path)
        spellings = list(_spellings(element))
        if len(spellings) > MAX_SPELLINGS:
            raise _fault(path, element, f"more than {MAX_SPELLINGS} spellings of one headword.")
        for citation, pos in _citations(element, ""):
            if not entries and spellings:
                source = _language(spellings[0], "text") or source
                target = _language(citation, "cit") or target
                scored = citation.find("{*}note[@type='score']") is not None
            details = _details(citation, path)
            quotes = [text_of(quote) for quote in citation.iterchildren("{*}quote")]
            quotes = quotes or [text_of(orth) for orth in _spellings(citation)]
            entries += [Entry(text_of(s), q, pos, *details) for s in spellings for q in quotes]
    kept = usable(entries, path)
    ranked = kept if scored else in_given_order(kept, name)
    return Lexicon(ranked, Manifest(source, target, credits))


def render(lexicon: Lexicon) -> Rendering:
    manifest = lexicon.manifest
    articles: dict[tuple[str, str], list[Entry]] = {}
    for entry in lexicon:
        articles.setdefault((entry.source, entry.pos), []).append(entry)
    entries = [_article(article, manifest.target_language) for article in articles.values()]
    document = _DOCUMENT.format(
        title=escaped(title(manifest)),
        headwords=len(articles),
        availability="".join(map(_terms, manifest.sources or [Credit("Source not stated")])),
        sources="".join(map(_bibliography, manifest.sources)) or "        <p>Not stated.</p>\n",
        language=manifest.source_language,
        entries="".join(entries) or "      <p/>\n",
    )
    return Rendering(document.encode(), lexicon.entries)


def _spellings(element: Element) -> Iterator[Element]:
    for form in element.iterchildren("{*}form"):
        if not form.get("type", "").startswith("infl"):
            yield from form.iterchildren("{*}orth")
            yield from _spellings(form)


def _citations(element: Element, pos: str) -> Iterator[tuple[Element, str]]:
    """The headword's translations. Those inside examples and related entries are not reached."""
    for holder in (element, *element.iterchildren("{*}form")):
        for grammar in holder.iterchildren("{*}gramGrp"):
            pos = _word_class(grammar) or pos
    for child in element.iterchildren("{*}sense", "{*}hom", "{*}cit"):
        if local_name(child) != "cit":
            yield from _citations(child, pos)
        elif child.get("type") in _TRANSLATION_TYPES:
            yield child, pos


def _word_class(grammar: Element) -> str:
    tags = (tag for tag in grammar if "pos" in (local_name(tag), tag.get("type")))
    return next((short_tag(tag.get("norm") or text_of(tag)) for tag in tags), "")


def _details(
    citation: Element, path: Path
) -> tuple[float, float, tuple[str, ...], tuple[str, ...]]:
    notes = {note.get("type"): note.get("n", "") for note in citation.iterchildren("{*}note")}
    try:
        score, confidence = float(notes.get("score") or 1), float(notes.get("confidence") or 1)
    except ValueError:
        raise _fault(path, citation, "a score or a confidence is not a number.") from None
    if problem := figure_problem(score, confidence):
        raise _fault(path, citation, problem)
    return score, confidence, names_in(notes.get("synsets", "")), names_in(notes.get("origin", ""))


def _language(element: Element, outermost: str) -> str | None:
    """The language declared on an element or around it, out to the element of that name."""
    for around in (*element.iterchildren("{*}quote"), element, *element.iterancestors()):
        if code := around.get(_LANG):
            found = recognise_language(code)
            return None if found == UNKNOWN else found
        if local_name(around) == outermost:
            break
    return None


def _credits(header: Element, name: str) -> tuple[Credit, ...]:
    if cited := header.findall(".//{*}sourceDesc/{*}bibl[@type='wnpivot-source']"):
        return tuple(map(_credit, cited))
    places = ("title", "edition", "availability", "pubPlace/{*}ref")
    label, version, terms, url = (text_of(header.find(".//{*}" + place)) for place in places)
    return (Credit(name, label, version, licence=licence_named_in(terms), url=url),)


def _credit(bibl: Element) -> Credit:
    places = ("idno", "title", "edition", "lang", "note[@type='licence']", "ref")
    return Credit(*(text_of(bibl.find("{*}" + place)) for place in places))


def _fault(path: Path, element: Element, problem: str) -> InputError:
    return InputError(f"{path}, line {element.sourceline}: {problem}")


def _terms(credit: Credit) -> str:
    """FreeDict's schema demands a link in the statement of a licence."""
    target, text = escaped(tidy(credit.url) or "#sources"), escaped(tidy(str(credit)))
    return f'          <p><ref target="{target}">{text}</ref></p>\n'


def _bibliography(credit: Credit) -> str:
    name, label, version, language, licence, url = (escaped(tidy(v)) for v in vars(credit).values())
    return (
        f'        <bibl type="wnpivot-source"><idno>{name}</idno> <title>{label}</title>'
        f" <edition>{version}</edition> <lang>{language}</lang>"
        f' <note type="licence">{licence}</note> <ref>{url}</ref></bibl>\n'
    )


def _article(entries: Sequence[Entry], language: str) -> str:
    lines = ["<entry>", f"  <form><orth>{escaped(entries[0].source)}</orth></form>"]
    if pos := entries[0].pos:
        lines.append(f"  <gramGrp><pos>{escaped(common_tag(pos))}</pos></gramGrp>")
    for _, sense in groupby(entries, lambda entry: entry.synsets):
        lines += ["  <sense>", *(f"    {_citation(e, language)}" for e in sense), "  </sense>"]
    return "".join(f"      {line}\n" for line in [*lines, "</entry>"])


def _citation(entry: Entry, language: str) -> str:
    values = {
        "score": str(entry.score),
        "confidence": str(entry.confidence),
        "synsets": " ".join(entry.synsets),
        "origin": " ".join(entry.origin),
    }
    notes = "".join(f'<note type="{k}" n="{escaped(v)}"/>' for k, v in values.items() if v)
    quote = f"<quote>{escaped(entry.target)}</quote>"
    return f'<cit type="trans" xml:lang="{language}">{quote}{notes}</cit>'


def _recognises(start: str) -> bool:
    return first_elements(start)[:1] in (["TEI"], ["teiCorpus"], ["TEI.2"])


FORMAT = Format("tei", "FreeDict TEI", (".tei",), _recognises, read, render=render)
