"""The compliance under the assumed pressure, split into echoes.

C = (1/8s) integral of (1 - exp(-2sx)) dmu / x. The path of x dips into the lower half-plane, where
the exponential dies, so that only the ends of each arc count.
"""

from functools import lru_cache

import numpy as np

from elastoproof.solvers.rigid_disc import slowness
from elastoproof.solvers.rigid_disc.echoes import DIRECT, RAYLEIGH, Echoes, P, S, add
from elastoproof.solvers.solution import Array

LOWEST = 180.0  # from here on, the leaky pole that the slow arc may pass is too deep to matter
STEP = 0.15


def compliance(eta: float, omega: Array, split_p: bool) -> Echoes:
    s = 1j * omega[:, None]
    count = int((np.log(omega.max()) + 30) / STEP)
    v = STEP * np.arange(-count, count)
    first = v < 0
    pole, residue = slowness.rayleigh_atom(eta)

    slow = slowness.arc(eta, 1, v, STEP, np.pi / 4)
    weight = slowness.slow_mass(eta, slow) / slow.x
    sums = {
        DIRECT: np.full(omega.shape, _slow_mean(eta) + residue / pole, complex),
        S: -np.exp(2 * s * slow.before[~first]) @ weight[~first],
        RAYLEIGH: np.full(omega.shape, -residue / pole),
    }
    p_wave = -np.exp(-2 * s * slow.after[first]) @ weight[first]
    if eta:
        fast = slowness.arc(0, eta, v, STEP, np.pi / 4)
        weight = slowness.fast_mass(eta, fast) / fast.x
        add(sums, DIRECT, weight[~first].sum() - np.expm1(-2 * s * fast.x[first]) @ weight[first])
        p_wave -= np.exp(2 * s * fast.before[~first]) @ weight[~first]
    if split_p:
        sums[P] = p_wave
    else:
        add(sums, DIRECT, p_wave * np.exp(-2j * omega * eta))
    return {key: value / (8j * omega) for key, value in sums.items()}


def first_force(eta: float) -> float:
    """The limit of 1 / (s C), which is the force at t = 0+."""
    pole, residue = slowness.rayleigh_atom(eta)
    return 0.0 if eta else 8 / (_slow_mean(eta) + residue / pole)


@lru_cache(maxsize=64)
def _slow_mean(eta: float) -> float:
    path = slowness.line(eta, 1, 0.05)
    return float(np.sum(slowness.slow_mass(eta, path) / path.x))
