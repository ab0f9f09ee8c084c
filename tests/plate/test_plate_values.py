"""The solver and the two reference routes, against one another over the whole domain."""

import csv
import itertools
import os
from fractions import Fraction
from pathlib import Path
from random import Random

import numpy as np
import pytest
from mpmath import mp, mpf

from elastoproof import reference, solvers
from elastoproof.problems.plate import INTENSITY
from elastoproof.reference.plate.bessel import modified_bessel

EDGES, LOADS = ("free", "simple", "clamped"), tuple(INTENSITY)
FOUNDATIONS = ("winkler", "kelvin", "maxwell", "standard")
ROUNDS = 20 if os.environ.get("HYPOTHESIS_PROFILE") == "deep" else 1


def keys(edge, foundation, load, stiffness, time, b=0.4, nu=0.3, a=1.5, D=0.75):
    """`stiffness` is k a^4/D, `time` is t/tau, and b is over a."""
    k = stiffness * D / a**4
    case = {"edge": edge, "foundation": foundation, "load": load, "a": a, "D": D, "nu": nu}
    case |= {"k1": k, "k2": k / 3} if foundation == "standard" else {"k": k}
    case |= {"eta": 2 * k, "t": 2 * time} if foundation != "winkler" else {}
    return case | {INTENSITY[load]: -3} | ({"b": b * a} if load in ("patch", "ring") else {})


def exactly(case):
    return {k: Fraction(x) if isinstance(x, float) and x < np.inf else x for k, x in case.items()}


def assert_solver_holds(case, radii):
    """Within its bound, and that within 1e-10 of the field's peak at that time."""
    a, b = case["a"], case.get("b", 0 if case["load"] == "point" else case["a"])
    steps = a * np.geomspace(1e-5, 1, 12)
    r = np.clip([*radii, b, (a + b) / 2, *b - steps, *b + steps, *a - steps], 0, a)
    fast = solvers.solve("plate", r=r, errors=True, **case)
    for index, radius in enumerate(radii):
        exact = reference.evaluate("plate", digits=15, **exactly({**case, "r": float(radius)}))
        for name, value in exact.items():
            assert value.singular == fast.singular(name)[index]
            if not value.singular:
                bound = fast.errors[name][index]
                assert abs(fast[name][index] - float(value)) <= bound + float(value.error), name
                assert bound <= 1e-10 * np.nanmax(np.abs(fast[name])) + 1e-150, name


def drawn_cases(count):
    random = Random(4)
    for _ in range(count):
        for choices in itertools.product(EDGES, FOUNDATIONS, LOADS):
            stiffness = 10 ** random.choice([random.uniform(-8, 8), random.uniform(0, 4)])
            time = 10 ** random.choice([random.uniform(-6, 6), random.uniform(-2, 1)])
            b = random.choice([random.random(), 0.9, 10 ** random.uniform(-6, 0)])
            case = keys(*choices, stiffness, time, b, random.uniform(-0.99, 0.5))
            # Within a few decay lengths of the load, so that the values are not negligible.
            rate = 1 / time if choices[1] == "kelvin" else 0
            offset = random.uniform(-3, 3) * min(0.3, (stiffness * (1 + rate)) ** -0.25)
            place = {"uniform": 1, "point": 0}.get(choices[2], b) + offset
            yield pytest.param(case, 1.5 * min(abs(place), 2 - abs(place)), id="-".join(choices))


@pytest.mark.parametrize(("case", "r"), list(drawn_cases(ROUNDS)))
def test_the_solver_over_the_domain(case, r):
    assert_solver_holds(case, [r])


