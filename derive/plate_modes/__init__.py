"""The axisymmetric modes of a circular plate, from its equation and its edge conditions."""

from collections.abc import Mapping

import sympy as sp

from elastoproof.derive.plate_modes.assumptions import assumptions
from elastoproof.derive.plate_modes.eigenfunctions import SHAPE, c, eigenvalue, modes
from elastoproof.derive.plate_modes.large_modes import large_mode_expansion
from elastoproof.derive.steps import Derivation, Step

__all__ = ["derive", "large_mode_expansion"]

_ORDER = 4  # that is printed


def derive(choices: Mapping[str, str]) -> Derivation:
    """The eigenvalue has no closed form: the results are its equation, the mode and its norm."""
    edge = choices["edge"]
    found, expansion = modes(edge), large_mode_expansion(edge, _ORDER)
    x, betas = sp.Symbol("x"), sp.symbols(f"beta_1:{_ORDER + 1}")
    series = sp.Add(*(beta / 8**i / x**i for i, beta in enumerate(betas, start=1)))
    large = Step(
        "High modes",
        (
            (x, (sp.Symbol("m") + expansion.shift) * sp.pi),
            (eigenvalue, x + series),
            *zip(betas, expansion.betas, strict=True),
        ),
        "With Hankel's expansions the characteristic equation fixes the phase of a wave. Inverting "
        f"that series gives this one, which is asymptotic: the error is of order x^-{_ORDER + 1}.",
    )
    return Derivation(
        f"Modes of a circular plate with a {edge} edge",
        (*found.steps, large),
        assumptions(edge),
        {"characteristic": found.characteristic, "R": SHAPE.subs(c, found.c), "norm": found.norm},
    )
