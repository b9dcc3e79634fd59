import re

import pytest

from bibdocs.library.entry import TEXT_FIELDS
from bibdocs.library.names import NAME_FIELDS
from bibdocs.validation.vocabulary import is_known_field
from tests.validation.libraries import check, entry, faults, summary

VALUES = {"author": "Doe, Jane", "editor": "Roe, Rick", "year": "2020", "date": "2020-05", "url": "https://example.org"}


def with_fields(kind, names):
    return entry(kind, base={name: VALUES.get(name, "12") for name in names})


def test_a_missing_field_names_its_alias_and_its_misspelling():
    missing, unknown = faults("\n" + entry(journal=None, jornal="Waves"))
    assert str(missing) == (
        "refs.bib:2:1: error: @article 'doe20' has no journaltitle (or journal); "
        "did you mean the field 'jornal' on line 6? [missing-required]"
    )
    assert (missing.key, missing.field) == ("doe20", "journaltitle")
    assert (unknown.line, unknown.severity, unknown.rule) == (6, "warning", "unknown-field")
    assert unknown.message.endswith("did you mean 'journal'?")


# Types, their required fields (any one of those joined by a bar), and their recommended ones.
DEFAULT_MODEL = [
    ("article", "author title journaltitle year|date", "volume number pages doi url urldate"),
    ("book", "author|editor title year|date", "edition location isbn doi url"),
    ("mvbook", "title year|date", "edition location isbn doi url"),
    ("inbook bookinbook incollection", "author|editor title booktitle year|date", "pages publisher doi url"),
    ("suppbook", "title year|date", "publisher doi url"),
    ("booklet", "title", "author date url"),
    ("collection mvcollection suppcollection reference mvreference", "title year|date", "editor publisher doi url"),
    ("dataset", "title year|date", "version doi url urldate"),
    ("manual", "title", "author version url"),
    ("misc", "", "author date url"),
    ("online", "title url", "urldate author date"),
    ("patent", "author title number year|date", "holder type location url urldate version"),
    ("periodical suppperiodical", "title year|date", "volume number doi url"),
    ("proceedings", "title year|date", "editor publisher series volume number doi url"),
    ("mvproceedings", "title year|date", "editor publisher series doi url"),
    ("inproceedings", "author title booktitle year|date", "pages publisher series volume number doi url"),
    ("inreference", "author title booktitle year|date", "pages publisher doi url"),
    ("report", "author title institution year|date", "type number doi url"),
    ("set", "title", "date"),
    ("software", "title", "version url urldate publisher doi"),
    ("thesis", "author title institution year|date", "type url doi"),
    ("unpublished", "author title note year|date", "url urldate"),
    ("xdata", "", ""),
]


@pytest.mark.parametrize(
    ("kind", "required", "recommended"), [(kind, *lists) for kinds, *lists in DEFAULT_MODEL for kind in kinds.split()]
)
def test_the_default_model(kind, required, recommended):
    choices = [choice.split("|") for choice in required.split()]
    assert [finding.field for finding in faults(entry(kind, base={}))] == [names[0] for names in choices]
    for pick in (0, -1):
        findings = check(with_fields(kind, [names[pick] for names in choices]))
        assert not [finding for finding in findings if finding.severity == "error"]
        advice = "".join(finding.message for finding in findings if finding.rule == "missing-recommended")
        listed = re.sub(r" \(or \w+\)|,| and\b", "", advice.partition("recommended field")[2].lstrip("s "))
        assert listed == recommended


@pytest.mark.parametrize(
    ("alias", "missing"),
    [
        ("conference", "booktitle"),
        *((name, "url") for name in ["electronic", "website", "web", "www"]),
        *((name, "institution") for name in ["phdthesis", "phd thesis", "PhD-Thesis", "mastersthesis"]),
        *((name, "institution") for name in ["masters thesis", "master’s thesis", "master's thesis", "masters-thesis"]),
        *((name, "institution") for name in ["techreport", "tech report", "technical report"]),
    ],
)
def test_an_alias_follows_its_type(alias, missing):
    findings = [finding for finding in faults(entry(alias, journal=None)) if finding.rule != "syntax"]
    assert summary(findings) == [("missing-required", "doe20", missing)]


