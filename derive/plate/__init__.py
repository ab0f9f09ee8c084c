"""A circular plate on a viscoelastic foundation, from the plate's and the foundation's laws."""

from collections.abc import Mapping
from functools import partial

import sympy as sp
from mpmath import mp

from elastoproof.derive.plate.closed_form import closed_form
from elastoproof.derive.plate.kelvin_functions import KELVIN_EQUATION
from elastoproof.derive.plate.series import P, series, work
from elastoproof.derive.plate_modes import bending
from elastoproof.derive.plate_modes.eigenfunctions import J0, J1, SHAPE, c, eigenvalue, modes
from elastoproof.derive.plate_modes.large_modes import large_mode_expansion
from elastoproof.derive.steps import Assumption, Derivation

__all__ = ["derive"]


def derive(choices: Mapping[str, str]) -> Derivation:
    """The results are in Kelvin's functions on springs, and otherwise series over lambda(m)."""
    edge, foundation, load = (choices[name] for name in ("edge", "foundation", "load"))
    steps, fields = series(edge, foundation, load)
    assumptions = [
        Assumption(
            "Completeness",
            "The modes, with a constant if the edge is free, span every load.",
            partial(_completeness_residual, edge),
        )
    ]
    if foundation == "winkler":
        more, fields = closed_form(edge, load)
        steps += more
        assumptions.append(KELVIN_EQUATION)
    title = f"Circular plate with a {edge} edge, {foundation} foundation and {load} load"
    return Derivation(title, (*modes(edge).steps, *steps), tuple(assumptions), fields)


def _completeness_residual(edge: str) -> float:
    """Sums the modes of exp(-60 r^2) at the centre. Its transform is Weber's integral."""
    found = modes(edge)
    numbers = {bending.a: 1, bending.nu: sp.Rational(3, 10), P: 2 * sp.pi}
    equation, ratio, weight = (
        sp.lambdify(eigenvalue, each.subs(c, found.c).subs(numbers), "mpmath")
        for each in (
            found.characteristic * (J1 if edge == "free" else J0),
            found.c,
            work("point", SHAPE) / found.norm,
        )
    )
    shift, sharpness = float(large_mode_expansion(edge, 1).shift), 60
    total = mp.mpf(edge == "free") / sharpness
    with mp.workdps(20):
        for mode in range(1, 31):
            root = mp.findroot(equation, (mode + shift) * mp.pi)
            spread = mp.exp(root**2 / (4 * sharpness))
            total += weight(root) * (1 / spread - ratio(root) * spread) / (2 * sharpness)
    return float(abs(total - 1))
