import numpy as np
import pytest
import sympy as sp
from mpmath import mp

from elastoproof import derive, reference, solvers
from elastoproof.derive import compliance, impact, impact_summary
from elastoproof.derive.rigid_disc import pressures, response


@pytest.mark.parametrize(("nu", "a0"), [("1/4", 1), ("-1/2", 3)])
def test_the_derived_compliance_is_that_of_both_numerical_layers(nu, a0):
    values, solution = (
        reference.evaluate("compliance", nu=nu, a0=a0),
        solvers.solve("compliance", nu=nu, a0=a0),
    )
    with mp.workdps(20):
        for name, formula in derive.derivation("compliance").results.items():
            derived = response.evaluate(formula, nu, a0=a0)
            assert abs(derived - values[name].value) < 1e-17
            assert abs(derived - float(solution[name])) < 1e-14


def test_the_derived_matrix_gives_the_exact_disc():
    matrix = mp.matrix(3)
    with mp.workdps(10):
        for m, n in zip(*np.tril_indices(3), strict=True):
            entry = response.spectrum().integral(compliance.entry(int(m), int(n)))
            matrix[m, n] = matrix[n, m] = response.evaluate(entry, "1/4", s=1j)
    exact = solvers.solve("compliance", contact="exact", nu=0.25, a0=1)
    assert complex(1 / (matrix**-1)[0, 0]) == pytest.approx(
        exact["C1"] + 1j * exact["C2"], rel=1e-7
    )


def test_the_assumptions_of_the_exact_disc_hold():
    for assumption in derive.derivation("compliance", contact="exact").assumptions[1:]:
        assert assumption.residual() <= assumption.tolerance, assumption.name


def test_the_static_value_and_the_punch_transform():
    assert sp.expand(compliance.static_compliance() - (1 - response.nu) / 4) == 0
    assert pressures.punch_transform() == sp.sin(response.k) / (2 * sp.pi * response.k)


def test_the_derived_inverse_integrals_give_the_history():
    keys = {"a": 2, "G": 12, "rho": 3, "v0": 5, "t": 0.6}
    solution = solvers.solve("impact", nu=0.25, mass=240, **keys)
    a0 = (np.arange(5000) + 0.5) / 50
    window = np.cumsum(np.exp(22 * np.sqrt(1 - (a0 / 50 - 1) ** 2)))[::-1]
    parts = solvers.solve("compliance", nu=0.25, a0=a0)
    for name, formula in derive.derivation("impact").results.items():
        formula = formula.subs({x: (keys | {"b": 10}).get(x.name, x) for x in formula.free_symbols})
        factor, integral = formula.as_independent(sp.Integral)
        integrand = sp.lambdify((impact.a0, impact.C1, impact.C2), integral.function)
        value = float(factor) * integrand(a0, parts["C1"], parts["C2"]) @ window / window[0] / 50
        assert value == pytest.approx(solution[name], rel=1e-7)


def test_the_derived_limits_are_those_of_a_heavy_body():
    keys = {"a": 2, "G": 12, "rho": 3, "v0": 5, "mass": 24e6, "nu": 0.25}
    figures = solvers.solve("impact-summary", **keys)
    for name, limit in impact_summary.heavy_limits().items():
        value = float(limit.subs({x: keys[x.name] for x in limit.free_symbols}))
        assert figures[name] == pytest.approx(value, rel=4e-3)
