"""SymPy's printer writes the LaTeX, so the reader is held to code that it shares nothing with."""

import mpmath
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from elastoproof.verify.latex.errors import ReadError
from elastoproof.verify.latex.meaning import MAX_EXPONENT, Meaning
from elastoproof.verify.latex.notation import Notation
from elastoproof.verify.latex.plain import plain
from elastoproof.verify.latex.ranges import POSITIVE
from elastoproof.verify.latex.reader import read_formula

NAMES = ("a", "x", "nu", "r_0", "sigma_z")
SYMBOLS = sp.symbols(NAMES, positive=True)
NOTATION = Notation(dict.fromkeys(NAMES, POSITIVE), elliptic="parameter")
MANY = settings(max_examples=8 * settings().max_examples)

leaves = st.sampled_from([*SYMBOLS, sp.pi, *map(sp.Rational, ("2", "12", "-3", "1/2", "-5/7"))])
functions = (sp.sin, sp.cosh, sp.atan, sp.Abs, sp.erf, lambda x: sp.besselj(1, x), lambda x: -x)


def grown(parts):
    return st.one_of(
        st.builds(sp.Add, parts, parts),
        st.builds(sp.Mul, parts, parts),
        st.builds(lambda x, y: x / (1 + y**2), parts, parts),
        st.builds(lambda x, p: (1 + x**2) ** p, parts, leaves),
        st.builds(lambda x: sp.elliptic_k(1 / (2 + x**2)) * sp.exp(-(x**2)), parts),
        st.builds(lambda f, x: f(x), st.sampled_from(functions), parts),
    )


def read(text, notation):
    meaning = Meaning(notation)
    formula = read_formula(text, notation)
    assert all(map(plain, formula.sides))
    return [meaning.of(node, text) for node in (*formula.sides, *formula.conditions)]


def value_of(expression):
    """By mpmath: evalf(subs=...) asks for signs midway, and can search for roots without end."""
    with mpmath.workdps(60):
        point = [mpmath.mpf(37 + 29 * i) / 101 for i in range(len(SYMBOLS))]
        return sp.lambdify(SYMBOLS, expression, "mpmath")(*point)


@MANY
@given(st.recursive(leaves, grown, max_leaves=6), st.sampled_from([None, "dot", "times"]))
def test_what_is_printed_is_read_back(expression, times):
    try:
        (back,) = read(sp.latex(expression, mul_symbol=times), NOTATION)
    except ReadError as error:  # powers of powers can pass the stated limits on numbers
        largest = max((max(abs(x.p), x.q) for x in expression.atoms(sp.Rational)), default=0)
        assert "the limit of" in error.reason and largest > MAX_EXPONENT
        return
    expected = value_of(expression)
    assert abs(value_of(back) - expected) <= 1e-20 * (1 + abs(expected))


def test_operators_are_read_back():
    a, x = SYMBOLS[:2]
    t, n = sp.Symbol("t", positive=True), sp.Symbol("n", integer=True)
    for expression in (
        sp.Integral(a * t + x, (t, 0, a)) * x,
        sp.Sum(x**n + a, (n, 0, 3)),
        sp.Limit(sp.sin(a * t) / t, t, 0) + x,
        sp.Derivative(sp.sin(a * x) * x, x, 2, a),
        sp.Piecewise((a, x < a), (x, True)),
    ):
        (back,) = read(sp.latex(expression), NOTATION)
        assert sp.expand(back.doit() - expression.doit()) == 0


PIECES = r"""\frac \sqrt \int \sum \lim \left \right \sin \partial \to \infty \bar \quad \\ & {x}
{ } ( ) (x) [ ] \{ \} | . , ; ^ _ ' ! + - / * = < d x dx J_0 K E \delta \Pi 0 1 23 .5 e i
_0^1 _{n=1}^2
_{x\to0} \begin{cases} \end{cases} \text{if} \mathrm{d} \tag{1} $ % ² ∫ \ {} \max \binom"""


@settings(max_examples=40 * settings().max_examples)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=12).map(" ".join) | st.text(max_size=12))
def test_any_text_gives_a_tree_or_a_located_error(text):
    try:
        assert read(text, Notation(open=True))
    except ReadError as error:
        assert error.text == text
        assert 0 <= error.span[0] <= error.span[1] <= len(text)
