"""The same few pairs, as many people and programs would save them. All are model-written."""

import pytest

from wnpivot.errors import InputError
from wnpivot.formats.registry import read_lexicon, read_preferring

BODY = "dog,hund\ncat,katt\n"
PAIRS = "cat=katt, dog=hund"
TWO_DOGS = "cat=katt, dog=hund, dog=vovve"
THREE_LANGUAGES = "German,English,Swedish\nHund,dog,hund\nKatze,cat,katt\n"


@pytest.mark.parametrize(
    "top",
    [
        *("Column1,Column2", "Side A,Side B", "L1,L2", "A,B", "0,1", "word1,word2", "from,to"),
        *("Key,Value", "Source language,Target language", "Källspråk,Målspråk", "Frage,Antwort"),
        *("Name,Translation", "Learnable,Definition", "src,dst", "Word,Translation\n---,---"),
    ],
)
def test_a_header_that_names_no_language(read, shown, top):
    assert shown(read("list.csv", f"{top}\n{BODY}")) == PAIRS


@pytest.mark.parametrize(
    "top",
    [
        *("EN,SE", "GB,SV", "På engelska,På svenska", "English/Engelska,Swedish/Svenska"),
        *("Englisches Wort,Schwedisches Wort", "Palabra en inglés,Traducción al sueco"),
        *("prefLabel@en,prefLabel@sv", "English,Swedish\nen,sv", "Source,Target\nen-US,sv-SE"),
        *("Title:,Pets\nAuthor:,Anna\nen,sv", "Made by,Anna\n\nen,sv", "#UTX 1.11; en-US/sv-SE"),
    ],
)
def test_a_header_that_names_its_languages(read, shown, top):
    assert shown(read("list.csv", f"{top}\n{BODY}")) == f"en-sv: {PAIRS}"


@pytest.mark.parametrize(
    "content",
    [
        "CAT,KAT\nDOG,HOND\n",
        "dog,hund\nfront,back\ncat,katt\n",
        "dog,hund\nGerman,Danska\ncat,katt\n",
        "Mayo,May\nPublicar,Reveal\n",
        "Word,Ord\nDog,Hund\n",
        "noun,substantiv\nverb,verb\n",
        "to the,de\nmach,mach\n",
    ],
)
def test_every_row_of_these_is_an_entry(read, content):
    found = {entry[:2] for entry in read("list.csv", content)}
    assert found == {tuple(line.split(",")) for line in content.splitlines()}


def test_a_first_row_that_may_be_a_header_is_pointed_out(read, notes):
    assert len(read("list.csv", f"Suomeksi,Ruotsiksi\n{BODY}")) == 3
    assert "line 1 (Suomeksi, Ruotsiksi) is read as an entry" in notes.text


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Hanzi,Pinyin,English\n狗,gǒu,dog\n", "zh-en: 狗=dog"),
        ("Kanji,Reading,Meaning\n犬,いぬ,dog\n", "ja-und: 犬=dog"),
        ("English,Pinyin\ndog,gǒu\n", "en-und: dog=gǒu"),
        ("Ingles,Espanol\ndog,perro\n", "en-es: dog=perro"),
        ("EN,SE\ndog,beana\nreindeer,boazu\n", "en-se: dog=beana, reindeer=boazu"),
        ("term;en;sv\ndog;dog;hund\n", "en-sv: dog=hund"),
        ("English,,Swedish,\nTerm,Note,Term,Note\ndog,a,hund,b\ncat,,katt\n", f"en-sv: {PAIRS}"),
        ("Word,Type,Translation\ndog,noun,hund\n", "dog=hund/n"),
        ("dog (n.),hund\nrun (v),springa\n", "dog=hund/n, run=springa/v"),
        ("dog\t[dɒɡ]\thund\ncat\t[kæt]\tkatt\n", PAIRS),
        ("dog\tMy dog barks a lot.\thund\ncat\tThe cat sat there.\tkatt\n", PAIRS),
        ("Word,Translation,Pair\ndog,hund,EN>SV\nkatt,cat,SV>EN\n", f"en-sv: {PAIRS}"),
        ("1,en,dog\n1,sv,hund\n2,sv,katt\n2,en,cat\n", f"en-sv: {PAIRS}"),
        (
            "E_ID|E_DOMAINS|L_CODE|T_TERM|T_TYPE\n7|pets|en|dog|Term\n7|pets|sv|hund|Term\n",
            "en-sv: dog=hund",
        ),
        ("Hund {m}\tdog\tnoun\netw. essen\tto eat sth.\tverb\n", "Hund=dog/n, essen=eat/v"),
        ("dog {n} (animal) :: hund {c}, vovve {c}\n", "dog=hund/n, dog=vovve/n"),
        ("#html:true\n犬[いぬ]\t犬<hr id=answer>dog\n", "犬=dog"),
        ("##name\tEnglish-Swedish\ndog\thund, vovve\ncat\tkatt\n", f"en-sv: {TWO_DOGS}"),
    ],
)
def test_other_columns_and_shapes(read, shown, content, expected):
    assert shown(read("list.txt", content)) == expected


