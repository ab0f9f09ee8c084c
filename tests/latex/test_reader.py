import pytest
import sympy as sp
from sympy import Rational, besselj, cos, exp, oo, pi, sin, sqrt

from elastoproof.verify.latex.changes import changed_spans
from elastoproof.verify.latex.errors import ReadError
from elastoproof.verify.latex.meaning import Meaning
from elastoproof.verify.latex.names import declared_name
from elastoproof.verify.latex.notation import Notation, define
from elastoproof.verify.latex.plain import plain
from elastoproof.verify.latex.ranges import POSITIVE
from elastoproof.verify.latex.reader import read_formula
from elastoproof.verify.latex.tree import Kind

a, b, k, n, r, t, x, y, nu, E = sp.symbols("a b k n r t x y nu E", positive=True)


def notation(symbols="", let=(), **more):
    return Notation(dict.fromkeys(symbols.split(), POSITIVE), definitions=define(let), **more)


def read(text, **declared):
    used = notation(open=True, **declared)
    meaning = Meaning(used)
    return [meaning.of(side, text) for side in read_formula(text, used).sides][-1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"a(1+\nu)", a * (1 + nu)),
        (r"-x^2", -(x**2)),
        (r"a - b - x", a - b - x),
        (r"a/b/x", a / (b * x)),
        (r"a/b \cdot x", a * x / b),
        (r"\frac12 x + \frac\pi4 + \dfrac ab", x / 2 + pi / 4 + a / b),
        (r"x^\frac12 y^{-3/2}", sqrt(x) * y ** Rational(-3, 2)),
        (r"0.1 \times 10^{-3}", Rational(1, 10000)),
        (r"\{a + [b - (x)]\}\left\{ a \right\} \Bigl[ b \Bigr]", (a + b - x) * a * b),
        (r"\left[ a + \right. \\ \left. b \right] x", (a + b) * x),
        (
            r"||a - b| - x| + \left|a-y\right| + \lvert b-y \rvert",
            abs(abs(a - b) - x) + abs(a - y) + abs(b - y),
        ),
        (r"\lfloor x \rfloor + \sqrt[3]{x} + n!", sp.floor(x) + sp.cbrt(x) + sp.factorial(n)),
        (r"\sqrt[3]{-8}", -2),
        (r"\cos a t \sin^2 x", cos(a * t) * sin(x) ** 2),
        (r"\sin x e^{-x} J_0(x)", sin(x) * exp(-x) * besselj(0, x)),
        (r"\sin x / x + \sin x/\cos y", sin(x) / x + sin(x) / cos(y)),
        (r"\sin(x) y + \tan^{-1} x + \log_2 x", sin(x) * y + sp.atan(x) + sp.log(x) / sp.log(2)),
        (
            r"J_0^2(x) J^2_{n+1}(x) {J}_1(x)",
            besselj(0, x) ** 2 * besselj(n + 1, x) ** 2 * besselj(1, x),
        ),
        (r"I_0'(2x)", sp.besseli(1, 2 * x)),
        (
            r"K(k) + E(k) + \Pi(n, k)",
            sp.elliptic_k(k**2) + sp.elliptic_e(k**2) + sp.elliptic_pi(n, k**2),
        ),
        (r"\text{SIGN}(a-b) \operatorname{sgn}(x-y)", sp.sign(a - b) * sp.sign(x - y)),
        (r"\delta'(a-x)", sp.DiracDelta(a - x, 1)),
        (r"\frac{\partial^2}{\partial x \partial y} x^2 y^3", sp.Derivative(x**2 * y**3, x, y)),
        (r"\partial_x^2 e^{ax}", sp.Derivative(exp(a * x), x, 2)),
        (r"d\sin(x)/dx", sp.Derivative(sin(x), x)),
        (
            r"\begin{cases} a & r < a \\ b, & \text{otherwise} \end{cases}",
            sp.Piecewise((a, r < a), (b, True)),
        ),
        (
            r"\left\{\begin{array}{ll} a & (r \le a) \\ b & \text{for } r > a \end{array}\right.",
            sp.Piecewise((a, r <= a), (b, r > a)),
        ),
        (
            "\ufeff$$ \N{MINUS SIGN}\N{GREEK SMALL LETTER NU}x² \N{MIDDLE DOT} J₀(x)\\,. $$",
            -nu * x**2 * besselj(0, x),
        ),
        (r"\begin{align} y &= a \\ &\quad + b \tag{3} \end{align}", a + b),
    ],
)
def test_meaning(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"\int_0^1 x\,\mathrm{d}x", Rational(1, 2)),
        (r"\int_0^1 dx\, x + 1", Rational(3, 2)),
        (r"\int^2_0 1 + x \, {\rm d}x", 4),
        (r"\int_1^2 \frac{dx}{x} + \int_0^1 \frac{x\,dx}{2}", sp.log(2) + Rational(1, 4)),
        (r"\int_0^1 \int_0^y x \, dx\, dy", Rational(1, 6)),
        (r"\int_0^1 y\,dy \int_0^y x \, dx", Rational(1, 8)),
        (r"\int_0^1 x dx / \int_0^1 x^2 dx", Rational(3, 2)),
        (r"\int_{-1}^1 |x| dx", 1),
        (r"\sum_{i=1}^3 i^2 + 1", 15),
        (r"\prod_{n=1}^{4} n", 24),
        (r"\lim_{x \to 0^-} |x|/x", -1),
        (r"\lim_{x \to \infty} 1/x", 0),
        (r"\left. x + x^2 \right|_{x=2} + [x^2]_{x=1}^{3}", 14),
    ],
)
def test_operators_reach_as_far_as_print_means(text, value):
    assert read(text).doit() == value


