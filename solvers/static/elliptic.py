"""Complete elliptic integrals as sums of positive terms, by Gauss's transformation.

Each is a mean <f> over 0 < t < pi/2, with s = sin t, c = cos t and Delta^2 = 1 - k^2 s^2.
SciPy's K and E would have to be subtracted, and its R_J is ten times too slow.
"""

import numpy as np

from elastoproof.solvers.solution import Array

# The number of steps depends on the point's own modulus alone, never on its neighbours.
STEPS, USUAL_MODULUS = 5, 0.01
MOST_STEPS = 12  # enough for the smallest double

SMALL = 0.25  # below this characteristic the midpoint rule is exact to rounding
_SINES_SQUARED = np.sin((np.arange(9) + 0.5) * np.pi / 18) ** 2


def complete(kc: Array, steps: int = STEPS) -> tuple[Array, Array, Array]:
    """B = <c^2/Delta>, C = <s^2 c^2/Delta^3> and D = <s^2/Delta>, for kc^2 = 1 - k^2."""
    a, b = [np.ones_like(kc)], [kc]
    for n in range(steps):
        a.append(0.5 * (a[n] + b[n]))
        b.append(np.sqrt(a[n] * b[n]))
    B = D = 1 / (a[-1] + b[-1])
    for n in reversed(range(steps)):
        ratio = D / a[n + 1]
        B, D = 0.5 * (B + b[n] * ratio), 0.5 * (B + a[n] * ratio)
    C = ratio / (4 * a[1])
    if steps == STEPS and (slow := kc < USUAL_MODULUS).any():
        B[slow], C[slow], D[slow] = complete(kc[slow], MOST_STEPS)
    return B, C, D


def third_kind(kc: Array, w: Array, steps: int = STEPS) -> Array:
    """w <s^2/((1 - n s^2) Delta)> for w^2 = 1 - n. The factor w keeps it finite at n = 1.

    With y = cot t the integrand keeps the form (u v y^2 + x)/(1 + v^2 y^2) at every step.
    """
    u = 1 / (kc + w * w)
    x = w * u
    v = 2 * x
    a, b = 0.5 * (1 + kc), np.sqrt(kc)
    for _ in range(steps - 1):
        product = a * b
        a, b = 0.5 * (a + b), np.sqrt(product)
        shift = v * product
        shrink = 1 / (1 + v * shift)
        u, x, v = (u + x * v) * shrink, (x + u * shift) * shrink, 2 * v * shrink
    mean = 0.5 * (a + b)
    result = (u + x / mean) / (1 + v * mean)
    if steps == STEPS and (slow := kc < USUAL_MODULUS).any():
        result[slow] = third_kind(kc[slow], w[slow], MOST_STEPS)
    return result


def quartic(k2: Array, kc: Array, n: Array, w: Array, D: Array) -> Array:
    """w <s^4/((1 - n s^2) Delta)>, for k^2 <= n."""
    result = np.empty_like(w)
    small = n < SMALL
    if (at := np.flatnonzero(~small)).size:
        result[at] = (third_kind(kc[at], w[at]) - w[at] * D[at]) / n[at]
    if (at := np.flatnonzero(small)).size:
        n, k2 = n[at], k2[at]
        total = sum(s2**0.5 / ((1 / s2 - n) * np.sqrt(1 / s2 - k2)) for s2 in _SINES_SQUARED)
        result[at] = w[at] * total / len(_SINES_SQUARED)
    return result
