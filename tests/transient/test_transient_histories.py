"""Loads that vary in time. The solver convolves along real time, the reference in complex time."""

import math
import os

import numpy as np
import pytest

from elastoproof import reference, solvers

DEEP = os.environ.get("HYPOTHESIS_PROFILE") == "deep"
UNIT = {"a": 1, "P": 6, "G": 4, "rho": 1, "nu": 0.25, "theta": 0.7}
SAMPLES = [(0.1, 0.5), (0.3, -1), (0.45, 2)]
HISTORIES = {
    "ramp": {"duration": 0.4},
    "half-sine": {"duration": 0.4},
    "ricker": {"frequency": 3, "delay": 0.2},
    "samples": {"samples": SAMPLES},
}


def impulse(history, t):
    """The integral of the load factor from 0 to t, for t up to 0.4."""
    if history == "ramp":
        return t**2 / 0.8
    if history == "half-sine":
        return 0.4 / math.pi * (1 - math.cos(math.pi * t / 0.4))
    if history == "ricker":
        ends = [x * math.exp(-((3 * math.pi * x) ** 2)) for x in (-0.2, t - 0.2)]
        return ends[1] - ends[0]
    times = [0.1, 0.3, t]
    return np.trapezoid(np.interp(times, *np.array(SAMPLES).T), times)


def keys_of(history, **keys):
    return {**UNIT, "history": history, **HISTORIES[history], **keys}


@pytest.mark.parametrize("history", HISTORIES)
def test_under_a_wide_load_the_surface_moves_with_the_impulse(history):
    keys = keys_of(history, a=10, P=100 * math.pi, r=0, z=0, theta=0, t=0.35)
    expected = impulse(history, 0.35) / 2  # over rho c_s
    assert solvers.solve("transient", **keys)["u_r"] == pytest.approx(expected, rel=1e-11)
    value = reference.evaluate("transient", digits=3, **keys)["u_r"]
    assert float(value) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    "keys",
    [
        keys_of("ramp", r=1.5, z=0.5, t=0.6),
        keys_of("half-sine", a=0, r=1, z=0, t=0.7, direction="vertical"),
        keys_of("ricker", a=0, r=1 if DEEP else 0, z=0.5, t=0.5, nu=0.4),
        keys_of("samples", r=0, z=0.4, t=0.58),
        keys_of("ramp", r=2, z=1, t=1e6, duration=1e-4),
        keys_of("samples", r=2, z=1, t=math.inf),
    ],
    ids=lambda keys: f"{keys['history']} t={keys['t']}",
)
def test_the_solver_matches_the_reference(keys):
    solution = solvers.solve("transient", errors=True, **keys)
    static = 6 / (8 * math.pi * math.hypot(keys["r"] + keys["a"], keys["z"]))
    for name, value in reference.evaluate("transient", digits=10, **keys).items():
        assert value.digits >= 10
        error = abs(solution[name] - float(value)) - float(value.error)
        assert error <= solution.errors[name] < 1e-8 * static
        assert error <= 1e-10 * static


def test_the_second_route_convolves_too():
    keys = keys_of("ramp", a=0, r=1, z=0, t=1.2, direction="vertical", fields="u_r")
    value = reference.evaluate("transient", digits=3, route="branch-cuts", **keys)["u_r"]
    assert float(value) == pytest.approx(solvers.solve("transient", **keys)["u_r"], rel=1e-3)


def test_many_samples_of_a_ramp_are_the_ramp():
    at = {"r": 2, "z": 0, "t": np.linspace(0, 3, 25)}
    pairs = [(x * 0.4, x) for x in np.linspace(0, 1, 300) ** 2]
    sampled = solvers.solve("transient", **keys_of("samples", samples=pairs, **at))
    for name, u in solvers.solve("transient", **keys_of("ramp", **at)).items():
        assert sampled[name] == pytest.approx(u, abs=1e-13)


def test_a_steep_pair_of_samples_is_a_jump():
    at = {"r": 2, "z": 0.5, "t": np.linspace(1.01, 3, 25)}
    box = keys_of("samples", samples=[(0, 1), (1, 1), (1 + 1e-13, 0)], **at)
    solution = solvers.solve("transient", errors=True, **box)
    on, off = (solvers.solve("transient", **UNIT | at | {"t": at["t"] - lag}) for lag in (0, 1))
    for name, u in solution.items():
        assert (abs(u - on[name] + off[name]) <= solution.errors[name]).all()
        assert solution.errors[name].max() < 1e-11


def test_a_late_start_keeps_the_zeros_exact():
    keys = keys_of("samples", samples=[(0, 0), (5, 0), (6, 1)], r=3, z=0, t=5.5)
    solution = solvers.solve("transient", errors=True, **keys)
    for name, value in reference.evaluate("transient", **keys).items():
        assert solution[name] == solution.errors[name] == value.value == value.error == 0


def test_the_surface_comes_to_rest_along_the_load_after_a_pulse():
    keys = keys_of("half-sine", r=2, z=0, t=2.1, direction="vertical", fields="u_z")
    assert reference.evaluate("transient", **keys)["u_z"].error == 0
    solution = solvers.solve("transient", errors=True, **keys)
    assert solution["u_z"] == solution.errors["u_z"] == 0
    assert 0 < abs(solvers.solve("transient", **keys | {"z": 1e-9})["u_z"]) < 1e-9
    assert abs(solvers.solve("transient", **keys | {"t": 2})["u_z"]) > 1e-6


@pytest.mark.parametrize("history", ["ricker", "samples"])
def test_a_value_does_not_depend_on_the_other_times(history):
    t = np.linspace(0, 3, 200)
    together = solvers.solve("transient", **keys_of(history, r=[[2], [0.5]], z=0.3, t=t))
    for index in (50, 90, 199):
        alone = solvers.solve("transient", **keys_of(history, r=2, z=0.3, t=t[index]))
        assert all(together[name][0, index] == alone[name] for name in alone)
