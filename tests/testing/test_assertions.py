"""The assertions, on functions written the ways that users write them."""

import math
from collections import namedtuple

import numpy as np
import pytest
from hypothesis import find, given

from elastoproof.problems import InputError, get_problem
from elastoproof.verify.testing import Property, assert_matches, assert_property, cases, properties

AXIS = {"r": 0, "a": (0.1, 10), "z": (0.1, 10), "examples": 15, "against": "solver"}


def axial_stress(a, Q, z):
    """Boussinesq's sigma_z on the axis of a ring."""
    return -3 * Q * a * z**3 / math.hypot(a, z) ** 5


def settlement(a, Q, G, nu, z):
    R = math.hypot(a, z)
    return Q * a / (2 * G) * (2 * (1 - nu) / R + z**2 / R**3)


def failure(*arguments, check=assert_matches, **options):
    with pytest.raises(AssertionError) as caught:
        check(*arguments, **options)
    return str(caught.value)


@pytest.mark.parametrize("against", ["reference", "solver"])
def test_a_right_function_passes(against):
    options = AXIS | {"against": against}
    summary = assert_matches(settlement, "ring", fields="u_z", rtol=1e-12, **options)
    assert summary.fields == ("u_z",)
    assert summary.points > 5
    assert summary.worst < 1


Pair = namedtuple("Pair", "sigma_z tau_rz")


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (lambda a, Q, z: {"sigma_z": axial_stress(a, Q, z)}, {}),
        (lambda a, Q, z, /: Pair(axial_stress(a, Q, z), 0), {}),
        (lambda a, Q, z: (0, axial_stress(a, Q, z)), {"fields": ["tau_rz", "sigma_z"]}),
        (lambda a, Q, z: {"sigma_z": axial_stress(a, Q, z), "x": 1}, {"fields": "sigma_z"}),
        (lambda a, Q, z: {"sigma_z": [axial_stress(a, Q, depth) for depth in z]}, {}),
        (lambda z, mesh=3: {"sigma_z": axial_stress(2, 5, z)}, {"a": 2, "Q": 5}),
    ],
)
def test_the_forms_of_a_function(function, options):
    assert "sigma_z" in assert_matches(function, "ring", **AXIS | options).fields


def test_a_small_fault_is_shown_at_a_simple_point_with_both_values():
    def wrong(a, Q, z):
        return axial_stress(a, Q, z) * (1 + 1e-8)

    message = failure(wrong, "ring", fields="sigma_z", **AXIS)
    assert "a=1.0, Q=1.0" in message
    assert "r=0.0, z=1.0" in message
    assert "got -0.53033009119" in message
    assert "exact -0.53033008588" in message


def test_a_fault_confined_to_an_edge_is_found():
    def wrong(a, Q, G, nu, z):
        return settlement(a, Q, G, nu, z) * (1.01 if nu == 0.5 else 1)

    assert "nu=0.5" in failure(wrong, "ring", fields="u_z", r=0, against="solver")


@pytest.mark.parametrize(
    ("function", "words"),
    [(lambda z: math.nan, "got nan"), (lambda z: 1 / (z - z), "raised ZeroDivisionError")],
)
def test_nan_and_exceptions_fail(function, words):
    message = failure(function, "ring", fields="u_z", rtol=1e9, **AXIS)
    assert words in message
    assert "does not take a, Q" in message


def test_singular_points_are_skipped():
    surface = {"fields": "sigma_z", "a": 1, "z": 0, "nu": 0.3, "examples": 15}
    summary = assert_matches(lambda r: 0 / (r - 1), "ring", r=[1, 2], **surface)
    assert summary.singular
    assert summary.points
    with pytest.raises(InputError, match="nothing was compared"):
        assert_matches(lambda r: 0.0, "ring", r=1, **surface)


def test_an_absolute_tolerance_by_field():
    def offset(a, Q, z):
        return {"sigma_z": axial_stress(a, Q, z) + 1e-3 * Q}

    assert_matches(offset, "ring", atol=lambda keys: {"sigma_z": 2e-3 * keys["Q"]}, **AXIS)
    assert "sigma_z" in failure(offset, "ring", atol={"u_z": 1e9}, **AXIS)


