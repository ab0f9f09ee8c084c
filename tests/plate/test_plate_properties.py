"""Each property can fail. tests/test_properties.py shows that the solvers obey them."""

import numpy as np
import pytest

from elastoproof import solvers
from elastoproof.verify.testing import properties

PLATE = {"a": 1.0, "D": 1.0, "nu": 0.3, "r": 0.4, "t": 1.0, "edge": "free"}
POINT = {"load": "point", "P": 1.0}
KELVIN = {**PLATE, **POINT, "foundation": "kelvin", "k": 2.0, "eta": 3.0}
MAXWELL = {**KELVIN, "foundation": "maxwell"}
STANDARD = {**PLATE, **POINT, "foundation": "standard", "k1": 2.0, "k2": 5.0, "eta": 3.0}
WIDE = {**PLATE, **POINT, "foundation": "winkler", "k": 1e7}
MODE = {"edge": "free", "nu": 0.3, "mode": 2}


def scaled(name, factor):
    return lambda keys: keys | {name: keys[name] * factor} if name in keys else keys


def edged(edge):
    return lambda keys: keys | {"edge": edge}


def skipping(keys):
    return keys | {"mode": keys["mode"] + (np.asarray(keys["mode"]) > 1)}


FAULTS = [
    ("plate", "edge-conditions", KELVIN | {"edge": "clamped"}, edged("simple")),
    ("plate", "edge-conditions", KELVIN | {"edge": "simple"}, edged("clamped")),
    ("plate", "edge-conditions", KELVIN, edged("simple")),
    ("plate", "load-balance", KELVIN, scaled("P", 1.001)),
    ("plate", "foundation-law", STANDARD, scaled("eta", 1.001)),
    ("plate", "late-winkler-limit", STANDARD, scaled("k2", 1.001)),
    ("plate", "early-winkler-limit", STANDARD, scaled("k1", 1.001)),
    ("plate", "inviscid-limit", STANDARD, scaled("k2", 1.001)),
    ("plate", "no-foundation-limit", MAXWELL | {"edge": "simple"}, scaled("nu", 1.001)),
    ("plate", "rigid-plate-limit", MAXWELL, scaled("eta", 1.001)),
    ("plate", "infinite-plate-limit", WIDE, scaled("D", 1.001)),
    ("plate", "narrow-patch-limit", KELVIN, scaled("b", 1.001)),
    ("plate-modes", "characteristic-equation", MODE, scaled("nu", 1.001)),
    ("plate-modes", "interlacing", MODE, skipping),
    ("plate-modes", "sum-rule", MODE, skipping),
    ("plate-modes", "clamping-stiffens", MODE, lambda k: skipping(k) if k == MODE else k),
]


@pytest.mark.parametrize(("problem", "name", "case", "fault"), FAULTS, ids=[x[1] for x in FAULTS])
def test_a_planted_fault_breaks_the_property(problem, name, case, fault):
    (law,) = (each for each in properties(problem) if each.name == name)

    def defect(change):
        return law.defect(lambda **k: solvers.solve(problem, fields=law.fields, **change(k)), case)

    assert abs(defect(dict)) <= law.tolerance
    assert abs(defect(fault)) > 100 * law.tolerance


@pytest.mark.parametrize("problem", ["plate", "plate-modes"])
def test_every_property_has_a_fault(problem):
    assert {law.name for law in properties(problem)} == {x[1] for x in FAULTS if x[0] == problem}
