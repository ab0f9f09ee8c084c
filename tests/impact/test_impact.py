import csv
import math
import os
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from elastoproof import reference, solvers
from elastoproof.problems import InputError
from elastoproof.solvers.rigid_disc import edge_waves, harmonic, punch_echoes, slowness

UNITS = {"a": 1, "G": 1, "rho": 1, "v0": 1}
DEEP = os.environ.get("HYPOTHESIS_PROFILE") == "deep"
history = partial(solvers.solve, "impact", errors=True, **UNITS)
summary = partial(solvers.solve, "impact-summary", errors=True, **UNITS)


def assert_within_bounds(solution, values, digits):
    for name, value in values.items():
        assert value.singular == solution.singular(name), name
        if not value.singular:
            assert value.digits >= digits, name
            assert abs(solution[name] - float(value)) <= solution.errors[name] + value.error, name


@pytest.mark.parametrize("problem", ["impact", "impact-summary"])
def test_the_solver_gives_the_known_values(problem):
    with (Path(__file__).parents[1] / "known_values" / f"{problem}.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            value = solvers.solve(problem, **dict(w.split("=") for w in row["arguments"].split()))
            assert abs(value[row["field"]] - float(row["value"])) <= float(row["tolerance"])


@pytest.mark.parametrize(
    ("contact", "nu", "mass", "t"),
    [
        ("assumed", 0.25, 10, 1.7),
        ("assumed", 0.25, 0.1, 1e-9),
        ("assumed", 0.5, 1, 0.8),
        ("assumed", 0.25, 1e4, 100),
        ("exact", 0.25, 10, 1.6),
        ("exact", 0.5, 1, 0.8),
    ],
)
def test_the_reference_has_twelve_digits_and_the_solver_is_within_its_bound(contact, nu, mass, t):
    keys = {"contact": contact, "nu": nu, "mass": mass, "t": t, "bonded": True}
    values = reference.evaluate("impact", digits=12, **keys, **UNITS)
    assert_within_bounds(history(**keys), values, 12)


@pytest.mark.parametrize("nu", [0.25, 0.5])
def test_the_routes_agree_for_the_exact_disc(nu):
    keys = {"contact": "exact", "nu": nu, "mass": 10, "t": 0.6, "bonded": True, **UNITS}
    first, second = (
        reference.evaluate("impact", digits=8, route=r, **keys) for r in ("bromwich", "direct")
    )
    for name, value in first.items():
        assert min(value.digits, second[name].digits) >= 8
        assert abs(value.value - second[name].value) <= value.error + second[name].error


@pytest.mark.parametrize("t", [2 / math.sqrt(3), 2, 2.17532, 2.1754])
def test_the_solver_keeps_its_accuracy_as_a_wave_has_just_crossed(t):
    keys = {"nu": 0.25, "mass": 10, "t": t, "bonded": True}
    values = reference.evaluate("impact", route="direct", digits=6, **keys, **UNITS)
    assert_within_bounds(history(**keys), values, 6)


def test_the_reference_says_when_fewer_digits_hold():
    keys = {"contact": "exact", "nu": 0.25, "mass": 10, "t": 1.1547, "bonded": True}
    force = reference.evaluate("impact", route="direct", digits=12, **keys, **UNITS)["force"]
    assert 0 < force.digits < 12 and force.note.startswith("fewer digits")
    assert abs(history(**keys)["force"] - float(force)) <= force.error


@pytest.mark.parametrize("nu", [-0.9, 0.36, 0.499, 0.5 - 1e-13, 0.5])
def test_the_echoes_add_up_to_the_compliance(nu):
    eta, omega = slowness.p_slowness(nu), np.array([180.0, 181.0])
    crossings = 2 * np.array([eta, 1, slowness.rayleigh_atom(eta)[0]])

    def total(echoes):
        return sum(x * np.exp(-1j * omega * (crossings @ key)) for key, x in echoes.items())

    assumed = total(punch_echoes.compliance(eta, omega, eta > 0.2))
    stiffness = total(edge_waves.stiffness(nu, omega, eta > 0.2)) - (nu == 0.5) * 4 / 3 * omega**2
    assert assumed == pytest.approx(harmonic.compliance("assumed", nu, omega), rel=1e-11, abs=0)
    assert stiffness * harmonic.compliance("exact", nu, omega) == pytest.approx(1, rel=3e-9)


@pytest.mark.parametrize(
    ("contact", "nu", "force", "velocity"),
    [
        ("assumed", 0.25, 0, 1),
        ("assumed", 0.5, 12.080915386, 1),
        ("exact", 0.25, math.pi * math.sqrt(3), 1),
        ("exact", 0.5, math.nan, 10 / (10 + 4 / 3)),
    ],
)
def test_the_first_touch(contact, nu, force, velocity):
    keys = {"contact": contact, "nu": nu, "mass": 10}
    expected = pytest.approx([force, 0, velocity], rel=1e-9, abs=0, nan_ok=True)
    assert [float(x) for x in history(t=0, **keys).values()] == expected
    assert [
        float(x) for x in reference.evaluate("impact", t=0, **keys, **UNITS).values()
    ] == expected
    if force:
        soon = history(t=[1e-20, 1e-10], **keys)
        assert soon["force"][0] == pytest.approx(soon["force"][1], rel=1e-8)
        assert soon["velocity"] == pytest.approx(velocity, rel=1e-8)


@pytest.mark.parametrize(("contact", "nu", "mass"), [("assumed", 0.25, 0.1), ("exact", 0.5, 1)])
def test_the_summary_is_within_its_bound(contact, nu, mass):
    keys = {"contact": contact, "nu": nu, "mass": mass}
    assert_within_bounds(
        summary(**keys), reference.evaluate("impact-summary", digits=7, **keys, **UNITS), 7
    )


@pytest.mark.parametrize("contact", ["assumed", "exact"])
def test_the_body_flies_freely_with_the_momentum_that_the_force_gave_it(contact):
    keys = {"contact": contact, "nu": 0.25, "mass": 10}
    figures = summary(**keys)
    end, e = figures["contact_time"], figures["restitution"]
    t = (np.arange(400) + 0.5) * end / 400
    during = history(t=t, **keys)
    assert during["force"].mean() * end == pytest.approx(10 * (1 + e), rel=1e-3)
    assert during["force"].max() == pytest.approx(figures["peak_force"], rel=1e-4)
    assert during["displacement"].max() == pytest.approx(figures["max_displacement"], rel=1e-4)
    after = history(t=[end, end + 1, end + 3], **keys)
    assert not after["force"][1:].any() and not after.errors["force"][1:].any()
    assert np.diff(after["displacement"]) == pytest.approx([-e, -2 * e])
    assert history(t=end + 1, bonded=True, **keys)["force"] < -0.1


def test_the_force_just_after_the_impulse():
    keys = {"contact": "exact", "nu": 0.5, "mass": 4, "t": 3e-5, "bonded": True}
    force = reference.evaluate("impact", fields="force", digits=11, **keys, **UNITS)["force"]
    assert history(**keys)["force"] == pytest.approx(float(force), rel=2e-10)


def test_the_reference_flies_too():
    keys = {"nu": 0.25, "mass": 0.1, "t": 2}
    assert_within_bounds(
        history(**keys), reference.evaluate("impact", digits=7, **keys, **UNITS), 7
    )


def test_a_force_that_vanishes_before_the_rebound_is_reported():
    keys = {"contact": "exact", "nu": 0.499, "mass": 10}
    figures = summary(**keys)
    assert figures["contact_time"] == pytest.approx(0.06323088742, rel=1e-7)  # the reference's
    if DEEP:
        values = reference.evaluate("impact-summary", digits=7, **keys, **UNITS)
        assert_within_bounds(figures, values, 7)
    assert figures.singular("restitution") and figures.singular("max_displacement")
    assert "still moves down" in figures.notes()[0]
    assert "still moves down" in history(t=1, **keys).notes()[0]
    assert not history(t=1, bonded=True, **keys).notes()


def test_the_first_zero_is_found_just_before_the_rayleigh_wave_lifts_the_force():
    masses = np.array([2.7, 2.8, 2.9, 3.0, 3.1])
    ends = summary(nu=0.25, mass=masses)["contact_time"]
    for mass, end in zip(masses, ends, strict=True):
        before = np.append(np.linspace(0.1, 0.999, 12) * end, min(2.175327, 0.999 * end))
        assert (history(nu=0.25, mass=mass, t=before, bonded=True)["force"] > 0).all()


def test_a_tamper_in_newtons_and_seconds():
    site = {"mass": 4000, "v0": 3, "a": 0.6, "rho": 1800, "E": 5e7, "nu": 0.25}
    pure, speed = summary(nu=0.25, mass=4000 / 1800 / 0.6**3), math.sqrt(2e7 / 1800)
    figures = solvers.solve("impact-summary", **site)
    assert figures["contact_time"] == pytest.approx(pure["contact_time"] * 0.6 / speed)
    assert figures["peak_force"] == pytest.approx(pure["peak_force"] * 1800 * speed * 3 * 0.36)
    values = reference.evaluate("impact", digits=7, t=0.003, bonded=True, **site)
    assert_within_bounds(solvers.solve("impact", errors=True, t=0.003, **site), values, 7)


@pytest.mark.parametrize(("mass", "side"), [(1e-3, "below"), (1e7, "above")])
def test_an_unlikely_mass_ratio_is_refused(mass, side):
    with pytest.raises(InputError, match=f"mass ratio .* is {side}"):
        summary(nu=0, mass=mass)


@pytest.mark.skipif(not DEEP, reason="minutes long")
@pytest.mark.parametrize("contact", ["assumed", "exact"])
@pytest.mark.parametrize("nu", [-0.9, 0, 0.25, 0.4, 0.49, 0.5])
def test_the_solver_over_the_domain(contact, nu):
    for mass in (0.1, 3, 100, 1e4):
        for t in (0.05, 0.7, 1.9, 3.3):
            keys = {"contact": contact, "nu": nu, "mass": mass, "t": t, "bonded": True}
            values = reference.evaluate("impact", digits=10, **keys, **UNITS)
            assert_within_bounds(history(**keys), values, 4)
