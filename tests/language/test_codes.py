import pytest

from wnpivot import InputError
from wnpivot.language.codes import language_code


@pytest.mark.parametrize(
    ("name", "code"),
    [
        *[(name, "sv") for name in ("swe", "SV", "sv-SE", "sv_FI", " Swedish", "svenska")],
        ("zh-Hans-CN", "zh"),
        ("cmn", "zh"),
        ("Farsi", "fa"),
        ("Slovene", "sl"),
        ("Tagalog", "tl"),
        ("Serbo-Croatian", "sh"),
        ("Ho-Chunk", "win"),
    ],
)
def test_a_language_has_many_names(name, code):
    assert language_code(name) == code


@pytest.mark.parametrize(
    ("name", "meant"), [("Swedsh", "Swedish"), ("Swedishh", "Swedish"), ("Malayalan", "Malayalam")]
)
def test_a_misspelt_language_gets_a_suggestion(name, meant):
    with pytest.raises(InputError, match=f"Did you mean {meant}"):
        language_code(name)


def test_the_name_of_a_range_of_codes_is_no_language():
    with pytest.raises(InputError, match="not a language"):
        language_code("private use")
