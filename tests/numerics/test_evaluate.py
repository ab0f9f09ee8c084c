"""Each value is compared with a closed form that mpmath evaluates through SymPy."""

import pytest
import sympy as sp
from mpmath import mp, mpmathify
from sympy import (
    Derivative,
    DiracDelta,
    Integral,
    Limit,
    Product,
    Sum,
    cos,
    exp,
    log,
    oo,
    pi,
    sin,
    sqrt,
)
from sympy import Rational as R
from sympy import besselj as J

from elastoproof.verify.numerics import Undefined, Unsettled, evaluate
from elastoproof.verify.numerics.functions import OPERATIONS

x, y, t = sp.symbols("x y t", real=True)
n = sp.Symbol("n", integer=True)
a, r, z = sp.symbols("a r z", positive=True)
POINT = {a: R(4, 3), r: R(1, 3), z: R(2, 7)}


def half_line(body):
    return Integral(body, (x, 0, oo))


def assert_matches(expr, exact, point=POINT, digits=17):
    found = evaluate(expr, point)
    with mp.workdps(150):
        true = mpmathify(sp.S(exact).subs(point).evalf(150))
        assert abs(found.value - true) <= found.error + abs(true) * mp.mpf(10) ** -140
        assert found.error <= (abs(true) or 1) * mp.mpf(10) ** -digits


