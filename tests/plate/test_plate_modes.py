from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from mpmath import mp, mpf

from elastoproof import derive, reference, solvers
from elastoproof.derive.plate_modes import large_mode_expansion
from elastoproof.problems import InputError

every_edge = pytest.mark.parametrize("edge", ["free", "simple", "clamped"])


def root(edge, nu, mode, digits=20, route=None):
    keys = {"edge": edge, "nu": nu, "mode": mode}
    return reference.evaluate("plate-modes", digits=digits, route=route, **keys)["eigenvalue"]


def roots(edge, nu, modes):
    return solvers.solve("plate-modes", edge=edge, nu=nu, mode=modes)["eigenvalue"]


def at(expression, **values):
    return expression.subs({x: values[x.name] for x in expression.free_symbols if x.name in values})


# Leissa, Vibration of Plates (1969), second-hand from a web copy of its tables.
@pytest.mark.parametrize(
    ("edge", "nu", "squares", "tolerance"),
    [
        ("clamped", 0.3, [10.2158, 39.771, 89.104, 158.183, 247.005], 1e-5),
        ("free", 0.33, [9.084, 38.55, 87.80], 2e-3),
        ("simple", 1 / 3, [4.977, 29.76, 74.20], 2e-3),
    ],
)
def test_leissas_figures(edge, nu, squares, tolerance):
    assert roots(edge, nu, np.arange(len(squares)) + 1) ** 2 == pytest.approx(
        squares, rel=tolerance
    )


def test_leissas_first_roots_are_not_those_of_their_labels():
    assert roots("simple", 0.3, 1) ** 2 == pytest.approx(4.935, abs=5e-4)  # listed as 4.977
    assert roots("free", 0.33, 1) ** 2 == pytest.approx(9.0689, abs=5e-5)  # listed as 9.084


@every_edge
@pytest.mark.parametrize("nu", [0.5, 0.0, -0.7, -1 + 2.0**-40])
def test_both_routes_and_the_solver_agree(edge, nu):
    modes = [1, 2, 3, 7, 40, 10_000, 10**12]
    fast = solvers.solve("plate-modes", edge=edge, nu=nu, mode=modes, errors=True)
    for index, mode in enumerate(modes):
        one, other = (root(edge, Fraction(nu), mode, 30, route) for route in ("bessel", "series"))
        with mp.workdps(50):
            assert min(one.digits, other.digits) >= 30
            assert abs(one.value - other.value) <= one.error + other.error
            assert abs(mpf(fast["eigenvalue"][index]) / one.value - 1) < 1e-15
            assert abs(fast["eigenvalue"][index] - one.value) <= fast.errors["eigenvalue"][index]


def test_many_digits():
    one, other = (root("free", "1/6", 5, 500, route) for route in ("bessel", "series"))
    with mp.workdps(520):
        assert abs(one.value - other.value) < mpf(10) ** -499


@every_edge
def test_no_root_is_skipped_or_repeated(edge):
    gaps = np.diff(roots(edge, 0.3, np.arange(1, 10_001)))
    assert np.abs(gaps - np.pi).max() < 0.1


@pytest.mark.parametrize("mode", [0, 1.5, 1e13])
def test_a_mode_is_a_whole_number_in_range(mode):
    with pytest.raises(InputError, match="mode"):
        roots("free", 0.3, mode)


@every_edge
def test_the_derived_equation_mode_and_norm(edge):
    derived = derive.derivation("plate-modes", edge=edge)
    values = {"nu": 0.25, "a": 2, "lambda_m": sp.Float(root(edge, 0.25, 2).value, 25)}
    assert abs(at(derived.results["characteristic"], **values)) < 1e-15
    shape = at(derived.results["R"], **values)
    mode = sp.lambdify(list(shape.free_symbols), shape, "mpmath")
    integral = mp.quad(lambda r: mode(r) ** 2 * r, [0, 2], method="gauss-legendre")
    assert float(at(derived.results["norm"], **values)) == pytest.approx(float(integral), rel=1e-12)
    assert all(each.residual() <= each.tolerance for each in derived.assumptions)


@every_edge
@pytest.mark.parametrize("order", [1, 4, 9])
def test_the_expansion_is_right_to_its_order(edge, order):
    """What it leaves out of a high root is the next term."""
    nu, mode = sp.Rational(2, 7), 10**6
    exact = sp.Float(root(edge, nu, mode, 90).value, 100)
    taken, further = (at(large_mode_expansion(edge, n).of(mode), nu=nu) for n in (order, order + 1))
    assert float(((exact - taken) / (further - taken)).evalf(100)) == pytest.approx(1, abs=1e-4)


def test_the_free_edge_coefficients():
    betas = large_mode_expansion("free", 4).betas
    assert [at(beta, nu=sp.S.Half) for beta in betas] == [-3, 24, 12, 1728]
