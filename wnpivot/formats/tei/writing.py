"""Write TEI that FreeDict's schema accepts.

TEI has no place for a translation's figures, synsets and origin, so they are kept in empty notes,
`<note type="confidence" n="0.8"/>`, which add no text to the dictionary.
"""

from collections.abc import Sequence
from itertools import groupby

from wnpivot.files.markup import escaped
from wnpivot.formats.rendering import Rendering, details_as_text, title
from wnpivot.formats.word_classes import common_tag
from wnpivot.language.text import tidy
from wnpivot.lexicon import Credit, Entry, Lexicon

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
    notes = "".join(
        f'<note type="{name}" n="{escaped(value)}"/>'
        for name, value in details_as_text(entry).items()
    )
    quote = f"<quote>{escaped(entry.target)}</quote>"
    return f'<cit type="trans" xml:lang="{language}">{quote}{notes}</cit>'
