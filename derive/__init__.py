"""From governing equations and boundary conditions to solutions, with SymPy."""

from elastoproof.derive.dispatch import derivation
from elastoproof.derive.steps import Derivation

__all__ = ["Derivation", "derivation"]
