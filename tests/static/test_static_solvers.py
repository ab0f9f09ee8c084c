"""The static solvers are within their bounds of the reference, wherever the point lies."""

import csv
import math
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings
from mpmath import mpf
from scipy.optimize import fsolve

from elastoproof.problems import InputError, get_problem
from elastoproof.reference import evaluate
from elastoproof.solvers import solve
from elastoproof.verify.testing import assert_matches

RADII = [0, 1e-9, 0.9, 1.999, 2 - 2e-12, 2, 2 + 2e-12, 2.001, 3.1, 2e6]
DEPTHS = [0, 2e-12, 1e-6, 0.02, 1.1, 3.7, 2e6]


def assert_within_bound(problem, keys, target=1e-13):
    solution = solve(problem, errors=True, **keys)
    binary = {name: Fraction(x) if isinstance(x, float) else x for name, x in keys.items()}
    exact = evaluate(problem, digits=17, **binary)
    fields = [field for field in get_problem(problem).fields if not exact[field.name].singular]
    assert {field.name for field in fields} == {n for n in exact if not solution.singular(n)}, keys
    for field in fields:
        bound, value = float(solution.errors[field.name]), mpf(float(solution[field.name]))
        scale = max(abs(exact[kin.name].value) for kin in fields if kin.group == field.group)
        assert abs(value - exact[field.name].value) <= bound, (field.name, keys)
        assert bound <= target * scale + 1e-307, (field.name, keys)


def test_the_solver_matches_the_reference(load):
    drawn = {name: x for name, x in load.keys.items() if isinstance(x, str) or x == 0}
    drawn |= {"P": None} if "P" in load.keys else {}
    solver = partial(solve, load.problem)
    assert_matches(solver, load.problem, rtol=1e-12, examples=settings().max_examples, **drawn)


def test_the_bound_holds_on_every_kind_of_edge(load):
    ratios = [0.3, 0.5, -1 + 1e-12]
    for turn, (r, z) in enumerate(product(RADII, DEPTHS)):
        keys = load.keys | {"nu": ratios[turn % 3], "r": r, "z": z}
        assert_within_bound(load.problem, keys, target=1e-12)


@pytest.mark.parametrize("nu", [0.5, 0.5 - 1e-12, 0.3, 0.0, -0.5, -1 + 1e-12])
def test_the_bound_holds_where_the_leading_terms_vanish(load, nu):
    points = [(0, 0), (1e-7, 1e-9), (3, 1e-9), (2e6, 0.0), (2 + 2e-12, 1e-6), (load.keys["a"], 0)]
    angles = [{"theta": 0.0}, {"theta": math.pi / 2}] if "theta" in load.keys else [{}]
    for (r, z), turn in product(points, angles):
        assert_within_bound(load.problem, load.keys | turn | {"nu": nu, "r": r, "z": z})


@pytest.mark.parametrize(("r", "z"), [(2, 1e-140), (1, 1e-200), (1e-200, 1), (1e120, 1e119)])
def test_the_bound_holds_far_beyond_the_stated_domain(load, r, z):
    assert_within_bound(load.problem, load.keys | {"nu": 0.3, "r": r, "z": z})


def test_the_bound_holds_where_a_radial_ring_moves_nothing():
    keys = {"direction": "radial", "a": 1, "Q": 1, "G": 1, "nu": 0.5}

    def displacement(point):
        solution = solve("ring", r=point[0], z=point[1], **keys)
        return [solution["u_r"], solution["u_z"]]

    r, z = fsolve(displacement, [1.4e3, 1e3], full_output=True)[0].tolist()
    assert np.abs(displacement((r, z))).max() < 1e-5 / (r * r + z * z)
    assert_within_bound("ring", keys | {"r": r, "z": z}, target=math.inf)


def test_a_value_is_the_same_to_the_bit_in_any_company(load):
    r, z = np.array(RADII)[:, None], np.array(DEPTHS)
    together = solve(load.problem, nu=0.3, r=r, z=z, **load.keys)
    for i, j in np.ndindex(len(RADII), len(DEPTHS)):
        alone = solve(load.problem, nu=0.3, r=RADII[i], z=DEPTHS[j], **load.keys)
        for name in alone:
            assert together[name][i, j].tobytes() == alone[name].tobytes()