@pytest.mark.parametrize(
    ("case", "radii"),
    [
        (keys("free", "kelvin", "ring", 1e8, 1e-6, b=1), [1, 0.9995]),
        (keys("clamped", "kelvin", "patch", 1e8, 1e-6, b=0.9997), [0.9996, 0.9999]),
        (keys("free", "kelvin", "point", 1e8, 1e-6), [0, 1e-12, 1e-3]),
        (keys("simple", "kelvin", "uniform", 1e-8, 1e-6), [0.5]),  # p is 1e-10 of its start
        (keys("free", "kelvin", "patch", 1e-8, 1e-6), [0, 0.4, 1]),
        (keys("free", "maxwell", "ring", 1e-8, 1e6), [0.4, 0.7]),
        (keys("clamped", "maxwell", "point", 1e8, 1e6), [0.3]),
        (keys("simple", "maxwell", "patch", 1, 300), [0.2]),  # p is near 1e-127
        (keys("simple", "maxwell", "point", 1, 1e6), [0.2]),  # p underflows
        (keys("clamped", "winkler", "ring", 1, 0, b=1 - 1e-12), [0, 1 - 5e-13, 1]),
        (keys("simple", "winkler", "ring", 1e8, 0, b=1 - 1e-9), [0.99, 1]),
        (keys("free", "winkler", "patch", 1e-8, 0, b=1 - 1e-12), [0.5]),
        (keys("free", "winkler", "patch", 1e8, 0, b=0.99), [0.98, 0.995]),
        (keys("simple", "winkler", "patch", 3e3, 0, b=0.95), [0.5, 0.97]),
        (keys("free", "winkler", "patch", 1e8, 0, b=1e-12), [0, 5e-13, 2e-12, 0.01]),
        (keys("clamped", "winkler", "ring", 1e6, 0, b=1e-9), [0, 1e-9, 0.05]),
        (keys("free", "standard", "ring", 1e-8, 1, nu=-1 + 1e-9), [0.7]),
        (keys("free", "maxwell", "point", 3, np.inf), [0, 0.5]),
        (keys("free", "maxwell", "patch", 3, np.inf, b=0.9), [0.5, 0.95]),
        (keys("clamped", "maxwell", "ring", 3, np.inf), [0.2, 0.4, 0.5]),
        (keys("simple", "standard", "uniform", 3, 0), [0, 0.5, 1]),
        (keys("clamped", "kelvin", "uniform", 3, np.inf, nu=0), [0.5, 1]),
    ],
)
def test_the_solver_at_the_extremes(case, radii):
    assert_solver_holds(case, case["a"] * np.array(radii))


@pytest.mark.parametrize(
    "case",
    [
        keys("simple", "winkler", "point", 1e-8, 0, nu=-1 + 1e-12) | {"r": 1e-9},
        keys("clamped", "winkler", "patch", 1e80, 0, a=1e20, D=1.0) | {"r": 0.4 * 1e20},
    ],
)
def test_the_bound_holds_where_the_peak_cannot_be_sampled(case):
    fast = solvers.solve("plate", errors=True, **case)
    exact = reference.evaluate("plate", fields="M_r", **exactly(case))["M_r"]
    assert abs(fast["M_r"] - float(exact)) <= fast.errors["M_r"]


def assert_routes_agree(case, digits):
    one, other = (
        reference.evaluate("plate", digits=digits, route=route, **case)
        for route in ("closed-form", "series")
    )
    for name, value in one.items():
        assert value.singular == other[name].singular
        if not value.singular:
            assert min(value.digits, other[name].digits) >= digits, name
            with mp.workdps(digits + 30):
                assert abs(value.value - other[name].value) <= value.error + other[name].error, name


@pytest.mark.parametrize("edge", EDGES)
@pytest.mark.parametrize("load", LOADS)
def test_the_routes_agree(edge, load):
    turn = EDGES.index(edge) + LOADS.index(load)
    for foundation, r in ((FOUNDATIONS[turn % 4], 0.3), (FOUNDATIONS[(turn + 2) % 4], 1.1)):
        assert_routes_agree(keys(edge, foundation, load, 40, 0.2) | {"r": r}, 18)


@pytest.mark.parametrize(
    ("case", "r", "digits"),
    [
        (keys("free", "kelvin", "ring", 1e-8, 1e-6, b=1), 1.5, 15),
        (keys("clamped", "maxwell", "point", 1e5, 1e3), 0, 12),
        (keys("simple", "maxwell", "ring", 1, 1e6), 0.6, 15),
        (keys("free", "maxwell", "patch", 1, np.inf), 0, 15),
        (keys("clamped", "winkler", "ring", 1e-8, 0, b=1 - 1e-12), 0.6, 15),
        (keys("free", "standard", "patch", 5, 1, b=1e-9), 1e-10, 15),
        (keys("free", "standard", "point", 5, 1), 1, 70),
    ],
)
def test_the_routes_agree_at_the_extremes(case, r, digits):
    assert_routes_agree(case | {"r": r}, digits)


