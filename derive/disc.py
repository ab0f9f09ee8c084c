"""Pressure on a disc, and its limit the normal point force, from Navier's equations."""

from collections.abc import Mapping

from elastoproof.derive.statics import loads
from elastoproof.derive.statics.solution import solution
from elastoproof.derive.steps import Derivation

MAY_BE_ZERO = ("a",)


def derive(choices: Mapping[str, str]) -> Derivation:
    if "a" in choices:
        return solution("A normal point force on a half-space", "normal", loads.point())
    profile = choices["profile"]
    title = f"Pressure on a disc, with the {profile} profile, on a half-space"
    return solution(title, "normal", loads.disc(profile))
