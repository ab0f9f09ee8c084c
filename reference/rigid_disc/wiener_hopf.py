"""The Wiener-Hopf equation of the exact disc, as docs/problems/impact.md states it.

An echo (i, j) has crossed the disc i times as a P wave and j times as an S wave.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

Echo = tuple[int, int]
PI = np.arccos(np.longdouble(-1))


class Equation:
    """On arcs that suit every s between `ends`. `apart` says which waves are kept as echoes."""

    def __init__(
        self, eta: Any, pole: Any, ends: Any, step: float, apart: tuple[bool, bool]
    ) -> None:
        self.eta, size, angle = eta, np.abs(ends[1]), np.angle(ends).mean()
        y, gap, dy = _arc(np.longdouble(1), size, angle, step, np.exp(-3.4 / step))
        dn = 4 * y * np.sqrt(gap * (1 + y)) * dy / PI
        wave = 2 * (apart[1] & (np.abs(gap) < np.abs(y)))
        if eta:
            x, short, dx = _arc(eta, size, angle, step, 1e-45)
            dn = np.append(dn, (1 - 2 * x**2) ** 2 * dx / (PI * x * np.sqrt(short * (eta + x))))
            wave = np.append(wave, apart[0] & (np.abs(short) < np.abs(x)))
            y, gap = np.append(y, x), np.append(gap, short)
        roots, phase = _phase(eta)
        plus = np.sqrt(y / (2 - 2 * eta**2)) * np.sqrt(y + eta) / (y + pole)
        plus *= np.exp([(phase / (x + roots)).sum() for x in y])
        self.lag = 0 if eta else 1 / pole + (phase / roots**2).sum()

        # Rows: the nodes where chi is unknown, the condition at x = 0, the echoes, the dead nodes.
        offset = np.where(wave > 0, -gap, y)
        known = np.abs(y) < 1e-9 * min(eta, 1 / size)
        alive = ~known & ((ends[:, None] * offset).real.min(axis=0) < 24)
        free, anchor = alive & (wave == 0), np.flatnonzero(known)[-1:] if eta else np.array([0])
        rest = np.flatnonzero(alive & ~free), np.flatnonzero(~known & ~alive)
        rows, self.acting = np.concatenate([np.flatnonzero(free), anchor, *rest]), alive.sum() + 1
        self.last, self.y, self.offset, self.wave = free.sum(), y[rows], offset[rows], wave[rows]
        targets = self.y.copy()
        targets[self.last] *= bool(eta)
        self.at_anchor, self.measure = plus[anchor[0]], (dn * plus / y)[rows]
        self.measure[self.last] = 0
        columns = rows[: self.acting]
        self.kernel = (dn * plus**2)[columns] / (targets[:, None] + y[columns])
        self.rough = self.kernel.astype(complex)
        # Where chi is known, exp(-2sy) h+ chi = 1 - sy, so these nodes reduce to two sums.
        sources = (dn * plus)[known] / (targets[:, None] + y[known])
        self.steady, self.slope = sources.sum(axis=1), sources @ y[known]
        self.near = -2 * (dn * y)[known].sum() / 3

    def delay(self, echo: Echo) -> Any:
        return 2 * (echo[0] * self.eta + echo[1])

    def stiffness(self, s: Any) -> Any:
        return sum(size * np.exp(-s * self.delay(echo)) for echo, size in self.echoes(s).items())

    def echoes(self, s: Any) -> dict[Echo, Any]:
        """The amplitudes in K(s). In incompressible ground they leave out the added mass."""
        decay = np.exp(-2 * s * self.offset)
        steady, delayed = (
            part * self.measure for part in _mean_less_edge(s * self.y, decay, self.wave)
        )
        solve = self._solver(s, decay)
        forcing = self.steady - s * self.slope
        if self.eta:
            forcing[self.last] -= np.exp(s * self.y[self.last]) / self.at_anchor
        else:  # chi has the pole 1/y, and its constant term is known
            forcing += np.where(self.measure == 0, -s - self.lag, 1 / self.y)

        amplitudes: dict[Echo, Any] = {}
        arriving: dict[Echo, Any] = {(0, 0): np.zeros_like(forcing)}
        while arriving:
            echo = min(arriving, key=sum)
            sources = arriving.pop(echo)
            if amplitudes:
                strengths = (decay * sources)[: self.acting].astype(complex)
                chi, c = solve(self.rough @ strengths, self.rough, 1)
            else:
                chi, c = solve(forcing, self.kernel, 2)
            mean = steady @ chi + delayed @ sources + (0 if amplitudes else self.near * s**2)
            amplitudes[echo] = 4 * (c * np.sqrt(2 - 2 * self.eta**2) - mean)
            if abs(amplitudes[echo]) > 1e-19 * abs(amplitudes[0, 0]):
                for wave, later in ((1, (echo[0] + 1, echo[1])), (2, (echo[0], echo[1] + 1))):
                    if np.any(self.wave == wave):
                        arriving[later] = arriving.get(later, 0) + chi * (self.wave == wave)
        return amplitudes

    def _solver(self, s: Any, decay: Any) -> Callable[[Any, Any, int], tuple[Any, Any]]:
        """(forcing, kernel, passes) -> chi and c. A second pass refines to long doubles."""
        from scipy.linalg import lu_factor, lu_solve

        n = self.last
        scale = np.sqrt(np.abs(np.append(self.y[:n], self.y[n] if self.eta else 1 / s)))
        scale = scale.astype(float)
        system = np.full((n + 1, n + 1), -1, complex)
        system[:, :n] = np.eye(n + 1, n) - self.rough[: n + 1, :n] * decay[:n].astype(complex)
        factors = lu_factor(system * scale[:, None] / scale, check_finite=False)

        def solve(forcing: Any, kernel: Any, passes: int) -> tuple[Any, Any]:
            unknown, residual = np.zeros(n + 1, kernel.dtype), forcing[: n + 1]
            for _ in range(passes):
                unknown += lu_solve(factors, (residual * scale).astype(complex)) / scale
                strengths = (decay[:n] * unknown[:n]).astype(kernel.dtype)
                chi = forcing + unknown[n] + kernel[:, :n] @ strengths
                residual = chi[: n + 1] - np.append(unknown[:n], 0)
            chi[:n] = unknown[:n]
            return chi, unknown[n]

        return solve


def _mean_less_edge(z: Any, decay: Any, wave: Any) -> tuple[Any, Any]:
    """2 exp(-z) (sinh z / z - cosh z), as its parts without and with a delay."""
    delayed = -decay * (1 + 1 / z)
    steady = 1 / z - 1 + delayed * (wave == 0)
    small = np.abs(z) < 0.5
    term = total = -2 * z[small] ** 2 / 3
    for n in range(1, 10):
        term = term * z[small] ** 2 / (2 * n * (2 * n + 3))
        total = total + term
    steady[small] = total * np.exp(-z[small])
    return steady, delayed * (wave > 0)


def _arc(end: Any, size: Any, angle: Any, step: float, nearest: float) -> tuple[Any, Any, Any]:
    """y, end - y and dy on a circular arc from 0 to `end`, along which exp(-2sy) dies."""
    depth = np.log(max(size * end, 1))
    counts = np.arange(int((np.log(nearest) - depth) / step), int((depth + 7.5) / step))
    u = counts * np.longdouble(step)
    haste = np.exp(u - depth - 3)
    ratio = np.exp(u + haste - 1j * angle)
    y, gap = end * ratio / (1 + ratio), end / (1 + ratio)
    return y, gap, y * gap / end * (1 + haste) * step


@lru_cache(maxsize=8)
def _phase(eta: Any) -> tuple[Any, Any]:
    """The rule that gives log h+ from the phase of h on (eta, 1)."""
    step = np.longdouble(0.078125)
    u = np.arange(-270, 110) * step
    stretch = np.exp(-u - 18) + np.exp(u - 5)  # both tails are mere powers
    ratio = np.exp(u - np.exp(-u - 18) + np.exp(u - 5))
    past, short = (1 - eta) * ratio / (1 + ratio), (1 - eta) / (1 + ratio)
    y = eta + past
    angle = np.arctan2(4 * y**2 * np.sqrt(past * (y + eta) * short * (1 + y)), (1 - 2 * y**2) ** 2)
    return y, angle * past * short / (1 - eta) * (1 + stretch) * step / PI
