"""The instants that sum up an impact: release, peak force and greatest displacement."""

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from itertools import product

import numpy as np

from elastoproof.solvers.rigid_disc.motion import Motion

FORCE, DISPLACEMENT, VELOCITY = range(3)
HORIZON = 1e5  # far beyond the half period of the heaviest body
ERROR = 5e-9  # of each field's peak
GOLDEN = (np.sqrt(5) - 1) / 2


class Impact:
    """The bonded motion, and where its force first reaches zero."""

    def __init__(self, motion: Motion) -> None:
        self.motion = motion
        self._times, self._states = self._scan()

    def _scan(self) -> tuple[list[float], list[np.ndarray]]:
        """The motion on a grid that ends at the first zero of the force."""
        times, states = [0.0], [self.motion(0)]
        for t in _grid(self.motion):
            times.append(t)
            states.append(self.motion(t))
            forces = [state[FORCE] for state in states[-3:]]
            if len(forces) == 3 and forces[0] > forces[1] < forces[2] and _deep(*forces):
                dip = _golden(lambda t: -self.motion(t)[FORCE], times[-3], times[-1])
                if self.motion(dip)[FORCE] <= 0:
                    times[-2:], states[-2:] = [dip], [self.motion(dip)]
            if states[-1][FORCE] <= 0:
                times[-1] = _root(lambda t: self.motion(t)[FORCE], times[-2], times[-1])
                states[-1] = self.motion(times[-1]) * [0, 1, 1]
                break
        return times, states

    @property
    def contact_time(self) -> float:
        return self._times[-1] if self._states[-1][FORCE] == 0 else np.inf

    @property
    def release(self) -> np.ndarray:
        """The state at the contact time."""
        return self._states[-1]

    @cached_property
    def peak_force(self) -> float:
        """The greatest force for t > 0. Echoes make several peaks, and some are cusps."""
        forces = [state[FORCE] for state in self._states]
        best = max(forces)
        for i in range(len(forces) - 1):
            before = max(i - 1, 0)
            if forces[i] >= max(forces[before], forces[i + 1], 0.95 * best):
                t = _golden(
                    lambda t: self.motion(t)[FORCE], self._times[before], self._times[i + 1]
                )
                best = max(best, self.motion(t)[FORCE])
        return float(best)

    @cached_property
    def max_displacement(self) -> float:
        """During contact. The velocity only falls then, so it has one zero at most."""
        for i, state in enumerate(self._states):
            if state[VELOCITY] <= 0:
                t = _root(lambda t: self.motion(t)[VELOCITY], *self._times[i - 1 : i + 1])
                return float(self.motion(t)[DISPLACEMENT])
        return float(self.release[DISPLACEMENT])

    @cached_property
    def errors(self) -> np.ndarray:
        """Bounds on the errors of the bonded motion."""
        peaks = np.abs(self._states).max(axis=0)
        return ERROR * np.maximum(peaks, self.motion.sizes / 2)

    @cached_property
    def time_error(self) -> float:
        """How far from the contact time the force is surely positive, and surely negative."""
        t, error = self.contact_time, self.errors[FORCE]
        if np.isinf(t):
            return 0.0
        grazing = [self._times[i] for i, state in enumerate(self._states) if i and state[0] < error]
        for width in t * 2.0 ** np.arange(-32, 0):
            before, after = self.motion(t - width)[FORCE], self.motion(t + width)[FORCE]
            if t - width < grazing[0] and before > error and after < -error:
                return float(width)
        return t


@lru_cache(maxsize=32)
def impact(contact: str, nu: float, b: float) -> Impact:
    return Impact(Motion(contact, nu, b))


def _grid(motion: Motion) -> Iterator[float]:
    """Times that follow the body, the crossings of the disc and, when it is quick, the P wave."""
    counts = np.array(list(product(range(4), range(2), range(4))))
    arrivals = sorted(set((counts @ motion.crossings).tolist()) - {0})
    t = min(motion.b, 1) * (motion.eta or 1) / 100
    while t < HORIZON:
        yield t
        ringing = t < 16 * motion.eta
        step = min(0.3 * t, motion.eta / 5 if ringing else np.inf, max(0.1, t / 40))
        t = min([t + step, *(arrival for arrival in arrivals if arrival > t)])


def _deep(before: float, lowest: float, after: float) -> bool:
    """Whether a dip between grid points could reach zero."""
    return 0 < lowest < 4 * (max(before, after) - lowest)


def _golden(function: Callable[[float], float], low: float, high: float) -> float:
    """Where `function` is greatest. Written out because importing scipy.optimize takes longer."""
    left, right = high - GOLDEN * (high - low), low + GOLDEN * (high - low)
    at_left, at_right = function(left), function(right)
    for _ in range(40):
        if at_left > at_right:
            high, right, at_right = right, left, at_left
            left = high - GOLDEN * (high - low)
            at_left = function(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + GOLDEN * (high - low)
            at_right = function(right)
    return left


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    """Bisection, which cusps do not upset. `function` is positive at `low` and not at `high`."""
    while high - low > 1e-12 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return high
