"""The reduction to K, E and Pi against quadrature of the defining integral."""

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad
from scipy.special import jv

from elastoproof.derive.elliptic import lipschitz_hankel
from elastoproof.derive.elliptic.laplace import laplace_at
from elastoproof.derive.elliptic.products import a, r, z
from elastoproof.problems import InputError

INDICES = [(m, n, p) for m in range(3) for n in range(3) for p in (-2, 0, 1) if m + n + p >= 0]


def by_quadrature(p, *bessels):
    def integrand(xi):
        return np.exp(-0.8 * xi) * xi**p * np.prod([jv(n, x * xi) for n, x in bessels])

    return quad(integrand, 0, 70, epsabs=1e-13, epsrel=1e-12, limit=200)[0]


@pytest.mark.parametrize(("m", "n", "p"), [*INDICES, (0, 3, 0), (4, 1, -1), (0, 1, 3)])
def test_two_bessel_functions(m, n, p):
    for radius in ("0.7", "1.3", "2.1"):
        form = lipschitz_hankel(m, n, p, on_circle=radius == "1.3")
        point = {a: sp.Float("1.3", 25), r: sp.Float(radius, 25), z: sp.Float("0.8", 25)}
        expected = by_quadrature(p, (m, 1.3), (n, float(radius)))
        assert float(form.xreplace(point)) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(("n", "p"), [(0, 0), (0, 3), (1, -1), (2, -2), (2, 1), (3, -3)])
def test_one_bessel_function(n, p):
    value = laplace_at(n, p, sp.Float(1.3), sp.Float(0.8))
    assert float(value) == pytest.approx(by_quadrature(p, (n, 1.3)), rel=1e-10)


@pytest.mark.parametrize("indices", [(0, 0, -1), (1, 1, -3), (-1, 2, 0), (0, 99, 0)])
def test_what_diverges_or_is_too_large_is_refused(indices):
    with pytest.raises(InputError):
        lipschitz_hankel(*indices)
