"""The step response as a static part, a Rayleigh residue, and integrals along the branch cuts.

The Laplace transform is inverted first, at a fixed wavenumber. Each phase velocity y then
oscillates as cos(xi y t), and its wavenumber integral is a static potential at a complex depth.
"""

from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr, sqrt

from elastoproof.reference.gauss import precision
from elastoproof.reference.lamb import quadrature as quad
from elastoproof.reference.lamb.potentials import potentials
from elastoproof.reference.lamb.quadrature import Vector
from elastoproof.reference.lamb.setting import Setting


def step_response(at: Setting, t: Any) -> Vector:
    if gmpy2.is_infinite(t):
        return static(at)
    return quad.total([static(at), rayleigh(at, t), body(at, t)])


def static(at: Setting) -> Vector:
    """The residue at s = 0, as the transform at a speed too low to matter."""
    with precision(4 * at.digits + gmpy2.get_context().precision / 3):
        square = mpfr(10) ** (-at.digits - 5)
        p, q = sqrt(1 + at.kappa**2 * square), sqrt(1 + square)
        waves = [
            at.displacements(at.amplitudes(shear, 2 + square, p, q), _cosine(at, decay, 0))
            for shear, decay in ((False, p), (True, q))
        ]
        return quad.total(waves)


def rayleigh(at: Setting, t: Any) -> Vector:
    """The residues at s = +-i xi c_R."""
    square = -(at.rayleigh_speed**2)
    g, p, q = 2 + square, sqrt(1 + at.kappa**2 * square), sqrt(1 + square)
    slope = 2 * square * (g - at.kappa**2 * q / p - p / q)  # sigma / 2 times dF_R / dsigma
    waves = []
    for shear, decay in ((False, p), (True, q)):
        U, W = at.numerators(shear, g, p, q)
        harmonics = _cosine(at, decay, at.rayleigh_speed * t)
        waves.append(at.displacements((U / slope, 0, W / slope), harmonics))
    return quad.total(waves)


def body(at: Setting, t: Any) -> Vector:
    """The cuts, over the slowness u = 1 / y from 0 to 1."""
    waves = [_along_the_cut(at, t, shear) for shear in (False, True)]
    return quad.scaled(2 / gmpy2.const_pi(), quad.total(waves))


def _along_the_cut(at: Setting, t: Any, shear: bool) -> Vector:
    slowness = mpfr(1) if shear else at.kappa

    def integrand(u: Any) -> Vector:
        p, q = (sqrt(mpc((u - k) * (u + k))) / u for k in (at.kappa, 1))
        if u < at.kappa and abs(t / u - (q if shear else p).imag * at.z) > at.r + at.a:
            return 0, 0, 0  # a plane wave that has left the load behind
        amplitudes = at.amplitudes(shear, 2 - 1 / (u * u), p, q)
        waves = at.displacements(amplitudes, _cosine(at, q if shear else p, t / u))
        return [part.imag / u for part in waves]

    cuts = {mpfr(0), at.kappa, mpfr(1)}
    for offset in (abs(at.r - at.a), at.r + at.a):  # where the wave passes the rim
        if slant := offset**2 + at.z**2:
            spread = at.z * sqrt(max(mpfr(0), slowness**2 * slant - t * t))
            cuts |= {abs(t * offset + sign * spread) / slant for sign in (-1, 1)}
    return quad.tanh_sinh(integrand, sorted(u for u in cuts if u <= 1), at.digits, 1 / at.extent)


def _cosine(at: Setting, decay: Any, distance: Any) -> Vector:
    """The potentials with exp(-xi decay z) cos(xi distance) in their integrands."""
    depth = decay * at.z + at.extent * mpfr(2) ** -gmpy2.get_context().precision
    ahead = potentials(at.a, at.r, depth + mpc(0, 1) * distance)
    if not depth.imag:
        return [part.real for part in ahead]
    behind = potentials(at.a, at.r, depth - mpc(0, 1) * distance)
    return quad.scaled(0.5, quad.total([ahead, behind]))
