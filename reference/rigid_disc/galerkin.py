"""The matrix M_mn = (1/2 pi) integral of H(k) j_2m(k) j_2n(k) dk at a real frequency, two ways."""

import math
from fractions import Fraction
from itertools import pairwise
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpc, mpfr

from elastoproof.reference.rigid_disc import spectrum
from elastoproof.reference.rigid_disc.arrays import joined, panel, rounded, sqrt, working_digits


def terms(a0: Fraction, digits: float) -> int:
    """How many pressure terms hold `digits`. The error is about the square of j_2N(a0)."""
    log_a0, count = math.log10(a0.numerator) - math.log10(a0.denominator), 1
    while 4 * count * (math.log10(4 * count / math.e) - log_a0) < digits:
        count += 1
    return count + 1


def by_branch_cut(nu: Fraction, a0: Any, count: int) -> Any:
    x, mass = spectrum.rule(nu, a0)
    return matrix(
        x * mpc(0, a0),
        mass,
        count,
        terms(Fraction(*map(int, a0.as_integer_ratio())), working_digits()),
    )


def matrix(z: Any, mass: Any, count: int, enough: int) -> Any:
    """M_mn = (1/4) sum of mass z i_2m(z) k_2n(z) for m >= n, up to signs that cancel.

    It is built from ratios of the Bessel functions. Those of i start beyond order 2 `enough`.
    """
    square = z * z
    rising, falling = [1 + z], [0 * z]  # z k_(n+1) / k_n, and z i_(n+1) / i_n
    for n in range(1, 2 * count):
        rising.append(2 * n + 1 + square / rising[-1])
    for n in range(2 * enough + 8, 0, -1):
        falling.append(square / (2 * n + 1 + falling[-1]))
    result, lowered = np.empty((count, count), z.dtype), np.array([z * 0 + 1])
    for m in range(count):
        diagonal = mass / (rising[2 * m] + falling[-1 - 2 * m]) / 4  # by the Wronskian
        result[m, : m + 1] = result[: m + 1, m] = lowered @ diagonal
        lowered = np.vstack([lowered * (square / (rising[2 * m] * rising[2 * m + 1])), z * 0 + 1])
    return result


def by_contour(nu: Fraction, a0: Any, count: int) -> Any:
    """Pass over the pole and the branch points, then split j_2n into waves that decay apart."""
    eta_squared, digits = rounded((1 - 2 * nu) / (2 * (1 - nu))), working_digits()
    size, height = 8 * (digits // 8 + 1), min(a0, 2 + a0 / 25)
    corner, turn = mpc(height, height), mpc(1.5 * a0 + 2 * height, height)
    nearest = gmpy2.sqrt(eta_squared) * a0 or a0  # the first branch point

    def integral(path: list[Any], wave: int) -> Any:
        rules = [panel(size, start, end) for start, end in pairwise(path)]
        if wave:
            u, du = panel(size, 0, 1)
            rules.append((turn + (path[-1] - turn) / u, (path[-1] - turn) * du / u**2))
        k, dk = joined(rules)
        # k alpha_p and k alpha_s over k^2. They are real beyond the branch points.
        ratio = (a0 / k) ** 2
        p, s = sqrt(1 - eta_squared * ratio), sqrt(1 - ratio)
        # The Rayleigh function, rationalised so that nothing cancels at large k.
        cubic = 16 * (1 - eta_squared) - ratio * (24 - 16 * eta_squared - ratio * (8 - ratio))
        response = p * ((2 - ratio) ** 2 + 4 * p * s) / cubic
        j, h = _tables(k, count, wave or 1)
        weighted = j * (response * dk / (2 * gmpy2.const_pi()))
        return _symmetric(weighted, h / 2 if wave else j)

    rising = [corner * share for share in _doubling(min(nearest / height, 1) / 2, 1)]
    steps = int((turn - corner).real / height) + 1
    level = [corner + (turn - corner) * n / steps for n in range(1, steps + 1)]
    total = integral([0, *rising, *level], 0)
    for wave in (1, -1):
        far = max(1.2 * digits, 2 * abs(turn), count**2 / 8)
        total += integral([turn, *(turn + mpc(0, wave * y) for y in _doubling(height, far))], wave)
    return total


def condensed(matrix: Any) -> Any:
    """The compliance: M_00 once the terms that carry no force have been eliminated."""
    for n in range(len(matrix) - 1, 0, -1):
        matrix = matrix[:n, :n] - np.outer(matrix[:n, n], matrix[n, :n] / matrix[n, n])
    return matrix[0, 0]


def _doubling(first: Any, last: Any) -> list[Any]:
    points = [mpfr(last)]
    while points[-1] > first:
        points.append(points[-1] / 2)
    return points[::-1]


def _symmetric(higher: Any, lower: Any) -> Any:
    matrix = np.empty((len(higher), len(higher)), object)
    for m, row in enumerate(higher):
        matrix[m, : m + 1] = matrix[: m + 1, m] = lower[: m + 1] @ row
    return matrix


def _tables(points: Any, count: int, wave: int) -> tuple[Any, Any]:
    """Spherical j_2n and h_2n ~ exp(i wave z) / z, by order and point."""
    j, h = np.array([_bessel(z, 2 * count - 2, wave) for z in points]).transpose(1, 2, 0)
    return j[::2], h[::2]


def _bessel(z: Any, order: int, wave: int) -> tuple[list[Any], list[Any]]:
    """Upward recurrence, with the bits that it loses in j added beforehand."""
    lost = (2 * order + 2) * float(gmpy2.log2(1 + 3 * order / abs(z))) if order else 0
    with gmpy2.context(precision=gmpy2.get_context().precision + int(lost) + 10):
        inverse, turn = 1 / z, mpc(0, wave)
        j = [gmpy2.cos(z) * inverse, gmpy2.sin(z) * inverse]
        h = [gmpy2.exp(turn * z) * inverse]
        h.append(-turn * h[0])
        for n in range(order):
            factor = (2 * n + 1) * inverse
            j.append(factor * j[-1] - j[-2])
            h.append(factor * h[-1] - h[-2])
    return [+value for value in j[1:]], [+value for value in h[1:]]
