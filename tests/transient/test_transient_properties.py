"""Each property can fail."""

import numpy as np
import pytest

from elastoproof import solvers
from elastoproof.verify.testing import properties

CASE = {"direction": "horizontal", "history": "step", "a": 1.0, "q": 1.0, "G": 1.0, "rho": 1.0}
CASE |= {"nu": 0.3, "r": 2.0, "theta": 0.6, "z": 0.3, "t": 2.0}


def true(**keys):
    return solvers.solve("transient", **keys)


def times(factor):
    return lambda **keys: {name: factor(keys) * u for name, u in true(**keys).items()}


FAULTS = {
    "static-limit": times(lambda keys: 1 + 1e-8),
    "static-rate": times(lambda keys: 1 + 1e-3 / keys["t"]),
    "causality": lambda **keys: true(**keys | {"t": 1.001 * keys["t"]}),
    "scaling": lambda **keys: true(**keys | {"rho": np.sqrt(keys["rho"])}),
    "angular-dependence": lambda **keys: true(**keys | {"theta": 2 * keys["theta"]}),
    "point-limit": lambda **keys: true(**keys | {"nu": 0.25}),
    "plane-wave": lambda **keys: true(**keys | {"rho": 1.001 * keys["rho"]}),
}


@pytest.mark.filterwarnings("ignore:Using `assume`")
@pytest.mark.parametrize("law", properties("transient"), ids=lambda law: law.name)
def test_a_planted_fault_breaks_it(law):
    assert law.defect(true, CASE) <= law.tolerance < law.defect(FAULTS[law.name], CASE)
