"""The compliance at 1,000 frequencies, beside scipy's quad on the defining integral."""

import cmath
import math
import warnings
from typing import Any

import numpy as np
from harness import Comparison, measure
from scipy.integrate import IntegrationWarning, quad
from scipy.optimize import brentq

from elastoproof import reference, solvers
from elastoproof.solvers.rigid_disc.slowness import gauss_rule

NU = 0.25
KAPPA_SQUARED = (1 - 2 * NU) / (2 - 2 * NU)
FREQUENCIES = np.linspace(0.1, 100, 1000)
SAMPLE = slice(0, None, 37)  # the frequencies at which the errors are measured


def _rayleigh(x: float) -> complex:
    return (2 * x**2 - 1) ** 2 - 4 * x**2 * cmath.sqrt(x**2 - KAPPA_SQUARED) * cmath.sqrt(x**2 - 1)


POLE = brentq(lambda x: _rayleigh(x).real, 1.01, 1.5, xtol=1e-15)
SLOPE = (_rayleigh(POLE + 1e-20j).imag) / 1e-20


def by_quad(a0: float) -> complex:
    """The real axis in k / a0: a principal value and half a residue, then a Fourier tail."""

    def amplitude(x: float) -> complex:
        return -cmath.sqrt(x**2 - KAPPA_SQUARED) / (2 * math.pi * a0 * x)

    def integrand(x: float) -> complex:
        return amplitude(x) / _rayleigh(x) * math.sin(a0 * x) ** 2

    def smooth(x: float) -> float:
        return (amplitude(x) / _rayleigh(x)).real / 2

    kink, limit = math.sqrt(KAPPA_SQUARED), 200
    total = quad(integrand, 0, 1, points=[kink], complex_func=True, limit=limit)[0]
    total += quad(
        lambda x: integrand(x).real * (x - POLE), 1, 2, weight="cauchy", wvar=POLE, limit=limit
    )[0]
    total += quad(smooth, 2, np.inf)[0] - quad(smooth, 2, np.inf, weight="cos", wvar=2 * a0)[0]
    return total - 1j * math.pi * amplitude(POLE) / SLOPE * math.sin(a0 * POLE) ** 2


def comparisons() -> list[Comparison]:
    rows = (reference.evaluate("compliance", nu=NU, a0=a0, digits=8) for a0 in FREQUENCIES[SAMPLE])
    true = np.array([complex(row["C1"].value, row["C2"].value) for row in rows])

    def error(values: Any) -> float:
        return float(np.abs(values[SAMPLE] / true - 1).max())

    def ours() -> Any:
        values = solvers.solve("compliance", nu=NU, a0=FREQUENCIES)
        return values["C1"] + 1j * values["C2"]

    def afresh() -> Any:
        gauss_rule.cache_clear()
        return ours()

    def peer() -> Any:
        with warnings.catch_warnings(action="ignore", category=IntegrationWarning):
            return np.array([by_quad(float(a0)) for a0 in FREQUENCIES])

    count = len(FREQUENCIES)
    quadrature = measure("scipy quad", peer, error, count, repeats=1)
    work = "compliance at 1,000 frequencies up to 100"
    return [
        Comparison(work, measure("elastoproof", ours, error, count), quadrature, 50),
        Comparison(
            f"{work}, first call", measure("elastoproof", afresh, error, count), quadrature, 50
        ),
    ]
