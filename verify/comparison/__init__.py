"""Compares a solver's output with the exact solution."""

from elastoproof.verify.comparison.checking import check
from elastoproof.verify.comparison.convergence import Convergence, converge
from elastoproof.verify.comparison.results import Comparison, Outcome

__all__ = ["Comparison", "Convergence", "Outcome", "check", "converge"]
