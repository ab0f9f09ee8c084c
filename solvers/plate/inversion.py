"""The correspondence principle: the response in time from the response on complex springs.

The Bromwich integral runs along a hyperbola (Weideman and Trefethen, Math. Comp. 76, 2007). One
hyperbola serves a whole window of times, so the Bessel functions are shared between them. Once the
slowest mode has begun to decay the hyperbola is moved left by its rate, and only what remains
of the transient is integrated.
"""

from collections.abc import Callable
from functools import partial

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

_RADII_AT_ONCE, _POINTS_AT_ONCE = 256, 1024


def slowest_mode(plate: Plate) -> float:
    """The bending stiffness of the first mode, over D."""
    return (first_eigenvalue(plate.edge, plate.nu) / plate.a) ** 4


def history(plate: Plate, foundation: Foundation, r: Array, time: Array) -> Array:
    """The fields of `winkler.response` under a step load, with the axes (point, field)."""
    stiffness = slowest_mode(plate)
    rate, complement = foundation.decay(stiffness)
    radii, radius_of = np.unique(r, return_inverse=True)
    times, time_of = np.unique(time, return_inverse=True)
    progress = rate * times if foundation.arm else np.full(times.size, np.inf)
    moving = (progress > 0) & (progress < foundation.settled_after(stiffness))
    window = (np.frexp(progress)[1] - 1) // _OCTAVES

    final = _elastic(plate, foundation.lasting, radii)
    values = final[radius_of]
    if progress[0] == 0:
        start = np.flatnonzero(time_of == 0)
        stiffest = foundation.lasting + foundation.arm
        values[start] = 0.0 if foundation.starts_rigid else _elastic(plate, stiffest, r[start])

    for index in np.unique(window[moving]):
        first, last = np.flatnonzero(moving & (window == index))[[0, -1]]
        points = np.flatnonzero((time_of >= first) & (time_of <= last))
        frequency = rate * 2.0 ** (-_OCTAVES * float(index))
        nodes, late = frequency * _NODES, index >= 0
        s, s_plus_one = (nodes - rate, nodes + complement) if late else (nodes, nodes + 1)
        weights = frequency * _WEIGHTS / s * np.exp(times[first : last + 1, None] * s)
        z = foundation.modulus(s, s_plus_one)
        transform = partial(_transform, plate, z, radii, final if late else None)
        sums = _real_sums(transform, radius_of[points], weights, time_of[points] - first)
        values[points] = values[points] + sums if late else sums
    return values


def _elastic(plate: Plate, modulus: float, r: Array) -> Array:
    return response(plate, np.array([modulus], complex), r)[..., 0].real


def _transform(plate: Plate, z: Complex, radii: Array, final: Array | None, rows: Array) -> Complex:
    fields = response(plate, z, radii[rows])
    return fields if final is None else fields - final[rows, :, None]


def _real_sums(
    transform: Callable[[Array], Complex], radius_of: Array, weights: Complex, time_of: Array
) -> Array:
    """Re(sum of transform * weight) at each point.

    Every point is one product of the same shape, so its bits are the same in a grid and alone.
    """
    columns = weights.conj().view(float)[:, :, None]
    used = np.flatnonzero(np.bincount(radius_of))
    sums = np.empty((radius_of.size, 5))
    for start in range(0, used.size, _RADII_AT_ONCE):
        rows = used[start : start + _RADII_AT_ONCE]
        points = np.flatnonzero((radius_of >= rows[0]) & (radius_of <= rows[-1]))
        matrices = transform(rows).view(float)
        i, j = np.searchsorted(rows, radius_of[points]), time_of[points]
        if rows.size * len(columns) <= 4 * points.size:
            sums[points] = np.matmul(matrices[:, None], columns)[i, j, :, 0]
            continue
        for at in range(0, points.size, _POINTS_AT_ONCE):
            some = slice(at, at + _POINTS_AT_ONCE)
            sums[points[some]] = np.matmul(matrices[i[some]], columns[j[some]])[..., 0]
    return sums
