"""Each property notices a planted fault."""

import numpy as np
import pytest

from elastoproof import solvers
from elastoproof.problems import get_problem
from elastoproof.verify.testing import properties

# (problem, property) -> the field, and the factor on it as a function of the keys
FAULTS = {
    ("compliance", "static-limit"): ("C1", lambda keys: 1.001),
    ("compliance", "loses-energy"): ("C2", lambda keys: -1),
    ("compliance", "causality"): ("C2", lambda keys: 1.001),
    ("compliance", "impedance"): ("C2", lambda keys: 1.02),
    ("impact", "momentum"): ("force", lambda keys: 0.5),
    ("impact", "loses-energy"): ("velocity", lambda keys: 1.1),
    ("impact", "no-tension"): ("force", lambda keys: -1),
    ("impact", "mass-on-spring"): ("displacement", lambda keys: 1.1),
    ("impact", "scaling"): ("force", lambda keys: keys["a"]),
    ("impact-summary", "restitution"): ("restitution", lambda keys: 3),
    ("impact-summary", "mass-on-spring"): ("contact_time", lambda keys: 1.1),
    ("impact-summary", "scaling"): ("peak_force", lambda keys: keys["v0"]),
}


@pytest.mark.parametrize(
    ("problem", "law"),
    [
        pytest.param(problem, law, id=f"{problem} {law.name}")
        for problem in ("compliance", "impact", "impact-summary")
        for law in properties(problem)
    ],
)
def test_a_planted_fault_is_noticed(problem, law):
    field, factor = FAULTS[problem, law.name]
    choices = {name: x for name, x in law.domain.items() if isinstance(x, str)}
    case = {**get_problem(problem).example, **choices}

    def sound(**keys):
        return dict(solvers.solve(problem, **keys))

    def faulty(**keys):
        values = sound(**keys)
        return values | {field: values[field] * factor(keys)}

    assert np.abs(law.defect(sound, case)) <= law.tolerance < np.abs(law.defect(faulty, case))
