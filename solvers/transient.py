"""Waves from a load on a disc or at a point, as one contour integral over plane waves."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.problems.keys import Case
from elastoproof.solvers.lamb.convolution import convolved
from elastoproof.solvers.lamb.fronts import EPS, Receiver
from elastoproof.solvers.lamb.histories import History, load_history
from elastoproof.solvers.lamb.waves import step_response
from elastoproof.solvers.solution import Array, Block, Flag, Mask

QUADRATURE_ERROR = 5e-12  # of P / (2 pi G R), where R is the distance to the far side of the load


def solve(case: Case, fields: tuple[str, ...]) -> Block:
    at, history, t = _scaled(case)
    u = np.zeros((3, t.size))
    with np.errstate(all="ignore"):  # the caller refuses whatever is not finite
        if history.jump:
            for rows in _groups(at.r):
                column = replace(at, r=at.r[rows[0]], z=at.z[rows])
                u[:, rows] = history.jump * step_response(column, t[rows] - history.start)
        if history.variation:
            for rows in _groups(at.r, at.z):
                point = replace(at, r=at.r[rows[0]], z=at.z[rows[0]])
                if point.extent:
                    u[:, rows] += convolved(point, history, t[rows])
        moving = (t - history.start > at.arrivals()) & ~_come_to_rest(at, history, t)
        u = np.where(moving, u * _factors(case), 0.0) + 0.0
    return Block(dict(zip(DISPLACEMENTS, u, strict=True)), list(_flags(case, at, history, t)))


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    """The error of the quadrature, and that of shifting each time by a few roundings."""
    at, history, t = _scaled(case)
    lag = t - history.start
    with np.errstate(all="ignore"):
        rounding = 8 * EPS * (1 + history.start / at.extent)
        relative = abs(history.jump) * (QUADRATURE_ERROR + rounding * at.sensitivity(lag))
        if history.variation:
            relative += 2 * QUADRATURE_ERROR * history.variation + _blur(at, history, t)
        still = t <= (at.arrivals() + history.start) * (1 - 8 * EPS)
        still |= _come_to_rest(at, history, t)
        bounds = np.where(still | (at.extent == 0), 0.0, abs(_factors(case)) * relative / at.extent)
    return dict(zip(DISPLACEMENTS, bounds, strict=True))


def _come_to_rest(at: Receiver, history: History, t: Array) -> Mask:
    """After a pulse: for ever, or on the surface and along the load once the waves have gone."""
    last = (history.knots[-1] + at.rayleigh_fronts()[1]) * (1 + 32 * EPS)
    along = np.array([[at.horizontal], [at.horizontal], [not at.horizontal]])
    return history.ends & ((t == np.inf) | (along & (at.z == 0) & (t > last)))


def _blur(at: Receiver, history: History, t: Array) -> Array:
    """What rounding does to Duhamel's integral, most of all at a sharp Rayleigh wave."""
    R, rayleigh = at.extent, at.rayleigh_fronts()
    slope = np.max([history.steepness(t - lag) for lag in (*at.body_fronts(), *rayleigh)], axis=0)
    width = at.a + at.z
    width = np.where(width > 0, width, np.minimum(history.gap(t - rayleigh[0]), 1e-7 * R))
    return 40 * EPS * slope * (R + history.knots[-1]) * np.sqrt(R / (width + EPS * R))


def _scaled(case: Case) -> tuple[Receiver, History, Array]:
    """The case in units of time that make c_s = 1."""
    speed, nu = math.sqrt(case["G"] / case["rho"]), case["nu"]
    kappa = math.sqrt((1 - 2 * nu) / (2 * (1 - nu)))
    at = Receiver(case["direction"] == "horizontal", case["a"], kappa, case["r"], case["z"])
    return at, load_history(case, speed), speed * case["t"]


def _factors(case: Case) -> Array:
    force = case["P"] / np.pi if "P" in case else case["q"] * case["a"] ** 2
    theta = case["theta"]
    if case["direction"] == "vertical":
        return force / (2 * case["G"]) * np.ones((3, theta.size))
    return force / (2 * case["G"]) * np.array([np.cos(theta), np.sin(theta), np.cos(theta)])


def _groups(*columns: Array) -> list[NDArray[np.intp]]:
    """The rows that agree in every column."""
    order = np.lexsort(columns)
    changes = np.diff(np.array(columns)[:, order]).any(axis=0)
    return np.split(order, np.flatnonzero(changes) + 1)


def _flags(case: Case, at: Receiver, history: History, t: Array) -> Iterator[Flag]:
    if at.a:
        return
    lag, loaded = t - history.start, _factors(case) != 0
    beneath = (at.extent == 0) & (lag > at.arrivals()) & loaded & ~_come_to_rest(at, history, t)
    on_front = at.breaks(lag) & loaded & (history.jump != 0)
    for name, source, front in zip(DISPLACEMENTS, beneath, on_front, strict=True):
        yield Flag(source, (name,), "the point lies under the point force")
        yield Flag(front, (name,), "a front of the point force is passing: a jump or an infinity")
