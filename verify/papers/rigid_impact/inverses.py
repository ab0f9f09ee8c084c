"""The inverse integrals (13) to (15), held to the integral equation in time."""

import math
from functools import cache

import numpy as np
import sympy as sp

from elastoproof import reference, solvers
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.claims.statement import state
from elastoproof.verify.papers.compiling import compiled
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

# m, r_0, G_0, rho_0, v_0, nu_0 and t. Each time lies between two echoes.
CASES = (
    ("10", "1", "1", "1", "1", "1/4", "1/2"),
    ("10", "1", "1", "1", "1", "1/4", "8/5"),
    ("960", "2", "12", "3", "5", "0", "7/10"),
    ("5/4", "1/2", "18", "2", "3", "0", "1/10"),
)
NAMES = ("m", "r_0", "G_0", "rho_0", "v_0", "nu_0", "t")
KEYS = ("mass", "a", "G", "rho", "v0", "nu", "t")
STEP, TOLERANCE = 0.01, 1e-7
A0 = np.arange(STEP / 2, 100, STEP)


@check
def inverse(claim: Claim) -> Finding:
    """The integral is the `field` of the bonded body. In a0, C_1 and C_2 are G_0 r_0 times C."""
    worst = 0.0
    for case in CASES:
        claimed = _value(
            state(claim).sides[-1], dict(zip(NAMES, map(sp.Rational, case), strict=True))
        )
        actual = _history(case)[claim.arguments["field"]]
        if actual.digits < 9:
            return Finding(Verdict.UNDECIDED, "the integral equation gave too few digits")
        ratio = claimed / float(actual)
        if TOLERANCE <= abs(ratio - 1) < 1000 * TOLERANCE:
            return Finding(Verdict.UNDECIDED, "the gap is too near the error of the quadrature")
        if not abs(ratio - 1) < TOLERANCE:
            point = dict(zip(NAMES, case, strict=True))
            example = Counterexample(point, _spell(claimed), _spell(float(actual)))
            reason = f"it gives {_spell(ratio)} times the {claim.arguments['field']}"
            return Finding(Verdict.FAILS, reason, counterexample=example)
        worst = max(worst, abs(ratio - 1))
    reason = "it agrees with the integral equation in time"
    return Finding(Verdict.CONFIRMED, reason, points=len(CASES), digits=int(-math.log10(worst)))


def _value(formula: sp.Expr, known: dict[str, sp.Expr]) -> complex:
    """The integral does not converge absolutely, so a smooth window closes it."""
    formula = formula.xreplace({x: known[x.name] for x in formula.free_symbols if x.name in known})
    (integral,) = formula.atoms(sp.Integral)
    ((variable, start, _),) = integral.limits
    scales = (1.0, 1.0)
    if variable.name == "p":
        speed = math.sqrt(known["G_0"] / known["rho_0"])
        scales = (speed / float(known["r_0"]), 1 / float(known["G_0"] * known["r_0"]))
    parts = _compliance(float(known["nu_0"]))
    window = np.cumsum(np.exp(22 * np.sqrt(1 - (A0 / 50 - 1) ** 2)))[::-1]
    symbols = sorted(integral.function.free_symbols, key=str)
    integrand, total = compiled(symbols, integral.function), 0j
    for sign in (1, -1) if start < 0 else (1,):
        values = {"C_1": scales[1] * parts["C1"], "C_2": sign * scales[1] * parts["C2"]}
        values[variable.name] = sign * scales[0] * A0
        total += np.sum(integrand(*(values[x.name] for x in symbols)) * window)
    return complex(formula.xreplace({integral: sp.S.One})) * total * STEP * scales[0] / window[0]


@cache
def _compliance(nu: float) -> solvers.Solution:
    return solvers.solve("compliance", nu=nu, a0=A0)


@cache
def _history(case: tuple[str, ...]) -> dict[str, reference.Value]:
    keys = dict(zip(KEYS, case, strict=True))
    return reference.evaluate("impact", route="direct", digits=9, bonded="true", **keys)


def _spell(number: complex) -> str:
    return f"{number.real:.7g}" if abs(number.imag) < TOLERANCE * abs(number) else f"{number:.7g}"
