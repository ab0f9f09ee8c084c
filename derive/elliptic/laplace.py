"""The integral of exp(-xi w) J_n(r xi) xi^p over xi > 0, which is elementary."""

from functools import cache

import sympy as sp

from elastoproof.derive.elliptic.products import r

# D = sqrt(r^2 + w^2) and T = w + D, so that dT/dw = T / D.
w, D, T, LOG_T = (sp.Dummy(name, positive=True) for name in ("w", "D", "T", "log_T"))


@cache
def laplace(n: int, p: int) -> sp.Expr:
    """In w, D, T and log T, from Lipschitz's integral at p = 0 by calculus in w.

    For n + p < 0 it diverges, and this is a finite part: right in any sum that converges.
    """
    if p == 0:
        return r**n / (T**n * D)
    if p > 0:
        before = laplace(n, p - 1)
        return -sp.expand(before.diff(w) + before.diff(D) * w / D + before.diff(T) * T / D)
    integrand = sp.expand(-laplace(n, p + 1) * D / T).xreplace({D: (T + r**2 / T) / 2})
    return sp.expand(sp.Add(*map(_antiderivative, sp.Add.make_args(sp.expand(integrand)))))


def _antiderivative(term: sp.Expr) -> sp.Expr:
    """Of a constant times T^i (log T)^j, by parts."""
    i, j = (term.as_coeff_exponent(symbol)[1] for symbol in (T, LOG_T))
    if i == -1:
        return term * T * LOG_T / (j + 1)
    return term * T / (i + 1) - (_antiderivative(term / LOG_T) * j / (i + 1) if j else 0)


def laplace_at(n: int, p: int, radius: sp.Expr, depth: sp.Expr) -> sp.Expr:
    """The convergent integral at a real depth."""
    distance = sp.sqrt(radius**2 + depth**2)
    return laplace(n, p).xreplace({r: radius, w: depth, D: distance, T: depth + distance})