@pytest.mark.parametrize(
    "kind", ["customa", "customf", "artwork", "legal", "standard", "film", "tv broadcast", "video"]
)
def test_domain_types_need_nothing(kind):
    assert [finding for finding in check(entry(kind, base={"note": "x"})) if finding.rule != "syntax"] == []


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        (entry(journal=" "), "the field 'journal' on line 4 is empty"),
        (entry(journal=None, booktitle="Talks"), "the field 'booktitle' on line 5 suggests the type @inproceedings"),
        (entry(journal=None, eprint="2101.00001"), "suggests a preprint, whose type is @misc or @online"),
        (entry("phdthesis", journal=None), "has no institution (or school)"),
        (entry("book", author=None), "has no author or editor"),
        (entry("inbook", chapter="3", publisher="Press"), "the entry is valid in the model 'bibtex'"),
        (entry("unpublished"), "the entry is valid in the model 'biblatex'"),
        (entry("set", "all", {"entryset": "doe20"}) + entry(), "the entry is valid in the model 'biblatex'"),
        (entry("artcle"), "did you mean @article?"),
        (entry("inprocedings"), "did you mean @inproceedings?"),
        (entry("phdtheses"), "did you mean @phdthesis?"),
        (entry("webpage"), "did you mean @online?"),
        (entry("gadget"), "or declare it in a model"),
    ],
)
def test_the_message_says_what_to_do(text, ending):
    (finding,) = faults(text)
    assert finding.message.endswith(ending)


def test_inherited_fields_count():
    parent = entry("proceedings", "talks", {"title": "Talks", "year": "2020"})
    assert faults(entry("inproceedings", year=None, journal=None, crossref="talks") + parent) == []


def test_recommended_fields_are_one_finding_and_a_year_is_a_date():
    (finding,) = check(entry("misc", base={"year": "2020"}))
    assert finding.message == "@misc 'doe20' lacks the recommended fields author and url"


def test_a_url_without_urldate_is_one_finding():
    assert summary(check(entry("online", url="https://example.org"))) == [("missing-urldate", "doe20", "urldate")]
    assert check(entry("online", url="https://example.org", urldate="2024-01-02")) == []


def test_a_patent_may_keep_its_number_in_doi():
    (tolerated,) = faults(entry("patent", doi="US 1234567 B2"))
    assert (tolerated.severity, tolerated.field, tolerated.fixable) == ("warning", "number", True)
    assert [finding.severity for finding in faults(entry("patent"))] == ["error"]


def test_what_exporters_add_is_known():
    names = "abstract file bdsk-url-1 timestamp author+an editor+an:role date-added mendeley-tags OPTnote url2 adsurl"
    assert faults(entry(**dict.fromkeys(names.split(), "x"))) == []


@pytest.mark.parametrize(
    ("written", "meant"),
    [("auhtor", "author"), ("titel", "title"), ("page", "pages"), ("book_title", "booktitle"), ("adress", "address")],
)
def test_a_misspelt_field_is_reported_each_time(written, meant):
    findings = faults(entry("misc", "a", {written: "x"}) + entry("misc", "b", {written: "x"}))
    assert [finding.message.split("did you mean ")[1] for finding in findings] == [f"'{meant}'?"] * 2


@pytest.mark.parametrize("name", ["publdate", "prnumber", "aauthor", "name"])
def test_no_far_fetched_guess(name):
    (finding,) = faults(entry(**{name: "x"}))
    assert "did you mean" not in finding.message


def test_a_field_of_ones_own_is_reported_once():
    (finding,) = faults("".join(entry("misc", f"k{n}", {"shelf": "x"}) for n in range(4)))
    assert "'shelf', which is ignored (also in 3 more entries)" in finding.message


def test_the_biblatex_model():
    findings = check(entry("incollection", booktitle="Talks", year=None, url="https://example.org"), model="biblatex")
    assert [finding.field for finding in findings] == ["editor", "year"]
    assert check(entry("online", doi="10.1000/x"), model="biblatex") == []


def test_the_bibtex_model_reads_names_as_written():
    assert check(entry(), model="bibtex") == []
    journal, year = check(entry(journal=None, year=None, journaltitle="Waves", date="2020"), model="bibtex")
    assert journal.message.endswith(
        "has no journal; BibTeX's classic styles do not read the field 'journaltitle' on line 4"
    )
    assert year.field == "year"
    assert summary(check(entry("online"), model="bibtex")) == [("unknown-type", "doe20", None)]
    child = entry("inproceedings", year=None, crossref="p") + entry("proceedings", "p", {"title": "T", "year": "2020"})
    assert summary(check(child, model="bibtex")) == [("missing-required", "doe20", "booktitle")]


def test_no_field_that_a_reference_shows_is_called_unknown():
    assert [name for name in TEXT_FIELDS | NAME_FIELDS if not is_known_field(name, frozenset())] == []
