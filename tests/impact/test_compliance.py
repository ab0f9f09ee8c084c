import csv
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from mpmath import mp

from elastoproof import reference, solvers
from elastoproof.problems import InputError
from elastoproof.verify.testing import assert_matches

solve = partial(solvers.solve, "compliance")


def compliance(**keys):
    values = solve(**keys)
    return values["C1"] + 1j * values["C2"]


def test_the_solver_gives_the_known_values():
    with (Path(__file__).parents[1] / "known_values" / "compliance.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            value = solve(**dict(word.split("=") for word in row["arguments"].split()))
            assert abs(value[row["field"]] - float(row["value"])) <= float(row["tolerance"])


@pytest.mark.parametrize(
    ("a0", "k", "c"), [(0.5, 0.969, 0.793), (1, 0.883, 0.824), (1.5, 0.765, 0.872)]
)
def test_the_exact_disc_agrees_with_boundary_elements(a0, k, c):
    """Second-hand figures, from the repository mohammedbala/sassi-edu."""
    stiffness = (1 - 1 / 3) / 4 / compliance(contact="exact", nu="1/3", a0=a0)
    assert (stiffness.real, stiffness.imag / a0) == pytest.approx((k, c), abs=0.001)


@pytest.mark.parametrize(
    ("contact", "nu", "a0", "digits"),
    [
        ("assumed", "1/4", 1, 60),
        ("assumed", "1e-3", 100, 20),
        ("assumed", "1/2", 7, 20),
        ("assumed", "-0.99", "1e-12", 20),
        ("exact", 0, 4, 20),
        ("exact", "1/2", "1/2", 30),
    ],
)
def test_the_routes_agree_to_every_digit(contact, nu, a0, digits):
    first, second = (
        reference.evaluate("compliance", route=route, digits=digits, contact=contact, nu=nu, a0=a0)
        for route in ("branch-cut", "contour")
    )
    with mp.workdps(2 * digits):
        for name, value in first.items():
            assert min(value.digits, second[name].digits) >= digits
            assert abs(value.value - second[name].value) <= value.error + second[name].error


@pytest.mark.parametrize(
    ("contact", "nu", "a0"),
    [
        ("assumed", 0.5, 100),
        ("assumed", 1e-3, 64),
        ("exact", 0.5, 45),
        ("exact", -0.9, 22.6),
        ("exact", 0.3, 1e-9),
    ],
)
def test_the_solver_is_within_its_bound_at_the_edges(contact, nu, a0):
    keys = {"contact": contact, "nu": nu, "a0": a0}
    solution = solve(errors=True, **keys)
    for name, value in reference.evaluate("compliance", digits=7, **keys).items():
        assert value.error < solution.errors[name] / 20
        assert abs(solution[name] - float(value)) <= solution.errors[name]


def test_the_solver_matches_the_reference():
    assert_matches(solve, "compliance", rtol=5e-13, examples=12, a0=(0, 12))


@pytest.mark.parametrize("contact", ["assumed", "exact"])
def test_at_rest_there_is_no_damping(contact):
    solution = solve(errors=True, contact=contact, nu=0.5, a0=[0, 1e-310])
    assert solution["C1"] == pytest.approx([0.125, 0.125], rel=1e-14)
    assert solution["C2"][0] == solution.errors["C2"][0] == 0
    assert abs(solution["C2"][1] + 0.104e-310) <= solution.errors["C2"][1] + 1e-312
    assert reference.evaluate("compliance", contact=contact, nu=0, a0=0)["C2"] == reference.Value(0)


@pytest.mark.parametrize("contact", ["assumed", "exact"])
def test_a_value_is_the_same_to_the_bit_in_any_company(contact):
    a0 = np.linspace(0, 40, 101)
    together = compliance(contact=contact, nu=0.3, a0=a0)
    assert [compliance(contact=contact, nu=0.3, a0=x) for x in a0[::7]] == list(together[::7])


def test_a_frequency_beyond_the_domain_is_refused():
    with pytest.raises(InputError, match="a0 = 101 is outside"):
        solve(nu=0, a0=101)