KNOWN = {
    "sinc squared": (Integral((sin(pi * x) / (pi * x)) ** 2, (x, -oo, oo)), 1),
    "Dirichlet": (half_line(sin(a * x) / x), pi / 2),
    "Laplace": (half_line(cos(a * x) / (x**2 + r**2)), pi * exp(-a * r) / (2 * r)),
    "far pole": (Integral(cos(x) / ((x - 100) ** 2 + 1), (x, -oo, oo)), pi * cos(100) / sp.E),
    "complex pole": (Integral(exp(sp.I * x) / (x - sp.I), (x, -oo, oo)), 2 * pi * sp.I / sp.E),
    "Weber inside": (half_line(J(1, a * x) * J(0, r * x)), 1 / a),
    "Weber outside": (half_line(J(0, a * x) * J(1, r * x)), 0),
    "Weber edge": (half_line(J(0, a * x) * J(1, a * x)), 1 / (2 * a)),
    "Bessel squared": (half_line(J(1, x) ** 2 / x**2), 4 / (3 * pi)),
    "punch": (half_line(sin(r * x) * J(0, a * x) / x), sp.asin(r / a)),
    "three Bessels": (half_line(J(0, 3 * x) * J(0, 4 * x) * J(0, 5 * x) * x), 1 / (12 * pi)),
    "Bessel Y": (half_line(sp.bessely(0, x)), 0),
    "high order": (half_line(J(12, x)), 1),
    "Sommerfeld": (
        half_line(x * J(0, r * x) * exp(-z * sqrt(x**2 + a**2)) / sqrt(x**2 + a**2)),
        exp(-a * sqrt(r**2 + z**2)) / sqrt(r**2 + z**2),
    ),
    "Kelvin": (
        half_line(x * J(0, r * x) / (x**4 + 1)),
        -sp.im(sp.besselk(0, r * exp(sp.I * pi / 4))),
    ),
    "Weber's Gaussian": (half_line(x * exp(-z * x**2) * J(0, a * x)), exp(-(a**2) / 4 / z) / 2 / z),
    "sech": (half_line(cos(a * x) / sp.cosh(x)), pi / 2 / sp.cosh(pi * a / 2)),
    "K cosine": (half_line(sp.besselk(0, x) * cos(a * x)), pi / 2 / sqrt(1 + a**2)),
    "I times K": (half_line(sp.besseli(0, r * x) * sp.besselk(0, a * x)),
        sp.elliptic_k(r**2 / a**2) / a),
    "layer kernel": (half_line(cos(a * x) * sp.sinh(x) / sp.cosh(x) / x), log(sp.coth(pi * a / 4))),
    "imaginary root": (half_line(x * J(0, r * x) / sqrt(a**2 - x**2)),
        -sp.I * exp(sp.I * a * r) / r),
    "Frullani": (half_line((J(0, r * x) - J(0, a * x)) / x), log(a / r)),
    "removable pole": (half_line(x * sin(pi * x) / (1 - x**2)), pi / 2),
    "Abel's inversion": (Derivative(Integral(x / sqrt(r**2 - x**2), (x, 0, r)), r), 1),
    "Poisson's kernel": (Limit(Integral(t * cos(x) / (t**2 + (x - r) ** 2), (x, 0, 1)), t, 0),
        pi * cos(r)),
    "square wave": (Sum((1 - (-1) ** n) * sin(n * r) / n, (n, 1, oo)), pi / 2),
    "aliased waves": (Sum(sin(6 * pi * n * r) / n + 1 / n**2, (n, 1, oo)), pi**2 / 6),
    "Schloemilch": (Sum((-1) ** n * J(0, n * r), (n, 1, oo)), R(-1, 2)),
    "Abs damping": (Integral(exp(-abs(x)) * cos(a * x), (x, -oo, oo)), 2 / (1 + a**2)),
    "Gaussian": (Integral(exp(-(x**2)), (x, -oo, oo)), sqrt(pi)),
    "far Gaussian": (half_line(exp(-1000 * (x - 500) ** 2)), sqrt(pi / 1000)),
    "Planck": (half_line(x**3 / (exp(x) - 1)), pi**4 / 15),
    "slow tail": (Integral(x ** R(-11, 10), (x, 1, oo)), 10),
    "arcsine": (Integral(1 / sqrt(a**2 - x**2), (x, -a, a)), pi),
    "strong end": (Integral(x ** R(-9, 10), (x, 0, 1)), 10),
    "log sine": (Integral(log(sin(x)), (x, 0, pi)), -pi * log(2)),
    "interior log": (Integral(log(abs(x - r)), (x, 0, 1)), r * log(r) + (1 - r) * log(1 - r) - 1),
    "interior K": (Integral(x * sp.elliptic_k(4 * x / (1 + x) ** 2) / (1 + x), (x, 0, 1)), 1),
    "kinks": (Integral(abs(sin(x)), (x, 0, 5 * pi)), 10),
    "narrow window": (
        Integral(sp.Piecewise((1, abs(x - r) < R(1, 10**6)), (0, True)), (x, 0, 1)),
        R(2, 10**6),
    ),
    "step": (half_line(sp.Heaviside(a - x) * x * J(0, x)), a * J(1, a)),
    "minimum": (Integral(sp.Min(x, r), (x, 0, 1)), r - r**2 / 2),
    "floor": (Integral(sp.floor(x), (x, 0, R(7, 2))), R(9, 2)),
    "boundary layer": (Integral(1 + exp(-(10**6) * x), (x, 0, 1)), 1 + R(1, 10**6)),
    "peak": (Integral(1 / (x**2 + R(1, 10**12)), (x, -1, 2)),
             10**6 * (sp.atan(10**6) + sp.atan(2 * 10**6))),
    "many turns": (Integral(x * J(0, x), (x, 0, 500)), 500 * J(1, 500)),
    "backwards": (Integral(x, (x, a, r)), (r**2 - a**2) / 2),
    "nested": (Integral(sqrt(x**2 - y**2), (y, 0, x), (x, 0, a)), pi * a**3 / 12),
    "delta": (half_line(DiracDelta(x - a) * x * J(0, r * x)), a * J(0, a * r)),
    "delta outside": (Integral(DiracDelta(x - a) + 1, (x, 0, 1)), 1),
    "delta of a square": (Integral(DiracDelta(x**2 - a**2) * exp(x), (x, -oo, oo)), sp.cosh(a) / a),
    "delta's slope": (half_line(DiracDelta(2 * x - a, 1) * x**3), -3 * a**2 / 16),
    "finite sum": (Sum(n**2, (n, 1, 10)), 385),
    "Basel": (Sum(1 / n**2, (n, 1, oo)), pi**2 / 6),
    "zeta(3/2)": (Sum(n ** R(-3, 2), (n, 1, oo)), sp.zeta(R(3, 2))),
    "Leibniz": (Sum((-1) ** n / (2 * n + 1), (n, 0, oo)), pi / 4),
    "sawtooth": (Sum(sin(n * r) / n, (n, 1, oo)), (pi - r) / 2),
    "two-sided": (Sum(1 / (n**2 + 900), (n, -oo, oo)), pi * sp.coth(30 * pi) / 30),
    "exponential": (Sum(30**n / sp.factorial(n), (n, 0, oo)), exp(30)),
    "slow geometric": (Sum(R(99, 100) ** n / n, (n, 1, oo)), log(100)),
    "Neumann": (Sum(J(n, a) ** 2, (n, 1, oo)), (1 - J(0, a) ** 2) / 2),
    "Wallis": (Product(4 * n**2 / (4 * n**2 - 1), (n, 1, oo)), pi / 2),
    "derivative": (Derivative(J(0, a * r), r), -a * J(1, a * r)),
    "under the sign": (Derivative(half_line(exp(-z * x) * J(0, x)), z), -z / (1 + z**2) ** R(3, 2)),
    "of a Fourier series": (Derivative(Sum(sin(n * r) / n, (n, 1, oo)), r), R(-1, 2)),
    "of a modulus": (Derivative(abs(r - 1) ** 3, r, 2), 6 * (1 - r)),
    "at a point": (sp.Subs(Derivative(sin(x), x), x, a), cos(a)),
    "limit": (Limit((1 - cos(a * x)) / x**2, x, 0, "+-"), a**2 / 2),
    "limit at infinity": (Limit((1 + a / x) ** x, x, oo), exp(a)),
    "Abel's limit": (Limit(half_line(exp(-t * x) * sin(a * x)), t, 0), 1 / a),
    "cancellation": (sp.cosh(90 * a) - sp.sinh(90 * a), exp(-90 * a)),
    "zero": (sin(a) ** 2 + cos(a) ** 2 - 1, 0),
    "on a step": (sp.sign(a - 4 * r) + sp.Heaviside(a - 4 * r), R(1, 2)),
    "on a case": (sp.Piecewise((1, a > 4 * r), (2, sp.Eq(a, 4 * r)), (3, True)), 2),
    "Struve": (sp.hyper([1], [R(3, 2), R(3, 2)], -900 * a), sp.hyper([1], [R(3, 2)] * 2, -1200)),
}  # fmt: skip


