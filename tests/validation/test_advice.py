"""What is advised for the faults that exporters leave."""

import pytest

from tests.validation.libraries import entry, faults


@pytest.mark.parametrize(
    ("kind", "fields", "advice"),
    [
        ("conference", {}, "the field 'journal' on line 4 should be named booktitle"),
        ("phdthesis", {"university": "Leeds"}, "the field 'university' on line 6 should be named school"),
        ("article", {"editors": "Roe, Rick"}, "did you mean 'editor'?"),
        ("article", {"url": "<Go to ISI>://WOS:000123"}, "only EndNote can follow"),
        ("article", {"url": "doi:10.1000/xyz"}, "is a DOI; put it in `doi`"),
        ("article", {"url": "http:// example.org/a"}, "holds a space"),
    ],
)
def test_advice(kind, fields, advice):
    (finding,) = faults(entry(kind, **fields))
    assert advice in finding.message


def test_web_of_science_fields_raise_nothing():
    assert faults(entry(EarlyAccessDate="JAN 2020", Meeting="12", **{"Group-Author": "IEEE"})) == []
