import os
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from elastoproof.cli.main import main

_common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=25, derandomize=True, **_common)
settings.register_profile("deep", max_examples=500, **_common)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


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
