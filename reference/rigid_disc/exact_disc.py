"""The ground under the exact disc, in long doubles.

Galerkin's method serves at low frequency, and the Wiener-Hopf equation beyond. Where long doubles
are only doubles, the error estimate grows to match.
"""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from elastoproof.reference.rigid_disc import galerkin, spectrum
from elastoproof.reference.rigid_disc.arrays import from_hardware, to_hardware
from elastoproof.reference.rigid_disc.bromwich import Ground
from elastoproof.reference.rigid_disc.wiener_hopf import PI, Equation

DIGITS = 16
EPSILON = float(np.finfo(np.longdouble).eps)
GALERKIN_UP_TO = 85  # |s|
STEP, CHECK_STEP = 0.203125, 0.1875  # of the trapezoidal rule, exact in binary
INSTANT = 1e-6  # below this |s| eta, the P wave's travel time is neglected
P_APART = 40  # from this |s| eta, its echoes are kept apart
NODES = 16  # that interpolate the amplitude of an echo over half an octave


class ExactDisc(Ground):
    def stiffness(self, s: Any) -> tuple[Any, float]:
        method = self._galerkin if abs(s[-1]) < GALERKIN_UP_TO else self._wiener_hopf
        values, error = method(to_hardware(s))
        return from_hardware(values), error

    def affordable(self, s: Any, count: int) -> bool:
        return count < 12_000 and count * min(1, GALERKIN_UP_TO / abs(s)) < 5000

    def _galerkin(self, s: Any) -> tuple[Any, float]:
        size = float(abs(s[-1]))
        fine, mass = (to_hardware(part).real for part in spectrum.rule(self.nu, 1.5 * size + 30))
        # The same integrals from fewer nodes. The first entry is the Rayleigh pole.
        nodes, to_chebyshev = _chebyshev(int(1.1 * size + 9 * size ** (1 / 3)) + 12)
        weights = mass[1:] @ chebvander(2 * fine[1:] - 1, len(nodes) - 1) @ to_chebyshev
        x, weights = np.append((1 + nodes) / 2, fine[0]), np.append(weights, mass[0])
        count = galerkin.terms(Fraction(size), 18)
        compliances = [galerkin.condensed(galerkin.matrix(x * z, weights, count, count)) for z in s]
        whole = 1 / np.array(compliances)
        rest = whole - 4 * s**2 / 3 * bool(self.added_mass)
        return rest, 10 * EPSILON * float((np.abs(whole / rest) * (1 + np.abs(whole) / 30)).max())

    def _wiener_hopf(self, s: Any) -> tuple[Any, float]:
        eta = spectrum.p_slowness(self.nu)
        lag = float(eta) * float(abs(s[-1]))
        used = eta * (lag >= INSTANT)
        eta, pole = to_hardware([used, spectrum.rayleigh_pole(used)[0]]).real
        p_apart = eta * abs(s[0]) > P_APART
        count = NODES if p_apart else NODES + int(8 * eta * abs(s[-1] - s[0]))
        apart = (p_apart, True) if count < len(s) else (False, False)
        equation, check = (Equation(eta, pole, s[[0, -1]], h, apart) for h in (STEP, CHECK_STEP))
        if count < len(s):
            values = _interpolated(equation, s, count)
        else:
            values = np.array([equation.stiffness(z) for z in s])
        change = max(abs(check.stiffness(s[end]) / values[end] - 1) for end in (0, -1))
        error = 2 * float(change) + 800 * EPSILON
        if lag and not eta:
            return values + 4 * s**2 / 3, error + lag**2
        return values, error


def _interpolated(equation: Equation, s: Any, count: int) -> Any:
    """Each echo's amplitude varies slowly, so a few solutions serve many samples."""
    nodes, to_chebyshev = _chebyshev(count)
    middle, half = (s[-1] + s[0]) / 2, (s[-1] - s[0]) / 2
    solutions = [equation.echoes(middle + half * node) for node in nodes]
    basis = chebvander(((s - middle) / half).real, count - 1)
    total = np.zeros_like(s)
    for key in sorted(set().union(*solutions), reverse=True):
        amplitudes = np.array([solution.get(key, 0) for solution in solutions])
        total += basis @ (to_chebyshev @ amplitudes) * np.exp(-s * equation.delay(key))
    return total


def _chebyshev(count: int) -> tuple[Any, Any]:
    """The nodes, and the matrix that turns values there into coefficients."""
    angles = PI * (np.arange(count) + 0.5) / count
    matrix = 2 * np.cos(np.arange(count)[:, None] * angles) / count
    matrix[0] /= 2
    return np.cos(angles), matrix
