"""Read a TEI dictionary. FreeDict's mark a translation in four ways, and one of them is `def`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.files.markup import XML_LANG, Element, local_name, read_elements, text_of
from wnpivot.formats.choosing import LANGUAGE_OPTIONS, Wanted, names_of
from wnpivot.formats.language_names import languages_in_name, languages_in_title
from wnpivot.formats.published import assembled, check_size, details_from, identifier
from wnpivot.formats.word_classes import short_tag, word_class_in
from wnpivot.formats.wording import bare_verb, equivalents_in, one_by_one
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.language.text import counted, tidy
from wnpivot.lexicon import Credit, Entry, Lexicon
from wnpivot.resources.credit import licence_named_in
from wnpivot.runtime.progress import log

MAX_SPELLINGS = 100
_TRANSLATION_TYPES = ("trans", "translation", "translationEquivalent")
_ASIDES = ("note", "usg", "lbl", "gramGrp", "gen", "pos", "gram", "xr", "pron")
# Where translations are marked as such, a `def` explains the headword, often in its own language.
_MARKED_SHARE = 0.1
_XINCLUDE = "{http://www.w3.org/2001/XInclude}include"


@dataclass
class _Found:
    """The pairs of one kind, with the languages that the first of them declares."""

    entries: list[Entry] = field(default_factory=list)
    targets: list[str | None] = field(default_factory=list)
    """For each entry, the language that its translation declares."""
    articles: int = 0
    languages: tuple[str | None, str | None] = (None, None)
    around: str | None = None
    """The language of the whole body, which may be that of the headwords or of the notes."""
    scored: bool = False


def read(path: Path, wanted: Wanted) -> Lexicon:
    credits: tuple[Credit, ...] = (Credit(identifier(path)),)
    marked, defined, articles = _Found(), _Found(), 0
    for element in read_elements(path, ["teiHeader", "entry", "entryFree", "include"]):
        if local_name(element) == "teiHeader":
            credits = _credits(element, identifier(path))
        elif local_name(element).startswith("entry"):
            articles += 1
            _take(element, marked, defined, path)
            check_size(len(marked.entries) + len(defined.entries), path)
        elif element.tag == _XINCLUDE:
            _check_inclusion(element, path)
    found = marked if marked.articles >= _MARKED_SHARE * defined.articles else defined
    languages = _languages(found, credits[0].label, path)
    entries, languages = _in_one_language(found, languages, wanted, path)
    if found is defined:
        log.info("%s: took the short definitions (<def>) for translations.", path)
        entries = marked.entries + [_as_lemma(entry, languages[1]) for entry in entries]
    if articles and not entries:
        raise InputError(
            f"{path} has {counted(articles, 'entry')}, but no translation: wnpivot reads them from "
            '<cit type="trans">, <trans> or a short <def>, beside <form><orth>.'
        )
    if articles > found.articles:
        log.warning(
            "%s: left out %s of %s, in which no translation is %s.",
            path,
            counted(articles - found.articles, "entry"),
            f"{articles:,}",
            "short enough" if found is defined else 'marked as one (<cit type="trans">)',
        )
    return assembled(entries, path, found.scored, languages, *credits)


def _in_one_language(
    found: _Found, languages: tuple[str, str], wanted: Wanted, path: Path
) -> tuple[list[Entry], tuple[str, str]]:
    """An entry may have translations into several."""
    present = list(dict.fromkeys(filter(None, found.targets)))
    if len(present) < 2:
        return found.entries, languages
    chosen = next((c for c in (wanted.target, wanted.source) if c in present), present[0])
    others = names_of(code for code in present if code != chosen)
    message = "%s: read the translations into %s, and not %s. Choose others with %s."
    log.warning(message, path, names_of([chosen]), others, LANGUAGE_OPTIONS)
    pairs = zip(found.entries, found.targets, strict=True)
    return [e for e, code in pairs if (code or present[0]) == chosen], (languages[0], chosen)


def _as_lemma(entry: Entry, language: str) -> Entry:
    return entry._replace(target=bare_verb(entry.target, language)) if entry.pos == "v" else entry


def _check_inclusion(element: Element, path: Path) -> None:
    advice = f"Join the parts with `xmllint --xinclude {path} > joined-{path.name}`."
    if any(local_name(around) == "text" for around in element.iterancestors()):
        raise InputError(f"{path} takes entries from other files by XInclude. {advice}")
    log.warning(
        "%s takes a part from another file by XInclude, which is not read. %s", path, advice
    )


def _take(article: Element, marked: _Found, defined: _Found, path: Path) -> None:
    spellings = list(_spellings(article))
    if len(spellings) > MAX_SPELLINGS:
        raise _fault(path, article, f"more than {MAX_SPELLINGS} spellings of one headword.")
    before = len(marked.entries), len(defined.entries)
    for holder, pos in _holders(article, "") if spellings else ():
        found = defined if local_name(holder) == "def" else marked
        notes = {note.get("type", ""): note.get("n", "") for note in holder.iterchildren("{*}note")}
        if not found.entries:
            target = _language(holder, "sense", "hom", "entry")
            found.languages = _language(spellings[0], "body", "text", "TEI"), target
            found.around = _language(spellings[0], "text", "TEI")
            found.scored = "score" in notes
        try:
            details = details_from(notes)
        except ValueError as error:
            raise _fault(path, holder, str(error)) from None
        # wnpivot's own files have a score, and one whole word in each quote.
        words = list(_words(holder, whole="score" in notes))
        found.entries += [Entry(_text(s), w, pos, *details) for s in spellings for w in words]
        declared = holder.get(XML_LANG) or (holder[0].get(XML_LANG) if len(holder) else None)
        found.targets += [declared and _code(declared)] * (len(spellings) * len(words))
    marked.articles += len(marked.entries) > before[0]
    defined.articles += len(marked.entries) > before[0] or len(defined.entries) > before[1]


def _spellings(element: Element) -> Iterator[Element]:
    for form in element.iterchildren("{*}form"):
        if not form.get("type", "").startswith("infl"):
            yield from form.iterchildren("{*}orth")
            yield from _spellings(form)


def _holders(element: Element, pos: str) -> Iterator[tuple[Element, str]]:
    """What holds the headword's translations. Examples and related entries are not reached."""
    for holder in (element, *element.iterchildren("{*}form")):
        for grammar in holder.iterchildren("{*}gramGrp"):
            pos = _word_class(grammar) or pos
    for child in element.iterchildren("{*}sense", "{*}hom", "{*}cit", "{*}trans", "{*}def"):
        if local_name(child) in ("sense", "hom"):
            yield from _holders(child, pos)
        elif local_name(child) != "cit" or _is_translation(child):
            yield child, pos


