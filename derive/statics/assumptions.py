"""The classical theorems that the static derivations use, each with a numerical test."""

from collections.abc import Callable
from itertools import product
from typing import Any

from mpmath import fp

from elastoproof.derive.steps import Assumption


def _J(order: float, x: Any) -> Any:
    from scipy.special import jv

    return jv(order, x)


def _integral(f: Callable[[float], Any], upper: float) -> Any:
    pieces = fp.linspace(0, upper, int(upper) + 2)
    return fp.quad(f, pieces)


def _hankel() -> float:
    def transform(f: Callable[[float], float], n: int) -> Callable[[float], float]:
        return lambda y: _integral(lambda x: f(x) * _J(n, x * y) * x, 9)

    # r^n exp(-r^2/2) is its own transform, so the transform is its own inverse on it.
    def defect(n: int, y: float) -> float:
        def f(x: float) -> float:
            return x**n * fp.exp(-(x**2) / 2)

        return abs(transform(f, n)(y) / f(y) - 1)

    return max(defect(n, y) for n in (0, 1) for y in (0.4, 1.7))


def _addition() -> float:
    def defect(m: int, k: int, u: float = 2.3, v: float = 1.4) -> float:
        def integrand(phi: float) -> float:
            chord = u - v * fp.expj(-phi)
            return _J(k, abs(chord)) * ((chord / abs(chord)) ** k * fp.expj(-m * phi)).real

        return abs(_integral(integrand, fp.pi) / fp.pi / (_J(m + k, u) * _J(m, v)) - 1)

    return max(defect(m, k) for m, k in product(range(3), repeat=2))


def _lipschitz() -> float:
    def defect(n: int, w: complex, r: float = 0.9) -> float:
        D = fp.sqrt(r**2 + w**2)
        integral = _integral(lambda xi: fp.exp(-xi * w) * _J(n, r * xi), 25)
        return abs(integral * D * ((D + w) / r) ** n - 1)

    return max(defect(n, w) for n in range(3) for w in (1.6, 1.6 - 1.2j))


def _sonine() -> float:
    def defect(mu: float, y: float = 1.9) -> float:
        def integrand(t: float) -> float:  # s = sin t
            return fp.cos(t) ** (2 * mu + 1) * _J(0, y * fp.sin(t)) * fp.sin(t)

        stated = 2**mu * fp.gamma(mu + 1) * _J(mu + 1, y) / y ** (mu + 1)
        return abs(_integral(integrand, fp.pi / 2) / stated - 1)

    return max(map(defect, (-0.5, 0, 0.5, 1)))


HANKEL = Assumption(
    "Hankel's inversion theorem",
    "If F(xi) is the integral of p(r) J_n(xi r) r over r > 0, then p(r) is the integral of "
    "F(xi) J_n(xi r) xi over xi > 0.",
    _hankel,
)
ADDITION = Assumption(
    "The addition theorem of Neumann and Graf",
    "With R exp(i psi) = u - v exp(-i phi), J_(m+k)(u) J_m(v) is the average over phi of "
    "J_k(R) cos(k psi - m phi).",
    _addition,
)
LIPSCHITZ = Assumption(
    "Lipschitz's integral",
    "For Re w > 0 and D = sqrt(r^2 + w^2), the integral of exp(-xi w) J_n(r xi) over xi > 0 is "
    "(r / (w + D))^n / D.",
    _lipschitz,
)
SONINE = Assumption(
    "Sonine's first integral",
    "For mu > -1, the integral of (1 - s^2)^mu J_0(y s) s from 0 to 1 is "
    "2^mu Gamma(mu + 1) J_(mu+1)(y) / y^(mu+1).",
    _sonine,
)
