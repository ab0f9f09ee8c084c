"""The correspondence principle: the response in time from the response on complex springs.

The Bromwich integral runs along a hyperbola (Weideman and Trefethen, Math. Comp. 76, 2007). One
hyperbola serves a whole window of times, so the Bessel functions are shared between them. Once the
slowest mode has begun to decay the hyperbola is moved left by its rate, and only what remains
of the transient is integrated.
"""

import numpy as np

from elastoproof.solvers.plate.bases import Complex
from elastoproof.solvers.plate.foundation import Foundation
from elastoproof.solvers.plate.particular import Plate
from elastoproof.solvers.plate.winkler import response
from elastoproof.solvers.plate_modes import first_eigenvalue
from elastoproof.solvers.solution import Array

# Scale, angle and step minimise the error for 1/(s + c), 1/s^2 and 1/sqrt(s) over 1 <= t <= 16,
# to 3e-14, while the weights magnify rounding by less than 10.
_OCTAVES, _SCALE, _ANGLE, _STEP = 4, 0.747, 0.7937, 0.1173
_PHASES = 1j * _STEP * (np.arange(40) + 0.5) - _ANGLE
_NODES = _SCALE * (1 + np.sin(_PHASES))
_WEIGHTS = _SCALE * _STEP / np.pi * np.cos(_PHASES)

_TILE = 16, 48


def slowest_mode(plate: Plate) -> float:
    """The bending stiffness of the first mode, over D."""
    return (first_eigenvalue(plate.edge, plate.nu) / plate.a) ** 4


def history(plate: Plate, foundation: Foundation, radii: Array, times: Array) -> Array:
    """The fields of `winkler.response` under a step load, with the axes (time, field, radius).

    The times are in increasing order.
    """
    stiffness = slowest_mode(plate)
    rate, complement = foundation.decay(stiffness)
    progress = rate * times if foundation.arm else np.full(times.size, np.inf)
    moving = (progress > 0) & (progress < foundation.settled_after(stiffness))
    window = (np.frexp(progress)[1] - 1) // _OCTAVES

    table = np.zeros((times.size, 5, radii.size))
    if progress[-1] >= 1:
        table[progress >= 1] = final = _elastic(plate, foundation.lasting, radii)
    if progress[0] == 0 and not foundation.starts_rigid:
        table[progress == 0] = _elastic(plate, foundation.lasting + foundation.arm, radii)

    for index in sorted(set(window[moving].tolist())):
        first, last = np.flatnonzero(moving & (window == index))[[0, -1]]
        frequency = rate * 2.0 ** (-_OCTAVES * index)
        nodes, late = frequency * _NODES, index >= 0
        s, s_plus_one = (nodes - rate, nodes + complement) if late else (nodes, nodes + 1)
        weights = frequency * _WEIGHTS / s * np.exp(times[first : last + 1, None] * s)
        transform = response(plate, foundation.modulus(s, s_plus_one), radii)
        if late:
            transform -= final[..., None]
        sums = _real_products(weights, transform.reshape(-1, s.size))
        table[first : last + 1] += sums.reshape(-1, 5, radii.size)
    return table


def _elastic(plate: Plate, modulus: float, r: Array) -> Array:
    return response(plate, np.array([modulus], complex), r)[..., 0].real


def _real_products(left: Complex, right: Complex) -> Array:
    """Re(left @ right.T), in whole tiles of one shape.

    BLAS picks its order of summation by the shapes, and a point's bits must not depend on them.
    """
    one, other = _tiles(left.conj(), _TILE[0]), _tiles(right, _TILE[1])
    products = np.empty((len(one), _TILE[0], len(other), _TILE[1]))
    np.matmul(one[:, None], other.transpose(0, 2, 1), out=products.transpose(0, 2, 1, 3))
    return products.reshape(len(one) * _TILE[0], -1)[: len(left), : len(right)]


def _tiles(rows: Complex, height: int) -> Array:
    padded = np.empty((-(-len(rows) // height) * height, rows.shape[1]), complex)
    padded[: len(rows)], padded[len(rows) :] = rows, 0
    return padded.view(float).reshape(-1, height, 2 * rows.shape[1])
