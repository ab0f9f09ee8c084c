"""Reference values for the waves from a load on a disc or at a point."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import gmpy2
from gmpy2 import mpfr
from mpmath import mp, mpf

from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.problems.keys import Case
from elastoproof.reference.evaluation import PRECISION_LOCK
from elastoproof.reference.gauss import precision
from elastoproof.reference.lamb import branch_cuts, duhamel
from elastoproof.reference.lamb.exact_cases import exact_values
from elastoproof.reference.lamb.plane_waves import PlaneWaves
from elastoproof.reference.lamb.quadrature import Vector
from elastoproof.reference.lamb.setting import Setting
from elastoproof.reference.value import Route, Value, real

__all__ = ["ROUTES", "part"]

MOST_DIGITS = 300  # the work grows with the cube of the digits

Method = Callable[[Case, Setting], Vector]


def _plane_waves(case: Case, at: Setting) -> Vector:
    waves = PlaneWaves(at)

    def step(t: Any) -> Vector:
        # The response nears its static value like 1 / t^2.
        return waves(at.extent * mpfr(10) ** (at.digits // 2 + 3) if t == math.inf else t)

    return duhamel.response(case, at, step, duhamel.over_the_fronts)


def _branch_cuts(case: Case, at: Setting) -> Vector:
    step = partial(branch_cuts.step_response, at)
    return duhamel.response(case, at, step, duhamel.between_the_fronts)


def _settled(method: Method, case: Case, fields: tuple[str, ...], digits: int) -> dict[str, Value]:
    """Two runs with different nodes and precision give the error. A small value needs more."""
    exact = exact_values(case)
    if all(name in exact for name in fields):
        return exact
    if method is _branch_cuts and case["a"] == case["r"] == 0:
        reason = "on the axis of a point force the branch cuts cross a pole: use plane-waves"
        return dict.fromkeys(fields, Value(mpf(0), mp.inf, reason)) | exact
    digits = min(digits, MOST_DIGITS)
    limit = digits + (60 if case["history"] == "step" else 16)
    aim = digits + 1
    while True:
        rough, fine = _run(method, case, aim), _run(method, case, aim + 3)
        values = {
            name: Value(value, abs(value - rough[name][0]) + floor)
            for name, (value, floor) in fine.items()
        } | exact
        held = min(values[name].digits for name in fields if name not in exact)
        if held >= digits or aim >= limit:
            return values
        aim = min(limit, aim + (digits - held + 2 if held else aim))


def _run(method: Method, case: Case, aim: int) -> dict[str, tuple[Any, Any]]:
    """Each field, and the error that the run's tolerance allows it."""
    work = 2 * aim + 20 + _cancelled(case, aim)
    with precision(work), mp.workdps(work):
        at = Setting.of(case, aim)
        parts, floor = method(case, at), _to_mpmath(at.tolerance)
        size = real(max(abs(f) for _, f in duhamel.corners(case))) or 1
        return {
            name: (factor * _to_mpmath(part), abs(factor) * size * floor)
            for name, factor, part in zip(DISPLACEMENTS, _factors(case), parts, strict=True)
        }


def _cancelled(case: Case, aim: int) -> int:
    """The digits lost between the P and S waves at low speeds, and between unequal lengths."""
    with mp.workdps(15):
        a, r, z = case["a"], case["r"], case["z"]
        lengths = [real(length) for length in (a, r, abs(r - a) + z) if length] or [real(z)]
        if case["t"] == math.inf:
            gone = (real(r + a + z)) * mpf(10) ** (aim // 2 + 3)
        else:
            gone = real(case["t"]) * mp.sqrt(real(case["G"] / case["rho"]))
        slow = mp.log10(1 + gone / real(abs(r - a) + z or a))
        angle = mp.log10(1 + abs(real(case["theta"])))
        return int(4 * slow + 2 * mp.log10(max(lengths) / min(lengths)) + angle)


def _factors(case: Case) -> list[Any]:
    force = real(case["P"]) / mp.pi if "P" in case else real(case["q"] * case["a"] ** 2)
    theta = real(case["theta"])
    turns = [mp.cos(theta), mp.sin(theta), mp.cos(theta)]
    return [
        force / real(2 * case["G"]) * (1 if case["direction"] == "vertical" else turn)
        for turn in turns
    ]


def _to_mpmath(number: Any) -> Any:
    mantissa, exponent = mpfr(number).as_mantissa_exp()
    return mp.ldexp(int(mantissa), int(exponent))


def part(case: Case, which: str) -> dict[str, float]:
    """The "static", "rayleigh" or "body" term of the step response, for a bound case.

    It holds to 1e-10 of the static response. No term is zero before the first wave: their sum is.
    """

    def term(case: Case, at: Setting) -> Vector:
        if which == "static":
            return branch_cuts.static(at)
        t = mpfr(case["t"]) * gmpy2.sqrt(mpfr(case["G"] / case["rho"]))
        return {"rayleigh": branch_cuts.rayleigh, "body": branch_cuts.body}[which](at, t)

    with PRECISION_LOCK:
        return {name: float(value) for name, (value, _) in _run(term, case, 10).items()}


ROUTES = (
    Route(
        "plane-waves",
        "Cagniard's inversion of each plane wave, summed along a complex path",
        partial(_settled, _plane_waves),
    ),
    Route(
        "branch-cuts",
        "Static part, Rayleigh residue and branch-cut integrals of complete elliptic integrals",
        partial(_settled, _branch_cuts),
    ),
)
