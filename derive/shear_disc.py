"""Uniform shear on a disc, and its limit the horizontal point force, from Navier's equations."""

from collections.abc import Mapping

from elastoproof.derive.statics import loads
from elastoproof.derive.statics.solution import solution
from elastoproof.derive.steps import Derivation

MAY_BE_ZERO = ("a",)


def derive(choices: Mapping[str, str]) -> Derivation:
    if "a" in choices:
        return solution("A horizontal point force on a half-space", "horizontal", loads.point())
    return solution("Uniform shear on a disc, on a half-space", "horizontal", loads.disc("uniform"))
