"""What a column can hold: a field of the problem, or a Cartesian component of one."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from typing import Any

from elastoproof.problems import Problem

CYLINDRICAL = ("r", "theta", "z")
_ORDER = ("x", "y", "r", "theta", "z")
_RANKS = {"u": 1, "sigma": 2, "Q": 1, "M": 2}
_DOWNWARD = ("w", "displacement", "velocity")  # vertical components with names of their own


@dataclass(frozen=True)
class Quantity:
    """The component of the vector or tensor `family` along `axes`; or a field that is neither."""

    name: str
    group: str
    family: str = ""
    axes: tuple[str, ...] = ()

    def terms(self, cos: Any, sin: Any) -> Iterator[tuple[str, Any]]:
        """Cylindrical fields and their weights, at points whose angle has this cosine and sine."""
        if not self.family:
            yield self.name, 1.0
            return
        turned = {"x": [("r", cos), ("theta", -sin)], "y": [("r", sin), ("theta", cos)]}
        for parts in product(*(turned.get(axis, [(axis, 1.0)]) for axis in self.axes)):
            axes, weights = zip(*parts, strict=True)
            yield component(self.family, axes), weights[0] * (*weights, 1.0)[1]


def component(family: str, axes: tuple[str, ...]) -> str:
    """The name of a component: u_x, sigma_z, tau_rz, M_xy."""
    distinct = sorted(set(axes), key=_ORDER.index)
    stem = "tau" if family == "sigma" and len(distinct) == 2 else family
    return f"{stem}_{''.join(distinct)}"


def quantities(problem: Problem) -> dict[str, Quantity]:
    """The problem's fields in their order, then the other components that follow from them."""
    found = {
        field.name: Quantity(field.name, field.group, axes=("z",) * (field.name in _DOWNWARD))
        for field in problem.fields
    }
    span = 3 if "z" in problem.keys else 2
    for family, rank in _RANKS.items():
        if radial := found.get(f"{family}_r"):
            for frame in (CYLINDRICAL, ("x", "y", "z")):
                for axes in combinations_with_replacement(frame[:span], rank):
                    name = component(family, axes)
                    found[name] = Quantity(name, radial.group, family, axes)
    return found
