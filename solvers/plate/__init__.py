"""A circular plate on a viscoelastic foundation, in double precision."""

from elastoproof.solvers.plate.accuracy import error_bound
from elastoproof.solvers.plate.fields import solve

__all__ = ["BLOCK", "error_bound", "solve"]

BLOCK = 1 << 16  # points at a time: those of a grid share their work, so more is better
