"""Turn a wordnet's lemma field into a word, or say why it is none.

Every rule answers to debris found in real OMW files. Each is narrow, because `C#`, `C++`,
`S&P 500` and `tina(IV)sulfidi` are words as they stand.
"""

import html
import re
import unicodedata
from typing import NamedTuple

import numpy as np

from wnpivot.arrays.columns import code_points
from wnpivot.language.text import tidy
from wnpivot.runtime.limits import MAX_WORD_CHARACTERS

GAP = "lexical gap marker"
DAMAGED = "damaged or empty lemma"

_SUSPECT = re.compile(r"[!&<#+|;,*()\[\]{}（）\x00-\x1f\x7f-\x9f\ufffd]")
_MISDECODED = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffd]")
_ENTITY = re.compile(r"&(?:[a-zA-Z][a-zA-Z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});")
_HTML = re.compile(r"<!--.*?-->|</?[a-zA-Z][^<>]*>")
_REPAIRS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"^!\??(?=\w)", ""),  # Hebrew and Slovene mark doubtful lemmas: !רָעַד
        (r"\[\[(?:[^\[\]|]*\|)?([^\[\]]*)\]\]", r"\1"),  # wiki links: [[tak]]
        (r"(?<=[\w)])\|\w.*", ""),  # further wiki links: springbok|nl=springbok
        (r"(?<=[\w )'-]{3})#(?=\.?[^\W\d].{3}).*", ""),  # page sections: jute#toile de jute
        (r"(?<=[\u3400-\u9fff])\+|\+(?=[\u3400-\u9fff])", ""),  # Chinese particles: 50周年+的
        (r"<\w+ ?/>", ""),  # FinnWordNet's notes: <approximate/>
        (r"(?<=\w\w)\[[^\[\]]{2,}\]$", ""),  # kwas[edytuj]
        (r"(?:^|(?<= ))[(\[{][^()\[\]{}]*[)\]}](?= |$)", ""),  # remarks: spatule (oiseau)
        (r"（[^（）]*）$", ""),
        (r"(?<=.)[(（][^)）]*$", ""),  # remarks cut off at a comma: bala (sijena
        (r"(?<=\w\w) ?; .*", ""),  # a list in one field: joaillerie ; alliance
        (r"(?<=\w\w\w)[,;*]$", ""),
    ]
]


class Lemma(NamedTuple):
    word: str
    """Empty if the field holds no word."""
    fault: str = ""
    """Why the field holds no word."""
    repaired: bool = False


def needing_care(fields: list[str]) -> list[int]:
    """The positions of the few fields that `clean_lemma` may change. All are searched at once."""
    text = "\t".join(["", *fields, ""])
    if not unicodedata.is_normalized("NFC", text):
        return list(range(len(fields)))
    letters = code_points(text)
    present = np.flatnonzero(np.bincount(letters))
    is_odd = np.zeros(present[-1] + 1, bool)
    is_odd[present] = [_is_odd(chr(code)) for code in present]
    lengths = np.fromiter(map(len, fields), np.int64, len(fields))
    ends = np.cumsum(lengths + 1)
    odd, blank = is_odd[letters], letters <= ord(" ")
    odd[0] = odd[ends] = False
    odd[1:] |= blank[1:] & blank[:-1]
    suspects = np.searchsorted(ends, np.flatnonzero(odd))
    return sorted({*suspects.tolist(), *np.flatnonzero(lengths > MAX_WORD_CHARACTERS).tolist()})


def clean_lemma(field: str) -> Lemma:
    if len(field) > MAX_WORD_CHARACTERS or _MISDECODED.search(field):
        return Lemma("", DAMAGED)
    written = word = tidy(field.replace("_", " "))
    if word in ("GAP!", "PSEUDOGAP!"):
        return Lemma("", GAP)
    if _SUSPECT.search(word):
        word = _unescaped(word)
        for pattern, replacement in _REPAIRS:
            word = pattern.sub(replacement, word)
        word = tidy(word)
    return Lemma(word, repaired=word != written) if word else Lemma("", DAMAGED)


def _is_odd(letter: str) -> bool:
    return letter == "_" or not letter.isprintable() or bool(_SUSPECT.match(letter))


def _unescaped(word: str) -> str:
    """Resolve entities, however many times escaped, and drop the HTML that they turn out to be."""
    escaped = word
    while (plainer := _ENTITY.sub(lambda entity: html.unescape(entity[0]), word)) != word:
        word = plainer
    return word if word == escaped else _HTML.sub("", word).replace("_", " ")
