"""The static potentials of the disc, at a complex depth."""

from typing import Any

import gmpy2
from gmpy2 import mpfr, sqrt

from elastoproof.reference.lamb.quadrature import Vector


def potentials(a: Any, r: Any, zeta: Any) -> Vector:
    """The integrals of 2 J_1(xi a) / (xi a) J_n(xi r) exp(-xi zeta), for n = 0, 1, 2.

    The real part of `zeta` is positive, however slightly.
    """
    if not a:
        R = sqrt(r * r + zeta * zeta)
        return 1 / R, r / (R * (R + zeta)), r * r / (R * (R + zeta) ** 2)
    if not r:
        return 2 / (sqrt(a * a + zeta * zeta) + zeta), 0, 0
    lost = 6 * int(gmpy2.log2((a + r + abs(zeta)) / min(a, r)))
    with gmpy2.context(precision=gmpy2.get_context().precision + lost):
        return _round_the_rim(a, r, zeta)


def _round_the_rim(a: Any, r: Any, zeta: Any) -> Vector:
    """By Graf's addition theorem, each is a mean over the rim of powers of s and R.

    s is the squared horizontal distance to a point of the rim, and R^2 = s + zeta^2.
    """
    far, near, square = (r + a) ** 2, (r - a) ** 2, zeta * zeta
    middle, excess = r * r + a * a, (a - r) * (a + r)
    R_far = sqrt(far + square)
    complement = sqrt(near + square) / R_far
    # The means of s^j, and of s^j / R. On the rim, j = -1 has the coefficient zero.
    plain = {-1: 1 / abs(excess) if excess else 0, 0: 1, 1: middle}
    over_R = {
        -1: _elliptic(complement, near / far, 1, 1) / (far * R_far) if excess else 0,
        0: _elliptic(complement, mpfr(1), 1, 1) / R_far,
        1: _elliptic(complement, mpfr(1), far, near) / R_far,
    }
    over_R[2] = (
        (4 * middle - 2 * square) * over_R[1] + (2 * middle * square - excess**2) * over_R[0]
    ) / 3
    rise = {j: over_R[j + 1] + square * over_R[j] - zeta * plain[j] for j in plain}  # R - zeta
    slant = {j: plain[j] - zeta * over_R[j] for j in plain}  # (R - zeta) / R

    def with_sine_squared(means: dict[int, Any]) -> Any:
        return (2 * middle * means[0] - means[1] - excess**2 * means[-1]) / (2 * a * r) ** 2

    zeroth = (rise[0] + excess * rise[-1]) / (a * a)
    return zeroth, 2 * r * with_sine_squared(slant), 4 * with_sine_squared(rise) - zeroth


def _elliptic(complement: Any, p: Any, a: Any, b: Any) -> Any:
    """The mean of (a c + b s) / ((c + p s) sqrt(c + complement^2 s)), with c = cos^2, s = sin^2.

    This is Bulirsch's cel, by Gauss's transformation: mpmath's third kind is too slow here.
    """
    close = mpfr(2) ** -(gmpy2.get_context().precision // 2)
    mean, root, product, p = 1, complement, complement, sqrt(p)
    b /= p
    while True:
        a, b, p = a + b / p, 2 * (b + a * product / p), p + product / p
        done, mean = not abs(mean - root) > close * abs(mean), mean + root
        if done:
            return (b + a * mean) / (mean * (mean + p))
        root = 2 * sqrt(product)
        product = root * mean
