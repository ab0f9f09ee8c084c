"""The step response: the solver, the two routes, and other people's figures."""

import csv
import math
import os
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from mpmath import mp

from elastoproof import reference, solvers
from elastoproof.problems import InputError
from elastoproof.verify.properties.transient import lamb_on_the_surface
from elastoproof.verify.testing import assert_matches

DEEP = os.environ.get("HYPOTHESIS_PROFILE") == "deep"
# With these, the static response is about 1 / distance.
UNIT = {"a": 1, "P": 2 * math.pi, "G": 1, "rho": 1, "nu": 0.25, "theta": 0.7}
RAYLEIGH = math.sqrt(3 + math.sqrt(3)) / 2  # c_s / c_R at nu = 1/4
VERTICAL, POINT = {"direction": "vertical"}, {"a": 0}

HARD = {
    "P front": {"r": 10, "z": 10, "t": math.sqrt(181 / 3) * (1 + 1e-3)},
    "S front": {"r": 4, "z": 4, "t": 5},
    "head wave": {"r": 5, "z": 1, "t": 4 / math.sqrt(3) + math.sqrt(2 / 3)},
    "Rayleigh front": {"r": 3, "z": 0, "t": 2 * RAYLEIGH},
    "just below it": {"r": 3, "z": 1e-9, "t": 4 * RAYLEIGH, **VERTICAL},
    "rim": {"r": 1, "z": 0, "t": 0.7, "nu": 0.4},
    "beside the rim": {"r": 1 - 1e-10, "z": 1e-11, "t": 30, **VERTICAL},
    "centre": {"r": 0, "z": 0, "t": 1.08, **VERTICAL},
    "beside the axis": {"r": 1e-7, "z": 0.5, "t": 1.1, "nu": 0},
    "only the P wave": {"r": 0.5, "z": 2, "t": 1.5},
    "incompressible": {"r": 2, "z": 1, "t": 0.5, "nu": 0.5, **VERTICAL},
    "auxetic": {"r": 2, "z": 0.1, "t": 2.5, "nu": -0.99},
    "far": {"r": 1e4, "z": 0, "t": 1e4 * RAYLEIGH},
    "late": {"r": 2, "z": 1, "t": 3e6},
    "for ever": {"r": 0.5, "z": 0.5, "t": math.inf},
    "point force": {"r": 2, "z": 1, "t": 2.2, "nu": 0.45, **POINT},
    "under a point force": {"r": 0, "z": 1, "t": 0.8, **POINT, **VERTICAL},
}


def solve(**keys):
    return solvers.solve("transient", errors=True, **UNIT | keys)


def evaluate(digits=12, route=None, **keys):
    """At the doubles' own binary values, as the solver sees them."""
    binary = {
        name: Fraction(x) if isinstance(x, float) and math.isfinite(x) else x
        for name, x in (UNIT | keys).items()
    }
    return reference.evaluate("transient", digits=digits, route=route, **binary)


@pytest.mark.parametrize("keys", HARD.values(), ids=HARD)
def test_the_solver_is_accurate_and_within_its_bound(keys):
    solution = solve(**keys)
    extent = math.hypot(keys["r"] + keys.get("a", 1), keys["z"])
    for name, value in evaluate(**keys).items():
        assert value.digits >= 12
        error = abs(solution[name] - float(value)) - float(value.error)
        assert error <= solution.errors[name]
        assert error <= 2e-11 * max(1 / extent, abs(float(value)))


def test_the_bound_covers_the_sharp_head_wave_of_a_small_nu():
    keys = {"nu": 0.001, "r": 1.0000000000362832, "z": 0.2765538606620779, **POINT, **VERTICAL}
    solution = solve(t=0.9024037454907288, **keys)
    assert abs(solution["u_z"] + 0.10706466290557078) <= solution.errors["u_z"]  # by both routes


def test_the_solver_matches_the_reference_across_the_domain():
    solver, examples = partial(solvers.solve, "transient"), 300 if DEEP else 6
    assert_matches(
        solver,
        "transient",
        rtol=1e-9,
        examples=examples,
        history="step",
        a=1,
        q=1,
        G=1,
        rho=1,
        r=(0, 100),
        z=(0, 100),
        atol=1e-13,
    )


