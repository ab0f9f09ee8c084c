"""Each load history as a first jump and a slope that is smooth between knots."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from elastoproof.problems.keys import Case
from elastoproof.solvers.solution import Array

RICKER_REACH = 6.5  # in u: the wavelet is below 1e-16 beyond it


@dataclass(frozen=True)
class History:
    """`slope(time, piece)` holds between knots[piece] and knots[piece + 1]."""

    start: float
    jump: float
    knots: Array
    slope: Callable[[Array, NDArray[np.intp]], Array]
    nodes: int = 0  # that a Gauss rule needs for the slope on one piece
    variation: float = 0.0  # the integral of |slope|
    steepest: float = 0.0
    peak: float = 1.0
    ends: bool = False  # whether the load is zero after the last knot

    def gap(self, time: Array) -> Array:
        """The distance to the nearest knot."""
        after = np.searchsorted(self.knots, time).clip(1, self.knots.size - 1)
        return np.minimum(abs(time - self.knots[after - 1]), abs(time - self.knots[after]))

    def steepness(self, time: Array) -> Array:
        """The slope here, and each rise elsewhere over its distance, at most."""
        time = np.minimum(time, np.finfo(float).max)
        piece = (np.searchsorted(self.knots, time) - 1).clip(0, self.knots.size - 2)
        within = time.clip(self.knots[0], self.knots[-1])
        here = np.where(time == within, abs(self.slope(within, piece)), 0)
        return np.minimum(self.steepest, here + self.variation / self.gap(time))


def load_history(case: Case, speed: float) -> History:
    """The history of `case`, with every time multiplied by `speed`."""
    match case["history"]:
        case "step":
            return _lines(np.zeros(1), np.ones(1))
        case "ramp":
            return _lines(np.array([0, speed * case["duration"]]), np.array([0.0, 1.0]))
        case "half-sine":
            return _half_sine(speed * case["duration"])
        case "ricker":
            return _ricker(math.pi * case["frequency"] / speed, speed * case["delay"])
    times, factors = np.array(case["samples"]).T
    return _lines(speed * times, factors)


def _lines(times: Array, factors: Array) -> History:
    rises = np.diff(factors)
    slopes = rises / np.diff(times)
    first = max(0, int(np.argmax(factors != 0)) - 1)  # leading zeros only delay the start
    return History(
        times[first],
        factors[0],
        times,
        lambda time, piece: slopes[piece],
        variation=abs(rises).sum(),
        steepest=abs(slopes).max(initial=0),
        peak=abs(factors).max(),
        ends=not factors[-1],
    )


def _half_sine(duration: float) -> History:
    rate, knots = math.pi / duration, np.linspace(0, duration, 5)

    def slope(time: Array, piece: NDArray[np.intp]) -> Array:
        return rate * np.cos(rate * time)

    return History(0, 0, knots, slope, nodes=8, variation=2, steepest=rate, ends=True)


def _ricker(rate: float, delay: float) -> History:
    def slope(time: Array, piece: NDArray[np.intp]) -> Array:
        u = rate * (time - delay)
        return rate * u * (4 * u**2 - 6) * np.exp(-(u**2))

    knots = np.unique(np.maximum(0, delay + np.linspace(-1, 1, 27) * RICKER_REACH / rate))
    square = (rate * delay) ** 2
    jump = (1 - 2 * square) * math.exp(-square)
    return History(0, jump, knots, slope, nodes=10, variation=3.8, steepest=2 * rate)
