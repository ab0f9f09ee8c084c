"""I(m, n, p), the integral of exp(-xi z) J_m(a xi) J_n(r xi) xi^p over xi > 0, in K, E and Pi.

The addition theorem turns the two Bessel functions into one, at the distance sqrt(x) from a point
of the circle, averaged round the circle. Its Laplace transform is algebraic, so for p = 0 what is
left are averages of x^j and of x^j / sqrt(x + z^2). Exact differentials reduce these to five.
"""

from functools import cache
from math import comb

import sympy as sp

from elastoproof.derive.ratios import Field, Ratio
from elastoproof.problems import InputError

MAX_ORDER, POWERS = 6, range(-4, 9)  # beyond these a reduction takes many seconds

a, r, z = sp.symbols("a r z", positive=True)
NEAR, FAR = z**2 + (a - r) ** 2, z**2 + (a + r) ** 2
PARAMETER, CHARACTERISTIC = 4 * a * r / FAR, 4 * a * r / (a + r) ** 2

# The generators: K, E and Pi, each times SCALE, and the sign of a - r.
K, E, PI, SIGN = (sp.Dummy(name) for name in ("K", "E", "Pi", "s"))
SCALE = 2 / (sp.pi * sp.sqrt(FAR))
ELLIPTIC = {
    K: sp.elliptic_k(PARAMETER),
    E: sp.elliptic_e(PARAMETER),
    PI: sp.elliptic_pi(CHARACTERISTIC, PARAMETER),
}
MEANINGS = {generator: SCALE * f for generator, f in ELLIPTIC.items()} | {SIGN: sp.sign(a - r)}

_x, _D = sp.Dummy("x"), sp.Dummy("D")  # D^2 = x + z^2
_FIELD = Field((a, r, z, _x, _D, K, E, PI, SIGN))


def lipschitz_hankel(m: int, n: int, p: int, on_circle: bool = False) -> sp.Expr:
    """I(m, n, p) in positive symbols a, r and z: for r != a, or for r = a if `on_circle`."""
    if not (0 <= m <= MAX_ORDER and 0 <= n <= MAX_ORDER and p in POWERS):
        raise InputError(
            f"orders run from 0 to {MAX_ORDER}, powers from {POWERS[0]} to {POWERS[-1]}"
        )
    if m + n + p < 0:
        raise InputError(f"I({m}, {n}, {p}) diverges at xi = 0")
    parts = coefficients(m, n, p)
    if on_circle:
        # The integral is continuous, so it is the mean of its two sides. The terms in the sign
        # and in (a - r) Pi are opposite there.
        kept = (part * MEANINGS.get(g, g) for g, part in parts.items() if g not in (SIGN, PI))
        return sp.Add(*kept).xreplace({r: a})
    return sp.Add(*(part * MEANINGS.get(g, g) for g, part in parts.items()))


@cache
def coefficients(m: int, n: int, p: int) -> dict[sp.Expr, sp.Expr]:
    """The rational function that multiplies 1 and each generator."""
    return {g: part.as_expr() for g, part in by_generator(_reduce(m, n, p)).items()}


def by_generator(combination: Ratio) -> dict[sp.Expr, Ratio]:
    parts = {}
    for generator in (K, E, PI, SIGN):
        powers = combination.powers(generator)
        parts[generator], combination = (powers.get(n, combination.field(0)) for n in (1, 0))
    parts[sp.S.One] = combination
    return {generator: part.cancelled() for generator, part in parts.items() if part}


@cache
def _reduce(m: int, n: int, p: int) -> Ratio:
    if p > 0:
        result = -_reduce(m, n, p - 1).derivative(_rates_with_depth())
    elif p == 0:
        result = _round_the_circle(m, n)
    elif m >= n:  # J_m(y) / y = (J_{m-1}(y) + J_{m+1}(y)) / 2m
        result = (_reduce(m - 1, n, p + 1) + _reduce(m + 1, n, p + 1)) * a / (2 * m)
    else:
        result = (_reduce(m, n - 1, p + 1) + _reduce(m, n + 1, p + 1)) * r / (2 * n)
    return result.cancelled()


@cache
def _rates_with_depth() -> dict[sp.Symbol, Ratio]:
    names = {function: generator for generator, function in ELLIPTIC.items()}
    rates = {
        generator: _FIELD(function.diff(z).xreplace(names) + generator * SCALE.diff(z) / SCALE)
        for generator, function in ELLIPTIC.items()
    }
    return {z: _FIELD(1)} | {generator: rate.cancelled() for generator, rate in rates.items()}


def _round_the_circle(m: int, n: int) -> Ratio:
    """I(m, n, 0), where x = a^2 + r^2 - 2 a r cos(phi)."""
    order, lower = abs(n - m), min(m, n)
    u, v = (r, a) if n >= m else (a, r)
    cosines = [_FIELD(1), _FIELD((a**2 + r**2 - _x) / (2 * a * r))]
    while len(cosines) <= max(m, n):
        cosines.append(2 * cosines[1] * cosines[-1] - cosines[-2])
    # The real part of (u - v exp(-i phi))^order exp(-i lower phi).
    terms = (
        cosines[lower + j] * (comb(order, j) * u ** (order - j) * (-v) ** j)
        for j in range(order + 1)
    )
    weight = sum(terms, _FIELD(0))
    # Lipschitz's integral then gives weight (D - z)^order / (x^order D).
    result = _FIELD(0)
    for power, part in (_FIELD(_D - z) ** order).powers(_D).items():
        polynomial = weight * part * _FIELD(_x + z**2) ** (power // 2)
        for j, coefficient in polynomial.powers(_x).items():
            result += coefficient * _average(j - order, over_root=power % 2 == 0)
    return result


@cache
def _average(j: int, over_root: bool) -> Ratio:
    """The average over phi of x^j, or of x^j / D if `over_root`."""
    if over_root:
        known = {-1: PI / (a + r) ** 2, 0: K, 1: FAR * E - z**2 * K}
    else:
        known = {-1: SIGN / (a**2 - r**2), 0: sp.S.One}
    if j in known:
        return _FIELD(known[j])
    # Each is an integral of x^j / sqrt(P) between two roots of P, where d(x^k sqrt(P)) gives 0.
    P = (_x - (a - r) ** 2) * ((a + r) ** 2 - _x) * (_x + z**2 if over_root else 1)
    terms = _FIELD(P).powers(_x)
    k = j + 1 if j < 0 else j + 1 - max(terms)
    weights = {k + i - 1: term * (2 * k + i) for i, term in terms.items()}
    others = (w * _average(i, over_root) for i, w in weights.items() if i != j and w)
    return (-sum(others, _FIELD(0)) / weights[j]).cancelled()