def test_names_mean_what_the_notation_declares():
    K1, dm = sp.symbols("K_1 dm", positive=True)
    assert read("K_1(1+x)") == sp.besselk(1, 1 + x)
    assert read("K_1(1+x)", symbols="K_1") == K1 * (1 + x)
    assert read("K_1(x)", functions={"K_1": "elliptic_k"}) == sp.elliptic_k(x**2)
    assert read(r"E(k) E(1+\nu)", symbols="E") == sp.elliptic_e(k**2) * E * (1 + nu)
    assert read("K(k)", elliptic="parameter") == sp.elliptic_k(k)
    assert read("(dm/a)^4", symbols="dm") == (dm / a) ** 4
    assert read("e^x", symbols="e") == sp.Symbol("e", positive=True) ** x


def test_definitions_see_the_variables_around_them():
    assert read(r"\int_0^1 q \, dy", let=["q = y^2"]).doit() == Rational(1, 3)
    assert read(r"a_1 + \sum_{m=2}^\infty a_m", let=["a_n = 1/n^2"]).doit() == pi**2 / 6
    assert read("f(2x) k", let=["f(y) = y + 1", "k^2 = a"]) == (2 * x + 1) * sqrt(a)
    assert read(r"\frac{d k^2}{dk}", let=["k = 3a"]).doit() == 6 * a
    assert read(r"\int_0^\infty e^{-x} dx").limits[0][2] == oo


