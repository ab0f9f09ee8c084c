"""Pictures of a sweep, one panel for each field."""

from elastoproof.cli.plots.figure import draw, save

__all__ = ["draw", "save"]
