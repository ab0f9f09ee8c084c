"""The ground under the assumed pressure: C(s) = (1/8s) integral of (1 - exp(-2sx)) dmu / x."""

from typing import Any

from elastoproof.reference.rigid_disc import spectrum
from elastoproof.reference.rigid_disc.arrays import exp, power_sums, working_digits
from elastoproof.reference.rigid_disc.bromwich import Ground

MOST_WORK = 5e7  # samples times the radians that each must resolve


class Punch(Ground):
    period = 3

    def stiffness(self, s: Any) -> tuple[Any, float]:
        reach = self._reach(s[0])
        x, mass = spectrum.rule(self.nu, abs(s[-1]), reach)
        weights, alive = mass / x, x < reach
        first, turn = (exp(-2 * rate * x[alive]) for rate in (s[0], s[1] - s[0]))
        echoes = power_sums(weights[alive] * first, turn, len(s))
        error = 10.0 ** (3 - working_digits()) / min(1, s[0].real)
        return 8 * s / (weights.sum() - echoes), error

    def affordable(self, s: Any, count: int) -> bool:
        return count * (s.imag * min(1, self._reach(s)) + 200) < MOST_WORK

    def _reach(self, s: Any) -> Any:
        """The slowness beyond which exp(-2sx) is lost in rounding."""
        return 1.2 * working_digits() / s.real
