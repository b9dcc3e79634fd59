from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bibdocs.writers.math_html import math_html
from bibdocs.writers.math_text import math_text
from tests.writers.markup import Parsed


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\frac{\alpha^2}{n+1}", "α²/(n+1)"),
        (r"O(n\log n)", "O(n log n)"),
        (r"\sqrt{s_{\rm NN}}=5.02\,\mathrm{TeV}", "√s_NN = 5.02 TeV"),
        (r"B^0\to K^{*0}\mu^+\mu^-", "B⁰ → K*⁰μ⁺μ⁻"),
        (r"^{14}", "¹⁴"),
        (r"\mathbb{R}^n", "ℝⁿ"),
        (r"\mathcal{L}\mathfrak{g}\mathbf{1}", "ℒ𝔤𝟏"),
        (r"t\bar{t}", "tt\u0304"),
        (r"90^\circ", "90°"),
        (r"\sum_{i=1}^n x_i", "∑_(i=1)ⁿx_i"),
        (r"\sqrt[3]{x+1}", "³√(x+1)"),
        (r"\binom{n}{k}", "(n choose k)"),
        (r"\begin{pmatrix}a&b\\c&d\end{pmatrix}", "(a, b; c, d)"),
        (r"5% x", "5%x"),
        (r"z\sim 2", "z ∼ 2"),
        (r"x\not= y", "x ≠ y"),
        (r"\ensuremath{\beta}", "β"),
        (r"\mbox{$\alpha$-helix}", "α-helix"),
        (r"3\,\AA", "3 Å"),
        (r"\text{R\&D}", "R&D"),
        (r"\unheardof x", r"\unheardof x"),
    ],
)
def test_maths_as_text(tex, expected):
    assert math_text(tex) == expected


def test_maths_as_mathml():
    assert math_html(r"x_{1}<\frac{a}{2}") == (
        '<math xmlns="http://www.w3.org/1998/Math/MathML">'
        "<msub><mi>x</mi><mn>1</mn></msub><mo>&lt;</mo><mfrac><mi>a</mi><mn>2</mn></mfrac></math>"
    )


DOUBLING = r"\newcommand{\a}{xx}" + "".join(
    rf"\newcommand{{\{'a' * (n + 1)}}}{{\{'a' * n}\{'a' * n}}}" for n in range(1, 30)
)


@pytest.mark.parametrize(
    "tex",
    ["{", r"\frac{1}", "x^2^3<b>", r"\left(", "x" * 2001, "{" * 900 + "x" + "}" * 900, r"\def\a{\a\a}\a", DOUBLING],
)
def test_bad_or_huge_maths_is_its_source_as_text(tex):
    page = Parsed(math_html(tex))
    assert (page.tags, page.text) == ([], tex)
    assert math_text(tex) == tex


def assert_harmless(html):
    page = Parsed(html)
    assert all(tag.startswith("m") and tag not in ("maction", "mglyph", "meta") for tag in page.tags)
    for name in ("href", "style", "class", "id", "onerror", "src", "mathcolor", "mathbackground"):
        assert not page.values(name)
    assert "{{" not in html
    ElementTree.fromstring(f"<p>{html}</p>")


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"\text{<script>alert(1)</script>}", "<script>alert(1)</script>"),
        (r"\text{<img onerror=x>}", "<img\u00a0onerror=x>"),
        (r"\text{&#x3c;img&#x3e;&#x0;}", "<img>"),
        (r"\operatorname{<img>}", "<img>"),
        (r"\href{javascript:alert(1)}{x}", "x"),
        (r"\style{position:fixed}{x}", "x"),
        (r"\class{evil}{x}", "x"),
        (r'\color{" onerror="y}x', "x"),
        (r"\{\{x\}\}", "{{x}}"),
    ],
)
def test_text_in_maths_stays_text(tex, shown):
    assert_harmless(math_html(tex))
    assert Parsed(math_html(tex)).text == shown


def test_lengths_are_small():
    assert Parsed(math_html(r"a\hspace{9999em}b\hspace{1em}c")).values("width") == ["1em"]


PIECES = r"""{ } ^ _ & \\ x 1 < " \text{ \frac \sqrt [ ] \left( \right) \href{ \hspace{ \unicode{ \over \hbox{ $ \bar
\begin{array}{ \end{array} \color{ \mathbf \limits \middle \operatorname{ ' \rule{ \input &#xD800;""".split()  # noqa: SIM905


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_any_maths_is_harmless(tex):
    assert_harmless(math_html(tex))
    assert isinstance(math_text(tex), str)
