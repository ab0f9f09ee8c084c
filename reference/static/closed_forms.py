"""The Lipschitz-Hankel integrals of every load, in closed form.

The load of order m has the Hankel transform Gamma(m + 1) (2/(a xi))^m J_m(a xi). That is a ring
for m = 0 and a pressure proportional to (a^2 - r^2)^(m - 1) for m > 0, with a total of 2 pi.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.reference.value import real

# (m, n, p) -> the integral of that transform times J_n(xi r) exp(-xi z) xi^p over xi > 0
Integral = Callable[[float, int, int], Any]


def integrals(case: Case) -> Integral:
    """A few integrals are known outright, and recurrences give the others."""
    a, r, z = (real(case[name]) for name in "arz")
    elliptic = cache(lambda: _elliptic(a, r, z, real(case["a"] - case["r"])))
    elementary = cache(lambda: _elementary(r, mp.mpc(z, a)))

    @cache
    def N(m: float, n: int, p: int) -> Any:
        if n < 0:
            return -N(m, -n, p)
        if n and not r:
            return mp.zero
        if n == 2 and (p > 0 or not (m and a)):
            return 2 / r * N(m, 1, p - 1) - N(m, 0, p)
        if m == -0.5 or not a:  # cos(a xi)
            return elementary()[n, p].real
        if m == 0.5:  # sin(a xi)/(a xi)
            return -elementary()[n, p - 1].imag / a
        if m == 0:
            return elliptic()[0, n, p]()
        if m == 1 and p > 0:
            return 2 / a * elliptic()[1, n, p - 1]()
        if p == 2:
            return 4 * m * (m - 1) / a**2 * (N(m - 1, n, 0) - N(m - 2, n, 0))
        by_parts = 2 * m * N(m - 1, n, p) + r * N(m, n - 1, p + 1) - z * N(m, n, p + 1)
        return by_parts / (2 * m + n - p - 1)

    return N


def _elementary(r: Any, h: Any) -> dict[tuple[int, int], Any]:
    """(n, p) -> the integral of J_n(xi r) exp(-xi h) xi^p; (0, -1) but for a real constant."""
    R = mp.sqrt(r**2 + h**2)
    return {
        (0, -1): -mp.log(R + h),
        (0, 0): 1 / R,
        (0, 1): h / R**3,
        (0, 2): 3 * h**2 / R**5 - 1 / R**3,
        (1, -1): r / (R + h),
        (1, 0): r / (R * (R + h)),
        (1, 1): r / R**3,
        (1, 2): 3 * r * h / R**5,
    }


def _elliptic(a: Any, r: Any, z: Any, gap: Any) -> dict[tuple[int, int, int], Callable[[], Any]]:
    """(m, n, p) -> the integral of J_m(xi a) J_n(xi r) exp(-xi z) xi^p. `gap` is a - r."""
    far, near, middle = mp.hypot(a + r, z), mp.hypot(gap, z), a**2 + r**2 + z**2
    K, E, Pi = complete_integrals(near / far, abs(gap) / (a + r) if gap and z else mp.one)
    # Tj is the mean over the circle of the distance to the power -j.
    T1, T3 = 2 * K / (mp.pi * far), 2 * E / (mp.pi * far * near**2)
    T5 = (4 * middle * T3 - T1) / (3 * (far * near) ** 2)

    def solid_angle(gap: Any) -> Any:
        return (1 + mp.sign(gap)) / 2 - z / (mp.pi * far) * (K + gap / (a + r) * Pi)

    def slope(gap: Any, lower: Any, higher: Any) -> Any:
        return (lower + (gap * (a + r) - z**2) * higher) / 2

    def cosine(lower: Any, higher: Any) -> Any:
        return (middle * higher - lower) / (2 * a * r)

    mean = 2 * far * E / mp.pi
    return {
        (0, 0, 0): lambda: T1,
        (0, 0, 1): lambda: z * T3,
        (0, 0, 2): lambda: 3 * z**2 * T5 - T3,
        (0, 1, -1): lambda: r * T1 - a * cosine(mean, T1) - z * solid_angle(-gap) / r,
        (0, 1, 0): lambda: solid_angle(-gap) / r,
        (0, 1, 1): lambda: slope(-gap, T1, T3) / r,
        (0, 1, 2): lambda: 3 * z * slope(-gap, T3, T5) / r,
        (1, 0, 0): lambda: solid_angle(gap) / a,
        (1, 0, 1): lambda: slope(gap, T1, T3) / a,
        (1, 0, 2): lambda: 3 * z * slope(gap, T3, T5) / a,
        (1, 1, 0): lambda: cosine(mean, T1),
        (1, 1, 1): lambda: z * cosine(T1, T3),
        (1, 1, 2): lambda: 3 * z**2 * cosine(T3, T5) - cosine(T1, T3),
    }


def complete_integrals(kc: Any, nc: Any) -> tuple[Any, Any, Any]:
    """K, E and Pi for k^2 = 1 - kc^2 and n = 1 - nc^2, from one arithmetic-geometric mean.

    The series are those of DLMF 19.8(i). mpmath's Pi takes many times longer, and would lose the
    digits of kc and nc near the circle.
    """
    a, g, p = mp.one, kc, nc
    weight, deficit = mp.one / 2, (1 - kc**2) / 2
    term = total = mp.one
    while abs(a - g) > 4 * mp.eps * a or abs(term) > mp.eps:
        product, square, weight = a * g, p * p, 2 * weight
        deficit += weight * ((a - g) / 2) ** 2
        term *= (square - product) / (2 * (square + product))
        total += term
        a, g, p = (a + g) / 2, mp.sqrt(product), (square + product) / (2 * p)
    K = mp.pi / (2 * a)
    return K, K * (1 - deficit), K * (1 + (1 - nc**2) / (2 * nc**2) * total)
