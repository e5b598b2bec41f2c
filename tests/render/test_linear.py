import re
from unicodedata import normalize

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import T, parse_expr

from euler718.render.formulas import as_text, is_renderable
from tests.support import pages, soup


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        ("232a^2+1", "232a² + 1"),
        ("10^{10}", "10¹⁰"),
        (r"\frac12 z(29z\pm1)", "(1/2)z(29z ± 1)"),
        (r"a=\frac{r+s}{2},", "a = (r + s)/2,"),
        (r"2^{\mu-1}k", "2^(μ − 1)k"),
        (r"y\equiv-1\pmod{58}", "y ≡ −1 (mod 58)"),
        (r"\sqrt{rs}+\sqrt2x", "√(rs) + (√2)x"),
        (r"\sqrt[3]{x}", "x^(1/3)"),
        (r"x_1,20{,}880", "x₁, 20,880"),
        ("{10^2}^3", "(10²)³"),
        (r"y\textstyle\frac12+x", "y(1/2) + x"),
        (r"{\color{red}\frac12}x", "(1/2)x"),
        (r"\sqrt\left(a+b\right)", "√((a + b))"),
        (r"\left(a+b\right)^2", "(a + b)²"),
        (r"1\phantom{0}2", "1 2"),
        (r"\sum_{k=1}^n k", "∑_(k = 1)^(n)k"),
        (r"a&=1\\[2 pt]b&=2", "a = 1; b = 2"),
        (r"\begin{eqnarray}a&=&1\end{eqnarray}", "a = 1"),
        (r"{\frac12}^2", "(1/2)²"),
        (r"a&=1\\b&=2", "a = 1; b = 2"),
        (r"a&=1,\\b&=2.", "a = 1, b = 2."),
        (r"&(a+b)c\\&=d\\&<-e", "(a + b)c = d < −e"),
        (r"a&=b\\&=c\\d&=1", "a = b = c; d = 1"),
    ],
)
def test_a_formula_as_text(tex, expected):
    assert as_text(tex) == expected


@pytest.mark.parametrize(
    "tex",
    [
        r"0.1\overline{6}",
        r"0.\overline{16}",
        r"\overline{a+b}",
        r"\hat{x}^2",
        r"2\textstyle\frac12+x",
        r"\boxed{\frac12}x",
        r"\cancel{x}",
        r"{a \atop b}",
        r"\binom{n}{k}",
        r"\begin{pmatrix}1&\\&2\end{pmatrix}",
        r"\begin{matrix}1&2\\3&4\end{matrix}",
        r"\begin{aligned}a&=b\\&+c\end{aligned}",
        r"|t|=\begin{cases}t&t>0\\-t&t\le0\end{cases}",
        r"\begin{aligned}a&=1&b&=2\end{aligned}",
        r"\begin{gathered}a\\b\end{gathered}",
        "{a+b}^2",
        "10^2{}^3",
        r"\underbrace{a+b}_{c}",
    ],
)
def test_any_other_shape_is_given_as_its_tex(tex):
    assert is_renderable(tex)
    assert as_text(tex) == f"${tex}$"


def test_every_formula_of_the_edition_has_a_plain_form(site):
    texts = [math["data-text"] for name in pages(site) for math in soup(site / name)("math")]
    assert len(texts) > 1000
    assert [text for text in texts if re.search(r"[$\\]|[,.];", text)] == []


X, Y = sympy.symbols("x y")
EXPRESSIONS = st.recursive(
    st.sampled_from([X, Y, *map(sympy.Integer, (2, 3, 10))]),
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a - b, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(lambda a, b: a / (b**2 + 1), inner, inner),
        st.builds(
            lambda a, k: (a**2 + 1) ** k, inner, st.sampled_from([2, -3, sympy.S.Half, X - 1])
        ),
    ),
    max_leaves=6,
)


@settings(max_examples=60)
@given(EXPRESSIONS)
def test_the_text_has_the_formulas_value(expression):
    line = as_text(sympy.latex(expression))
    line = re.sub("[⁰¹²³⁴-⁹]+", lambda k: f"^({int(normalize('NFKC', k[0]))})", line)
    line = re.sub(r"√(\d+|\w)", r"√(\1)", line).replace("√", " sqrt")
    read = parse_expr(line.replace("−", "-").replace("⋅", "*"), transformations=T[:7])
    point = {X: 1.3, Y: 0.7}
    assert float(read.subs(point)) == pytest.approx(float(expression.subs(point)))
