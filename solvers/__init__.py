"""Vectorised double-precision solvers. They never load SymPy or mpmath."""

from elastoproof.solvers.dispatch import solve
from elastoproof.solvers.pressure import solve_pressure
from elastoproof.solvers.solution import Solution

__all__ = ["Solution", "solve", "solve_pressure"]
