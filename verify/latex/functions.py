"""The built-in functions, and the names that mean them unless a notation says otherwise."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import sympy as sp


@dataclass(frozen=True)
class BuiltIn:
    """`build` takes the order, if the function is `ordered`, and then the arguments."""

    build: Callable[..., Any]
    counts: tuple[int, ...] = (1,)
    ordered: bool = False
    elliptic: bool = False  # the last argument is the modulus or the parameter
    expands: bool = False  # SymPy writes it out in full at whole numbers


def _kelvin(bessel: Any, part: Any, turn: sp.Expr) -> BuiltIn:
    return BuiltIn(lambda x: part(bessel(0, x * sp.exp(sp.I * sp.pi * turn)), evaluate=False))


def _struve(sign: int) -> BuiltIn:
    def build(n: sp.Expr, x: sp.Expr) -> sp.Expr:  # DLMF 11.2.1 and 11.2.2
        half = sp.Rational(3, 2)
        series = sp.hyper([1], [half, n + half], sign * x**2 / 4)
        return (x / 2) ** (n + 1) * series / (sp.gamma(half) * sp.gamma(n + half))

    return BuiltIn(build, ordered=True, expands=True)


_TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")
_HYPERBOLIC = tuple(f"{name}h" for name in _TRIGONOMETRIC)
INVERSES = {name: f"a{name}" for name in _TRIGONOMETRIC + _HYPERBOLIC}
_PLAIN = (*INVERSES, *INVERSES.values(), "exp", "erf", "erfc", "erfi", "Ei", "Si", "Ci", "arg")
_MANY = tuple(range(2, 20))

BUILT_IN = {
    **{name: BuiltIn(getattr(sp, name)) for name in (*_PLAIN, "sign", "floor", "ceiling")},
    **{f"bessel{k}": BuiltIn(getattr(sp, f"bessel{k}"), ordered=True) for k in "jyik"},
    "log": BuiltIn(sp.log),
    "log_base": BuiltIn(lambda base, x: sp.log(x) / sp.log(base), ordered=True),
    "abs": BuiltIn(sp.Abs),
    "re": BuiltIn(lambda x: sp.re(x, evaluate=False)),
    "im": BuiltIn(lambda x: sp.im(x, evaluate=False)),
    "min": BuiltIn(sp.Min, _MANY),
    "max": BuiltIn(sp.Max, _MANY),
    "heaviside": BuiltIn(sp.Heaviside),
    "delta": BuiltIn(sp.DiracDelta),
    "factorial": BuiltIn(sp.factorial, expands=True),
    "factorial2": BuiltIn(lambda n: sp.factorial2(n, evaluate=n.is_Integer), expands=True),
    "binomial": BuiltIn(sp.binomial, (2,), expands=True),
    "gamma": BuiltIn(lambda *a: (sp.gamma, sp.uppergamma)[len(a) - 1](*a), (1, 2), expands=True),
    "beta": BuiltIn(sp.beta, (2,), expands=True),
    "digamma": BuiltIn(lambda x: sp.polygamma(0, x), expands=True),
    "zeta": BuiltIn(sp.zeta, (1, 2), expands=True),
    "expint": BuiltIn(sp.expint, ordered=True, expands=True),
    "polylog": BuiltIn(sp.polylog, ordered=True, expands=True),
    "hankel1": BuiltIn(lambda n, x: sp.besselj(n, x) + sp.I * sp.bessely(n, x), ordered=True),
    "hankel2": BuiltIn(lambda n, x: sp.besselj(n, x) - sp.I * sp.bessely(n, x), ordered=True),
    "spherical_j": BuiltIn(
        lambda n, x: sp.sqrt(sp.pi / (2 * x)) * sp.besselj(n + sp.S.Half, x), ordered=True
    ),
    "spherical_y": BuiltIn(
        lambda n, x: sp.sqrt(sp.pi / (2 * x)) * sp.bessely(n + sp.S.Half, x), ordered=True
    ),
    "legendre": BuiltIn(sp.legendre, ordered=True, expands=True),
    "chebyshev": BuiltIn(sp.chebyshevt, ordered=True, expands=True),
    "struveh": _struve(-1),
    "struvel": _struve(1),
    "ber": _kelvin(sp.besselj, sp.re, sp.Rational(3, 4)),
    "bei": _kelvin(sp.besselj, sp.im, sp.Rational(3, 4)),
    "ker": _kelvin(sp.besselk, sp.re, sp.Rational(1, 4)),
    "kei": _kelvin(sp.besselk, sp.im, sp.Rational(1, 4)),
    "hyp2f1": BuiltIn(lambda a, b, c, x: sp.hyper([a, b], [c], x), (4,)),
    "hyp1f1": BuiltIn(lambda a, b, x: sp.hyper([a], [b], x), (3,)),
    "elliptic_k": BuiltIn(sp.elliptic_k, elliptic=True),
    "elliptic_e": BuiltIn(sp.elliptic_e, (1, 2), elliptic=True),
    "elliptic_f": BuiltIn(sp.elliptic_f, (2,), elliptic=True),
    "elliptic_pi": BuiltIn(sp.elliptic_pi, (2,), elliptic=True),
}

# Written as \sin or \operatorname{sgn}. Their argument needs no brackets.
OPERATORS = {
    **{name: name for name in (*_PLAIN, "log", "min", "max", "sign", "ber", "bei", "ker", "kei")},
    **{f"arc{name}": inverse for name, inverse in INVERSES.items()},
    **{f"ar{name}": INVERSES[name] for name in _HYPERBOLIC},
    **{"ln": "log", "cosec": "csc", "sgn": "sign", "SIGN": "sign", "Re": "re", "Im": "im"},
    "Li": "polylog",
}

# Letters that are functions before a bracket, and may be symbols elsewhere.
LETTERS = {
    **{"K": "elliptic_k", "E": "elliptic_e", "Kbold": "elliptic_k", "Ebold": "elliptic_e"},
    **{"F": "elliptic_f", "Pi": "elliptic_pi", "Gamma": "gamma", "B": "beta", "psi": "digamma"},
    **{"zeta": "zeta", "delta": "delta"},
}
ORDERED_LETTERS = {
    **{"J": "besselj", "Y": "bessely", "I": "besseli", "K": "besselk"},
    **{"j": "spherical_j", "y": "spherical_y", "P": "legendre", "T": "chebyshev"},
    **{"Hbold": "struveh", "Lbold": "struvel", "E": "expint"},
}
# Their letters more often stand for a load, a modulus or an angle: P_0(1 - nu) is not trusted.
RARE = {"spherical_j", "spherical_y", "legendre", "chebyshev", "expint", "digamma"}
