"""The sums over all modes of q_m R_m(r)/lambda_m^(4j), for j = 1, 2, ..., in closed form.

The first is the plate with no foundation, and each is the load of the next. They are polynomials
in r^2 and ln r, on either side of b.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from mpmath import mp, mpf

from elastoproof.reference.plate.reduced import Reduced, constants, edge_conditions
from elastoproof.reference.value import real


class Piece(NamedTuple):
    """The sum over n of (plain[n] + logs[n] ln r) r^(2n)."""

    plain: list[Any]
    logs: list[Any]

    def value_and_ratio(self, r: Any) -> tuple[Any, Any]:
        """f and f'/r. At r = 0 whatever is infinite is left out."""
        if r == 0:
            return self.plain[0], 2 * self.plain[1]
        log, power, value, slope = mp.log(r), mpf(1), 0, 0
        for n, (c, d) in enumerate(zip(*self, strict=True)):
            value += (c + d * log) * power
            slope += (2 * n * (c + d * log) + d) * power
            power *= r * r
        return value, slope / (r * r)

    def integrated(self) -> "Piece":
        """A function whose Laplacian this is."""
        terms = [(2 * n + 2, c, d) for n, (c, d) in enumerate(zip(*self, strict=True))]
        return Piece(
            [mpf(0), *((c - 2 * d / k) / k**2 for k, c, d in terms)],
            [mpf(0), *(d / k**2 for k, _, d in terms)],
        )


Pieces = tuple[Piece, Piece]  # inside and outside b


def mean_load(plate: Reduced) -> Any:
    b = real(plate.b)
    return {"patch": b * b, "ring": 2 * b, "point": 1 / mp.pi}[plate.load]


def iterated_states(plate: Reduced) -> Iterator[list[Any]]:
    """For each j, the state at r: w, w'/r, Laplacian w and (Laplacian w)'."""
    b, r, side = real(plate.b), real(plate.r), 0 if plate.inside else 1
    level = -mean_load(plate) if plate.edge == "free" else mpf(0)
    load = (Piece([level + (plate.load == "patch")], [mpf(0)]), Piece([level], [mpf(0)]))
    flux = 0 if plate.load == "patch" else mean_load(plate) / 2
    while True:
        laplacian = _solve_poisson(load, b, flux)
        w = _solve_poisson(laplacian, b)
        level, curved, loaded = (
            edge_conditions(plate, state)
            for state in ([1, 0, 0, 0], [1, 2, 4, 0], _state(w[1], laplacian[1], mpf(1)))
        )
        if plate.edge == "free":  # the shear vanishes by itself, and the mean of w must
            mean = 2 * _solve_poisson(w, b)[1].value_and_ratio(mpf(1))[1]
            level, curved, loaded = (level[0], 1), (curved[0], mpf(0.5)), (loaded[0], mean)
        constant, square = constants(level, curved, loaded)
        for piece, second in zip(w, laplacian, strict=True):
            piece.plain[0] += constant
            piece.plain[1] += square
            second.plain[0] += 4 * square
        yield _state(w[side], laplacian[side], r)
        load, flux = w, 0


def _solve_poisson(source: Pieces, b: Any, flux: Any = 0) -> Pieces:
    """The solution that is regular at 0 and continuous at b, where r f' jumps by `flux`."""
    inner, outer = (piece.integrated() for piece in source)
    outer.logs[0] = flux + b * b * (inner.value_and_ratio(b)[1] - outer.value_and_ratio(b)[1])
    if b:
        outer.plain[0] = inner.value_and_ratio(b)[0] - outer.value_and_ratio(b)[0]
    return inner, outer


def _state(w: Piece, laplacian: Piece, r: Any) -> list[Any]:
    value, ratio = laplacian.value_and_ratio(r)
    return [*w.value_and_ratio(r), value, r * ratio]
