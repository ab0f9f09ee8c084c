"""Solutions of Laplacian^2 w + z w = load that ignore the edge, for a load of unit intensity.

With y^2 = -z the operator is (Laplacian - y)(Laplacian + y). So w is minus the part of g that is
odd in y, divided by y, where (Laplacian - y) g = -load. Outside the load g = m K0(sqrt(y) r), and
inside it g = k I0(sqrt(y) r), plus 1/y under a patch.
"""

from typing import NamedTuple

import numpy as np

from elastoproof.solvers.plate.bases import (
    ORDERS,
    REACH,
    TERMS,
    Complex,
    combine,
    continued,
    logarithms,
    powers,
    scaled_bessel,
)
from elastoproof.solvers.solution import Array, Mask

_TAYLOR_TERMS = 26
_NEAREST = 1e-150  # stands in for r = 0 under a point load, where only w is finite


class Plate(NamedTuple):
    """A uniform load is a patch with b = a, and a point load has b = 0."""

    edge: str
    nu: float
    a: float
    load: str
    b: float

    @property
    def total(self) -> float:
        """The integral of load * r over the plate."""
        return {"patch": self.b**2 / 2, "ring": self.b, "point": 1 / (2 * np.pi)}[self.load]


class Particular(NamedTuple):
    """`total` and `volume` are the integrals of load * r and of w * r over the plate."""

    states: Complex
    total: float
    volume: Complex | float = np.nan  # only soft springs need it


def roots(z: Complex) -> Complex:
    """Both zeta with zeta^4 = -z and a positive real part, one after the other."""
    y = 1j * np.sqrt(z)
    return np.sqrt(np.concatenate([y, -y]))


def by_series(plate: Plate, z: Complex, r: Array, outside: Mask, infinite: bool) -> Particular:
    """In powers and logarithms of r. With `infinite` it is the solution that decays far away."""
    a = plate.a
    m, k = _load_series(plate)
    signed = continued(1.0, 0.0, z)[0::2]
    m_even, m_odd, k_even, k_odd = (
        (series[start::2, None] * signed).sum(axis=0) for series in (m, k) for start in (0, 1)
    )
    inner, outer = continued(-k_odd, -k_even, z), continued(-m_odd, -m_even, z)
    if plate.load == "patch":
        inner[2::2] += signed[:-1]
    states = np.empty((r.size, 4, z.size), complex)
    states[~outside] = combine(powers(r[~outside]), inner)
    states[outside] = combine(logarithms(np.maximum(r[outside], _NEAREST)), outer)
    if infinite:  # K0 is the series in l_n plus (-ln(zeta/2) - gamma) I0
        c_even, c_odd = np.log(2) - np.euler_gamma - np.log(z) / 4, -np.pi / (4 * np.sqrt(z))
        even, odd = c_even * m_even - z * c_odd * m_odd, c_even * m_odd + c_odd * m_even
        return Particular(states + combine(powers(r), continued(-odd, -even, z)), plate.total)
    # Equilibrium, z volume = total - a (Laplacian w)'(a), with z divided out term by term.
    shear = a * logarithms(np.array([a]))[0, 3, 2:, None]
    volume = (m[2::2, None] * signed[:-1]).sum(axis=0) + (shear * outer[:-2]).sum(axis=0)
    return Particular(states, plate.total, volume)


def _load_series(plate: Plate) -> tuple[Array, Array]:
    """The coefficients of y^n in m, and in k with K0 replaced by its series in l_n."""
    if plate.load == "point":
        return (ORDERS == 0) / (2 * np.pi), np.zeros(TERMS)
    b = np.array([plate.b])
    e, l = powers(b)[0], logarithms(b)[0]
    if plate.load == "ring":
        return b * e[0], b * l[0]
    return b * b * e[0] / (2 * (ORDERS + 1)), b * b * np.append(l[1, 1:], 0.0)


def by_bessel(plate: Plate, z: Complex, r: Array, outside: Mask, regular: Complex) -> Particular:
    """The infinite plate. `regular` holds the scaled states of I0 at r, for both roots."""
    zeta, b = roots(z), np.array([plate.b])
    states = np.empty((r.size, 4, z.size), complex)
    # Near the centre the two roots' singular parts cancel, so the series takes over.
    central = np.maximum(r, plate.b) * np.abs(zeta).max() <= REACH
    if central.any():
        states[central] = by_series(plate, z, r[central], outside[central], infinite=True).states
    for rows, kind in ((outside & ~central, "I"), (~outside & ~central, "K")):
        if not rows.any():
            continue
        at_load = scaled_bessel(kind, zeta, b)[0]
        if plate.load == "point":
            weight = np.full(zeta.size, plate.total)
        else:
            weight = b * at_load[0] if plate.load == "ring" else b * b * at_load[1] / (zeta * zeta)
        shape = scaled_bessel("K", zeta, r[rows]) if kind == "I" else regular[rows]
        decay = np.exp(-np.abs(r[rows] - b)[:, None] * zeta) * (weight / (-2 * zeta * zeta))
        both = shape * decay[:, None]
        states[rows] = both[..., : z.size] + both[..., z.size :]
    if plate.load == "patch":
        states[~outside & ~central, 0] += 1 / z
    return Particular(states, plate.total)


def reaches_the_edge(plate: Plate, z: Complex) -> bool:
    gap = plate.a - plate.b
    return gap <= plate.a / 8 and gap * np.abs(z).max() ** 0.25 <= REACH / 2


def by_taylor(plate: Plate, z: Complex, r: Array, outside: Mask) -> Particular:
    """Zero up to b, then a series in r - b: exact to rounding however near the edge b lies.

    For a patch it answers to what the patch lacks of a uniform load: -1 between b and a.
    """
    b, gap = plate.b, plate.a - plate.b
    states = np.zeros((r.size, 4, z.size), complex)
    ring = plate.load == "ring"
    if gap == 0:
        states[outside, 3] = ring
        return Particular(states, b * ring, np.zeros_like(z))
    w, v = np.zeros((2, _TAYLOR_TERMS + 1, z.size), complex)  # v = Laplacian w; row -1 stays zero
    v[1] = ring
    for n in range(_TAYLOR_TERMS - 2):
        load = 0.0 if ring or n > 1 else -(b if n == 0 else 1.0)
        scale, square = b * (n + 2) * (n + 1), (n + 1) ** 2
        w[n + 2] = (b * v[n] + v[n - 1] - square * w[n + 1]) / scale
        v[n + 2] = (load - z * (b * w[n] + w[n - 1]) - square * v[n + 1]) / scale
    count = np.arange(1, _TAYLOR_TERMS + 1)[:, None]
    series = np.concatenate([w[:-1], count * w[1:], v[:-1], count * v[1:]], axis=1)
    offsets = np.vander(r[outside] - b, _TAYLOR_TERMS, increasing=True)
    beyond = combine(offsets[:, None], series).reshape(-1, 4, z.size)
    beyond[:, 1] /= r[outside, None]
    beyond[:, 2] -= 2 * beyond[:, 1]
    states[outside] = beyond
    volume = (w[:-1] * gap**count * (b / count + gap / (count + 1))).sum(axis=0)
    return Particular(states, b if ring else -gap * (plate.a + b) / 2, volume)
