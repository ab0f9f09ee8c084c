"""The figures that the bundled papers describe. Each paper's module has `figures()`."""

from importlib import import_module
from importlib.util import find_spec

from elastoproof.verify.claims.model import Paper
from elastoproof.verify.report.figures.panel import Figure


def figures_of(paper: Paper) -> list[Figure]:
    module = f"{__name__}.{paper.id.replace('-', '_')}"
    return import_module(module).figures() if paper.bundled and find_spec(module) else []
