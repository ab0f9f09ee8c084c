"""Cuts a radius into panels on each of which a pressure is as good as a polynomial.

Within a panel the variable is sqrt(a - rho), in which a pressure that ends like Hertz's or the
punch's is smooth.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from elastoproof.solvers.solution import Array

Pressure = Callable[[Array], Array]

EPS = float(np.finfo(float).eps)
TOLERANCE = 1e-13
FIRST_PANELS = 32
MOST_SPLITS = 5000
ORDER = 16


def gauss(order: int) -> tuple[Array, Array]:
    """Nodes and weights on (0, 1)."""
    x, w = legendre.leggauss(order)
    return (x + 1) / 2, w / 2


class Panels(NamedTuple):
    """`misfit` is how far the pressure is from its polynomial on each panel, as a pressure."""

    edges: Array
    misfit: Array


def place(low: Array, high: Array, a: float, x: Array) -> tuple[Array, Array]:
    """The radii at the fractions x of each panel, strictly inside it, and d rho/dx there."""
    low, high = low[:, None], high[:, None]
    outer = np.sqrt(a - low)
    fall = (high - low) / (outer + np.sqrt(a - high))
    rho = low + x * fall * (2 * outer - x * fall)
    rho = np.clip(rho, np.nextafter(low, high), np.nextafter(high, low))
    return rho, 2 * np.sqrt(a - rho) * fall


def resolve(pressure: Pressure, breaks: Array) -> Panels:
    """Halve panels until each is resolved. `breaks` rise from 0 to a."""
    a = breaks[-1]
    nodes = gauss(ORDER)[0]
    # A jump can hide between an end and the first node, so the ends are probed as well.
    probes = np.concatenate([[0], (nodes[1:] + nodes[:-1]) / 2, [1]])
    edges = np.union1d(breaks, np.linspace(0, a, FIRST_PANELS + 1))
    low, high = edges[:-1], edges[1:]
    starts, misfits, splits, typical = [], [], 0, None
    while low.size:
        size, misfit, noise = np.empty((3, low.size))
        ends = (low == 0) | (high == a)  # where the pressure may be infinite
        for at, x in ((~ends, probes), (ends, np.clip(probes, 1e-3, 1 - 1e-3))):
            if at.any():
                size[at], misfit[at], noise[at] = _fit(pressure, low[at], high[at], a, nodes, x)
        typical = np.mean(size) if typical is None else typical
        rough = misfit > TOLERANCE * np.maximum(size, 1e-3 * typical) + noise
        rough &= high - low > 64 * EPS * np.maximum(high, EPS * a)
        rough &= splits < MOST_SPLITS
        splits += int(rough.sum())
        starts.append(low[~rough])
        misfits.append(misfit[~rough])
        middle = (low[rough] + high[rough]) / 2
        low, high = np.concatenate([low[rough], middle]), np.concatenate([middle, high[rough]])
    order = np.argsort(low := np.concatenate(starts))
    return Panels(np.append(low[order], a), np.concatenate(misfits)[order])


def _fit(
    pressure: Pressure, low: Array, high: Array, a: float, nodes: Array, probes: Array
) -> tuple[Array, Array, Array]:
    """Each panel's largest value, its misfit, and the misfit that rounded radii would explain."""
    rho = place(low, high, a, np.concatenate([nodes, probes]))[0]
    p = pressure(rho)
    smooth = p * np.sqrt((a - rho) / (a - low[:, None]))
    basis = legendre.legvander(2 * nodes - 1, ORDER - 1)
    interpolate = legendre.legvander(2 * probes - 1, ORDER - 1) @ np.linalg.inv(basis)
    misfit = np.abs(smooth[:, :ORDER] @ interpolate.T - smooth[:, ORDER:]).max(axis=1)
    size = np.abs(smooth).max(axis=1)
    steepness = (np.abs(smooth) / (a - rho)).max(axis=1) + np.ptp(smooth, axis=1) / (high - low)
    return size, misfit, 8 * EPS * high * steepness
