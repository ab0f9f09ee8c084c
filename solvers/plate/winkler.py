"""The plate on springs of complex modulus z = k/D, under a load of unit intensity, with D = 1.

A free plate's rigid settlement, mean load / z, is left out: it would swamp the bending as z -> 0.
"""

from functools import partial

import numpy as np

from elastoproof.solvers.plate import particular
from elastoproof.solvers.plate.anchors import carried
from elastoproof.solvers.plate.bases import (
    ORDERS,
    REACH,
    Complex,
    combine,
    continued,
    powers,
    scaled_bessel,
)
from elastoproof.solvers.plate.particular import Plate
from elastoproof.solvers.solution import Array, Mask

_LENGTH_POWER = {"patch": 4, "ring": 3, "point": 2}  # of w under a unit load


def response(plate: Plate, z: Complex, r: Array) -> Complex:
    """w, z w, M_r, M_theta and Q_r, with the axes (field, r, z)."""
    # A power of two rescales exactly, and keeps every series in range.
    unit = 2.0 ** np.round(-np.log2(max(1 / plate.a, np.abs(z).max() ** 0.25)))
    scaled = plate._replace(a=plate.a / unit, b=plate.b / unit)
    modulus, points = z * unit**4, np.append(r, plate.a) / unit
    outside = np.append((r > plate.b) | (plate.load == "point"), True)

    reach = 2 * REACH if particular.reaches_the_edge(scaled, modulus) else REACH  # no logarithms
    soft = np.abs(modulus) * scaled.a**4 <= reach**4
    states = np.empty((points.size, 4, z.size), complex)
    for columns, method in ((soft, _on_soft_springs), (~soft, _on_stiff_springs)):
        if columns.all():
            states = method(scaled, modulus, points, outside)
        elif columns.any():
            states[..., columns] = method(scaled, modulus[columns], points, outside)

    w, ratio, difference, shear = states[:-1].transpose(1, 0, 2)
    size = unit ** _LENGTH_POWER[plate.load]
    fields = np.empty((5, r.size, z.size), complex)
    spherical = (1 + plate.nu) * ratio
    np.multiply(w, size, out=fields[0])
    np.multiply(w, size * z, out=fields[1])
    np.multiply(difference + spherical, -size / unit**2, out=fields[2])
    np.multiply(plate.nu * difference + spherical, -size / unit**2, out=fields[3])
    np.multiply(shear, -size / unit**3, out=fields[4])
    return fields


def _on_soft_springs(plate: Plate, z: Complex, r: Array, outside: Mask) -> Complex:
    """Power series in r, in which nothing cancels as z -> 0. The last point is the edge."""
    if particular.reaches_the_edge(plate, z):
        states, total, volume = particular.by_taylor(plate, z, r, outside)
        uniform = float(plate.load == "patch" and plate.edge != "free")
    else:
        states, total, volume = particular.by_series(plate, z, r, outside, infinite=False)
        uniform = 0.0
    if plate.edge == "free":
        uniform = -2 * total / plate.a**2
    level, curved = continued(1.0, 0.0, z), continued(0.0, 1.0, z)
    loaded = np.zeros_like(level)
    loaded[2:] = uniform * level[:-2]

    table = powers(r)
    edge = [combine(table[-1:], series)[0] for series in (level, curved, loaded)]
    edge[2] += states[-1]
    conditions = [_edge_conditions(plate, state) for state in edge]
    if plate.edge == "free":
        # No shear at the edge says z * (mean of w) = 0. The mean itself still holds at z = 0.
        weights = (table[-1, 0] * plate.a**2 / (2 * (ORDERS + 1)))[:, None]
        for pair, series in zip(conditions, (level, curved, loaded), strict=True):
            pair[1] = (weights * series).sum(axis=0)
        conditions[2][1] += volume
    first, second = _constants(*conditions)
    return states + combine(table, first * level + second * curved + loaded)


def _on_stiff_springs(plate: Plate, z: Complex, r: Array, outside: Mask) -> Complex:
    """Bessel functions at a few radii, and Taylor series between them."""
    patch, free = float(plate.load == "patch"), plate.edge == "free"
    if particular.reaches_the_edge(plate, z):  # a patch is then a uniform load, less a ring of it
        loads, uniform = (0.0, -patch), 0.0 if free else patch
        total = -(plate.a - plate.b) * (plate.a + plate.b) / 2 if patch else plate.total
    else:
        loads, uniform, total = (patch, 0.0), 0.0, plate.total
    exact = partial(_by_bessel_functions, plate, z, uniform)
    states = carried(exact, plate, z, r, outside, loads)
    states[:, 0] += (-2 * total / plate.a**2 if free else uniform) / z
    return states


def _by_bessel_functions(
    plate: Plate, z: Complex, uniform: float, r: Array, outside: Mask
) -> Complex:
    """Each is scaled by its size where it starts. The last point is the edge.

    The edge's conditions count the deflection under the load `uniform`; the result leaves it out.
    """
    zeta = particular.roots(z)
    regular = scaled_bessel("I", zeta, r)
    if particular.reaches_the_edge(plate, z):
        states = particular.by_taylor(plate, z, r, outside).states
    else:
        states = particular.by_bessel(plate, z, r, outside, regular).states
    regular *= np.exp((r - plate.a)[:, None] * zeta)[:, None]
    one, other, edge = regular[..., : z.size], regular[..., z.size :], states[-1].copy()
    edge[0] += uniform / z
    first, second = _constants(*(_edge_conditions(plate, s) for s in (one[-1], other[-1], edge)))
    return states + first * one + second * other


def _edge_conditions(plate: Plate, state: Complex) -> list[Complex]:
    w, ratio, difference, shear = state
    moment = difference + (1 + plate.nu) * ratio
    return {"free": [moment, shear], "simple": [moment, w], "clamped": [ratio, w]}[plate.edge]


def _constants(
    one: list[Complex], other: list[Complex], loaded: list[Complex]
) -> tuple[Complex, Complex]:
    """Cramer's rule for first * one + second * other + loaded = 0."""
    determinant = one[0] * other[1] - one[1] * other[0]
    return (
        (other[0] * loaded[1] - other[1] * loaded[0]) / determinant,
        (one[1] * loaded[0] - one[0] * loaded[1]) / determinant,
    )
