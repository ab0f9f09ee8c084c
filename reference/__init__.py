"""Values to any precision, each with an error estimate and two independent routes."""

from elastoproof.reference.evaluation import evaluate, routes
from elastoproof.reference.value import Value

__all__ = ["Value", "evaluate", "routes"]
