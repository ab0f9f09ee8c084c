"""Finds the problems: every module in this folder that defines PROBLEM."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path

from elastoproof.problems.errors import unknown
from elastoproof.problems.problem import Problem


@cache
def all_problems() -> tuple[Problem, ...]:
    """Every problem, in alphabetical order."""
    found = pkgutil.iter_modules([str(Path(__file__).parent)])
    modules = (import_module(f"{__package__}.{entry.name}") for entry in found)
    return tuple(module.PROBLEM for module in modules if hasattr(module, "PROBLEM"))


def get_problem(name: str) -> Problem:
    """The problem called `name`, such as "ring" or "shear-disc"."""
    problems = {problem.name: problem for problem in all_problems()}
    if name not in problems:
        raise unknown("problem", name, problems)
    return problems[name]