def test_a_value_far_below_the_peak_keeps_its_digits_or_says_so():
    case = keys("free", "winkler", "ring", 1e8, 0, b=1) | {"r": 0, "fields": "w"}
    assert abs(float(reference.evaluate("plate", **case)["w"])) < 1e-30
    assert reference.evaluate("plate", **case)["w"].digits >= 20
    case = keys("free", "kelvin", "ring", 1e8, 1e-6, b=1) | {"r": 0, "fields": "w", "digits": 3}
    lost = reference.evaluate("plate", **case)["w"]
    assert lost.error < 1e-100
    assert lost.digits == 0
    assert "far below" in lost.note


def test_the_series_declines_what_needs_too_many_modes():
    case = keys("free", "kelvin", "point", 1e8, 1e-20) | {"r": 0}
    value = reference.evaluate("plate", route="series", **case)["w"]
    assert (value.digits, value.error) == (0, mp.inf)
    assert "modes" in value.note


@pytest.mark.parametrize("x", ["1e-30", "2", "25", "70", "1e5"])
@pytest.mark.parametrize("turn", [0, 0.25, -0.49])
def test_the_bessel_functions(x, turn):
    with mp.workdps(30):
        argument = mpf(x) * mp.expjpi(turn)
        expected = [f(n, argument) for f in (mp.besseli, mp.besselk) for n in (0, 1)]
        for found, right in zip(modified_bessel(argument), expected, strict=True):
            assert abs(found / right - 1) < 1e-28


@pytest.mark.parametrize("problem", ["plate", "plate-modes"])
def test_the_solver_gives_the_known_values(problem):
    with (Path(__file__).parent.parent / "known_values" / f"{problem}.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            given = dict(word.split("=") for word in row["arguments"].split())
            found = solvers.solve(problem, **given)[row["field"]]
            assert found == pytest.approx(float(row["value"]), rel=1e-13, abs=0)


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize(("foundation", "stiffness"), [("kelvin", 3e3), ("maxwell", 1)])
def test_a_point_has_the_same_bits_in_any_company(foundation, stiffness, load):
    case, random = keys("free", foundation, load, stiffness, 1), np.random.default_rng(1)
    r, t = 1.5 * random.random(21), np.append(random.uniform(1, 2, 18), [1e-3, 0, np.inf])
    grid = solvers.solve("plate", **case | {"r": r, "t": t[:, None]})
    scattered = solvers.solve("plate", **case | {"r": r, "t": t})
    for name in grid:
        np.testing.assert_array_equal(scattered[name], np.diagonal(grid[name]))
    for i, j in ((0, 20), (17, 3), (18, 9)):
        alone = solvers.solve("plate", **case | {"r": r[j], "t": t[i]})
        assert all(alone[name] == grid[name][i, j] for name in grid)


@pytest.mark.parametrize(("radii", "times"), [((600,), (600,)), ((600,), (1,)), ((1,), (5000,))])
def test_many_points_are_split_and_put_back_in_order(radii, times):
    case, random = keys("simple", "standard", "patch", 2, 1), np.random.default_rng(2)
    r, t = np.broadcast_arrays(1.5 * random.random(radii), 3 * random.random(times))
    together = solvers.solve("plate", **case | {"r": r, "t": t})
    some = solvers.solve("plate", **case | {"r": r[::97], "t": t[::97]})
    for name in some:
        np.testing.assert_array_equal(together[name][::97], some[name])


@pytest.mark.parametrize("foundation", FOUNDATIONS[1:])
@pytest.mark.parametrize(
    ("a", "D", "eta", "t"),
    [(1e3, 1e-3, 1e-33, 1e-20), (1e3, 1e-3, 1e-33, 1e-5), (1e-3, 1e9, 1e36, 1e13)],
)
def test_viscosities_as_extreme_as_the_properties_ask_for(foundation, a, D, eta, t):
    case = keys("free", foundation, "ring", 30, 1, a=a, D=D) | {"eta": eta, "t": t}
    assert_solver_holds(case, [0.3 * a])


@pytest.mark.parametrize(
    "case",
    [
        keys("free", "maxwell", "patch", 3806, 6e-5, b=0.5),
        keys("clamped", "kelvin", "point", 1e4, 0.3),
        keys("simple", "winkler", "patch", 1e5, 0, b=0.97),
    ],
    ids=lambda case: case["foundation"],
)
def test_radii_halfway_between_the_anchors_of_a_stiff_foundation(case):
    assert_solver_holds(case, [0.0175, 0.28, 0.7499, 0.7501, 1.124, 1.47])
    tiny = solvers.solve("plate", r=[0, 5e-324, 1e-200, 1e-30], fields="w", **case)["w"]
    assert np.abs(tiny / tiny[0] - 1).max() < 1e-12
