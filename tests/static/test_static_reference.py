"""The routes of the static references agree, and their exact zeros and limits are true."""

import os
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from mpmath import mp, mpf

from elastoproof.problems import InputError, get_problem
from elastoproof.reference import evaluate
from elastoproof.reference.precision import settle
from elastoproof.reference.static.closed_forms import complete_integrals
from elastoproof.reference.value import Value
from elastoproof.verify.testing import cases

TINY = Fraction(1, 10**12)
SPECIAL_NU = ("1/2", "0", "-1/2", "0.3")


def assert_routes_agree(problem, keys, digits, route="quadrature"):
    closed = evaluate(problem, digits=digits, **keys)
    other = evaluate(problem, digits=digits, route=route, **keys)
    with mp.workdps(2 * digits + 100):
        for name, value in closed.items():
            assert value.singular == other[name].singular
            if not value.singular:
                assert min(value.digits, other[name].digits) >= digits, name
                assert abs(value.value - other[name].value) <= value.error + other[name].error, name


@pytest.mark.parametrize(
    ("r", "z"), [(1.25, 0.75), (0, 1.5), (1.5, 0), (2.5, 0), (2, 0.25), (2e6, 3e6)]
)
def test_closed_forms_agree_with_sums_of_point_forces(load, r, z):
    assert_routes_agree(load.problem, load.keys | {"nu": 0.3, "r": r, "z": z}, 12)


def test_they_agree_a_hair_from_the_edge(load):
    keys = load.keys | {"nu": 0.5, "r": load.keys["a"] + TINY, "z": TINY}
    assert_routes_agree(load.problem, keys, 12)


def test_closed_forms_agree_with_the_hankel_integrals(load):
    assert_routes_agree(load.problem, load.keys | {"nu": 0.3, "r": 1.5, "z": 5}, 10, "hankel")


def test_the_hankel_route_claims_no_digit_near_the_surface():
    [value] = evaluate("ring", fields="sigma_z", route="hankel", a=1, Q=1, nu=0, r=2, z=0).values()
    assert value.digits == 0
    assert "needs z" in value.note


def test_a_hundred_digits_hold():
    keys = {"profile": "parabolic", "a": 1, "q": 1, "E": 1, "nu": "1/3", "r": 0.5, "z": 1}
    assert_routes_agree("disc", keys, 100)


@pytest.mark.skipif(os.environ.get("HYPOTHESIS_PROFILE") != "deep", reason="takes minutes")
@pytest.mark.parametrize("problem", ["ring", "disc", "shear-disc"])
def test_the_routes_agree_anywhere(problem):
    @settings(max_examples=100)
    @given(cases(problem))
    def agree(case):
        assert_routes_agree(problem, case, 20)

    agree()


@pytest.mark.parametrize(
    ("r", "z"), [("1e-60", "1e-70"), ("3", "1e-200"), ("1e80", "1"), ("1e-90", "1e90")]
)
def test_no_term_is_lost_between_very_different_scales(load, r, z):
    keys = load.keys | {"nu": Fraction(1, 2) - TINY**5, "r": r, "z": z}
    few, many = (evaluate(load.problem, digits=digits, **keys) for digits in (15, 900))
    for name, value in few.items():
        assert value.digits >= 15
        assert abs(value.value - many[name].value) <= 1e-15 * abs(value.value)


@pytest.mark.parametrize("nu", SPECIAL_NU)
def test_values_on_the_edge_are_the_limits_from_below(load, nu):
    for turn in [{}, {"theta": 0}] if "theta" in load.keys else [{}]:
        keys = load.keys | turn | {"nu": nu, "r": load.keys["a"]}
        limit, near, nearer = (evaluate(load.problem, z=z, **keys) for z in (0, "1e-50", "1e-100"))
        for name, value in limit.items():
            if value.singular:
                assert abs(nearer[name].value) > 1.5 * abs(near[name].value) > 0, name
                assert value.note.startswith("infinite")
            else:
                assert value.digits >= 20
                assert abs(value.value - near[name].value) < 1e-20, name


