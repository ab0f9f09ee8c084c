"""Loads as sums of point forces, by quadrature. No elliptic integral or recurrence is used."""

from collections.abc import Callable
from itertools import count
from typing import Any

from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.reference.static.point_forces import Cartesian, Force
from elastoproof.reference.value import real

MOST_HALVINGS = 10


def round_ring(force: Force, case: Case) -> dict[str, Any]:
    """The mean of a force that goes round the circle, with its x axis pointing outward."""
    a, r, z, nu = (real(case[name]) for name in ("a", "r", "z", "nu"))

    def element(phi: Any) -> Cartesian:
        cos, sin = mp.cos_sin(phi)
        turned = force(nu, r * cos - a, r * sin, z, z).cylindrical(cos, sin)
        return Cartesian(*turned.values())

    # The half circle stands for the whole in the fields that are even in phi.
    return _integrate(element, mp.pi, case, 1 / mp.pi).cylindrical(1, 0)


def over_disc(force: Force, order: float, case: Case) -> dict[str, Any]:
    """A force spread over the disc in proportion to (a^2 - r^2)^(order - 1).

    By Poisson's integral for J_m, that is the real part of a sum of sources at h = z + i t, for
    0 < t < a, with the weight (a^2 - t^2)^(order - 1/2). The path is moved to the arc
    t = a exp(-i phi), which keeps clear of the sources' singularity even on the surface.
    """
    a, r, z, nu = (real(case[name]) for name in ("a", "r", "z", "nu"))
    cos, sin = mp.cos_sin(real(case.get("theta", 0)))
    x, y = r * cos, r * sin
    if not a:
        return force(nu, x, y, z, z).cylindrical(cos, sin)

    def element(phi: Any) -> Cartesian:
        turn = 1j * mp.expj(-phi)
        weight = turn * mp.sqrt(2 * turn.real * turn) ** int(2 * order - 1)
        return Cartesian(*((weight * part).real for part in force(nu, x, y, z, z + a * turn)))

    total = _integrate(element, mp.pi / 2, case, 2 / mp.beta(0.5, order + 0.5))
    return total.cylindrical(cos, sin)


def _integrate(element: Callable[[Any], Cartesian], end: Any, case: Case, factor: Any) -> Cartesian:
    """`factor` times the integral from 0 to `end`, all components at once, by the tanh-sinh rule.

    Near the circle the integrand has a narrow peak at 0, which phi = width sinh(u) spreads out.
    """
    width = min(1, mp.hypot(real(case["r"] - case["a"]), real(case["z"])) / real(case["a"]))
    length = mp.asinh(end / width)
    sums, sizes = [mp.zero] * 9, [mp.zero] * 9

    def add(first: Any, step: Any) -> None:
        for j in count():
            t = first + j * step
            small = 1 / (1 + mp.exp(mp.pi * mp.sinh(t)))
            slope = mp.pi * mp.cosh(t) * small * (1 - small) * length * width * factor
            if small < mp.eps / 1000:
                return
            for u in (length * small, length * (1 - small))[: 2 if t else 1]:
                weight = slope * mp.cosh(u)
                for i, part in enumerate(element(width * mp.sinh(u))):
                    sums[i] += (term := weight * part)
                    sizes[i] += abs(term)

    # The step depends on the precision, so that two precisions never share a node or an error.
    step = mp.mpf(12) / mp.dps
    add(0, step)
    for _ in range(MOST_HALVINGS):
        before = list(sums)
        add(step / 2, step)
        step /= 2
        scales = [max(sizes[:3])] * 3 + [max(sizes[3:])] * 6
        changes = (abs(new - 2 * old) for new, old in zip(sums, before, strict=True))
        tolerance = mp.eps**0.7  # each halving all but doubles the digits
        if all(change <= tolerance * scale for change, scale in zip(changes, scales, strict=True)):
            break
    return Cartesian(*(step * total for total in sums))
