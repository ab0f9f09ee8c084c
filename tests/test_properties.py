"""Our solvers obey every property, through the interface that anyone's function goes through."""

import os
from functools import partial

import pytest

from elastoproof import solvers
from elastoproof.problems import all_problems
from elastoproof.verify.testing import assert_property, properties

EFFORT = 10 if os.environ.get("HYPOTHESIS_PROFILE") == "deep" else 1


@pytest.mark.parametrize(
    ("problem", "law"),
    [
        pytest.param(problem.name, law, id=f"{problem.name} {law.name}")
        for problem in all_problems()
        for law in properties(problem.name)
    ],
)
def test_the_solver_obeys(problem, law):
    solver = partial(solvers.solve, problem)
    assert assert_property(solver, problem, law.name, examples=EFFORT * law.examples).points


@pytest.mark.parametrize("problem", all_problems(), ids=lambda problem: problem.name)
def test_properties_are_well_formed(problem):
    laws = properties(problem.name)
    assert laws
    assert len({law.name for law in laws}) == len(laws)
    assert all(law.statement and problem.select(law.fields) for law in laws)
