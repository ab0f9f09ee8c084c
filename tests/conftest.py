import os
from typing import NamedTuple

import pytest
import sympy.core.random
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

from elastoproof.cli.main import main

_common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=25, derandomize=True, **_common)
settings.register_profile("deep", max_examples=500, **_common)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

if settings().derandomize:
    # Hypothesis also draws the literals of whichever modules a worker has imported so far, which
    # no seed fixes. It has no setting for that; test_seeding.py fails if this stops working.
    providers._get_local_constants = Constants


@pytest.fixture(autouse=True)
def _seed_sympy():
    """SymPy tries its assumptions in a random order, and some orders are very slow."""
    sympy.core.random.seed(0)


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys):
    """Runs the command line in this process: run("table", "ring", "a=1", ...)."""

    def invoke(*words):
        status = main([str(word) for word in words])
        return Run(status, *capsys.readouterr())

    return invoke
