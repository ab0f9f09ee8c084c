"""The prover proves true identities, and no false one."""

import pytest
import sympy as sp
from sympy import Abs, Derivative, Heaviside, Integral, Rational, besselj, exp, oo, pi, sign, sqrt

from elastoproof.derive.elliptic import prove_zero

a, rho, z, xi, k, t = sp.symbols("a rho z xi k t", positive=True)
x, y = sp.symbols("x y", real=True)
c = sp.Symbol("c")
far, near = z**2 + (a + rho) ** 2, z**2 + (a - rho) ** 2
m, h = 4 * a * rho / far, 4 * a * rho / (a + rho) ** 2
K, E, Pi = sp.elliptic_k(m), sp.elliptic_e(m), sp.elliptic_pi(h, m)


def I(m, n, p, a=a, z=z):  # noqa: E743
    return Integral(exp(-xi * z) * besselj(m, a * xi) * besselj(n, rho * xi) * xi**p, (xi, 0, oo))


def A(n, m=m, weight=1):
    return Integral(weight * (1 - m * sp.sin(t) ** 2) ** Rational(n, 2), (t, 0, pi / 2))


def i010(step, third=Pi):
    return (step - z / (pi * sqrt(far)) * (K + (rho - a) / (a + rho) * third)) / rho


third_kind = A(-1, weight=1 / (1 - h * sp.sin(t) ** 2))
outside = (1 - sign(a**2 - rho**2)) / 2
closed = i010(outside)

TRUE = {
    "I000": (I(0, 0, 0), 2 * A(-1) / (pi * sqrt(far))),
    "I001": (I(0, 0, 1), 2 * z * A(-3) / (pi * far ** Rational(3, 2))),
    "I002": (I(0, 0, 2), 2 / pi * (3 * z**2 * A(-5) / far - A(-3)) / far ** Rational(3, 2)),
    "I010": (I(0, 1, 0), closed),
    "I010, integral": (I(0, 1, 0), i010(Heaviside(rho - a), third_kind)),
    "I011": (I(0, 1, 1), (K + (rho**2 - a**2 - z**2) * E / near) / (pi * rho * sqrt(far))),
    "I110": (I(1, 1, 0), ((2 - m) * K - 2 * E) / (pi * sqrt(m * a * rho))),
    "equal radii": (I(0, 1, 0, a=rho) * rho, (1 - z * I(0, 0, 0, a=rho)) / 2),
    "recurrence": (I(2, 1, 0), 2 * I(1, 1, -1) / a - I(0, 1, 0)),
    "d/dz": (Derivative(I(1, 0, -1), z), -I(1, 0, 0)),
    "d/drho": (Derivative(rho * closed, rho), rho * I(0, 0, 1)),
    "harmonic": (Derivative(rho * Derivative(I(1, 0, 0), rho), rho), -rho * I(1, 0, 2)),
    "one Bessel": (
        Integral(exp(-xi * z) * besselj(1, rho * xi) / xi, (xi, 0, oo)),
        (sqrt(rho**2 + z**2) - z) / rho,
    ),
    "no Bessel": (Integral((1 + xi) ** 2 * exp(-xi * z), (xi, 0, oo)), (z**2 + 2 * z + 2) / z**3),
    "K3": (A(-3, k**2), sp.elliptic_e(k**2) / (1 - k**2)),
    "positive power": (3 * A(3), 2 * (2 - m) * E - (1 - m) * K),
    "weight": (A(-1, weight=sp.sin(t) ** 2), (K - E) / m),
    "third kind": (A(1, weight=1 / (1 - h * sp.sin(t) ** 2)), (m * K + (h - m) * Pi) / h),
    "round the ring": (
        Integral(1 / sqrt(a**2 + rho**2 + z**2 - 2 * a * rho * sp.cos(t)), (t, 0, 2 * pi)),
        4 * K / sqrt(far),
    ),
    "dK/dk": (Derivative(A(-1, k**2), k), (A(1, k**2) / (1 - k**2) - A(-1, k**2)) / k),
    "at a point": (sp.Subs(Derivative(I(0, 0, 0, z=k), k), k, 2 * z), -I(0, 0, 1, z=2 * z)),
    "complement": (sqrt(1 - m), sqrt(near) / sqrt(far)),
    "modulus": (sqrt(1 - h), Abs(a - rho) / (a + rho)),
    "sign": (sign(a**2 - rho**2), 2 * Heaviside(a - rho) - 1),
    "conjugate": (1 / (sqrt(x**2 + z**2) + z) * x**2, sqrt(x**2 + z**2) - z),
    "numbers": (sqrt(6 * a + 6), sqrt(2) * sqrt(3 * a + 3)),
    "angles": (sp.cos(2 * x), 1 - 2 * sp.sin(x) ** 2),
}


@pytest.mark.parametrize("name", TRUE)
def test_a_true_identity_is_proved_and_a_nearly_true_one_is_not(name):
    left, right = TRUE[name]
    assert prove_zero(left - right)
    assert prove_zero(left - right * (1 + Rational(1, 10**30))) is None


NOT_PROVED = {
    "root of a square": sqrt(a**2 - 2 * a * rho + rho**2) - (a - rho),
    "root of a product": sqrt(x * y) - sqrt(x) * sqrt(y),
    "root of a reciprocal": sqrt(1 / x) - 1 / sqrt(x),
    "indefinite form": sqrt((a**2 - 3 * a * z + z**2) ** 2) - (a**2 - 3 * a * z + z**2),
    "complex square": sqrt(c**2) - Abs(c),
    "complex modulus": Abs(c) ** 2 - c**2,
    "sign at zero": sign(x) ** 2 - 1,
    "step at zero": Heaviside(x, 1) - (1 + sign(x)) / 2,
    "step squared": Heaviside(x) ** 2 - Heaviside(x),
    "delta": Derivative(Heaviside(x), x),
    "kink": Derivative(Abs(x), x, 2),
    "added delta": I(0, 1, 0) - closed + sp.DiracDelta(a - rho),
    "one side only": I(0, 1, 0) - i010(1),
    "depth of either sign": I(0, 0, 0, z=x) - 2 * K.subs(z, x) / (pi * sqrt(far.subs(z, x))),
    "radius of either sign": I(1, 0, 0, a=x) - I(1, 0, 0, a=Abs(x)),
    "at a negative depth": sp.Subs(I(0, 0, 0), z, -z) - I(0, 0, 0),
    "divergent at 0": I(0, 0, -1) - 2 * I(1, 0, -2) / a + I(2, 0, -1),
    "divergent within": A(-3, 2) + sp.elliptic_e(2),
    "zero over zero": ((a + 1) ** 2 - a**2 - 2 * a - 1) / (sqrt(a**2 + 2 * a + 1) - a - 1),
    "zero on a half line": (Abs(x) + x) * (1 + 1 / (Abs(x) - x)),
    "floats": 0.1 * (a + 1) ** 2 - 0.1 * (a**2 + 2 * a + 1),
    "other range": Integral(1 / sqrt(1 - m * sp.sin(t) ** 2), (t, 0, pi)) - K,
    "huge": (a + rho + z + x + y + 1) ** 150 - (a + rho + z + x + y) ** 150,
    "infinite": oo * a,
}


@pytest.mark.parametrize("name", NOT_PROVED)
def test_no_proof_of_what_is_false_or_meaningless(name):
    assert prove_zero(NOT_PROVED[name]) is None


def test_the_steps_say_what_was_used_and_what_is_left_out():
    text = " ".join(prove_zero(I(0, 1, 0) - closed))
    assert "addition theorem" in text
    assert "a = rho a term is not finite" in text
