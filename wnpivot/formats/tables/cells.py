"""Take the markup of other tools out of a cell, and leave each word on a line of its own."""

import html
import re

from wnpivot.formats.word_classes import word_class_in
from wnpivot.formats.wording import without_remarks

# A lone `<b>` or `&amp;` may be a word, so these signs ask for more.
HTML = re.compile(r"(?i)<br ?/?>|</(?:b|i|u|p|em|li|div|span|font|strong)>|<img |&nbsp;|\[sound:")
ESCAPED_BREAK = re.compile(r"(?<![:\\]\w)\w\\n\w")
GRAMMAR_MARK = re.compile(r"\w \{(?:[mfnuc]|[mfn]?\.?pl\.?|v[itr]|adj|adv)\}")

_MEDIA = re.compile(r"\[sound:[^\[\]]*\]")
_HIDDEN = re.compile(r"(?is)<(style|script|rt)\b[^<>]*>[^<]*</\1>")
_BREAK = re.compile(r"(?i)</?(?:br|hr|div|p|li|tr)\b[^<>]*>")
_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
_ESCAPE = re.compile(r"\\([nt|\\])")
_ESCAPED = {"n": "\n", "t": " ", "|": "|", "\\": "\\"}
_MARK = re.compile(r"\{[^{}]*\}|\[[^\[\]]*\]|<[^<>]*>|(?<= )/[^ /][^/]{0,40}/(?=$|[ ;])")
_SEPARATOR = re.compile(r"[;|\n](?![^()]{0,200}\))")
_GENDERS = {"m", "f", "n", "u", "c", "pl"}
_MOST_WORDS_IN_ITEM = 3


def without_media(cell: str) -> str:
    return _MEDIA.sub("", cell).strip()


def without_html(cell: str) -> str:
    text = _TAG.sub("", _BREAK.sub("\n", _HIDDEN.sub("", without_media(cell))))
    return html.unescape(text).strip()


def unescaped(cell: str) -> str:
    """PyGlossary writes line breaks as `\\n`, and keeps a definition's HTML."""
    text = _ESCAPE.sub(lambda escape: _ESCAPED[escape[1]], cell)
    return without_html(text) if HTML.search(text) else text


def first_spelling(cell: str) -> str:
    """What follows a bar in `dog|dogs` is only there to be searched for."""
    return unescaped(re.split(r"(?<!\\)\|", cell)[0])


def without_marks(cell: str) -> str:
    """The words of `Hund {m} [zool.]; Köter {m}`, as Ding and dict.cc write them."""
    parts = _SEPARATOR.split(_MARK.sub("", cell))
    return "\n".join(filter(None, map(without_remarks, parts)))


def marked_word_class(cell: str) -> str:
    """A gender in braces marks a noun."""
    for mark in re.findall(r"\{([\w,.]+)\}", cell):
        first = re.split("[,.]", mark)[0]
        if pos := "n" if first in _GENDERS else word_class_in(first):
            return pos
    return ""


def words_in(cell: str, separators: str) -> list[str]:
    """Line breaks always separate words, and semicolons do unless they stand in a sentence."""
    if "\n" not in cell and not separators and "; " not in cell and "；" not in cell:
        return [cell]
    words = []
    for line in re.split(f"[\n{re.escape(separators)}]", cell):
        items = re.split(r"(?:; |；)(?![^()]{0,200}\))", line)
        words += items if all(item.count(" ") < _MOST_WORDS_IN_ITEM for item in items) else [line]
    return [word for word in words if word.strip()] or [""]
