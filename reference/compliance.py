"""Reference values for the compliance of a rigid disc."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.reference.gauss import precision
from elastoproof.reference.precision import settle
from elastoproof.reference.rigid_disc import galerkin
from elastoproof.reference.rigid_disc.arrays import rounded, to_mpmath
from elastoproof.reference.value import Route, Value, real


def _compute(
    matrix: Callable[..., Any], cancels: bool, case: Case, fields: tuple[str, ...], digits: int
) -> dict[str, Value]:
    nu, a0 = case["nu"], case["a0"]

    def compliance() -> dict[str, Any]:
        if a0 == 0:
            return {"C1": real((1 - nu) / 4), "C2": 0}
        count = 1 if case["contact"] == "assumed" else galerkin.terms(a0, mp.dps)
        with precision(mp.dps):
            C = galerkin.condensed(matrix(nu, rounded(a0), count))
            return {"C1": to_mpmath(C.real), "C2": to_mpmath(C.imag)}

    # C2 is of the order of a0, and on a contour it is the small rest of terms of order one.
    smallness = math.log10(a0.denominator) - math.log10(a0.numerator) if a0 and cancels else 0
    return settle(compliance, fields, digits, lost=max(0, int(smallness)))


ROUTES = (
    Route(
        "branch-cut",
        "finite integral along the branch cut, plus the Rayleigh residue",
        partial(_compute, galerkin.by_branch_cut, False),
    ),
    Route(
        "contour",
        "the wavenumber integral on a path that passes over its singularities",
        partial(_compute, galerkin.by_contour, True),
    ),
)
