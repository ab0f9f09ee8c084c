"""Solutions of the plate's equation, each as a state: (w, w'/r, w'' - w'/r, (Laplacian w)').

The moments follow from a state with no cancellation, even as nu -> -1. Arrays of states have the
axes (point, state, column).
"""

from math import factorial

import numpy as np
from numpy.typing import NDArray

from elastoproof.solvers.solution import Array

Complex = NDArray[np.complex128]

TERMS = 24  # of a power series, enough while |z|^(1/4) r <= 2 REACH
REACH = 4.0  # up to which the powers and logarithms hardly cancel
ORDERS = np.arange(TERMS)

_SQUARED_FACTORIALS = np.array([float(factorial(n) ** 2) for n in ORDERS])
_HARMONIC = np.concatenate([[0.0], np.cumsum(1 / ORDERS[1:])])
_ASYMPTOTIC_FROM = 30.0


def powers(r: Array) -> Array:
    """States of e_n = (r/2)^(2n)/n!^2. The Laplacian takes e_n to e_(n-1)."""
    states = np.zeros((r.size, 4, TERMS))
    e = np.vander(r * r / 4, TERMS, increasing=True) / _SQUARED_FACTORIALS
    states[:, 0] = e
    states[:, 1, 1:] = e[:, :-1] / (2 * ORDERS[1:])
    states[:, 2, 1:] = e[:, :-1] * (ORDERS[:-1] / ORDERS[1:])
    states[:, 3, 1:] = states[:, 1, :-1] * r[:, None]
    return states


def logarithms(r: Array) -> Array:
    """States of l_n = e_n (H_n - ln r), for r > 0. The Laplacian takes l_n to l_(n-1)."""
    plain, states = powers(r), np.zeros((r.size, 4, TERMS))
    states[:, :2] = plain[:, :2] * (_HARMONIC - np.log(r)[:, None, None])
    states[:, 1, 0] = -1 / (r * r)
    states[:, 1, 1:] -= plain[:, 0, :-1] / (4 * ORDERS[1:] ** 2)
    states[:, 2] = -2 * states[:, 1]
    states[:, 2, 1:] += states[:, 0, :-1]
    states[:, 3, 1:] = states[:, 1, :-1] * r[:, None]
    return states


def continued(first: Complex | float, second: Complex | float, z: Complex) -> Complex:
    """Coefficients of e_n or l_n that solve Laplacian^2 w + z w = 0, from the first two."""
    signed = np.vander(-z, TERMS // 2, increasing=True).T
    coefficients = np.empty((TERMS, z.size), complex)
    coefficients[0::2], coefficients[1::2] = first * signed, second * signed
    return coefficients


def combine(states: Array, coefficients: Complex) -> Complex:
    """Sums of real states with complex coefficients.

    Each point gets its own matrix product of one fixed shape, so its bits depend on no other.
    """
    return np.matmul(states, np.ascontiguousarray(coefficients).view(float)).view(complex)


def scaled_bessel(kind: str, zeta: Complex, r: Array) -> Complex:
    """States of I0(zeta r) exp(-zeta r) for kind "I", or K0(zeta r) exp(zeta r) for "K"."""
    x, y = r[:, None] * zeta, zeta * zeta
    states = np.empty((r.size, 4, zeta.size), complex)
    near = (r * np.abs(zeta).max() <= 2 * REACH) & (kind == "I")
    if near.any():
        series = combine(powers(r[near]), np.vander(y, TERMS, increasing=True).T)
        states[near] = series * np.exp(-x[near])[:, None]
    if not near.all():
        zeroth, first = _scaled_pair(kind, x[~near])
        slope = first * (zeta if kind == "I" else -zeta)
        ratio = slope / r[~near, None]
        states[~near] = np.stack([zeroth, ratio, y * zeroth - 2 * ratio, y * slope], axis=1)
    return states


def _scaled_pair(kind: str, x: Complex) -> tuple[Complex, Complex]:
    from scipy.special import ive, kve

    pair = np.empty_like(x), np.empty_like(x)
    large = np.abs(x) >= _ASYMPTOTIC_FROM
    near, far = x[~large], x[large]
    for order, values in enumerate(pair):
        if kind == "I":
            values[~large] = ive(order, near) * np.exp(-1j * near.imag)
        else:
            values[~large] = kve(order, near)
        if far.size:
            values[large] = _hankel_expansion(kind, order, far)
    return pair


def _hankel_expansion(kind: str, order: int, x: Complex) -> Complex:
    """DLMF 10.40.2 and 10.40.5. SciPy is slower here, and gives up beyond |x| = 1e9."""
    k = np.arange(1, 18)
    a = np.concatenate([[1.0], np.cumprod((4 * order**2 - (2 * k - 1) ** 2) / (8 * k))])
    inverse = 1 / x
    square = inverse * inverse
    even, odd = np.polyval(a[-2::-2], square), np.polyval(a[::-2], square) * inverse
    if kind == "K":
        return (even + odd) * np.sqrt(np.pi / 2 * inverse)
    reflected = (-1) ** order * 1j * np.sign(x.imag) * np.exp(-2 * x)
    return (even - odd + reflected * (even + odd)) * np.sqrt(inverse / (2 * np.pi))
