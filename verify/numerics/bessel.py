"""Bessel functions on balls, and the slowly varying factors of Hankel's functions."""

from collections.abc import Callable

from flint import acb, acb_poly, arb, ctx

from elastoproof.verify.numerics.balls import Ball, Curve, precision, size, widened


def _tight(method: str, oscillates_along: complex) -> Callable[[Ball, Ball], Ball]:
    """Arb's power series magnify the argument's radius by exp|x|; this uses the slope instead."""

    def bessel(order: Ball, x: Ball) -> Ball:
        magnitude = size(x)
        if not 4 < magnitude < ctx.prec or not x.rad() < 1e-6:
            return getattr(x, method)(order)
        with precision(ctx.prec + 3 * float(magnitude)):
            value = getattr(x.mid(), method)(order)
        slope = size(value) * (2 + size(order))
        if abs((x / oscillates_along).imag) < 2:
            slope += 8  # near a zero the value says nothing of the slope
        return widened(value, slope * x.rad())

    return bessel


bessel_j = _tight("bessel_j", 1)
bessel_y = _tight("bessel_y", 1)
bessel_i = _tight("bessel_i", 1j)
bessel_k = _tight("bessel_k", 1j)


def hankel_reach(order: Ball, bits: int) -> float:
    """The |x| from which Hankel's expansion gives this many bits."""
    return 0.36 * (bits + 12) + float(size(order)) ** 2 / 2


def hankel_envelope(order: Ball, kind: int, bits: int) -> Curve:
    """H(x) exp(-i kind x) for Re x >= `hankel_reach`: kind is +1 for the first, -1 the second."""
    reach = hankel_reach(order, bits)
    terms = [acb(1)]
    while len(terms) < 2 * reach:
        k = len(terms)
        terms.append(terms[-1] * acb(0, kind) * (4 * order**2 - (2 * k - 1) ** 2) / (8 * k))
    series, omitted, count = acb_poly(terms[:-1]), 4 * size(terms[-1]), len(terms) - 1
    front = (2 / arb.pi()).sqrt() * (-kind * (2 * order + 1) / 4).exp_pi_i()

    def envelope(x: Ball) -> Ball:
        w = 1 / x
        # Horner's rule on complex balls inflates radii, so the slope bounds that part as well.
        total = widened(series(w.mid()), omitted * size(w) ** count + reach * w.rad())
        return front * total * x.rsqrt()

    return envelope
