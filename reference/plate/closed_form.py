"""The closed form in Bessel functions for a complex foundation modulus, inverted numerically."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from mpmath import mp, mpf

from elastoproof.reference.plate.bessel import modified_bessel
from elastoproof.reference.plate.reduced import Reduced, constants, edge_conditions, fields_of
from elastoproof.reference.plate_modes import eigenvalue
from elastoproof.reference.value import real

Fields = dict[str, Any]


def evaluate(plate: Reduced) -> Fields:
    """The fields, with an error near the working precision relative to their peaks."""
    if plate.time is None:
        # No foundation is the limit of a weak one.
        modulus = real(plate.spring) or mpf(10) ** -(mp.dps + plate.cancelling_digits)
        return {name: value.real for name, value in on_springs(plate, modulus).items()}

    def transform(s: Any) -> Fields:
        spring, arm = real(plate.spring), real(plate.arm)
        modulus = spring * (1 + s) if plate.kelvin else spring + arm * s / (1 + s)
        return {name: value / s for name, value in on_springs(plate, modulus).items()}

    values = talbot(transform, real(plate.time))
    if plate.spring == 0 and plate.edge != "free":
        # The reaction dies away. With the first mode's decay taken out, it keeps its digits.
        stiffness = eigenvalue(plate.edge, plate.nu, 1) ** 4
        rate = stiffness / (stiffness + real(plate.arm))
        if rate * real(plate.time) > 5:
            shifted = talbot(transform, real(plate.time), shift=-rate)
            values["p"] = shifted["p"]
            if plate.load == "ring" and plate.inside:  # where the shear is the reaction's alone
                values["Q_r"] = shifted["Q_r"]
    return values


def talbot(transform: Callable[[Any], Fields], time: Any, shift: Any = 0) -> Fields:
    """Inverse Laplace transforms whose singularities lie on the real axis, up to `shift`.

    The contour is that of Trefethen, Weideman and Schmelzer (BIT 46, 2006): the error falls by
    3.89 with each node, and half of the nodes are the others' conjugates.
    """
    half = int(mp.dps / 1.15) + 3
    totals: Fields = {}
    with mp.workdps(mp.dps + half // 6 + 5 + max(0, int(mp.log10(time)))):
        for index in range(half):
            angle = mp.pi * (index + 0.5) / half
            cotangent = mp.cot(0.6407 * angle)
            node = mp.mpc(0.5017 * angle * cotangent - 0.6122, 0.2645 * angle)
            slope = mp.mpc(0.5017 * (cotangent - 0.6407 * angle * (1 + cotangent**2)), 0.2645)
            s = shift + 2 * half * node / time
            weight = 2 * slope * mp.exp(s * time) / time
            for name, value in transform(s).items():
                totals[name] = totals.get(name, 0) + (weight * value).imag
    return totals


def on_springs(plate: Reduced, modulus: Any) -> Fields:
    """The solution of Laplacian^2 w + modulus w = load: the infinite plate's, plus two I0."""
    decades = int(mp.log10(abs(modulus)))
    with mp.workdps(mp.dps + plate.cancelling_digits + max(-2 * decades, decades // 4) + 5):
        y = 1j * mp.sqrt(modulus)
        parts = [_for_one_root(plate, mp.sqrt(square)) for square in (y, -y)]
        loaded, regular, loaded_at_edge, regular_at_edge = zip(*parts, strict=True)
        first, second = constants(
            edge_conditions(plate, regular_at_edge[0]),
            edge_conditions(plate, regular_at_edge[1]),
            edge_conditions(plate, [u + v for u, v in zip(*loaded_at_edge, strict=True)]),
        )
        state = [
            u + v + first * f + second * g for u, v, f, g in zip(*loaded, *regular, strict=True)
        ]
        return fields_of(state, modulus * state[0], plate.nu)


def _for_one_root(plate: Reduced, zeta: Any) -> tuple[list[Any], ...]:
    """This root's share of the infinite plate, and I0(zeta r): at r, then at the edge."""
    y, b = zeta**2, real(plate.b)
    regular: dict[Fraction | int, list[Any]] = {0: [1, y / 2, y, 0]}
    # Under a point load the two roots' logarithms of r cancel in w, the one finite field.
    decaying: dict[Fraction | int, list[Any]] = {0: [-mp.log(zeta), 0, 0, 0]}
    for radius in {plate.r, plate.b, Fraction(1)} - {Fraction(0)}:
        r = real(radius)
        I0, I1, K0, K1 = modified_bessel(zeta * r)
        regular[radius] = [I0, zeta * I1 / r, y * I0, y * zeta * I1]
        decaying[radius] = [K0, -zeta * K1 / r, y * K0, -y * zeta * K1]

    if plate.load == "point":
        inner, outer = 0, 1 / (2 * mp.pi)
    elif plate.load == "ring":
        inner, outer = b * decaying[plate.b][0], b * regular[plate.b][0]
    else:
        inner, outer = b * b * decaying[plate.b][1] / y, b * b * regular[plate.b][1] / y
    weight, shape = (inner, regular[plate.r]) if plate.inside else (outer, decaying[plate.r])
    loaded = [-weight * each / (2 * y) for each in shape]
    if plate.load == "patch" and plate.inside:
        loaded[0] -= 1 / (2 * y * y)
    return loaded, regular[plate.r], [-outer * each / (2 * y) for each in decaying[1]], regular[1]