@pytest.mark.parametrize(
    ("function", "options", "words"),
    [
        (axial_stress, {}, "no field names"),
        (lambda z: {}, {}, "nothing was compared"),
        (lambda z: {"sigma_zz": 0}, {}, "did you mean 'sigma_z'"),
        (lambda z: {"u_z": 0}, {"fields": "u_r"}, "does not return u_r"),
        (lambda z: None, {"fields": "u_r"}, "not real"),
        (lambda z: 1j, {"fields": "u_r"}, "not real"),
        (lambda z: (1, 2, 3), {"fields": ["u_r", "u_z"]}, "returns 3"),
        (lambda Z: 0, {}, "did you mean 'z'"),
        (axial_stress, {"nu": (0, 0.6)}, "no range within"),
        (axial_stress, {"nuu": 0.3}, "did you mean 'nu'"),
        (axial_stress, {"E": 1, "G": 1}, "not both"),
        (axial_stress, {"rtol": math.nan}, "rtol must be"),
        (axial_stress, {"examples": 0}, "examples must be"),
        (axial_stress, {"fields": "sigma_z", "rtol": 1e-18}, "not accurate enough"),
    ],
)
def test_misuse_is_an_error_and_never_a_pass(function, options, words):
    with pytest.raises(InputError, match=words):
        assert_matches(function, "ring", **AXIS | options)


def decay(model, keys):
    """Far down the axis, the settlement is that of the whole force at a point."""
    z = keys["a"] * np.array([[1e5, 2e5], [3e5, 4e5]])
    u_z = model(**{**keys, "r": 0.0, "z": z})["u_z"]
    nu = keys["nu"]
    return np.max(abs(u_z * z * keys["E"] / (keys["Q"] * keys["a"] * (1 + nu) * (3 - 2 * nu)) - 1))


DECAY = Property("decay", "It decays.", ("u_z",), decay, 1e-8, {"E": (1, 9), "direction": "normal"})


def test_a_property_runs_on_a_scalar_function_that_takes_the_other_modulus():
    assert assert_property(settlement, "ring", DECAY, fields="u_z").points > 5


def test_a_scalar_function_that_mistakes_arrays_is_called_point_by_point():
    def lumping(a, Q, G, nu, z):
        return settlement(a, Q, G, nu, np.max(z))

    assert assert_property(lumping, "ring", DECAY, fields="u_z").points > 5


@pytest.mark.parametrize("factor", [1 + 1e-6, math.nan])
def test_a_property_can_fail(factor):
    def wrong(a, Q, G, nu, z):
        return factor * settlement(a, Q, G, nu, z)

    assert "It decays." in failure(wrong, "ring", DECAY, fields="u_z", check=assert_property)


@pytest.mark.parametrize(
    ("function", "options", "words"),
    [
        (settlement, {"E": 20}, "no valid point"),
        (lambda a: 1.0, {"z": 1}, "varies z"),
        (lambda z: {"u_r": 0}, {}, "does not return u_z"),
    ],
)
def test_a_property_that_cannot_run_says_why(function, options, words):
    with pytest.raises(InputError, match=words):
        assert_property(function, "ring", DECAY, fields="u_z", **options)


def test_properties_are_listed_by_field():
    assert all(law.fields == ("sigma_z",) for law in properties("ring", fields="sigma_z"))
    with pytest.raises(InputError, match="unknown ring property"):
        assert_property(settlement, "ring", "no such law")


@given(cases("ring", nu=(0.1, 0.4), r=[0, 2], G=(1, 5)))
def test_cases_are_valid_and_narrowed(case):
    get_problem("ring").bind(case)
    assert 0.1 <= case["nu"] <= 0.4
    assert case["r"] in (0, 2)
    assert "E" not in case


def test_cases_reach_the_corner_of_two_edges():
    assert find(cases("ring", a=3, Q=1, E=1, nu=0), lambda c: c["r"] == 3 and c["z"] == 0)
