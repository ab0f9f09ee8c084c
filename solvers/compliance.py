"""The compliance of a rigid disc, from a Gauss rule for the slowness spectrum."""

from collections.abc import Mapping

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.solvers.rigid_disc.harmonic import compliance
from elastoproof.solvers.solution import Array, Block

RELATIVE_ERROR = 5e-13  # of |C|


def solve(case: Case, fields: tuple[str, ...]) -> Block:
    C = compliance(case["contact"], case["nu"], case["a0"])
    return Block({"C1": C.real, "C2": C.imag})


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    bound = RELATIVE_ERROR * np.hypot(values["C1"], values["C2"])
    # C2 vanishes like a0, and so does its error, down to the smallest double.
    return {"C1": bound, "C2": bound * np.minimum(case["a0"], 1) + 1e-323 * (case["a0"] > 0)}