@pytest.mark.parametrize("name", KNOWN)
def test_a_known_value_lies_within_a_small_error(name):
    assert_matches(*KNOWN[name])


@pytest.mark.parametrize("depth", [0, R(1, 1000), R(1, 3), 2, 30])
@pytest.mark.parametrize("radius", [R(1, 100), R(3, 5), R(999, 1000), R(5, 2), 30])
def test_a_product_of_bessel_functions_at_any_damping(radius, depth):
    square = z**2 + (1 + r) ** 2
    closed = 2 * sp.elliptic_k(4 * r / square) / (pi * sqrt(square))
    assert_matches(half_line(exp(-z * x) * J(0, x) * J(0, r * x)), closed, {r: radius, z: depth})


NO_VALUE = {
    "pole": 1 / (a - 4 * r),
    "logarithm": log(a - 4 * r),
    "complete integral": sp.elliptic_k(4 * r / a),
    "gamma": sp.gamma(-3 * r),
    "end": Integral(1 / x, (x, 0, 1)),
    "interior pole": Integral(1 / (x - r), (x, 0, 1)),
    "double pole": Integral(1 / (x - r) ** 2, (x, 0, 1)),
    "tail": Integral(1 / x, (x, 1, oo)),
    "growth": half_line(exp(x)),
    "sine": half_line(sin(x)),
    "growing wave": half_line(exp(x / 10) * sin(x)),
    "closure": half_line(x * J(0, a * x) * J(0, r * x)),
    "on the ring": half_line(J(0, x) ** 2),
    "harmonic": Sum(1 / n, (n, 1, oo)),
    "Grandi": Sum((-1) ** n, (n, 0, oo)),
    "geometric": Sum(a**n, (n, 0, oo)),
    "asymptotic": Sum(sp.factorial(n) / 1000**n, (n, 0, oo)),
    "infinite limit": Limit(log(x), x, 0),
    "two limits": Limit(abs(x) / x, x, 0, "+-"),
    "corner": Derivative(abs(r - R(1, 3)), r),
    "no case": sp.Piecewise((1, a < r)),
    "delta": DiracDelta(a - 4 * r),
}


