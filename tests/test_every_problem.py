"""What every problem inherits, with no edit here."""

import csv
from collections import defaultdict
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from mpmath import mp, mpf

from elastoproof import derive, reference, solvers
from elastoproof.problems import all_problems
from elastoproof.problems.exact import exact
from elastoproof.problems.keys import Number

every_problem = pytest.mark.parametrize("problem", all_problems(), ids=lambda p: p.name)


def known_points():
    for problem in all_problems():
        points = defaultdict(list)
        with (Path(__file__).parent / "known_values" / f"{problem.name}.tsv").open() as file:
            for row in csv.DictReader(file, delimiter="\t"):
                points[row["arguments"]].append(row)
        for arguments, rows in points.items():
            keys = dict(word.split("=") for word in arguments.split())
            yield pytest.param(problem.name, keys, rows, id=f"{problem.name} {arguments}")


@pytest.mark.parametrize(("name", "keys", "rows"), list(known_points()))
def test_reference_gives_the_known_values(name, keys, rows):
    ratios = [abs(float(row["value"])) / float(row["tolerance"]) for row in rows]
    digits = int(np.log10(max(*ratios, 1e3))) + 2
    values = reference.evaluate(name, fields=[row["field"] for row in rows], digits=digits, **keys)
    with mp.workdps(60):
        for row in rows:
            assert abs(values[row["field"]].value - mpf(row["value"])) <= mpf(row["tolerance"])


@every_problem
def test_the_routes_agree(problem):
    first, *others = (
        reference.evaluate(problem.name, digits=10, route=route.name, **problem.example)
        for route in reference.routes(problem.name)
    )
    assert others
    for other in others:
        for name, value in first.items():
            assert min(value.digits, other[name].digits) >= 10
            assert float(other[name]) == pytest.approx(float(value), rel=2e-9, abs=0)


@every_problem
def test_the_solver_is_within_its_bound(problem):
    solution = solvers.solve(problem.name, errors=True, **problem.example)
    for name, value in reference.evaluate(problem.name, digits=14, **problem.example).items():
        assert abs(solution[name] - float(value)) <= solution.errors[name] + float(value.error)


@every_problem
def test_any_consistent_units_work(problem):
    def unit(dimension):
        return Fraction(1000) ** dimension.force * 7**dimension.length * 0.3**dimension.time

    scaled = {
        name: float(exact(value) * unit(key.dimension)) if isinstance(key, Number) else value
        for name, value in problem.example.items()
        for key in [problem.key(name)]
    }
    before = solvers.solve(problem.name, errors=True, **problem.example)
    after = solvers.solve(problem.name, **scaled)
    for field in problem.fields:
        difference = after[field.name] / unit(field.dimension) - before[field.name]
        assert abs(difference) <= 4 * before.errors[field.name]


@every_problem
def test_a_value_does_not_depend_on_the_other_points(problem):
    axis = (problem.coordinates or problem.parameters[-1:])[-1]
    if not problem.coordinates:
        axis = problem.key("nu")
    value = float(exact(problem.example[axis.name]))
    values = [value + 2, value, value + 1] if axis.integer else [value / 3, value, value * 0.9]
    alone = solvers.solve(problem.name, **problem.example)
    together = solvers.solve(problem.name, **{**problem.example, axis.name: values})
    assert all(together[name][1] == alone[name] for name in alone)


@every_problem
def test_the_assumptions_of_the_derivation_hold(problem):
    derived = derive.derivation(problem.name)
    assert derived.steps
    for assumption in derived.assumptions:
        assert assumption.residual() <= assumption.tolerance, assumption.name