def test_surface_stresses_of_the_uniform_disc_are_exact():
    r = [0, 0.1, np.nextafter(0.7, 0), 0.7, np.nextafter(0.7, 1), 9]
    surface = solve("disc", a=0.7, q=0.3, E=1, nu=0.3, r=r, z=0)
    assert surface["sigma_z"].tolist() == [-0.3, -0.3, -0.3, -0.15, 0, 0]
    assert surface["tau_rz"].tolist() == [0, 0, 0, pytest.approx(-0.3 / math.pi), 0, 0]
    assert not np.signbit(surface["sigma_z"][-2:]).any()
    assert not surface.flags


def test_only_the_infinite_fields_are_flagged():
    solution = solve("ring", a=1, Q=1, E=1, nu=0.3, r=[0.5, 1], z=0)
    infinite = {name for name in solution if solution.singular(name)[1]}
    assert infinite == {"u_z", "sigma_theta", "sigma_z"}
    assert (solution.notes(0), solution.notes(1)) == ([], ["infinite on the line load"])


def test_no_load_gives_zero_even_on_the_edge(load):
    keys = {name: 0 if name in "QqP" else x for name, x in load.keys.items()}
    solution = solve(load.problem, errors=True, nu=0.3, r=keys["a"], z=[0, 1], **keys)
    assert not np.any([*solution.values(), *solution.errors.values()])


@pytest.mark.parametrize(("problem", "more"), [("disc", {}), ("shear-disc", {"theta": 1.0})])
@pytest.mark.parametrize("z", [0, 1])
def test_the_total_force_may_stand_for_the_mean_traction(problem, more, z):
    assert_within_bound(problem, {"a": 2, "P": 3, "E": 5, "nu": 0.25, "r": 2, "z": z} | more)


def test_a_point_too_close_for_doubles_is_refused():
    with pytest.raises(InputError, match="beyond double precision"):
        solve("disc", a=1, q=1, E=1, nu=0.3, r=1, z=1e-320)


@pytest.mark.parametrize("problem", ["ring", "disc", "shear-disc"])
def test_the_known_values(problem):
    with (Path(__file__).parents[1] / "known_values" / f"{problem}.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            keys = dict(word.split("=") for word in row["arguments"].split())
            value = solve(problem, **keys)[row["field"]]
            # No double is r = 1.000000001: the nearest is off by 1e-7 of the distance to the load.
            rounding = 1e-6 if keys["r"] == "1.000000001" else 0
            assert value == pytest.approx(float(row["value"]), rel=1e-12 + rounding, abs=0)


def test_spanglers_table_of_the_vertical_stress():
    """After Spangler (1951), from a web copy of the table, which is good to 0.004."""
    r, z = np.array([0, 0.5, 1, 1.5, 2, 3]), np.array([[0.5], [1], [2], [4]])
    printed = [
        [0.911, 0.840, 0.418, 0.060, 0.010, 0.000],
        [0.646, 0.560, 0.335, 0.125, 0.043, 0.007],
        [0.284, 0.258, 0.194, 0.127, 0.073, 0.022],
        [0.087, 0.083, 0.076, 0.061, 0.052, 0.031],
    ]
    sigma_z = solve("disc", fields="sigma_z", a=1, q=1, nu=0.3, r=r, z=z)["sigma_z"]
    assert -sigma_z == pytest.approx(np.array(printed), abs=0.004)


def test_huangs_example():
    """Pavement Analysis and Design, example 2.2, at second hand: good to about its last digit."""
    solution = solve("disc", q=50, a=5, E=10000, nu=0.3, r=0, z=10)
    assert solution["sigma_z"] == pytest.approx(-14.2, abs=0.1)
    assert solution["sigma_r"] == pytest.approx(0.25, abs=0.01)
    assert solution["u_z"] == pytest.approx(0.0176, abs=0.0001)