def _is_translation(citation: Element) -> bool:
    quotes = citation.iterchildren("{*}quote")
    kind = citation.get("type") or next((quote.get("type") for quote in quotes), None)
    return kind in _TRANSLATION_TYPES


def _words(holder: Element, *, whole: bool) -> Iterator[str]:
    if local_name(holder) == "def":
        yield from equivalents_in(_text(holder))
        return
    quotes = list(holder.iterchildren("{*}quote", "{*}tr")) or list(_spellings(holder))
    for quote in quotes or holder.iterchildren("{*}def"):
        yield from [_text(quote)] if whole else one_by_one(_text(quote))


def _text(element: Element) -> str:
    """Without the notes and labels inside it."""
    if not len(element):
        return tidy(element.text or "")
    parts = [element.text or ""]
    for child in element:
        inner = "" if local_name(child) in _ASIDES else "".join(map(str, child.itertext()))
        parts += [inner, child.tail or ""]
    return tidy("".join(parts))


def _word_class(grammar: Element) -> str:
    tags = (tag for tag in grammar if "pos" in (local_name(tag), tag.get("type")))
    name = next((tag.get("norm") or text_of(tag) for tag in tags), "")
    return word_class_in(name) or short_tag(name)


def _languages(found: _Found, title: str, path: Path) -> tuple[str, str]:
    named = languages_in_name(path)
    named = languages_in_title(title) if UNKNOWN in named else named
    declared = found.languages[1]
    if found.around and found.around != declared and (declared or named[0] == UNKNOWN):
        named = found.around, named[1]
    source, target = (own or other for own, other in zip(found.languages, named, strict=True))
    # Around the entries, `xml:lang` may give the language of the notes, which is the target's.
    return named if source == target and None in found.languages else (source, target)


def _language(element: Element, *limits: str) -> str | None:
    """The language declared on an element or around it, short of any element of these names."""
    for around in (*element.iterchildren("{*}quote"), element, *element.iterancestors()):
        if local_name(around) in limits:
            break
        if code := around.get(XML_LANG):
            return _code(code)
    return None


@lru_cache(maxsize=256)
def _code(tag: str) -> str | None:
    found = recognise_language(tag[:40])
    return None if found == UNKNOWN else found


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
