"""The fields of an axisymmetric pressure at one point, by quadrature over ring loads."""

from collections.abc import Iterator

import numpy as np

from elastoproof.problems.half_space import AXISYMMETRIC_FIELDS, DISPLACEMENTS
from elastoproof.solvers import disc
from elastoproof.solvers.solution import Array, Mask
from elastoproof.solvers.static import normal_loads, panels
from elastoproof.solvers.static.blocks import RELATIVE_BOUND
from elastoproof.solvers.static.panels import EPS, Panels, Pressure
from elastoproof.solvers.static.spheroid import Spheroid

NAMES = tuple(field.name for field in AXISYMMETRIC_FIELDS)
MOVES = np.array([name in DISPLACEMENTS for name in NAMES])

_FINE, _COARSE = panels.gauss(22), panels.gauss(16)
_NODES = np.concatenate([_FINE[0], _COARSE[0]])
_WEIGHTS = np.concatenate([_FINE[1], 0 * _COARSE[1]])
_DIFFERENCE = np.concatenate([_FINE[1], -_COARSE[1]])
_PANELS_AT_A_TIME = 400


def at_point(
    load: Pressure, parts: Panels, nu: float, r: float, z: float
) -> tuple[Array, Array, Mask]:
    """The stresses and 2 G u, their errors, and which of them are infinite.

    Rings close to the point are nearly singular. So the pressure just inside and just outside
    them is taken as uniform discs, which are known exactly, and only the rest is summed.
    """
    a = parts.edges[-1]
    centre = min(r, a)
    distance = np.hypot(r - centre, z)
    top = min(a, 2 * centre) if centre else parts.edges[1]
    closest = max(distance, 4 * EPS * top)
    steps = closest * 3.0 ** np.arange(max(0, np.log(a / closest) / np.log(3)) + 1)
    graded = np.concatenate([centre - steps, [centre, top], centre + steps])
    edges = np.union1d(parts.edges, graded[(graded > 0) & (graded < a)])

    total, error, size = np.zeros((3, len(NAMES)))
    inner = outer = 0.0
    infinite = np.zeros(len(NAMES), bool)
    if distance < top / 8:
        inner, outer, doubt, growth = _levels(load, centre, top, distance)
        if not distance:  # a logarithm makes the stress infinite, and 1/rho the displacement too
            infinite = growth > np.where(MOVES, 1.9, 1.002)
        for radius, level in ((centre, inner - outer), (top, outer)):
            if radius and level:
                case = {"profile": "uniform", "a": radius, "q": level, "nu": nu, "G": 0.5}
                block = disc.solve(case | {"r": np.array([r]), "z": np.array([z])}, NAMES)
                term = np.concatenate([block.values[name] for name in NAMES])
                total, size = total + term, size + np.abs(term)
        error += doubt * np.where(MOVES, 0, 2)

    for low, high in _in_batches(edges):
        rho, slope = panels.place(low, high, a, _NODES)
        levels = np.where(high <= centre, inner, np.where(high <= top, outer, 0.0))
        rings, p = _rings(rho, nu, r, z) * slope, load(rho)
        terms = rings * (p - levels[:, None])
        total += (terms * _WEIGHTS).sum(axis=(1, 2))
        size += (np.abs(terms) * _WEIGHTS).sum(axis=(1, 2))
        # Radii are rounded, which blurs the pressure and its distance from the point.
        blur = np.ptp(p, axis=1) * np.minimum(1, EPS * high / (high - low))
        unsure = parts.misfit[np.searchsorted(parts.edges, low, side="right") - 1] + blur
        error += np.abs((terms * _DIFFERENCE).sum(axis=2)).sum(axis=1)
        error += 2 * ((np.abs(rings) * _WEIGHTS).sum(axis=2) * unsure).sum(axis=1)
    error += RELATIVE_BOUND * np.where(MOVES, size[MOVES].max(), size[~MOVES].max())
    return total, error, infinite


def _levels(load: Pressure, centre: float, top: float, distance: float) -> tuple[float, ...]:
    """The pressure inside and outside `centre`, and how much it depends on the last bit of that.

    Last comes the factor by which it grows when the distance is halved.
    """
    reach = max(distance, np.spacing(centre or EPS * top)) * np.array([1, 2])
    inside = load(centre - np.minimum(reach, centre / 2)) if centre else None
    outside = load(centre + np.minimum(reach, (top - centre) / 2)) if top > centre else None
    sides = [side for side in (inside, outside) if side is not None]
    doubt = 0.0 if distance > EPS * top else 4 * sum(abs(side[0] - side[1]) for side in sides)
    growth = max(abs(near / far) if far else 1.0 for near, far in sides)
    inner, outer = sides[0][0], sides[-1][0]
    if not distance and 0 < centre < top and abs(inner - outer) <= 4 * (doubt + EPS * abs(inner)):
        inner = outer = load(np.array([centre]))[0]  # no jump here, so sigma_z is exact
    return inner, outer, doubt, growth


def _in_batches(edges: Array) -> Iterator[tuple[Array, Array]]:
    for start in range(0, edges.size - 1, _PANELS_AT_A_TIME):
        batch = edges[start : start + _PANELS_AT_A_TIME + 1]
        yield batch[:-1], batch[1:]


def _rings(rho: Array, nu: float, r: float, z: float) -> Array:
    """The stresses and 2 G u of a unit ring load at each radius; zero for one on the point."""
    s = Spheroid(rho.ravel(), np.full(rho.size, r), np.full(rho.size, z))
    values = normal_loads.normal_fields(s, normal_loads.ring(s), nu)
    rings = np.array([values[name] for name in NAMES])
    rings *= np.where(MOVES[:, None], s.alpha, s.alpha / s.A)
    return np.where(s.on_circle, 0.0, rings).reshape(-1, *rho.shape)
