"""The derived formulas against the two numerical layers."""

import math
import os
from itertools import pairwise

import numpy as np
import pytest
import sympy as sp

from elastoproof import derive, reference, solvers
from elastoproof.derive import elastodynamics
from elastoproof.derive.lamb import harmonics, inversion
from elastoproof.solvers.lamb.fronts import Receiver
from elastoproof.verify.papers.horizontal_load.integrals import Term, flattened, integrated

DEEP = os.environ.get("HYPOTHESIS_PROFILE") == "deep"
FIELDS = [
    *(("horizontal", name) for name in ("u_r", "u_theta", "u_z")),
    *(("vertical", name) for name in ("u_r", "u_z")),
]
KEYS = {"a": 1, "q": 3, "G": 2, "rho": 2, "nu": "1/3", "r": 2, "theta": "3/5", "z": 1}


def named(expression, numbers):
    return expression.xreplace(
        {x: sp.Rational(numbers[x.name]) for x in expression.free_symbols if x.name in numbers}
    )


def crowded(cuts, n=48):
    """A Gauss rule on each piece, crowded towards its ends."""
    nodes, weights = np.polynomial.legendre.leggauss(n)
    angles = (nodes + 1) * np.pi / 4
    pieces = [
        (a + (b - a) * np.sin(angles) ** 2, (b - a) * np.sin(2 * angles) * weights * np.pi / 4)
        for a, b in pairwise(cuts)
    ]
    return np.concatenate(pieces, axis=1)


@pytest.mark.parametrize(("direction", "name"), FIELDS)
def test_the_laplace_transform_of_a_history_is_the_wavenumber_integral(direction, name):
    s = 1.5
    t, dt = crowded([*Receiver(direction == "horizontal", 1, 0.5, 2, 1).fronts(), 6, 25])
    u = solvers.solve("transient", direction=direction, t=t, **KEYS)[name]
    kernel = harmonics.transformed(direction, name).xreplace(elastodynamics.RADICALS)
    xi = elastodynamics.xi
    integrand = named(kernel, KEYS | {"s": s, "kappa": "1/2"}) * 3 * sp.besselj(1, xi) / s
    k, dk = crowded(np.linspace(0, 30, 6))
    assert u * np.exp(-s * t) @ dt == pytest.approx(
        sp.lambdify(xi, integrand, "scipy")(k) @ dk, rel=1e-9
    )


@pytest.mark.parametrize(("direction", "name"), FIELDS if DEEP else FIELDS[2:4])
def test_the_inverted_formula_gives_the_reference(direction, name):
    """The paper's claims do the same for u_r under the horizontal load."""
    numbers = KEYS | {"t": "5/2", "y_R": inversion.rayleigh_speed(sp.S.Half)}
    formula = derive.derivation("transient", direction=direction).results[name]
    terms = flattened(named(formula, numbers))
    single = Term(sp.Add(*(term.density for term in terms if not term.limits)))
    found = sum(
        integrated(term, sp.S(1), sp.S(2)) for term in [single, *(t for t in terms if t.limits)]
    )
    value = reference.evaluate("transient", digits=9, direction=direction, t="5/2", **KEYS)[name]
    assert found == pytest.approx(float(value), rel=2e-9)


@pytest.mark.parametrize(
    ("history", "factor"),
    [
        ("ramp", 0.6),
        ("half-sine", math.sin(0.6 * math.pi)),
        ("ricker", (1 - math.pi**2 / 2) * math.exp(-(math.pi**2) / 4)),
    ],
)
def test_duhamels_integral_of_a_constant_is_the_history(history, factor):
    step = derive.derivation("transient", history=history).steps[-1]
    formula = step.equations[-1][1].replace(sp.Function("u_step"), lambda t: 1)
    numbers = {"t": 3, "duration": 5, "frequency": "1/4", "delay": 1}
    assert float(named(formula, numbers).evalf()) == pytest.approx(factor)


def test_the_point_force_has_no_radius():
    results = derive.derivation("transient", direction="vertical", a=0).results
    assert {x.name for x in results["u_z"].free_symbols} == {
        "P",
        "G",
        "rho",
        "nu",
        "r",
        "z",
        "t",
        "y_R",
    }
    assert results["u_theta"] == 0
