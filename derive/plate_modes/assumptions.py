"""What the derivation of the modes takes from the theory of Bessel functions."""

from functools import partial

import sympy as sp
from mpmath import mp, mpf

from elastoproof.derive.plate_modes.bending import nu
from elastoproof.derive.plate_modes.eigenfunctions import J0, J1, eigenvalue, modes
from elastoproof.derive.plate_modes.large_modes import hankel_coefficients, large_mode_expansion
from elastoproof.derive.steps import Assumption


def _hankel_residual() -> float:
    x, worst = mpf(40), mpf(0)
    for n in (0, 1):
        coefficients = [mpf(each.p) / each.q for each in hankel_coefficients(n, 16)[::-1]]
        wave = mp.expj(x - (2 * n + 1) * mp.pi / 4) * mp.polyval(coefficients, 1j / x)
        growth = mp.exp(x) * mp.polyval(coefficients, -1 / x)
        worst = max(
            worst,
            abs(mp.sqrt(2 / (mp.pi * x)) * wave.real / mp.besselj(n, x) - 1),
            abs(growth / mp.sqrt(2 * mp.pi * x) / mp.besseli(n, x) - 1),
        )
    return float(worst)


def _numbering_residual(edge: str) -> float:
    """How many of the first eight sign changes are missing, extra, or far from their place."""
    found = modes(edge)
    entire = found.characteristic.subs(nu, sp.Rational(3, 10)) * (J1 if edge == "free" else J0)
    equation, shift = sp.lambdify(eigenvalue, entire, "mpmath"), large_mode_expansion(edge, 1).shift
    grid = [(k + 0.5) / 8 for k in range(8 * 8 + 4)]  # in units of pi
    signs = [equation(mp.pi * x) > 0 for x in grid]
    roots = [x for x, one, other in zip(grid, signs, signs[1:], strict=False) if one != other]
    misplaced = sum(abs(x - m - float(shift)) > 0.5 for m, x in enumerate(roots, start=1))
    return abs(len(roots) - 8) + misplaced


def assumptions(edge: str) -> tuple[Assumption, ...]:
    return (
        Assumption(
            "Hankel's expansions",
            "J_n and I_n follow their asymptotic series for a large argument (DLMF 10.17.3 and "
            "10.40.1).",
            _hankel_residual,
        ),
        Assumption(
            "Interlacing",
            "One root lies between successive poles of the characteristic equation, so the root "
            "of mode m is the one within pi/2 of the expansion's first term.",
            partial(_numbering_residual, edge),
        ),
    )
