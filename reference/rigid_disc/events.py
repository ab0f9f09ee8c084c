"""The instants that sum up an impact, found on any route's history."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpfr

from elastoproof.reference.rigid_disc.state import (
    DISPLACEMENT,
    FORCE,
    RATE,
    VELOCITY,
    History,
    State,
)

HORIZON = 1e5  # far beyond the half period of the heaviest body
BEFORE_ECHO = 0.06  # the force is read this long before a Rayleigh echo lifts it


class Estimate(NamedTuple):
    value: Any
    error: Any


class Release(NamedTuple):
    time: Estimate
    state: State


class Events:
    """`eta` is the P wave's slowness, and `echo` the time that the Rayleigh wave takes to cross."""

    def __init__(self, history: History, b: Any, eta: Any, echo: Any) -> None:
        self.history, self._b, self._eta, self._echo = history, b, eta, echo
        self._scanned: list[tuple[Any, State]] = []
        self._march = self._steps()

    def release(self, digits: int, before: Any = HORIZON) -> Release | None:
        """The first zero of the force, or None if the force stays positive until `before`."""
        self._scan(before)
        (low, _), (high, last) = self._scanned[-2:]
        if last.values[FORCE] > 0 and self._first_doubt() > before:
            return None
        if last.values[FORCE] > 0:
            return Release(Estimate(self._first_doubt(), mpfr("inf")), State.unknown())
        t, state = self._zero(FORCE, low, high, digits, self._precise(digits))
        slope = abs(state.values[RATE]) - state.errors[RATE]
        slack = abs(state.values[FORCE]) + state.errors[FORCE]
        error = 2 * slack / slope if slope > 0 else mpfr("inf")
        if self._first_doubt() < low:
            error = mpfr("inf")
        drift = np.array([0, abs(state.values[VELOCITY]), slack / self._b, 0])
        errors = state.errors + [error * each if each else 0 for each in drift]
        return Release(Estimate(t, error), State(state.values, errors))

    def peak_force(self, at_start: Estimate, digits: int) -> Estimate:
        self._scan(HORIZON)
        highest = max(at_start.value, *(state.values[FORCE] for _, state in self._scanned))
        peaks = [at_start]
        for (low, rising), (high, falling) in pairwise(self._scanned):
            near = max(rising.values[FORCE], falling.values[FORCE]) > 0.9 * highest
            if near and rising.values[RATE] > 0 >= falling.values[RATE]:
                peaks.append(self._summit(FORCE, RATE, low, high, digits))
        best = max(peak.value for peak in peaks)
        ceiling = max(peak.value + peak.error for peak in peaks)
        floor = max(state.values[FORCE] - state.errors[FORCE] for _, state in self._scanned)
        complete = floor <= ceiling and all(
            state.errors[FORCE] < best for _, state in self._scanned
        )
        return Estimate(best, ceiling - best if complete else mpfr("inf"))

    def max_displacement(self, digits: int) -> Estimate:
        """During contact. The velocity only falls then, so it has one zero at most."""
        release = self.release(digits)
        end = release.time.value if release else self._scanned[-1][0]
        moving = [
            t
            for t, state in self._scanned
            if t < end and state.values[VELOCITY] > state.errors[VELOCITY]
        ]
        if not moving or self._first_doubt() < moving[-1]:
            return Estimate(mpfr(0), mpfr("inf"))
        return self._summit(DISPLACEMENT, VELOCITY, moving[-1], end, digits)

    def _summit(self, field: int, slope: int, low: Any, high: Any, digits: int) -> Estimate:
        t, state = self._zero(slope, low, high, digits / 2 + 2, lambda s: s.holds(field, digits))
        tilt = abs(state.values[slope]) + state.errors[slope]
        # How far off the summit can lie: out to where the slope surely has the expected sign.
        width = t * mpfr(10) ** -(digits / 2 + 2)
        while width < high - low:
            left, right = (
                self.history.at(t + side * min(width, t / 2), lambda s: s.holds(field, digits))
                for side in (-1, 1)
            )
            if (
                left.values[slope] > left.errors[slope]
                and -right.values[slope] > right.errors[slope]
            ):
                break
            width *= 30
        return Estimate(state.values[field], state.errors[field] + tilt * min(width, high - low))

    def _zero(
        self, field: int, low: Any, high: Any, digits: float, enough: Callable[[State], bool]
    ) -> tuple[Any, State]:
        """The Illinois method, from `low` where the field is positive to `high` where it is not."""

        def telling(state: State) -> bool:
            return state.holds(field, 3) or enough(state)

        f_low, f_high = (self.history.at(t, telling).values[field] for t in (low, high))
        t = high
        for _ in range(40 + 2 * int(digits)):
            if f_low * f_high >= 0:
                break
            previous, t = t, (low * f_high - high * f_low) / (f_high - f_low)
            state = self.history.at(t, telling)
            value = state.values[field]
            if abs(value) <= state.errors[field] or abs(t - previous) < t * mpfr(10) ** -(
                digits + 2
            ):
                break
            if value * f_high < 0:
                low, f_low = high, f_high
            else:
                f_low /= 2
            high, f_high = t, value
        return t, self.history.at(t, enough)

    def _precise(self, digits: int) -> Callable[[State], bool]:
        def enough(state: State) -> bool:
            span = abs(state.values[RATE]) * self._scanned[-1][0]
            timed = 8 * state.errors[FORCE] < span * mpfr(10) ** -digits
            return timed and state.holds(VELOCITY, digits) and state.holds(DISPLACEMENT, digits)

        return enough

    def _first_doubt(self) -> Any:
        doubtful = (t for t, state in self._scanned if state.values[FORCE] < state.errors[FORCE])
        return next(doubtful, mpfr("inf"))

    def _scan(self, until: Any) -> None:
        while len(self._scanned) < 2 or self._scanned[-1][0] < until:
            if (step := next(self._march, None)) is None:
                return
            self._scanned.append(step)

    def _steps(self) -> Iterator[tuple[Any, State]]:
        """Coarse states up to the first that is not surely in contact, or to the horizon."""
        quickest = min(self._b, 1) * (self._eta or 1)  # the force outlasts half of this
        t, count = min(max(quickest / 64, mpfr(self.history.earliest)), quickest / 2), 0
        while t < HORIZON:
            state = self.history.at(t, lambda s: s.holds(FORCE, 1.5))
            yield t, state
            force, rate, count = state.values[FORCE], state.values[RATE], count + 1
            if force <= 0 and count > 1:
                return
            step = min(t, self._eta / 2 if t < 8 * self._eta else t, max(mpfr(0.3), t / 6))
            if rate < 0:  # go just past the zero that the slope foretells
                step = min(step, -1.05 * force / rate + t / 500)
            t = self._clear_of_echoes(t, t + step)

    def _clear_of_echoes(self, t: Any, following: Any) -> Any:
        """Stop short of the next Rayleigh echo, and do not land on its cusp."""
        echo = self._echo * (int(t / self._echo) + 1)
        if echo > 5 * self._echo:
            return following
        if t < echo - BEFORE_ECHO < following:
            return echo - BEFORE_ECHO
        return following if following < echo else max(following, echo + BEFORE_ECHO)
