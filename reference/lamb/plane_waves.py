"""The step response as a sum of plane waves, each inverted by Cagniard's change of variable.

The sum runs over x, the distance along a wave's direction, against the harmonics K_n(x) of the
load's projection. Its path hangs below the real axis from the points |r - a| and r + a, where
K_n changes its formula. Fronts and the Rayleigh pole can then come near only those two ends.
"""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr, sqrt

from elastoproof.reference.gauss import Rule, gauss
from elastoproof.reference.lamb import quadrature as quad
from elastoproof.reference.lamb.quadrature import Vector
from elastoproof.reference.lamb.setting import Setting

RATIO = 16
Nodes = list[tuple[Any, Vector]]  # m = i x, with the weight of each harmonic
Kernel = Callable[[Any], Vector]


class PlaneWaves:
    """Called with a real time, it gives the displacements.

    With a time in the upper half plane, it continues the function whose real part they are.
    """

    def __init__(self, setting: Setting) -> None:
        self.at = at = setting
        self.near, self.width = abs(at.r - at.a), 2 * min(at.a, at.r)
        count = math.ceil(at.digits / 0.76)
        angles = [(k + 0.5) * gmpy2.const_pi() / (2 * count) for k in range(count)]
        self.shares = [(gmpy2.sin(psi) ** 2, gmpy2.cos(psi) ** 2) for psi in angles]
        self.rays: list[tuple[Any, Any, Kernel]] = []  # foot, length, kernel
        if self.width:
            self.rays.append((self.near, self.width, self._inner_minus_outer))
            self.rays.append((at.r + at.a, self.width, self._outer))
        elif self.near:
            self.rays.append((self.near, self.near, self._inner))
        self._panel, self._body = cache(self._ray_panel), cache(self._away_from_the_ends)

    def __call__(self, t: Any) -> Vector:
        at, real = self.at, not isinstance(t, mpc)
        # A complex time halves the angle between the path and the poles' mirror images.
        narrow = not real and self.near < self.width and t.imag > t.real / 10
        n = 2 + math.ceil(at.digits / (0.45 if narrow else 0.84))

        def added(nodes: Nodes) -> Vector:
            return quad.total(self._waves(m, weights, t) for m, weights in nodes)

        def panel(ray: int, level: int, innermost: bool) -> Vector:
            return added(self._panel(ray, n, level, innermost))

        parts = [added(self._body(n))]
        for ray, (foot, length, _) in enumerate(self.rays):
            # Early on, all the singularities huddle round x = 0, and cancel from afar.
            huddle = int(gmpy2.log(length / (foot + at.z + abs(t))) / math.log(RATIO))
            levels = range(huddle, max(huddle, 0) + gmpy2.get_context().precision // 4 - 10)
            parts.append(quad.toward_zero(partial(panel, ray), at.tolerance, levels))
        return [part.real if real else part for part in quad.total(parts)]

    def _waves(self, m: Any, weights: Vector, t: Any) -> Vector:
        """Each wave's sigma solves sigma t = m + z sqrt(1 + slowness^2 sigma^2)."""
        at, z = self.at, self.at.z
        U = V = W = 0
        for shear, own, other in ((False, at.kappa**2, 1), (True, 1, at.kappa**2)):
            if t.real <= (z if shear else at.kappa * z):
                continue
            scale = t * t - own * z * z
            root = sqrt(scale + own * m * m)
            sigma, radical = (t * m + z * root) / scale, (t * root + own * z * m) / scale
            square = sigma * sigma
            second = sqrt(1 + other * square)
            p, q = (second, radical) if shear else (radical, second)
            rate = radical / (root * sigma)
            u, v, w = at.amplitudes(shear, 2 + square, p, q)
            U, V, W = U + u * rate, V + v * rate, W + w * rate
        return at.displacements((U, V, W), weights)

    def _ray_panel(self, ray: int, n: int, level: int, innermost: bool) -> Nodes:
        foot, length, kernel = self.rays[ray]
        return _rising(kernel, foot, quad.graded(n, length, RATIO, level, innermost))

    def _away_from_the_ends(self, n: int) -> Nodes:
        near, depth = self.near, self.width
        if not self.rays:  # a point force above the receiver: K_0 is a delta function
            return [(mpc(0), (1, 0, 0))]
        nodes = []
        if depth:
            nodes += _weighted(self._outer, gauss(n, mpc(near, -depth), mpc(near + depth, -depth)))
        while 0 < depth < near:
            lower = min(RATIO * depth, near)
            nodes += _rising(self._inner, near, quad.logarithmic(n, depth, lower))
            depth = lower
        if near:
            depth = max(depth, near)
            nodes += _weighted(self._inner, gauss(n, mpc(0, -depth), mpc(near, -depth)))
        return nodes

    def _inner(self, x: Any) -> Vector:
        a, r = self.at.a, self.at.r
        if not a:
            return _chebyshev(1 / (gmpy2.const_pi() * sqrt((r - x) * (r + x))), x / r)
        if not r:
            return 2 * sqrt((a - x) * (a + x)) / (gmpy2.const_pi() * a * a), 0, 0
        return self._period(x, x - a, x + a) if r > a else self._period(x, -r, r)

    def _outer(self, x: Any) -> Vector:
        return self._period(x, x - self.at.a, self.at.r)

    def _inner_minus_outer(self, x: Any) -> Vector:
        a, r = self.at.a, self.at.r
        return self._period(x, r, x + a) if r > a else self._period(x, -r, x - a)

    def _period(self, x: Any, start: Any, end: Any) -> Vector:
        """The chord at x - y times T_n(y / r) / sqrt(r^2 - y^2), between two of their roots."""
        a, r = self.at.a, self.at.r
        terms = []
        for sin2, cos2 in self.shares:
            y = start * cos2 + end * sin2
            chord, circle = sqrt(a * a - (x - y) ** 2), sqrt(r * r - y * y)
            terms.append(_chebyshev(sqrt(sin2 * cos2) * chord / circle, y / r))
        scale = 2 * (end - start) / (gmpy2.const_pi() * a * a * len(terms))
        return quad.scaled(scale, quad.total(terms))


def _chebyshev(density: Any, cosine: Any) -> Vector:
    return density, density * cosine, density * (2 * cosine * cosine - 1)


def _rising(kernel: Kernel, foot: Any, depths: Rule) -> Nodes:
    return _weighted(kernel, [(mpc(foot, -depth), mpc(mpfr(0), w)) for depth, w in depths])


def _weighted(kernel: Kernel, rule: Rule) -> Nodes:
    """The factor 2 i^n brings in the half x < 0, and turns K_n into J_n."""
    return [
        (1j * x, [phase * w * K for phase, K in zip((2, 2j, -2), kernel(x), strict=True)])
        for x, w in rule
    ]
