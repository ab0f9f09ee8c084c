"""What is being solved: parameters, coordinates, fields, domains and errors. No formulas."""

from elastoproof.problems.catalogue import all_problems, get_problem
from elastoproof.problems.errors import InputError
from elastoproof.problems.problem import Problem

__all__ = ["InputError", "Problem", "all_problems", "get_problem"]
