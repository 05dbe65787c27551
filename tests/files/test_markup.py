import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from wnpivot.errors import InputError
from wnpivot.files.markup import escaped, read_elements, text_of
from wnpivot.language.text import tidy


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
def test_elements_are_found_in_any_namespace_and_declared_encoding(tmp_path, encoding):
    text = '<a xmlns="x"><w>r<!-- c --><i>å</i>d</w><v/><w> b\n c </w></a>'
    declaration = f'<?xml version="1.0" encoding="{encoding}"?>'
    (tmp_path / "a").write_bytes((declaration + text).encode(encoding))
    assert [text_of(w) for w in read_elements(tmp_path / "a", ["w"])] == ["råd", "b c"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<a><w></a>", "not well-formed"),
        ("<a>" * 5000, "not well-formed"),
        ('<!DOCTYPE a [<!ENTITY e "x">]><a><w>&e;</w></a>', "never resolves"),
    ],
    ids=["unclosed", "deep", "entity"],
)
def test_refusals(tmp_path, text, message):
    (tmp_path / "a").write_text(text)
    with pytest.raises(InputError, match=message):
        list(read_elements(tmp_path / "a", ["w"]))


@given((st.text() | st.text("<>&\"']; ")).map(tidy))
def test_escaped_text_stays_text(text):
    element = etree.fromstring(f'<a b="{escaped(text)}">{escaped(text)}</a>')
    assert (element.get("b"), element.text or "") == (text, text)
