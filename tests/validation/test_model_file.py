from pathlib import Path

import pytest

from bibdocs.settings import SettingsError
from tests.validation.libraries import check, entry, faults, summary

SAMPLE = Path(__file__).parent / "samples" / "model-v1.toml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_version_1_model(tmp_path, encoding):
    path = tmp_path / "model.toml"
    path.write_text(SAMPLE.read_text(), encoding=encoding, newline="\r\n")
    text = entry(journal=None, shelf="3", url="https://example.org") + entry("poster", "p", title="Poster")
    assert summary(check(text, model=str(path))) == [
        ("missing-required", "doe20", "doi"),
        ("missing-recommended", "doe20", None),
        ("missing-required", "p", "venue"),
    ]


def test_a_model_extends_a_file_beside_it_and_may_name_an_alias(tmp_path):
    (tmp_path / "base.toml").write_text('extends = "biblatex"\n[types.phdthesis]\nrequired = ["url"]')
    (tmp_path / "top.toml").write_text('extends = "base.toml"\n[types.thesis]\nrequired = ["address"]')
    text = entry("phdthesis", "a", school="U") + entry("mastersthesis", "b", title="B")
    assert [(each.key, each.field) for each in faults(text, model=str(tmp_path / "top.toml"))] == [
        ("a", "url"),
        ("a", "location"),
        ("b", "institution"),
        ("b", "location"),
    ]


def test_a_misspelt_type_in_a_model_is_reported(tmp_path):
    (tmp_path / "model.toml").write_text('extends = "default"\ntypes.artcle.required = ["doi"]')
    (finding,) = faults(entry(), model=str(tmp_path / "model.toml"))
    assert finding.message.endswith("did you mean [types.article]?")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("version = 2\nnovelty = 1", "format version 2, and this bibdocs reads up to version 1; upgrade"),
        ('version = "one"', "must be a whole number"),
        ("[types", "not valid TOML"),
        ("", "no entry types"),
        ('extend = "default"', "did you mean `extends`?"),
        ('extends = "biblatx"', "default, biblatex, bibtex or a TOML file"),
        ('extends = "model.toml"', "extends itself"),
        ('extends = "bibtex"\naliases = true', "cannot differ"),
        ('types.article = ["doi"]', "[types.article] must be a table"),
        ('types.article.require = ["doi"]', "did you mean `required`?"),
        ('types.article.required = "doi"', "`required` must be a list"),
        ('types.article.required = ["doi, url"]', "must list field names"),
        ("types.article.required = [[]]", "must list field names"),
    ],
)
def test_a_bad_model_is_refused_in_one_line(tmp_path, text, words):
    path = tmp_path / "model.toml"
    path.write_text(text)
    with pytest.raises(SettingsError) as refusal:
        check(entry(), model=str(path))
    assert words in str(refusal.value)
    assert str(refusal.value).startswith(str(tmp_path))
    assert "\n" not in str(refusal.value)
