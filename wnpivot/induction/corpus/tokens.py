"""A corpus as columns of token numbers, at four bytes a token."""

import re
import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from hashlib import blake2b
from itertools import count
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from wnpivot.arrays.columns import Flags, Ints, ids_in
from wnpivot.language.text import tidy
from wnpivot.runtime.progress import log

# Some 300 MB of text, which is more than the largest vocabulary needs.
MAX_TOKENS = 50_000_000
# Longer paragraphs are cut up: their ends have little in common, and their cost is quadratic.
MAX_PARAGRAPH_TOKENS = 120
NUMBER = "0"

Tokens = NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class Text:
    """Paragraphs of tokens. A token is a position in `forms`."""

    forms: list[str]
    tokens: Tokens
    starts: Ints
    """Where each paragraph starts in `tokens`, and then where the last one ends."""

    def __len__(self) -> int:
        return len(self.starts) - 1

    def counts(self) -> Ints:
        """How often each form occurs."""
        return np.bincount(self.tokens, minlength=len(self.forms))

    def incidence(self) -> sparse.csr_array:
        """How often each paragraph, a row, has each form, a column."""
        ones = np.ones(len(self.tokens), np.float32)
        shape = len(self), len(self.forms)
        return sparse.csr_array((ones, self.tokens, self.starts), shape=shape, copy=True)

    def paragraphs(self, chosen: Ints) -> Self:
        """Only these paragraphs, in this order."""
        lengths = self.starts[chosen + 1] - self.starts[chosen]
        tokens = self.tokens[ranges(self.starts[chosen], lengths)]
        return type(self)(self.forms, tokens, offsets(lengths))

    def only(self, kept: Flags) -> Self:
        """Without the tokens of the other forms."""
        present = kept[self.tokens]
        return type(self)(self.forms, self.tokens[present], offsets(present)[self.starts])

    def respelt(self, forms: list[str], spellings: list[list[str]]) -> Self:
        """Replace each old form by any number of the new `forms`."""
        sizes = np.array([len(spelling) for spelling in spellings], np.int64)
        pieces = ids_in(forms, [form for spelling in spellings for form in spelling])
        lengths = sizes[self.tokens]
        tokens = pieces.astype(np.int32)[ranges(offsets(sizes)[self.tokens], lengths)]
        return type(self)(forms, tokens, offsets(lengths)[self.starts])


def offsets(lengths: Ints | Flags) -> Ints:
    """Where pieces of these lengths start when laid end to end, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def ranges(starts: Ints, lengths: Ints) -> Ints:
    """Many `range`s, end to end."""
    positions = np.repeat(starts - offsets(lengths)[:-1], lengths)
    positions += np.arange(len(positions))
    return positions


def tokenise(paragraphs: Iterable[str]) -> Text:
    """Split into words, numbers and punctuation.

    A repeated paragraph is a menu or a footer more often than evidence, and counts once. The
    paragraphs come out in the order of their digests: it is the same however the files were
    ordered, and the first few of any selection are a fair sample of it.
    """
    ids: defaultdict[str, int] = defaultdict(count().__next__)
    tokens, starts, digests = array("i"), array("q", [0]), array("q")
    seen: set[int] = set()
    for paragraph in paragraphs:
        found = find_tokens(paragraph)
        for start in range(0, len(found), MAX_PARAGRAPH_TOKENS):
            piece = found[start : start + MAX_PARAGRAPH_TOKENS]
            digest = _digest(piece)
            if digest not in seen:
                seen.add(digest)
                digests.append(digest)
                tokens.extend(map(ids.__getitem__, piece))
                starts.append(len(tokens))
        if len(tokens) > MAX_TOKENS:
            log.warning("Only the first %s tokens of a corpus are used.", f"{MAX_TOKENS:,}")
            break
    text = Text(list(ids), np.array(tokens, np.int32), np.array(starts, np.int64))
    spellings = [[NUMBER if form[0].isdigit() else form] for form in ids]
    forms = sorted({form for [form] in spellings})
    return text.paragraphs(np.argsort(digests)).respelt(forms, spellings)


def find_tokens(paragraph: str) -> list[str]:
    return _token_pattern().findall(tidy(paragraph).replace("’", "'"))


def _digest(tokens: list[str]) -> int:
    return int.from_bytes(blake2b(" ".join(tokens).encode(), digest_size=8).digest(), signed=True)


@cache
def _token_pattern() -> re.Pattern[str]:
    # `\w` lacks the combining marks, which are the vowels of Indic scripts, and the joiners.
    characters = map(chr, range(0x10000))
    marks = "".join([c for c in characters if unicodedata.category(c)[0] == "M"])
    word = rf"[^\W\d_]+(?:[{marks}\u200c\u200d]+[^\W\d_]*)*"
    return re.compile(rf"{word}(?:['·-]{word})*|\d+(?:[.,]\d+)*|[.,:;!?()]")
