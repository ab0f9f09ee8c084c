"""The compliance under the assumed pressure, split into echoes.

C = (1/8s) integral of (1 - exp(-2sx)) dmu / x. The path of x dips into the lower half-plane, where
the exponential dies, so that only the ends of each arc count.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from elastoproof.solvers.rigid_disc import slowness
from elastoproof.solvers.rigid_disc.echoes import DIRECT, RAYLEIGH, Echoes, P, S, add
from elastoproof.solvers.solution import Array

LOWEST = 180.0  # from here on, the leaky pole that the slow arc may pass is too deep to matter
FADED = 1e9  # the P and S echoes fall like omega^(-3/2), and end here
STEP = 0.15


class _Ends(NamedTuple):
    """The part that has no exponential, and the offsets and weights dmu / x about each end."""

    steady: complex
    origin: tuple[Any, Any]
    p_wave: tuple[Any, Any]
    s_wave: tuple[Any, Any]


def compliance(eta: float, omega: Array, split_p: bool) -> Echoes:
    s = 1j * omega[:, None]
    pole, residue = slowness.rayleigh_atom(eta)
    ends = _ends(eta)
    sums = {
        DIRECT: np.full(omega.shape, ends.steady + residue / pole),
        RAYLEIGH: np.full(omega.shape, -residue / pole),
    }
    if eta:
        x, weight = ends.origin
        reach = np.abs(x) * omega.max()
        alive = (reach > 1e-14 * min(1, eta * omega.max())) & (np.abs(x) * omega.min() < 25)
        add(sums, DIRECT, weight[~alive & (reach > 1)].sum())
        add(sums, DIRECT, -np.expm1(-2 * s * x[alive]) @ weight[alive])
    if omega.min() < FADED:
        sums[S] = _echo(s, *ends.s_wave)
    if split_p and omega.min() * eta < FADED:
        sums[P] = _echo(s, *ends.p_wave)
    elif not split_p:
        add(sums, DIRECT, _echo(s, *ends.p_wave) * np.exp(-2j * omega * eta))
    return {key: value / (8j * omega) for key, value in sums.items()}


def _echo(s: Any, offset: Any, weight: Any) -> Any:
    """Only the nodes at which the exponential is neither 1 nor 0 need it."""
    near = np.abs(offset) * np.abs(s).max() < 1e-7
    alive = ~near & (offset.imag * np.abs(s).min() > -18)
    linear = weight[near].sum() - 2 * s[:, 0] * (weight[near] @ offset[near])
    return -linear - np.exp(-2 * s * offset[alive]) @ weight[alive]


@lru_cache(maxsize=16)
def _ends(eta: float) -> _Ends:
    v = STEP * np.arange(-int(95 / STEP), int(95 / STEP))
    first = v < 0
    slow = slowness.arc(eta, 1, v, STEP, np.pi / 4)
    weight = slowness.slow_mass(eta, slow) / slow.x
    s_wave, p_wave = (-slow.before[~first], weight[~first]), (slow.after[first], weight[first])
    if not eta:
        return _Ends(complex(_slow_mean(eta)), (None, None), p_wave, s_wave)
    fast = slowness.arc(0, eta, v, STEP, np.pi / 4)
    weight = slowness.fast_mass(eta, fast) / fast.x
    p_wave = np.append(p_wave[0], -fast.before[~first]), np.append(p_wave[1], weight[~first])
    steady = _slow_mean(eta) + weight[~first].sum()
    return _Ends(steady, (fast.x[first], weight[first]), p_wave, s_wave)


def first_force(eta: float) -> float:
    """The limit of 1 / (s C), which is the force at t = 0+."""
    pole, residue = slowness.rayleigh_atom(eta)
    return 0.0 if eta else 8 / (_slow_mean(eta) + residue / pole)


@lru_cache(maxsize=64)
def _slow_mean(eta: float) -> float:
    path = slowness.line(eta, 1, 0.05)
    return float(np.sum(slowness.slow_mass(eta, path) / path.x))
