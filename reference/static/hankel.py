"""The integrals of `closed_forms` as they are defined, by Gauss's rule along the real axis.

They oscillate without end on the surface, so this serves only points well below it.
"""

import math
from functools import cache
from typing import Any

from mpmath import mp
from mpmath.calculus.quadrature import GaussLegendre

from elastoproof.problems.keys import Case
from elastoproof.reference.static.closed_forms import Integral
from elastoproof.reference.value import real

SHALLOWEST = 20  # the largest (a + r)/z

_RULE = GaussLegendre(mp)


def reaches(case: Case) -> bool:
    return case["a"] + case["r"] <= SHALLOWEST * case["z"]


def integrals(case: Case) -> Integral:
    a, r, z = (real(case[name]) for name in "arz")
    # Over a panel of this width, n nodes give about n digits.
    rule = _RULE.get_nodes(-1, 1, 1 + math.ceil(math.log2(mp.dps / 3)), mp.prec)
    width = len(rule) / (2 * (a + r + z))
    count = int(2.5 * (mp.dps + 5) / (z * width)) + 1
    nodes = [width * (j + (x + 1) / 2) for j in range(count) for x, _ in rule]
    weights = [width / 2 * w for _, w in rule] * count

    @cache
    def load(m: float) -> list[Any]:
        transform = (mp.hyp0f1(m + 1, -((a * xi) ** 2) / 4) for xi in nodes)
        return [w * T * mp.exp(-xi * z) for w, T, xi in zip(weights, transform, nodes, strict=True)]

    @cache
    def bessel(n: int) -> list[Any]:
        return [mp.besselj(n, r * xi) for xi in nodes]

    @cache
    def N(m: float, n: int, p: int) -> Any:
        return mp.fdot(load(m), [J * xi**p for J, xi in zip(bessel(n), nodes, strict=True)])

    return N
