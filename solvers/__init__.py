"""Vectorised double-precision solvers. They never load SymPy or mpmath."""

from elastoproof.solvers.dispatch import solve
from elastoproof.solvers.solution import Solution

__all__ = ["Solution", "solve"]
