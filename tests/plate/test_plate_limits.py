"""What is unbounded is reported as such, nothing else is, and t = 0 and t = inf are limits."""

import itertools

import numpy as np
import pytest

from elastoproof import reference, solvers
from elastoproof.problems import InputError
from elastoproof.problems.plate import INTENSITY, PROBLEM
from elastoproof.reference.plate.limits import known_fields
from elastoproof.reference.plate.reduced import Reduced, units

EDGES = ("free", "simple", "clamped")
SPRINGS = {"kelvin": {"k": 3}, "maxwell": {"k": 3}, "standard": {"k1": 3, "k2": 2}}
LOADS = [("uniform", None), ("point", None), *itertools.product(("patch", "ring"), (1, 2))]
RADII = np.array([0, 0.5, 1, 1.5, 2])


def keys(edge, foundation, load, b, intensity=5):
    case = {"edge": edge, "foundation": foundation, "load": load, "a": 2, "D": 7, "nu": 0.25}
    case |= {**SPRINGS[foundation], "eta": 4, INTENSITY[load]: intensity}
    return case | ({"b": b} if b else {})


every_case = pytest.mark.parametrize(
    "case",
    [keys(edge, each, *load) for edge, each, load in itertools.product(EDGES, SPRINGS, LOADS)],
    ids=lambda case: "-".join(str(case.get(k)) for k in ("edge", "foundation", "load", "b")),
)


@every_case
def test_the_ends_of_time_are_limits(case):
    """A field is flagged exactly where it grows without bound."""
    fast = solvers.solve(
        "plate", r=RADII, t=[[0], [1e-14], [1e-30], [np.inf], [1e14], [1e30]], **case
    )
    for name in fast:
        for end, near, nearer in (fast[name][:3], fast[name][3:]):
            under_point = (RADII == 0) & (case["load"] == "point") & (name not in ("w", "p"))
            unbounded = under_point | (np.abs(nearer) > 1e3 * np.abs(near) + 1e3)
            assert (np.isnan(end) == unbounded).all(), name
            assert (np.isnan(near) == under_point).all(), name
            assert end[~unbounded] == pytest.approx(nearer[~unbounded], abs=1e-6), name


@every_case
def test_the_reference_knows_the_same_limits_and_zeros(case):
    times = np.array([0, 0.5, np.inf])
    fast = solvers.solve("plate", r=RADII, t=times[:, None], errors=True, **case)
    for (i, t), (j, r) in itertools.product(enumerate(times), enumerate(RADII)):
        bound = PROBLEM.bind({**case, "r": r, "t": t})
        known = known_fields(Reduced.of(bound))
        for name in fast:
            found, error = fast[name][i, j], fast.errors[name][i, j]
            assert np.isnan(found) == isinstance(known.get(name), str), (name, r, t)
            if isinstance(known.get(name), str):
                assert known[name] in fast.notes((i, j))
            elif name in known:
                assert abs(found - known[name] * units(bound)[name]) <= error, (name, r, t)
                assert known[name] or found == error == 0, (name, r, t)
            else:
                assert abs(found) > error, (name, r, t)


def test_the_reference_reports_only_the_unbounded_fields():
    values = reference.evaluate("plate", r=2, t=0, **keys("free", "kelvin", "ring", 2))
    assert "dashpots" in values["p"].note
    assert [name for name, value in values.items() if value.singular] == ["p"]
    assert (values["w"].value, values["w"].error, values["Q_r"].value) == (0, 0, 5)


def test_the_shear_on_a_ring_is_the_limit_from_inside():
    case = keys("clamped", "standard", "ring", 1) | {"t": 1, "fields": "Q_r"}
    fast = solvers.solve("plate", r=[1 - 1e-12, 1, 1 + 1e-12], **case)
    assert np.diff(fast["Q_r"]) == pytest.approx([0, -5], abs=1e-9)
    exact = reference.evaluate("plate", r=1, digits=10, **case)["Q_r"]
    assert float(exact) == pytest.approx(fast["Q_r"][1])
    assert [fast.notes(i) for i in range(3)] == [[], [exact.note], []]


def test_with_no_load_nothing_is_unbounded():
    case = keys("free", "maxwell", "point", None, intensity=0) | {"r": 0, "t": np.inf}
    assert all(value.value == 0 for value in reference.evaluate("plate", **case).values())
    fast = solvers.solve("plate", errors=True, **case)
    assert all(fast[name] == fast.errors[name] == 0 for name in fast)


@pytest.mark.parametrize("evaluate", [solvers.solve, reference.evaluate])
@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"r": 2.5}, "r must not exceed a"),
        ({"b": 3}, "b must not exceed a"),
        ({"t": -1}, "t = -1 is outside"),
        ({"k1": 1}, "k1 applies only with foundation=standard"),
        ({"q": 1}, "q applies only with load=uniform"),
    ],
)
def test_bad_input_names_its_cause(evaluate, change, cause):
    with pytest.raises(InputError, match=cause):
        evaluate("plate", **keys("free", "kelvin", "ring", 1) | {"r": 1, "t": 1} | change)


@pytest.mark.parametrize("change", [{"a": 1e40}, {"k": 1e-200}, {"eta": 1e-70}, {"t": [1, 1e-40]}])
def test_the_solver_refuses_sizes_beyond_its_range(change):
    with pytest.raises(InputError, match="outside the solver's range"):
        solvers.solve("plate", **keys("free", "kelvin", "ring", 1) | {"r": 1, "t": 1} | change)
