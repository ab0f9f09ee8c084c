"""A small sample of benchmarks/mutants.py."""

import importlib.util
import os
from pathlib import Path

import pytest

DEEP = os.environ.get("HYPOTHESIS_PROFILE") == "deep"

spec = importlib.util.spec_from_file_location(
    "mutants", Path(__file__).parents[2] / "benchmarks" / "mutants.py"
)
mutants = importlib.util.module_from_spec(spec)
spec.loader.exec_module(mutants)


@pytest.fixture(scope="module")
def formulas():
    return {claim.id: claim for claim in mutants.true_formulas()}


def test_there_are_enough_formulas_and_half_are_from_outside(formulas):
    assert len(formulas) >= 60
    assert 2 * sum(name.startswith("textbook/") for name in formulas) >= len(formulas)


@pytest.mark.parametrize(
    "name",
    [
        "ring-load/disc",
        "textbook/boussinesq-radial",
        "textbook/landen",
        "textbook/bessel-wronskian",
    ],
)
def test_mutants_are_caught_and_repaired(formulas, name):
    claim = formulas[name]
    assert mutants.verdict_of(claim).holds
    planted = list(mutants.mutants(claim, seed=0, count=12 if DEEP else 3))
    outcomes = {mutants.try_mutant(claim, kind, mutant).outcome for kind, mutant in planted}
    assert outcomes - {"equivalent"} == {"repaired"}


def test_a_false_formula_that_held_would_be_counted(formulas):
    true, other = formulas["textbook/landen"], formulas["textbook/elliptic-slope"]
    trial = mutants.try_mutant(true, "symbol", other)
    assert trial.outcome == "wrongly held"
    assert not mutants.report([], [trial])
