"""The compliance at real frequencies, up to a few hundred."""

from typing import Any

import numpy as np

from elastoproof.solvers.rigid_disc.slowness import gauss_rule, p_slowness
from elastoproof.solvers.solution import Array

SLOWEST = 2.0**-200  # below this frequency C2 is proportional to it
ENTRIES = 200_000  # of the largest temporary array


def compliance(contact: str, nu: float, a0: Array) -> Any:
    """C1 + i C2. The size of every rule depends on the point's own frequency alone."""
    values = np.empty(a0.shape, complex)
    ratio = 4 if contact == "assumed" else 1.5  # a rule costs more than a few spare nodes
    ceilings = 3.0 * ratio ** np.ceil(np.log(np.maximum(a0, 3) / 3) / np.log(ratio))
    for ceiling in set(ceilings.tolist()):
        size = int(ceiling / 2 + 4 * ceiling ** (1 / 3)) + 6
        x, mu = gauss_rule(p_slowness(nu), size)
        terms = 1 if contact == "assumed" else int(ceiling / 2 + 2.5 * ceiling ** (1 / 3)) + 3
        rows = np.flatnonzero(ceilings == ceiling)
        for part in np.array_split(rows, len(rows) * size * terms // ENTRIES + 1):
            phase = np.maximum(a0[part, None], SLOWEST) * x
            values[part] = _punch(phase, mu) if terms == 1 else _rigid(phase, mu, terms)
    values.imag *= np.minimum(a0, SLOWEST) / SLOWEST
    return np.where(a0 == 0, (1 - nu) / 4, values)


def _punch(z: Array, mu: Array) -> Any:
    sine = np.sin(z)
    weighted = mu / 4 * (sine / z)
    return (weighted * np.cos(z)).sum(axis=1) - 1j * (weighted * sine).sum(axis=1)


def _rigid(z: Array, mu: Array, terms: int) -> Any:
    """Galerkin's method, with M_mn = (1/4) integral of -i z j_2m(z) h_2n(z) dmu for m >= n.

    Only ratios of Bessel functions are formed, since j underflows where h overflows.
    """
    square, top = z * z, 2 * terms
    outgoing = [1 + 1j * z]  # z h_(n+1) / h_n
    for n in range(1, top):
        outgoing.append(2 * n + 1 - square / outgoing[-1])
    regular = [np.zeros_like(z)]  # z j_(n+1) / j_n, from the top down
    for n in range(top + 12, 0, -1):
        divisor = 2 * n + 1 - regular[-1]
        regular.append(square / np.where(divisor == 0, 1e-100, divisor))
    h, j = np.array(outgoing), np.array(regular[::-1][:top])
    band = mu / (h[::2] - j[::2])  # by the Wronskian
    lowering = square / h[::2] / h[1::2]
    matrix = np.empty((len(z), terms, terms), complex)
    for offset in range(terms):
        m = np.arange(offset, terms)
        matrix[:, m, m - offset] = matrix[:, m - offset, m] = band.sum(axis=2).T
        band = band[1:] * lowering[: len(band) - 1]
    return 1 / (4 * np.linalg.solve(matrix, np.eye(terms)[0])[:, 0])