def test_a_field_is_exactly_zero_where_it_is_said_to_be_and_nowhere_else(load):
    """A point a hair away, where no rule applies, tells whether the value is zero."""
    hair = TINY**3
    angles = [{"theta": 0}, {}] if "theta" in load.keys else [{}]
    for nu, r, z, turn in product(SPECIAL_NU, (0, 1, 3), (0, 2), angles):
        keys = load.keys | turn | {"nu": Fraction(nu), "r": r, "z": z}
        if r == z == keys["a"]:
            continue
        moved = {"nu": keys["nu"] - hair, "r": r + hair, "z": z + hair}
        moved |= {"theta": hair} if turn else {}
        beside = evaluate(load.problem, digits=3, **keys | moved)
        for name, value in evaluate(load.problem, digits=10, **keys).items():
            assert value.digits >= 10, (name, keys)
            assert (value.value == 0) == (abs(beside[name].value) < 1e-30), (name, keys)


@pytest.mark.parametrize("direction", ["normal", "radial"])
def test_the_horizontal_stress_on_the_axis_of_a_ring_passes_through_zero(direction):
    keys = {"direction": direction, "a": 1, "Q": 1, "nu": 0.2, "r": 0, "fields": "sigma_r"}
    above, at, below = (evaluate("ring", z=z, **keys)["sigma_r"] for z in (1.999, 2, 2.001))
    assert above.value * below.value < 0
    assert (at.value, at.error) == (0, 0)


def test_a_chance_zero_is_not_given_digits():
    # sigma_r on the axis has the factor 1 + 2 nu - x - x^2, where x = z/R is 4/5 here.
    value = evaluate("disc", fields="sigma_r", a=3, q=1, nu=0.22, r=0, z=4)["sigma_r"]
    assert value.digits == 0
    assert abs(value.value) <= value.error < 1e-100
    assert value.note == "zero to within the error"


def test_no_load_gives_zero_even_on_the_edge(load):
    keys = {name: 0 if name in "QqP" else x for name, x in load.keys.items()}
    values = evaluate(load.problem, nu=0.3, r=keys["a"], z=0, **keys)
    assert all(value == Value(0) for value in values.values())


@pytest.mark.parametrize(("problem", "more"), [("disc", {}), ("shear-disc", {"theta": 1})])
@pytest.mark.parametrize("z", [0, 1])
def test_the_total_force_may_stand_for_the_mean_traction(problem, more, z):
    keys = {"a": 2, "G": 5, "nu": 0.3, "r": 2, "z": z, "fields": ["u_z", "sigma_z"]} | more
    by_force, by_traction = evaluate(problem, P=12, **keys), evaluate(problem, q=3, **keys)
    for name, value in by_traction.items():
        assert float(by_force[name].value * mp.pi) == pytest.approx(float(value), rel=1e-15)


@pytest.mark.parametrize("problem", ["disc", "shear-disc"])
def test_a_point_force_needs_its_total(problem):
    with pytest.raises(InputError, match="give its total force P"):
        evaluate(problem, **{**get_problem(problem).example, "a": 0})


def test_the_elliptic_integrals_are_those_of_mpmath():
    with mp.workdps(30):
        m, n = mpf("0.6"), mpf("0.8")
        ours = complete_integrals(mp.sqrt(1 - m), mp.sqrt(1 - n))
        for mine, theirs in zip(ours, (mp.ellipk(m), mp.ellipe(m), mp.ellippi(n, m)), strict=True):
            assert abs(mine - theirs) < 1e-28


def test_precision_rises_until_cancellation_is_overcome():
    def formula():
        x = mpf(10) ** -20
        return {"cancels": (mp.exp(x) - 1 - x) / x**2, "zero": mp.sqrt(2) ** 2 - 2}

    values = settle(formula, ["cancels", "zero"], 15, rounds=3)
    assert values["cancels"].digits >= 15
    assert float(values["cancels"]) == 0.5
    assert values["zero"].digits == 0
