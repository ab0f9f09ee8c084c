"""Duhamel's integral, over a piecewise polynomial that stands in for the step response.

Beside each front the lag is front +- v^2, which makes square roots smooth. The panels in v
are halved until they are resolved. A panel depends only on the point, never on the times asked
for, and one that no time needs is never built.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from elastoproof.solvers.lamb.contour import gauss
from elastoproof.solvers.lamb.fronts import EPS, Receiver
from elastoproof.solvers.lamb.histories import History
from elastoproof.solvers.lamb.waves import FOREVER, step_response
from elastoproof.solvers.solution import Array, Mask

TERMS = 20
TOLERANCE = 3e-13
OVERLAPS = 20_000  # of a panel with the history's pieces, at a time

_ANGLES = (np.arange(TERMS) + 0.5) * (np.pi / TERMS)
_NODES = (1 + np.cos(_ANGLES)) / 2
_TO_CHEBYSHEV = np.cos(np.outer(np.arange(TERMS), _ANGLES)) * (2 / TERMS)
_TO_CHEBYSHEV[0] /= 2


class _Panel(NamedTuple):
    """The lags front + side v^2, for v from `low` to `high`."""

    front: float
    side: int
    low: float
    high: float
    low_lag: float  # kept, so that neighbours meet at the very same number
    high_lag: float

    def halves(self) -> list["_Panel"]:
        v = (self.low + self.high) / 2
        lag = self.front + self.side * v**2
        return [self._replace(high=v, high_lag=lag), self._replace(low=v, low_lag=lag)]


def convolved(at: Receiver, history: History, t: Array) -> Array:
    """The integral of slope(time) step_response(t - time), at one point."""
    t = np.minimum(t, FOREVER * (at.extent + history.knots[-1]))
    u = np.zeros((3, t.size))
    size = max(1, OVERLAPS // history.knots.size)
    for panel, series in _resolved(at, history, t):
        rows = np.flatnonzero(_acts(panel, history, t))
        for start in range(0, rows.size, size):
            chosen = rows[start : start + size]
            u[:, chosen] += _integral(panel, series, history, t[chosen])
    return u


def _times(panel: _Panel, t: Array) -> tuple[Array, Array]:
    """The first and last time of the history that acts through this panel."""
    shortest, longest = sorted((panel.low_lag, panel.high_lag))
    return t - longest, t - shortest


def _acts(panel: _Panel, history: History, t: Array) -> Mask:
    first, last = _times(panel, t)
    return (last > history.knots[0]) & (first < history.knots[-1])


def _roots(at: Receiver, latest: float) -> Iterator[_Panel]:
    fronts = at.fronts()
    for before, after in pairwise(fronts):
        reach, middle = math.sqrt((after - before) / 2), (before + after) / 2
        yield _Panel(before, 1, 0.0, reach, before, middle)
        yield _Panel(after, -1, 0.0, reach, after, middle)
    last, low, high = fronts[-1], 0.0, math.sqrt(at.extent)
    while last + low**2 < 2 * latest:
        yield _Panel(last, 1, low, high, last + low**2, last + high**2)
        low, high = high, 2 * high


def _resolved(at: Receiver, history: History, t: Array) -> Iterator[tuple[_Panel, Array]]:
    """The panels that the times need, each with the Chebyshev series of v u(v)."""
    # An error that is confined to a small part of the history's own time scale counts for less.
    moment = history.peak / history.steepest / 50
    panels = list(_roots(at, t.max()))
    while panels := [panel for panel in panels if _acts(panel, history, t).any()]:
        front, side, low, high = np.array(panels).T[:4, :, None]
        v = low + (high - low) * _NODES
        lag = front + side * v**2
        values = v * step_response(at, lag.ravel()).reshape(3, *v.shape)
        series = (values[:, :, None, :] * _TO_CHEBYSHEV).sum(axis=-1)
        tail = abs(series[:, :, -3:]).max(axis=(0, 2))
        noise = EPS * v * at.sensitivity(lag).max(axis=0)
        allowed = TOLERANCE * np.maximum(v, moment / (high - low)) + noise
        good = tail * at.extent <= allowed.mean(axis=1)
        good |= (high - low)[:, 0] ** 2 < EPS * at.extent
        halves = []
        for index, panel in enumerate(panels):
            if good[index]:
                yield panel, series[:, index]
            else:
                halves += panel.halves()
        panels = halves


def _integral(panel: _Panel, series: Array, history: History, t: Array) -> Array:
    """One panel's share at each time: a Gauss rule on its overlap with each piece."""
    knots = history.knots
    first, last = _times(panel, t)
    begin = np.maximum(np.searchsorted(knots, first, "right") - 1, 0)
    counts = np.minimum(np.searchsorted(knots, last), knots.size - 1) - begin
    row = np.repeat(np.arange(t.size), counts)
    piece = np.arange(row.size) + np.repeat(begin + counts - np.cumsum(counts), counts)

    def cut(edge: Array, time: Array, v: float) -> Array:
        inside = np.sqrt(abs(t[row] - panel.front - time)).clip(panel.low, panel.high)
        return np.where(time == edge, v, inside)[:, None]

    early, late = np.maximum(first[row], knots[piece]), np.minimum(last[row], knots[piece + 1])
    v_early, v_late = (panel.high, panel.low)[:: panel.side]
    v0, v1 = cut(first[row], early, v_early), cut(last[row], late, v_late)
    along, spacing = gauss(TERMS // 2 + history.nodes)
    v = v0 + (v1 - v0) * along
    span, total = (late - early)[:, None], np.maximum(v0 + v1, np.finfo(float).tiny)
    # Away from the front, v cannot tell the ends of a short piece apart; their times can.
    short = np.minimum(late, knots[piece + 1] - knots[piece])[:, None]
    width = np.where(v0 * v1 > short, span / total, abs(v1 - v0))
    time = early[:, None] + span * along * ((v + v0) / total)
    weights = 2 * width * spacing * history.slope(time, piece[:, None])
    position = (2 * v - panel.low - panel.high) / (panel.high - panel.low)
    sums = (np.polynomial.chebyshev.chebval(position, series.T) * weights).sum(axis=-1)
    return np.array([np.bincount(row, each, t.size) for each in sums])