@pytest.mark.parametrize("name", NO_VALUE)
def test_what_has_no_value_is_undefined(name):
    with pytest.raises(Undefined):
        evaluate(NO_VALUE[name], POINT)


@pytest.mark.parametrize(
    "expr",
    [
        Integral(DiracDelta(x - a) * x, (x, 0, a)),
        half_line(DiracDelta(x - a) ** 2),
        half_line(DiracDelta(x - a) * sp.Heaviside(x - a)),
        Integral(x, x),
        Limit(sin(1 / x), x, 0),
        sp.Function("f")(a),
        y,
    ],
    ids=str,
)
def test_what_is_ambiguous_is_unsettled(expr):
    with pytest.raises(Unsettled):
        evaluate(expr, POINT)


HARD = {
    "Fresnel": (half_line(sin(x**2)), sqrt(pi / 8)),
    "small power": (Limit(x ** R(1, 1000), x, 0), 0),
    "endless turns": (Integral(sin(1 / x), (x, 0, 1)), sin(1) - sp.Ci(1)),
    "logarithmic tail": (Integral(1 / (x * log(x) ** 2), (x, 2, oo)), 1 / log(2)),
    "nearly a pole": (Integral(x ** R(-999, 1000), (x, 0, 1)), 1000),
    "rectified": (half_line(abs(sin(x)) * exp(-x)), sp.coth(pi / 2) / 2),
    "logarithmic series": (Sum(log(n) / n**2, (n, 1, oo)), "0.937548254315843753702574094567865"),
    "logarithmic limit": (Limit(1 / log(x), x, 0), 0),
}


@pytest.mark.parametrize("name", HARD)
def test_a_hard_case_is_unsettled_or_within_its_error(name):
    expr, exact = HARD[name]
    try:
        found = evaluate(expr, {}, 8)
    except Unsettled:
        return
    with mp.workdps(40):
        true = mpmathify(exact if isinstance(exact, str) else sp.S(exact).evalf(40))
        assert abs(found.value - true) <= found.error + 1e-32


INTEGER_FIRST = ("polygamma", "assoc_legendre", "hermite", "jacobi", "jn", "yn", "factorial2")
INTEGER_FIRST += ("laguerre", "assoc_laguerre", "gegenbauer", "harmonic")
UNCOMPARED = ("Add", "Mul", "Pow", "UnevaluatedExpr", "DiracDelta", "Heaviside", "Min", "Max")


@pytest.mark.parametrize(
    "function", [f for f in OPERATIONS if f.__name__ not in UNCOMPARED], ids=lambda f: f.__name__
)
def test_each_function_keeps_the_conventions_of_sympy(function):
    compared = 0
    for count in {sp.LambertW: [1], sp.KroneckerDelta: [2]}.get(function, function.nargs):
        for last in (R(3, 7), R(17, 7), R(-17, 7)):
            arguments = [*[R(2, 7), R(3, 5), R(1, 5)][: count - 1], last]
            if function.__name__ in INTEGER_FIRST:
                arguments[: min(2, max(1, count - 1))] = [5, 2][: min(2, max(1, count - 1))]
            if function in (sp.erfinv, sp.assoc_legendre) and abs(last) > 1:
                continue
            if function in (sp.jn, sp.yn) and last < 0:
                continue  # SymPy's own evalf takes the wrong square root here
            names = sp.symbols(f"v:{count}")
            point = dict(zip(names, map(sp.S, arguments), strict=True))
            found = evaluate(function(*names), point)
            assert complex(found.value) == pytest.approx(complex(function(*arguments).evalf(20)))
            compared += 1
    assert compared
