"""Every static property holds for every load, and sees a small fault."""

from functools import partial

import pytest

from elastoproof.problems import get_problem
from elastoproof.solvers import solve
from elastoproof.verify.testing import properties

POINT = {"nu": 0.3, "r": 1.5, "z": 0.75}

# The field that is planted with a fault, where it is not the first that the property reads.
FAULTY = {"reciprocity": "u_z", "cross-reciprocity": "u_z", "hookes-law": "sigma_theta"}


def applicable(load):
    choices = {name: x for name, x in load.keys.items() if isinstance(x, str)}
    for law in properties(load.problem, **choices):
        if load.keys["a"] or law.name not in ("sum-of-rings", "uniform-settlement"):
            yield law, load.keys | POINT | ({"z": 0} if law.domain.get("z") == 0 else {})


def test_each_property_holds(load):
    for law, case in applicable(load):
        model = partial(solve, load.problem, fields=law.fields)
        assert abs(law.defect(model, case)) <= law.tolerance, law.name


def test_each_property_sees_a_fault_of_a_part_in_a_million(load):
    for law, case in applicable(load):
        name = FAULTY.get(law.name, law.fields[0])
        name = "u_r" if law.name == "reciprocity" and case["direction"] == "radial" else name

        def model(law=law, name=name, **keys):
            fields = dict(solve(load.problem, **keys))
            kin = fields["u_z"] if name.startswith("u") else fields["sigma_z"] + fields["tau_rz"]
            if law.name.startswith("surface"):
                kin = 1
            # It depends on the units, and on a and r unequally, so that no symmetry hides it.
            drift = 1e-6 * (1 + keys["G"]) * (1 + keys["a"] / (1 + keys["a"] + 2 * keys["r"]))
            fields[name] = fields[name] + drift * kin
            return {field: fields[field] for field in law.fields}

        assert abs(law.defect(model, case)) > law.tolerance, law.name


@pytest.mark.parametrize("problem", ["ring", "disc", "shear-disc"])
def test_equilibrium_and_hookes_law_read_every_field(problem):
    declared = get_problem(problem)
    for law in properties(problem)[:2]:
        for name in law.fields:

            def model(law=law, name=name, **keys):
                fields = solve(problem, fields=law.fields, **keys)
                return {**fields, name: fields[name] * (1 + 1e-6)}

            assert law.defect(model, declared.example) > law.tolerance, (law.name, name)