@pytest.mark.parametrize(
    "name",
    list(HARD)[:-1]
    if DEEP
    else ["S front", "rim", "centre", "incompressible", "point force", "for ever"],
)
def test_the_routes_agree(name):
    first, second = (evaluate(9, route, **HARD[name]) for route in ("plane-waves", "branch-cuts"))
    for field, value in first.items():
        assert second[field].digits >= 9
        assert float(second[field]) == pytest.approx(float(value), rel=2e-9, abs=0)


def test_forty_digits_of_pekeris():
    keys = {"a": 0, "P": 1, "G": 1, "rho": 1, "nu": "1/4", "r": 1, "z": 0, "t": "1.05"}
    value = reference.evaluate("transient", digits=40, **keys, **VERTICAL)["u_z"]
    with mp.workdps(50):
        gap = (3 + mp.sqrt(3)) / 4 - mp.mpf("1.05") ** 2
        exact = (6 - mp.sqrt((3 * mp.sqrt(3) + 5) / gap)) / (16 * mp.pi)
        assert value.digits >= 40
        assert abs(value.value - exact) <= value.error + mp.mpf(10) ** -48


def test_known_values():
    with (Path(__file__).parents[1] / "known_values" / "transient.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert rows
    for row in rows:
        keys = dict(word.split("=") for word in row["arguments"].split())
        found = solvers.solve("transient", **keys)[row["field"]]
        assert abs(found - float(row["value"])) <= float(row["tolerance"])


# pi G r u_z / P for nu = 1/4, after Pekeris, at second hand. Each is good to its last digit.
@pytest.mark.parametrize(
    ("t", "printed"),
    [
        (0.6, "-0.018957"),
        (0.8, "-0.010234"),
        (0.9, "-0.028501"),
        (1.0, "-0.09151"),
        (1.05, "-0.32834"),
        (1.1, "0.375"),
    ],
)
def test_the_published_figures_of_pekeris(t, printed):
    keys = {"P": math.pi, "r": 1, "z": 0, "t": t, **POINT, **VERTICAL}
    solution, places = solve(**keys), len(printed.partition(".")[2])
    assert solution.errors["u_z"] < 1e-6
    for value in (solution["u_z"], evaluate(**keys)["u_z"]):
        assert f"{float(value):.{places}f}" == printed


def test_the_published_arrival_of_the_rayleigh_wave():
    solution = solve(r=1, z=0, t=[1.0876635, 1.0876645], **POINT, **VERTICAL)
    assert solution["u_z"][0] < -100
    assert abs(solution["u_z"][1] - 0.75) <= solution.errors["u_z"][1] < 1e-3


def test_the_rayleigh_wave_of_a_point_force_is_infinite():
    values = evaluate(nu="-5/123", G=4, rho=3, r=1, z=0, t=1, **POINT)  # c_R^2 = 3/4 c_s^2
    assert [value.singular for value in values.values()] == [True, False, True]


@pytest.mark.parametrize("nu", [0, 0.01, 0.25, 0.27, 0.49])
def test_the_closed_forms_on_the_surface(nu):
    t = np.linspace(0.011, 1.3, 40)
    forms, at = lamb_on_the_surface(nu, t), {"nu": nu, "r": 1, "z": 0, "t": t, **POINT}
    for name, keys in (
        ("u_z", VERTICAL),
        ("u_r", {"theta": 0}),
        ("u_theta", {"theta": math.pi / 2}),
    ):
        assert solve(**at, **keys)[name] == pytest.approx(forms[name], abs=1e-11)


def test_the_two_loads_are_reciprocal_on_the_surface():
    at = {"r": 1.5, "z": 0, "t": np.linspace(0, 4, 30), "theta": 0}
    assert solve(**at)["u_z"] == pytest.approx(-solve(**at, **VERTICAL)["u_r"], abs=1e-13)


@pytest.mark.parametrize(
    ("keys", "moving"),
    [
        ({"r": 3, "z": 0, "t": 1.15}, set()),
        ({"r": 0.5, "z": 0, "t": 0}, set()),
        ({"r": 0.2, "z": 0.1, "t": 0.08}, set()),
        ({"r": 0.2, "z": 0.1, "t": 0.08, **VERTICAL}, {"u_z"}),
        ({"r": 0.2, "z": 0.1, "t": 0.3}, {"u_r", "u_theta"}),
        ({"r": 0, "z": 1, "t": 3, "theta": 0}, {"u_r"}),
        ({"r": 0, "z": 1, "t": 3, **VERTICAL}, {"u_z"}),
    ],
)
def test_what_has_not_moved_is_exactly_zero(keys, moving):
    solution, values = solve(**keys), evaluate(3, **keys)
    assert {name for name in values if solution[name] or solution.errors[name]} == moving
    assert {name for name, x in values.items() if x.value or x.error} == moving


@pytest.mark.parametrize(
    ("keys", "broken"),
    [
        ({"r": 0, "z": 0, "t": 1}, {"u_r", "u_theta"}),
        ({"r": 0, "z": 0, "t": 1, **VERTICAL}, {"u_z"}),
        ({"r": 0, "z": 0, "t": 0}, set()),
        ({"r": 4, "z": 3, "t": 5}, {"u_r", "u_theta", "u_z"}),
        ({"r": 1, "z": 0, "t": 1}, {"u_theta"}),
        ({"r": 1, "z": 0, "t": 0.5, "nu": 0, "G": 2}, {"u_r"}),
        ({"r": 0, "z": 1, "t": 1}, {"u_r", "u_theta"}),
        ({"r": 0, "z": 1, "t": 1, **VERTICAL}, set()),
    ],
)
def test_a_point_force_has_no_value_at_its_source_or_on_a_jump(keys, broken):
    solution, values = solve(**keys, **POINT), evaluate(3, **keys, **POINT)
    assert {name for name in values if solution.singular(name)} == broken
    assert {name for name, value in values.items() if value.singular} == broken
    for name in values.keys() - broken:
        assert solution[name] == pytest.approx(float(values[name]), abs=1e-3)


def test_the_second_route_declines_the_axis_of_a_point_force():
    value = evaluate(route="branch-cuts", **HARD["under a point force"])["u_z"]
    assert value.digits == 0
    assert "plane-waves" in value.note


def test_a_value_is_the_same_in_a_large_batch():
    r, z, t = np.meshgrid([0, 1, 2.5], [0, 0.7], np.linspace(0.1, 5, 60))
    together = solve(r=r, z=z, t=t)
    for index in [(0, 0, 3), (1, 1, 9), (1, 2, 40), (0, 2, 59)]:
        alone = solve(r=r[index], z=z[index], t=t[index])
        assert all(together[name][index] == alone[name] for name in alone)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"nu": "0.51"}, "nu = 0.51 is outside"),
        ({"t": -1}, "t = -1 is outside"),
        ({"rho": 0}, "rho = 0 is outside"),
        ({"history": "ramp"}, "needs duration"),
        ({"duration": 1}, "applies only with history=ramp|half-sine"),
        ({"history": "samples", "samples": [(-1, 0), (1, 1)]}, "no negative time"),
    ],
)
def test_bad_input_is_refused(keys, cause):
    for compute in (solve, evaluate):
        with pytest.raises(InputError, match=cause):
            compute(**{"r": 1, "z": 1, "t": 1} | keys)


@pytest.mark.parametrize(
    ("keys", "u_z"),
    [
        (
            {"nu": 0.5, "r": 1.0000000000082412, "z": 0, "t": 8.626690745640543e-12},
            -2.846555970009e-12,
        ),
        (
            {
                "a": 0,
                "nu": -0.24841952773559572,
                "r": 1.0000002485023751,
                "z": 0.009215225836777875,
                "t": 0.7801018270051787,
            },
            0.0018588669508842312,
        ),
    ],
)
def test_the_reference_finds_singularities_that_hide_beside_its_path(keys, u_z):
    """The values are the other route's."""
    value = evaluate(3 if u_z < 0 else 12, **keys, **VERTICAL, fields="u_z")["u_z"]
    assert abs(value.value - u_z) <= value.error + 1e-15 * abs(u_z)
