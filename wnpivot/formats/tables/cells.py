"""Take the markup of other tools out of a cell, and leave each word on a line of its own."""

import html
import re

from wnpivot.formats.word_classes import word_class_in
from wnpivot.formats.wording import without_remarks

# A lone `<b>` or `&amp;` may be a word, so these signs ask for more.
HTML = re.compile(r"(?i)<br ?/?>|</(?:b|i|u|p|em|li|div|span|font|strong)>|<img |&nbsp;|\[sound:")
ESCAPED_BREAK = re.compile(r"(?<![:\\]\w)\w\\n\w")
GRAMMAR_MARK = re.compile(r"\w \{(?:[mfnuc]|[mfn]?\.?pl\.?|v[itr]|adj|adv)\}")
# What stands in for a translation that is missing, or that a formula failed to give.
NO_TRANSLATION = re.compile(r"[-–—?]+|#?N/A|#(?:VALUE!|REF!|NAME\?|ERROR!)")

_MEDIA = re.compile(r"\[sound:[^\[\]]*\]")
_HIDDEN = re.compile(r"(?is)<(style|script|rt)\b[^<>]*>[^<]*</\1>")
_BREAK = re.compile(r"(?i)</?(?:br|hr|div|p|li|tr)\b[^<>]*>")
_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
_ESCAPE = re.compile(r"\\([nt|\\])")
_ESCAPED = {"n": "\n", "t": " ", "|": "|", "\\": "\\"}
_MARK = re.compile(r"\{[^{}]*\}|\[[^\[\]]*\]|<[^<>]*>|(?<= )/[^ /][^/]{0,40}/(?=$|[ ;])")
_SEPARATOR = re.compile(r"[;|\n](?![^()]{0,200}\))")
_OBJECT = re.compile(r"(?<!\S)(?:(?:etw|jd[mns]?|sth|sb)\./?)+(?!\S)")
_WORD_CLASS = re.compile(r"(?<=\w) \(([nmfv]|v[it]|adj|adv|noun|verb|adjective|adverb)\.?\)$")
_FURIGANA = re.compile(r"(?<=[一-鿿々])\[[ぁ-ヿ]+\]")
_LINE_BREAK = re.compile("[\n\v\u2028\u2029]|_x000D_")  # The last is how Excel keeps a CR.
_MAY_BE_LIST = re.compile(f"[;；|]|{_LINE_BREAK.pattern}")
_BULLET = re.compile(r"^\s*(?:\d{1,2}[.)]|[-*•])\s+")
_OUTSIDE_BRACKETS = r"(?![^()]{0,200}\))"
_LIST_MARK = re.compile(rf"(?:; |；| \| |(?<=\w)[;|](?=\w)){_OUTSIDE_BRACKETS}")
_COMMA = re.compile(f", {_OUTSIDE_BRACKETS}")
_GENDERS = {"m", "f", "n", "u", "c", "pl"}
_MOST_WORDS_IN_ITEM = 3


def without_media(cell: str) -> str:
    return _FURIGANA.sub("", _MEDIA.sub("", cell)).strip()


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
    parts = _SEPARATOR.split(_OBJECT.sub("", _MARK.sub("", cell.replace("}, ", "}; "))))
    return "\n".join(filter(None, map(without_remarks, parts)))


def marked_word_class(cell: str) -> str:
    """A gender in braces marks a noun."""
    for mark in re.findall(r"\{([\w,.]+)\}", cell):
        first = re.split("[,.]", mark)[0]
        if pos := "n" if first in _GENDERS else word_class_in(first):
            return pos
    return ""


def without_word_class(words: list[str]) -> tuple[list[str], str]:
    """`run (v.)` is the verb *run*."""
    marks = [found[1] for word in words if (found := _WORD_CLASS.search(word))]
    pos = "" if not marks else "n" if marks[0] in _GENDERS else word_class_in(marks[0])
    return [_WORD_CLASS.sub("", word) for word in words], pos


def words_in(cell: str, separators: str) -> list[str]:
    """Line breaks always separate words. Semicolons and bars do, unless in a sentence."""
    if not separators and not _MAY_BE_LIST.search(cell):
        return [cell]
    lines = [line for line in _LINE_BREAK.split(cell) if line.strip()]
    if len(lines) > 1:
        lines = [_BULLET.sub("", line).rstrip(" ,;") for line in lines]
    if separators:
        lines = re.split(f"[\n{re.escape(separators)}]", "\n".join(lines))
    words = [word for line in lines for word in _short_items(line, _LIST_MARK)]
    return [word for word in words if word.strip()] or [""]


def split_at_commas(definition: str) -> str:
    """In a dictionary's definition, unlike a glossary's cell, commas separate words too."""
    return "\n".join(item for line in definition.split("\n") for item in _short_items(line, _COMMA))


def _short_items(line: str, separator: re.Pattern[str]) -> list[str]:
    items = separator.split(line)
    return items if all(len(item.split()) <= _MOST_WORDS_IN_ITEM for item in items) else [line]
