"""The properties of a line load on a circle."""

from elastoproof.problems.keys import Case
from elastoproof.problems.ring import PROBLEM
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.static import loads, shared_properties, tractions

_OFF_AXIS = loads.radii(1e-6, 1e6, 1)


def _betti(model: Model, case: Case, direction: str, name: str, other_name: str) -> float:
    """A ring load at r works through this one's displacement as this one does through its."""
    loads.require(loads.distance(case))
    a, r = case["a"], case["r"]
    here, there = model(**case), model(**{**case, "direction": direction, "a": r, "r": a})
    works = [*(r * u for u in here.values()), *(a * u for u in there.values())]
    return loads.relative(r * here[name] - a * there[other_name], loads.largest(works))


def _reciprocity(model: Model, case: Case) -> float:
    name = "u_z" if case["direction"] == "normal" else "u_r"
    return _betti(model, case, case["direction"], name, name)


PROPERTIES = (
    *shared_properties(PROBLEM),
    tractions.delta_property("shear-delta-limit", "tau_rz", ("tau_rz",), "tau_rz"),
    Property(
        "reciprocity",
        "r times the displacement along the load is unchanged when r and a are exchanged.",
        ("u_r", "u_z"),
        _reciprocity,
        1e-12,
        {"r": _OFF_AXIS},
    ),
    Property(
        "cross-reciprocity",
        "On the surface, r u_z of a radial ring at a equals a u_r, at a, of a normal ring at r.",
        ("u_r", "u_z"),
        lambda model, case: _betti(model, case, "normal", "u_z", "u_r"),
        1e-12,
        {"direction": "radial", "r": _OFF_AXIS, "z": 0},
    ),
)
