"""Lists that people type or save from a spreadsheet."""

import pytest

from wnpivot.errors import InputError

PAIRS = [("advice", "råd"), ("dog", "vovve"), ("dog", "hund")]
CLEAN = "dog\tvovve\ndog\thund\nadvice\tråd\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace("å", "a\u030a"),
        *(CLEAN.replace("\t", gap) for gap in (";", ",", ", ", " ", " = ", " - ", "|", " :: ")),
        "My words\n\nSOURCE\tTarget\n" + CLEAN,
        "My words\n" + CLEAN,
        "# made by me, today\n" + CLEAN.replace("\t", ","),
        "Word\tTranslation\n" + CLEAN,
        "id,target,source\n1,vovve,dog\n2,hund,dog\n3,råd,advice\n",
        '"source"\t"target"\n"dog"\t"vovve"\n"dog"\t"hund"\n"advice"\t"råd"\n',
        "source;target;score\ndog;hund;0,25\ndog;vovve;0,75\nadvice;råd;1\n",
        "dog\thund\t2\ndog\tvovve\t30\nadvice\tråd\t1\n",
    ],
)
@pytest.mark.parametrize("name", ["list.txt", "list.csv"])
def test_a_list_is_read_however_it_was_saved(read, name, content):
    assert [entry[:2] for entry in read(name, content)] == PAIRS


@pytest.mark.parametrize("header", ["English\tSwedish", "en\tsv", "ENG\tSWE", "english\tsvenska"])
def test_a_header_may_name_the_languages(read, header):
    lexicon = read("list.tsv", f"{header}\n{CLEAN}")
    assert (lexicon.manifest.source_language, lexicon.manifest.target_language) == ("en", "sv")
    assert len(lexicon) == 3


@pytest.mark.parametrize("first", ["dog\tcat", "word\tord", "Finnish\tsuomi", "hand\tmano"])
def test_a_first_entry_is_not_taken_for_a_header(read, first):
    assert len(read("list.tsv", f"{first}\n{CLEAN}")) == 4


@pytest.mark.parametrize(
    ("name", "languages"),
    [("en-sv.0-5000.txt", "en sv"), ("my_swe_eng.tsv", "sv en"), ("my-new.tsv", "und und")],
)
def test_languages_come_from_the_name(read, name, languages):
    manifest = read(name, CLEAN).manifest
    assert [manifest.source_language, manifest.target_language] == languages.split()


def test_a_third_column_of_word_classes_is_used(read):
    lexicon = read("list.tsv", "dog\thund\tNoun\nred\tröd\tadj.\n")
    assert [(entry.pos, entry.origin) for entry in lexicon] == [("n", ("list",)), ("a", ("list",))]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (CLEAN + "cat\t\n", "1 entry with a word missing"),
        (CLEAN + "cat\t" + "x" * 501, "more than 500 characters"),
        (CLEAN.replace("råd", "råd\ttips"), "Not read: column 3"),
        (CLEAN.replace("\t", " ") + "ice cream glass", "the first at line 4"),
    ],
)
def test_what_is_left_out_is_reported(read, caplog, content, warning):
    assert [entry[:2] for entry in read("list.txt", content)] == PAIRS
    assert warning in caplog.text


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("x.tsv", "dog\ncat\n", "needs two columns"),
        ("x.csv", "source,target\nwell, then,nå\n", "line 2: more cells"),
        ("x.csv", "source,pos,score\ndog,n,1\n", "column 2 .pos. has parts of speech"),
        ("x.csv", "source,target,confidence\ndog,hund,85\n", "line 2: the confidence 85"),
        ("x.csv", "source,target,score\ndog,hund,-1\n", "line 2: the score -1"),
        ("x.jsonl", '{"source": "a", "target": "b"}\n[1]', "line 2: no source and target"),
        ("x.jsonl", '{"source": "a", "target": ["b"]}', "must be one string"),
        ("x.jsonl", '{"source": "a", "target": "b", "score": NaN}', "not a weight"),
        ("x.jsonl", "[" * 100_000, "not JSON"),
    ],
    ids=lambda value: value[:30],
)
def test_an_unclear_list_is_refused_with_the_cause(read, name, content, message):
    with pytest.raises(InputError, match=message):
        read(name, content)
