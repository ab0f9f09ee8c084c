"""What every route of a static problem does: units, exact zeros, limits and working precision."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from mpmath import mp

from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.problems.keys import Case
from elastoproof.reference.precision import settle
from elastoproof.reference.static import closed_forms, hankel
from elastoproof.reference.value import Route, Value, real

Fields = Callable[[Case], Mapping[str, Any]]
Names = tuple[str, ...]

ROUNDS = 4  # at least 400 further digits; only a field that happens to be zero uses them all


@dataclass(frozen=True)
class Load:
    """A problem's own parts. The first three give stresses and 2 G u for a total load of 2 pi."""

    from_integrals: Callable[[Case, closed_forms.Integral], Mapping[str, Any]]
    from_forces: Fields
    edge: Fields  # at r = a = 1 as z -> 0+, with None for infinity
    vanishing: Fields  # whether a field is exactly zero
    place: Callable[[Case], str]  # where the edge is, in words

    def routes(self, summation: str) -> tuple[Route, ...]:
        reduction = "Hankel integrals reduced to elliptic integrals or elementary functions"
        return (
            Route("closed-form", reduction, self._by_closed_forms),
            Route("quadrature", summation, partial(self._settle, self.from_forces, 1)),
            Route("hankel", "the Hankel integrals by quadrature", self._by_hankel),
        )

    def _by_closed_forms(self, case: Case, fields: Names, digits: int) -> dict[str, Value]:
        def formula(case: Case) -> Mapping[str, Any]:
            return self.from_integrals(case, closed_forms.integrals(case))

        return self._settle(formula, 5, case, fields, digits)

    def _by_hankel(self, case: Case, fields: Names, digits: int) -> dict[str, Value]:
        def formula(case: Case) -> Mapping[str, Any]:
            return self.from_integrals(case, hankel.integrals(case))

        if not hankel.reaches(case):
            note = f"this route needs z >= (a + r)/{hankel.SHALLOWEST}"
            return dict.fromkeys(fields, Value(mp.zero, mp.inf, note))
        return self._settle(formula, 1, case, fields, digits)

    def _settle(
        self, formula: Fields, loss: int, case: Case, fields: Names, digits: int
    ) -> dict[str, Value]:
        """`formula` may lose `loss` digits for each decade between the case's scales."""
        evaluate = partial(self._fields, case, formula)
        values = settle(evaluate, fields, digits, loss * _decades(case), ROUNDS)
        return {name: _with_note(value) for name, value in values.items()}

    def _fields(self, case: Case, formula: Fields) -> dict[str, Any]:
        on_edge = case["r"] == case["a"] and case["z"] == 0
        values = self.edge(case) if on_edge else formula(case)
        length = real(case["a"] or 1) if on_edge else 1
        stress = _strength(case) / length**2
        displacement = stress * length / (2 * real(case["G"]))
        zeros = self.vanishing(case)
        result: dict[str, Any] = {}
        for name, value in values.items():
            if zeros.get(name) or not stress:
                result[name] = 0
            elif value is None:
                result[name] = Value.unbounded(f"infinite {self.place(case)}")
            elif on_edge and not value:
                result[name] = 0
            else:
                result[name] = value * (displacement if name in DISPLACEMENTS else stress)
        return result


def _strength(case: Case) -> Any:
    """The total load over 2 pi."""
    if "P" in case:
        return real(case["P"]) / (2 * mp.pi)
    return real(case["Q"] * case["a"] if "Q" in case else case["q"] * case["a"] ** 2 / 2)


def _decades(case: Case) -> int:
    """How far the case is from the axis, surface, circle or infinity, or from a special nu."""
    a, r, z, nu = case["a"], case["r"], case["z"], case["nu"]
    lengths = [length for length in (a, r, z, abs(r - a)) if length]
    numbers = [abs(x) for x in (1, nu, 1 + nu, 1 - 2 * nu, 1 + 2 * nu, case.get("theta", 0)) if x]
    return sum(_digits(max(group) / min(group)) for group in (lengths, numbers) if group)


def _digits(ratio: Fraction | float) -> int:
    top, bottom = ratio.as_integer_ratio()
    return math.ceil(math.log10(top) - math.log10(bottom))


def _with_note(value: Value) -> Value:
    if value.singular or value.note or value.digits:
        return value
    return replace(value, note="zero to within the error")