@pytest.mark.parametrize(
    "line",
    [
        *("{} @ {}", "{}:{}", "{}::{}", "{} / {}", "{} <-> {}", "'{}','{}'", '"{}" = "{}";'),
        *('"{},{}"', "{},{};;", "{},{}\t", "{}    {}"),
    ],
)
def test_other_separators(read, shown, line):
    content = line.format("dog", "hund") + "\n" + line.format("ice cream", "glass") + "\n"
    assert shown(read("list.txt", content)) == "dog=hund, ice cream=glass"


@pytest.mark.parametrize(
    "cell",
    [
        *("hund;vovve", "hund|vovve", "hund | vovve", "hund\vvovve", "hund\u2028vovve"),
        *('"hund,\nvovve"', '"1. hund\n2. vovve"', '"- hund_x000D_\n- vovve"'),
    ],
)
def test_lists_in_a_cell(read, shown, notes, cell):
    assert shown(read("list.csv", f"dog,{cell}\ncat,katt\n")) == TWO_DOGS
    assert "read 1 cell as a list" in notes.text


def test_semicolons_in_every_cell_are_not_the_delimiter(read):
    assert len(read("list.csv", "dog,hund; vovve\ncat,katt; kisse\n")) == 4


@pytest.mark.parametrize(
    "content",
    [
        "2,dog,vovve\n1,dog,hund\n1,cat,katt\n",
        "dog,hund,0\ndog,vovve,1\ncat,katt,0\n",
        "dog,hund,1.0\ndog,vovve,2.0\ncat,katt,1.0\n",
        "dog,hund,1\ndog,vovve,3\ncat,katt,1\n",
        "dog vovve 0.1\ndog hund 0.9\ncat katt 1\n",
        "word,translation,sense\ndog,vovve,2\ndog,hund,1\ncat,katt,1\n",
        "Word,Meaning 1,Meaning 2\ndog,hund,vovve\ncat,katt,\n",
    ],
)
def test_the_best_translation_comes_first(read, shown, content):
    assert shown(read("list.csv", content)) == TWO_DOGS


def test_what_stands_in_for_a_translation_is_counted_as_missing(read, shown, notes):
    assert shown(read("list.csv", f"{BODY}bird,-\nant,#N/A\nbee,?\n")) == PAIRS
    assert "left out 3 entries with a word missing" in notes.text


@pytest.mark.parametrize(
    ("language", "word", "encoding"),
    [
        ("Czech", "kočka", "cp1250"),
        ("Turkish", "kuş", "cp1254"),
        ("Russian", "кот", "cp1251"),
        ("Japanese", "猫", "sjis"),
        ("Swedish", "fågel", "mac_roman"),
    ],
)
def test_another_code_page_is_not_taken_for_windows_1252(read, language, word, encoding):
    with pytest.raises(InputError, match="as UTF-8"):
        read("list.csv", f"English;{language}\ncat;{word}\n".encode(encoding))


def test_text_that_was_garbled_before_is_pointed_out(read, notes):
    read("list.csv", "bird,fågel\n".encode().decode("cp1252"))
    assert "looks like UTF-8" in notes.text


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("\\lx hund\n\\ge dog\n", "Toolbox"),
        ("犬 [いぬ] /(n) dog/(P)/\n", "EDICT"),
        ("dog\n\t[m1][trn]hund[/trn][/m]\n", "DSL"),
        ('<lift version="0.13">\n<entry id="a, b"/>\n</lift>', "LIFT"),
        ('<resources>\n<string name="a">b, c</string>\n</resources>', "XML"),
    ],
)
def test_further_formats_are_refused_by_name(read, content, name):
    with pytest.raises(InputError, match=name):
        read("list.txt", content)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (THREE_LANGUAGES, f"en-sv: {PAIRS}"),
        ("German,French,Swedish\nHund,chien,hund\n", "de-sv: Hund=hund"),
        ("Swedish,English\nhund,dog\n", "sv-en: hund=dog"),
        ("German,French\nHund,chien\n", "de-fr: Hund=chien"),
        ("de,fr,Hund,chien\nde,fr,Katze,chat\nen,sv,dog,hund\n", "en-sv: dog=hund"),
        (BODY, PAIRS),
    ],
)
def test_preferred_languages_choose_only_among_more_than_two(tmp_path, shown, content, expected):
    (tmp_path / "list.csv").write_text(content, "utf-8")
    assert shown(read_preferring(tmp_path / "list.csv", "en", "sv")) == expected


def test_merge_takes_the_first_dictionarys_languages_from_the_others(cli, tmp_path, shown):
    one, other, merged = (tmp_path / name for name in ("one.csv", "other.csv", "merged.tsv"))
    one.write_text("French,Swedish,English\nmaison,hus,house\n", "utf-8")
    other.write_text(THREE_LANGUAGES, "utf-8")
    cli("merge", one, other, "-o", merged, "--source-language", "en", "--target-language", "sv")
    assert shown(read_lexicon(merged)) == f"en-sv: {PAIRS}, house=hus"
