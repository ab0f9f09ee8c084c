"""Carries a solution of Laplacian^2 w + z w = load from a few radii to all others.

Bessel functions of a complex argument are slow, and a Taylor series is one matrix product. A
point's anchor depends on its own radius alone, and lies on its own side of the load.
"""

from collections.abc import Callable

import numpy as np

from elastoproof.solvers.plate.bases import REACH, Complex, combine, continued, powers
from elastoproof.solvers.plate.particular import Plate
from elastoproof.solvers.solution import Array, Mask

_TERMS = 25  # enough for an eighth of the way to the centre, and for |z|^(1/4) times a step of 2
_SMALLEST = 1e-100  # below this radius a step's square would underflow
_MOST_STEPS = 128  # across the plate; beyond that few points would share an anchor


def carried(
    exact: Callable[[Array, Mask], Complex],
    plate: Plate,
    z: Complex,
    r: Array,
    outside: Mask,
    loads: tuple[float, float],
) -> Complex:
    """The states that `exact(r, outside)` would give. `loads` act inside and outside r = b."""
    longest = 2.0 ** np.floor(np.log2(REACH / np.abs(z).max() ** 0.25))
    if plate.a > _MOST_STEPS * longest:
        return exact(r, outside)
    step = np.minimum(longest, _octave(r) / 4)
    nearest = np.round(r / step) * step
    anchor = np.where(outside, np.clip(nearest, plate.b, plate.a), np.minimum(nearest, plate.b))
    anchor[r < _SMALLEST] = r[r < _SMALLEST]
    anchor[~outside & (r <= longest / 2)] = 0.0
    anchor[r == plate.a] = plate.a  # so that the edge stays the last point
    keys, anchor_of = np.unique(anchor + 1j * outside, return_inverse=True)
    radii, beyond = keys.real, keys.imag > 0
    known = exact(radii, beyond)

    states, moved = known[anchor_of], r != anchor
    if (central := moved & (anchor == 0)).any():
        series = continued(known[0, 0], 2 * known[0, 1], z)
        series[2:] += loads[0] * continued(1.0, 0.0, z)[:-2]
        states[central] = combine(powers(r[central]), series)
    needed = np.unique(anchor_of[moved & ~central])
    units = np.minimum(longest, _octave(radii[needed]))
    load = np.where(beyond[needed], loads[1], loads[0])
    expansions = _expansions(known[needed], radii[needed], units, load, z)
    for index, unit, series in zip(needed, units, expansions, strict=True):
        rows = moved & (anchor_of == index)
        states[rows] = _summed(series, r[rows], radii[index], unit)
    return states


def _octave(r: Array) -> Array:
    """The power of two at or below r."""
    return np.ldexp(0.5, np.frexp(r)[1])


def _expansions(states: Complex, radii: Array, units: Array, load: Array, z: Complex) -> Complex:
    """Of w and its Laplacian in (r - radius)/unit, with the axes (anchor, term, function, z)."""
    w, ratio, difference, shear = states.transpose(1, 0, 2)
    radius, unit = radii[:, None], units[:, None]
    series = np.empty((_TERMS, 2, *w.shape), complex)
    series[0], series[1] = (w, difference + 2 * ratio), (ratio * radius * unit, shear * unit)
    coupling, curvature = np.stack([np.ones_like(z), -z])[:, None] * unit**2, unit / radius
    before = np.zeros_like(series[0])
    for n in range(_TERMS - 2):
        source = coupling * series[n, ::-1]
        if n == 0:
            source[1] += load[:, None] * unit**2
        bent = curvature * (before - (n + 1) ** 2 * series[n + 1])
        series[n + 2], before = (source + bent) * (1 / ((n + 2) * (n + 1))), source
    return series.transpose(2, 0, 1, 3)


def _summed(series: Complex, r: Array, radius: float, unit: float) -> Complex:
    basis = np.zeros((r.size, 2, _TERMS))
    basis[:, 0] = np.vander((r - radius) / unit, _TERMS, increasing=True)
    basis[:, 1, 1:] = basis[:, 0, :-1] * (np.arange(1, _TERMS) / unit)
    # The rows are w, its Laplacian and their slopes; the second and third then become a state's.
    states = combine(basis, series.reshape(_TERMS, -1)).reshape(r.size, 4, -1)
    ratio = states[:, 2] * (1 / r[:, None])
    states[:, 2], states[:, 1] = states[:, 1] - 2 * ratio, ratio
    return states
