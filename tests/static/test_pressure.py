"""A user's own pressure, summed from rings, has the error that it says it has."""

import math

import numpy as np
import pytest

from elastoproof.problems import InputError
from elastoproof.solvers import solve, solve_pressure

MATERIAL = {"E": 5, "nu": 0.3}
POINTS = {
    "r": np.array([0, 1e-9, 0.6, 1.3, 2 - 1e-6, 2, 2 + 1e-12, 2.7, 1e6])[:, None],
    "z": np.array([0, 1e-12, 1e-4, 0.3, 1e6]),
}


def disc(profile="uniform", a=2):
    return solve("disc", errors=True, profile=profile, a=a, q=3, **MATERIAL, **POINTS)


def assert_honest(found, exact, typical, rounding=lambda name: 0):
    """The estimate covers the error everywhere, and at most points it is small."""
    for group in (("u_r", "u_z"), ("sigma_r", "sigma_theta", "sigma_z", "tau_rz")):
        scale = np.fmax.reduce([np.abs(exact[name]) for name in group])
        for name in group:
            finite = ~np.isnan(exact[name])
            np.testing.assert_array_equal(found.singular(name), ~finite)
            covered = np.abs(found[name] - exact[name]) <= found.errors[name] + rounding(name)
            assert covered[finite].all(), name
            assert np.mean(found.errors[name] <= typical * scale) > 0.75, name


@pytest.mark.parametrize(
    ("profile", "pressure", "typical"),
    [
        ("uniform", lambda r: 3, 1e-12),
        ("parabolic", lambda r: 6 * (1 - r**2 / 4), 1e-12),
        ("hertz", lambda r: 4.5 * math.sqrt(1 - r**2 / 4), 1e-12),
        ("punch", lambda r: 3 / np.sqrt(4 - r**2), 1e-9),
    ],
)
def test_the_profiles_of_the_disc(profile, pressure, typical):
    assert_honest(solve_pressure(pressure, a=2, **MATERIAL, **POINTS), disc(profile), typical)


@pytest.mark.parametrize("breaks", [(), [0.6]])
def test_a_jump_is_found_whether_or_not_it_is_declared(breaks):
    found = solve_pressure(lambda r: 6 if r < 0.6 else 3, a=2, breaks=breaks, **MATERIAL, **POINTS)
    whole, middle = disc(), disc(a=0.6)
    assert_honest(found, {name: whole[name] + middle[name] for name in whole}, 1e-12)
    assert found["sigma_z"][2, 0] == -4.5


def test_a_load_may_end_before_a():
    found = solve_pressure(
        lambda r: 4.5 * np.sqrt(np.maximum(0, 1 - r**2 / 4)), a=3.3, **MATERIAL, **POINTS
    )
    assert_honest(found, disc("hertz"), 1e-12)


def test_samples_load_an_annulus():
    found = solve_pressure([(0.6, 3), (1, 3), (2, 3)], **MATERIAL, **POINTS)
    whole, hole = disc(), disc(a=0.6)
    difference = {name: whole[name] - hole[name] for name in whole}
    assert_honest(found, difference, 1e-12, rounding=lambda name: whole.errors[name] / 10)


def test_samples_are_joined_by_straight_lines():
    """Under a conical heap of height p, the centre settles by (1 - nu^2) p a/E."""
    radii = np.linspace(0, 2, 501)
    heap = np.column_stack([radii, 3 - 1.5 * radii])
    found = solve_pressure(heap, r=[0, 0.5], z=0, **MATERIAL)
    assert found["u_z"][0] == pytest.approx(0.91 * 3 * 2 / 5, rel=1e-13)
    assert found["sigma_z"].tolist() == pytest.approx([-3, -2.25], rel=1e-14)


def test_the_pressure_under_a_rigid_cone_gives_a_conical_dent():
    """Love's pressure p arccosh(a/r) dents the surface by 2 (1 - nu^2) p (pi a/2 - r)/E."""
    r = np.array([0, 0.5, 1.9])
    found = solve_pressure(lambda rho: 3 * np.arccosh(2 / rho), a=2, r=r, z=0, **MATERIAL)
    assert found["u_z"] == pytest.approx(2 * 0.91 * 3 * (math.pi - r) / 5, rel=1e-12)
    assert found.singular("sigma_z").tolist() == [True, False, False]
    assert found.notes(0) == ["the pressure has no finite limit here"]


def test_surface_tractions_are_exact():
    r = np.array([0.3, 1.1, 2.5])
    found = solve_pressure(np.cos, a=2, nu=0.3, r=r, z=0, fields=["sigma_z", "tau_rz"])
    assert found["sigma_z"].tolist() == [*-np.cos(r[:2]), 0]
    assert not found["tau_rz"].any()


@pytest.mark.parametrize(
    ("pressure", "change", "message"),
    [
        (np.cos, {"a": None}, "needs a > 0"),
        (np.cos, {"a": -1}, "a = -1 is outside"),
        (np.cos, {"breaks": [3]}, "must not exceed a"),
        (np.cos, {"z": -1}, "z = -1 is outside"),
        (np.cos, {"nu": 0.6}, "nu = 0.6 is outside"),
        (np.cos, {"E": None}, "needs E or G"),
        (np.cos, {"G": 1}, "not both"),
        (np.cos, {"r": [1, 2], "z": [1, 2, 3]}, "do not broadcast"),
        (lambda r: np.where(r < 1, 1, np.nan), {}, "not finite at radius"),
        (lambda r: 1j * r, {}, "one real number"),
        (lambda r: None, {}, "one real number"),
        ([(0, 1), (1, 1)], {}, "apply only to a function"),
        ([(-1, 1), (1, 1)], {"a": None}, "must not be negative"),
        ([(1, 1), (0, 1)], {"a": None}, "does not increase"),
        (3.0, {"a": None}, "pairs of numbers"),
    ],
)
def test_bad_input_is_named(pressure, change, message):
    with pytest.raises(InputError, match=message):
        solve_pressure(pressure, **{"a": 2, "r": 1, "z": 1} | MATERIAL | change)
