"""Results as text, JSON or JUnit XML. Each module has `comparison` and `convergence`."""

from importlib import import_module
from types import ModuleType

from elastoproof.problems.errors import unknown

FORMATS = ("text", "json", "junit")


def writer(format: str) -> ModuleType:
    if format not in FORMATS:
        raise unknown("format", format, FORMATS)
    return import_module(f"{__name__}.as_{format}")
