"""I0, I1, K0 and K1 together, for a complex argument with a positive real part.

mpmath reaches K of whole order as a limit, which is far slower than these sums.
"""

from typing import Any

import gmpy2
from mpmath import mp


def modified_bessel(x: Any) -> tuple[Any, ...]:
    """(I0, I1, K0, K1) at the working precision, for x other than zero."""
    size = float(min(abs(x), 1e300))
    asymptotic = size > 0.36 * (mp.prec + 30)
    with gmpy2.context(precision=mp.prec + 30 + (0 if asymptotic else int(3 * size))):
        argument = gmpy2.mpc(_to_mpfr(x.real), _to_mpfr(x.imag))
        small = gmpy2.exp2(-(mp.prec + 20 + (0 if asymptotic else int(1.5 * size))))
        sums = (_hankel_sums if asymptotic else _power_sums)(argument, small)
        values = [mp.mpc(_to_mpf(each.real), _to_mpf(each.imag)) for each in sums]
    if not asymptotic:
        return tuple(values)
    falling0, falling1, rising0, rising1 = values  # DLMF 10.40.2 and 10.40.5
    growth, root = mp.exp(x), mp.sqrt(2 * mp.pi * x)
    K0, K1 = (mp.pi * each / (growth * root) for each in (falling0, falling1))
    stokes = 1j * mp.sign(x.imag) / mp.pi
    return growth * rising0 / root + stokes * K0, growth * rising1 / root - stokes * K1, K0, K1


def _power_sums(x: Any, small: Any) -> tuple[Any, ...]:
    square, term, harmonic, n = x * x / 4, gmpy2.mpc(1), gmpy2.mpfr(0), 0
    I0, I1, S0, S1 = term, 0, 0, 0  # S0 is the sum of H_n (x/2)^(2n)/n!^2, and S1 its slope
    while n == 0 or abs(term) > small:
        n += 1
        term *= square / (n * n)
        harmonic += gmpy2.mpfr(1) / n
        weighted = term * harmonic
        I0, I1, S0, S1 = I0 + term, I1 + n * term, S0 + weighted, S1 + n * weighted
    I1, S1, log = 2 * I1 / x, 2 * S1 / x, gmpy2.log(x / 2) + gmpy2.const_euler()
    return I0, I1, S0 - log * I0, I0 / x + log * I1 - S1


def _hankel_sums(x: Any, small: Any) -> tuple[Any, ...]:
    sums, inverse = [], 1 / (8 * x)
    for order in (0, 1):
        term, k, by_parity = gmpy2.mpc(1), 0, [gmpy2.mpc(1), gmpy2.mpc(0)]
        while abs(term) > small:
            k += 1
            term *= inverse * (4 * order**2 - (2 * k - 1) ** 2) / k
            by_parity[k % 2] += term
        sums.append(by_parity)
    return (*(even + odd for even, odd in sums), *(even - odd for even, odd in sums))


def _to_mpfr(x: Any) -> Any:
    sign, mantissa, exponent, _ = x._mpf_
    return (-1) ** sign * mantissa * gmpy2.exp2(exponent)


def _to_mpf(x: Any) -> Any:
    mantissa, exponent = x.as_mantissa_exp()
    return mp.ldexp(int(mantissa), int(exponent))
