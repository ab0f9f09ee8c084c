"""Numerical values of SymPy expressions, each with its error. See docs/evaluation.md."""

from elastoproof.verify.numerics.estimate import Estimate, Undefined, Unsettled
from elastoproof.verify.numerics.evaluation import evaluate

__all__ = ["Estimate", "Undefined", "Unsettled", "evaluate"]
