"""A line load on a circle, from Navier's equations."""

from collections.abc import Mapping

from elastoproof.derive.statics import loads
from elastoproof.derive.statics.solution import solution
from elastoproof.derive.steps import Derivation


def derive(choices: Mapping[str, str]) -> Derivation:
    direction = choices["direction"]
    load = loads.ring(order={"normal": 0, "radial": 1}[direction])
    return solution(f"A {direction} line load on a circle, on a half-space", direction, load)
