"""Numerical values of integrals over a wavenumber xi and a phase velocity y, as in (2).

Such an integral does not converge absolutely. Over xi it is a sum of the disc's static potentials
at complex depths, and what is left over y is proper.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

import gmpy2
import numpy as np
import sympy as sp
from scipy.optimize import brentq

from elastoproof.reference.lamb.potentials import potentials
from elastoproof.verify.numerics import evaluate
from elastoproof.verify.papers.compiling import compiled

xi, y = sp.symbols("xi y", positive=True)


class Term(NamedTuple):
    """The integral of `density` over xi > 0, and over y between `limits` if there are any."""

    density: sp.Expr
    limits: tuple[sp.Expr, ...] = ()


def flattened(expression: sp.Expr) -> list[Term]:
    """A sum of nested integrals, with every factor moved inside."""
    if not expression.has(sp.Integral):
        return [Term(expression)]
    if expression.is_Add:
        return [term for part in expression.args for term in flattened(part)]
    if expression.is_Mul:
        outside, inside = expression.as_independent(sp.Integral)
        return [Term(outside * term.density, term.limits) for term in flattened(inside)]
    ours = {name: {"xi": xi, "y": y}[name.name] for name in expression.variables}
    limits = tuple(end for name, *ends in expression.limits if ours[name] == y for end in ends)
    for name, *ends in expression.limits:
        if ours[name] == xi and ends != [0, sp.oo]:
            raise ValueError("the wavenumber must run from 0 to infinity")
    inner = flattened(expression.function.xreplace(ours))
    return [Term(term.density, limits or term.limits) for term in inner]


def integrated(term: Term, a: sp.Expr, r: sp.Expr) -> complex:
    """To about 1e-10. Every symbol but xi and y has its number, and r differs from a."""
    if not term.limits:
        return complex(evaluate(sp.Integral(term.density, (xi, 0, sp.oo)), {}, 12).value)
    sizes: dict[sp.Expr, list[sp.Expr]] = defaultdict(lambda: [0, 0, 0])
    bessels = [sp.besselj(order, xi * r) for order in range(3)]
    for size, depth in _exponentials(term.density):
        size = size.xreplace({sp.besselj(1, xi * a): xi * a / 2})
        for order in range(3):
            sizes[depth][order] += size.xreplace(
                {J: sp.S(int(n == order)) for n, J in enumerate(bessels)}
            )
    depths, rows = (
        compiled([y], list(each), [{"sqrt": cmath.sqrt}, "math"])
        for each in (sizes, sizes.values())
    )
    radii = gmpy2.mpfr(float(a)), gmpy2.mpfr(float(r))

    def over_xi(u: float) -> complex:
        values = (potentials(*radii, gmpy2.mpc(depth + 1e-30)) for depth in depths(1 / u))
        return (
            complex(np.sum(np.array(rows(1 / u), complex) * np.array(list(values), complex))) / u**2
        )

    def past_the_rim(index: int, rim: float, u: float) -> float:
        return abs(depths(1 / u)[index].imag) - rim

    ends = sorted(float(1 / limit) for limit in term.limits)
    cuts = set(ends)
    for index, rim in product(range(len(sizes)), (abs(r - a), r + a)):
        cuts |= _roots(partial(past_the_rim, index, float(rim)), *ends)
    return sum(
        _piece(over_xi, low, high) for low, high in pairwise(sorted(cuts)) if high - low > 1e-13
    )


def _exponentials(f: sp.Expr) -> list[tuple[sp.Expr, sp.Expr]]:
    """Pairs (size, depth) such that f is the sum of size exp(-xi depth)."""
    if not any(wave.has(xi) for wave in f.atoms(sp.exp, sp.cos, sp.sin)):
        return [(f, sp.S.Zero)]
    if isinstance(f, sp.exp):
        return [(sp.S.One, -f.exp.diff(xi))]
    if isinstance(f, sp.cos | sp.sin):
        half = 1 / (2 * sp.I) if isinstance(f, sp.sin) else sp.S.Half
        depth = -sp.I * f.args[0].diff(xi)
        return [(half, depth), (sp.conjugate(half), -depth)]
    parts = [_exponentials(part) for part in f.args]
    if f.is_Add:
        return [pair for part in parts for pair in part]
    if not f.is_Mul:
        raise ValueError(f"{f} is no sum of exponentials in xi")
    return [
        (sp.Mul(*(size for size, _ in pairs)), sp.Add(*(depth for _, depth in pairs)))
        for pairs in product(*parts)
    ]


def _roots(f: Callable[[float], float], low: float, high: float) -> set[float]:
    grid = np.linspace(low + 1e-9, high - 1e-9, 64)
    return {brentq(f, u, v, xtol=1e-15) for u, v in pairwise(grid) if f(u) * f(v) < 0}


def _piece(f: Callable[[float], complex], low: float, high: float) -> complex:
    """A Gauss rule in an angle, which crowds the nodes towards the roots and kinks at the ends."""
    nodes, weights = np.polynomial.legendre.leggauss(40)
    angles = (nodes + 1) * math.pi / 4
    values = [f(low + (high - low) * math.sin(angle) ** 2) for angle in angles]
    return complex(np.sum(weights * np.sin(2 * angles) * values) * (high - low) * math.pi / 4)
