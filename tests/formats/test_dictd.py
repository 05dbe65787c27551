import gzip
import re

import pytest

from wnpivot.formats.dictd import read_translations
from wnpivot.formats.registry import read_lexicon

DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"


@pytest.fixture
def database(tmp_path):
    def write(*articles):
        index, text = "", b""
        for article in map(str.encode, articles):
            place = [DIGITS[n // 64] + DIGITS[n % 64] for n in (len(text), len(article))]
            index += "\t".join([article.split()[0].decode(), *place]) + "\n"
            text += article
        (tmp_path / "toy.dict.dz").write_bytes(gzip.compress(text))
        (tmp_path / "toy.index").write_text(index, "utf-8")
        return tmp_path / "toy.index"

    return write


@pytest.mark.parametrize(
    ("article", "expected"),
    [
        ("wait /w/ <V>\n  czekać (for sb - na kogoś)\n", [("wait", "czekać", "v")]),
        ("wait\nI.  <V> 1.  [w kolejce]  a. stać\n b.\n", [("wait", "stać", "v")]),
        ("to <Prep>\n 1.  (nie tłumaczy się)\n 2.  do\n", [("to", "do", "pr")]),
        ("cat <n>\n[[котка|ко́тка]] [[ма́лка]]\n", [("cat", "котка малка", "n")]),
        ("猫\n1. (noun (common) (futsuumeishi))\ncat\n", [("猫", "cat", "n")]),
        ("cat <n>\nkatt (djur)\n", [("cat", "katt (djur)", "n")]),
        (
            "sea\nI.  <N>  morze\nII.  <N Comp>sea lion /si:/   uchatka\nIII.  <Adj>  morski\n",
            [("sea", "morze", "n"), ("sea", "morski", "a"), ("sea lion", "uchatka", "n")],
        ),
    ],
)
def test_notes_and_markup_are_no_part_of_a_word(database, article, expected):
    assert [entry[:3] for entry in read_lexicon(database(article))] == expected


def test_a_sense_with_a_usage_label_is_marked(database):
    article = (
        "nut <n>\n1. nöt\n(botany) A seed.\n2. skalle\n(UK, slang) The head.\n3. [vulg.] kula\n"
    )
    _, listed = read_translations(database(article))
    assert listed.marked == [False, True, True]


def test_the_polish_dictionary_gives_words_without_its_grammar(real_dictd):
    if not (index := real_dictd / "freedict-eng-pol.index").exists():
        pytest.skip("needs Debian's dict-freedict-eng-pol")
    targets = [entry.target for entry in read_lexicon(index)]
    assert len(targets) > 30_000
    assert sum(bool(re.search(r"\b(sth|sb)\b|ˈ|^a\. | - |[<>\[\]]", t)) for t in targets) < 5