@pytest.mark.parametrize(
    ("text", "place", "reason"),
    [
        ("a/bx", "/bx", "denominator"),
        (r"1/2\pi", r"/2\pi", "denominator"),
        (r"\sin x (1+x)", "x (1+x)", "argument"),
        (r"\cos\theta \, u", r"\theta \, u", "argument"),
        (r"\sin x/2", "x/", "argument"),
        ("x^23", "23", "first digit"),
        ("x^(2)", "(2)", "opening bracket"),
        (r"2\frac{1}{2}", r"\frac{1}{2}", "mixed number"),
        ("1 000", "000", "side by side"),
        ("1e-3", "1e-3", "power of ten"),
        ("{a+b}^2", "{a+b}", "braces"),
        ("u(r)", "u(r)", "function or a product"),
        ("f(x+1)", "f(x+1)", "function or a product"),
        ("K'(k)", "K'", "complement"),
        ("sin(x)", "sin", "product of letters"),
        (r"a \pm b", r"\pm", "two meanings"),
        (r"a \foo b", r"\foo", "no meaning"),
        ("(a]", "]", "closed by"),
        ("(a", "(", "never closed"),
        ("a < b", "<", "equalities"),
        ("a + 5% b", "%", "comment"),
        (r"\int_0^1 x", r"\int", "differential"),
        ("x dx", "dx", "no integral"),
        (r"\int_0^1 dx\, x + x", "x", "free symbol"),
        (r"\sum_{m=1}^9 W_m", "W_m", "term to term"),
        (r"\frac{dw}{dr}", r"\frac{dw}{dr}", "depends"),
        (r"\frac{d}{dx}(x) x", "(x) x", "whole product"),
        (r"a = b \\ x = y", "x", "second equation"),
        (r"a = \frac{1}{2}, 2x = y", "2x = y", "second equation"),
        ("$a$ + $b$", "$", "one formula"),
        ("x = 2 (7)", "(7)", "tag"),
        ("1/0", "1/0", "zero"),
    ],
)
def test_what_has_no_single_meaning_is_refused_with_its_place(text, place, reason):
    with pytest.raises(ReadError, match=reason) as caught:
        read(text)
    assert text[slice(*caught.value.span)] == place


@pytest.mark.parametrize(
    "text",
    [
        "x+" * 20000 + "x",
        "(" * 50 + "x" + ")" * 50,
        r"\sin" * 500 + " x",
        "x" + "/x" * 500,
        "9^{9^{9^9}}",
        "x^{x^{x^{x^{x^x}}}}",
        "((((9^{99})^{99})^{99})^{99})^{99}",
        "1000000!",
        r"\Gamma(10^{50})",
        "1" * 1000,
    ],
    ids=lambda text: text[:20],
)
def test_limits(text):
    with pytest.raises(ReadError, match=r"limit|more than"):
        read(text)


def test_definitions_cannot_loop_or_explode():
    with pytest.raises(ReadError, match="through itself"):
        read("2a", let=["a = b", "b = a + 1"])
    doubling = [f"c_{{{i}}} = c_{{{i + 1}}} + c_{{{i + 1}}}" for i in range(30)]
    with pytest.raises(ReadError, match="more than"):
        read("2c_0", let=doubling)


def test_a_closed_notation_has_no_free_symbols():
    closed = notation("a")
    (side,) = read_formula("a y", closed).sides
    with pytest.raises(ReadError, match="y is not declared"):
        Meaning(closed).of(side, "a y")


def test_label_conditions_tag_and_positions():
    text = r"\sigma_z(r, z) = \frac{a}{b^2}, \quad 0 < r \le a \qquad (7')"
    formula = read_formula(text, notation(open=True))
    assert (formula.label, formula.tag) == ("sigma_z", "7'")
    assert [plain(node) for node in formula.conditions] == ["0 < r", "r <= a"]
    power = next(node for node in formula.sides[0].walk() if node.kind is Kind.POWER)
    assert text[slice(*power.span)] == "b^2"


def test_one_spelling_for_each_name():
    spellings = (r"\sigma_{r\theta}", "sigma_rtheta", "\N{GREEK SMALL LETTER SIGMA}_{rθ}")
    assert {declared_name(text) for text in spellings} == {"sigma_rtheta"}
    assert declared_name(r"\bar{w}_0") == declared_name(r"\overline{w_0}")


def test_changes_are_whole_tokens():
    assert changed_spans(r"a + \rho^2", r"a - 2\phi^2") == ([(2, 8)], [(2, 9)])
