"""What the text says of the compliance and of the impact, each turned into numbers."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from elastoproof import solvers
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

RATIOS = (5, 10, 20, 40)
POISSON = ("0", "1/4")
UNITS: dict[str, Any] = {"a": 1, "G": 1, "rho": 1, "v0": 1}


def _verdict(
    holds: str, measured: Mapping[str, str], faults: list[Counterexample], fails: str
) -> Finding:
    if faults:
        return Finding(Verdict.FAILS, fails, counterexample=faults[0], measured=measured)
    return Finding(Verdict.CONFIRMED, holds, points=len(measured), measured=measured)


def _compliance(nu: str, a0: Any, contact: str = "assumed") -> Any:
    values = solvers.solve("compliance", contact=contact, nu=nu, a0=a0)
    return values["C1"] + 1j * values["C2"]


@check
def punch_pressure(claim: Claim) -> Finding:
    """Up to the frequency `top`, the assumed pressure gives the rigid disc's compliance."""
    a0, allowed = claim.arguments["top"] / np.array([4, 2, 1]), claim.arguments["within"]
    measured, faults = {}, []
    for nu in POISSON[::-1]:
        assumed, exact = _compliance(nu, a0), _compliance(nu, a0, "exact")
        for at, ours, true in zip(a0, assumed, exact, strict=True):
            measured[f"error at nu = {nu}, a0 = {at:g}"] = f"{100 * abs(ours / true - 1):.3g} %"
            if abs(ours / true - 1) > allowed:
                faults.append(
                    Counterexample({"nu": nu, "a0": f"{at:g}"}, f"{ours:.6f}", f"{true:.6f}")
                )
    holds = f"the compliance is within {100 * allowed:g} % of the rigid disc's"
    return _verdict(
        holds, measured, faults, "this pressure does not give the rigid disc's compliance"
    )


@check
def softer(claim: Claim) -> Finding:
    """|C| is greater for the first Poisson's ratio than for the second, up to `top`."""
    a0 = np.linspace(0, claim.arguments["top"], 401)
    first, second = (np.abs(_compliance(nu, a0)) for nu in claim.arguments["nu"])
    ratio, relative = first / second, first / first[0] / (second / second[0])
    measured = {
        "ratio of the two |C|": f"{ratio.min():.3g} to {ratio.max():.3g}",
        "the same, each over its static value": f"{relative.min():.3g} to {relative.max():.3g}",
    }
    faults = [
        Counterexample({"a0": f"{a0[i]:g}"}, "a ratio above 1", f"{ratio[i]:.4g}")
        for i in np.flatnonzero(ratio <= 1)
    ]
    return _verdict(
        "|C| is the greater at every frequency", measured, faults, "|C| is not the greater"
    )


@check
def decays(claim: Claim) -> Finding:
    """The greatest |C| in each span of frequency is below that in the span before."""
    span, measured, faults = claim.arguments["span"], {}, []
    starts = np.arange(0, claim.arguments["top"], span)
    for nu in POISSON:
        tops = np.abs(_compliance(nu, starts[:, None] + np.linspace(0, span, 60))).max(axis=1)
        measured[f"greatest |C| in each span, nu = {nu}"] = ", ".join(f"{x:.3g}" for x in tops)
        for start, (before, after) in zip(starts[1:], pairwise(tops), strict=True):
            if after >= before:
                faults.append(
                    Counterexample(
                        {"nu": nu, "a0": f"{start:g}"}, f"below {before:.4g}", f"{after:.4g}"
                    )
                )
    return _verdict(
        "|C| falls from span to span, with ripples within each", measured, faults, "|C| rises"
    )


@check
def damping(claim: Claim) -> Finding:
    """The `part` of the compliance has the sign of a loss of energy at every frequency."""
    a0, measured, faults = np.geomspace(0.01, 100, 400), {}, []
    for nu in POISSON:
        part = solvers.solve("compliance", nu=nu, a0=a0)[claim.arguments["part"]]
        measured[f"its greatest value, nu = {nu}"] = f"{part.max():.3g}"
        if part.max() >= 0:
            faults.append(
                Counterexample(
                    {"nu": nu, "a0": f"{a0[part.argmax()]:.4g}"}, "below 0", f"{part.max():.4g}"
                )
            )
    holds = "it is negative, so the work of a cycle, -pi C_2 P^2, is lost to the ground"
    return _verdict(holds, measured, faults, "it is not negative")


@check
def first_force(claim: Claim) -> Finding:
    """As t -> 0 the force tends to `rods` times that of a laterally confined rod."""
    measured, faults, keys = {}, [], {**UNITS, "mass": 10, "contact": claim.arguments["contact"]}
    for nu, rod in (("1/4", math.pi * math.sqrt(3)), ("0", math.pi * math.sqrt(2))):
        times = ("1e-6", "1e-7", "1e-8")
        forces = solvers.solve("impact", nu=nu, t=times, **keys)["force"]
        # Either the force has settled, or its reciprocal grows with every decade.
        growth = np.diff(1 / forces)
        settled = np.abs(growth).max() * forces[0] < 1e-5
        if not settled and not 0.99 < growth[1] / growth[0] < 1.01:
            return Finding(Verdict.UNDECIDED, "the force shows no limit as t -> 0")
        limit, stated = forces[-1] * settled, claim.arguments["rods"] * rod
        measured[f"rod, nu = {nu}"] = f"{rod:.6g}"
        measured[f"force at t = {', '.join(times)}, nu = {nu}"] = ", ".join(
            f"{x:.6g}" for x in forces
        )
        if abs(limit - stated) > 1e-5 * rod:
            point = {"nu": nu, "b": "10", "t": "0+"}
            faults.append(Counterexample(point, f"{stated:.6g}", f"{limit:.6g}"))
    return _verdict(
        "the force has that limit", measured, faults, "the force has another limit as t -> 0"
    )


def _figure(name: str, b: int, nu: str) -> float:
    """In units of a, G, rho and v0. "over the mass" divides by b, as the prefactor of (14) does."""
    field, _, per_mass = name.partition(" ")
    value = solvers.solve("impact-summary", fields=field, mass=b, nu=nu, **UNITS)[field]
    return float(value) / (b if per_mass else 1)


@check
def trend(claim: Claim) -> Finding:
    """The `figure` `rises` or falls as `with` grows, in all the paper's cases."""
    name, along = claim.arguments["figure"], claim.arguments["with"]
    table = {(b, nu): _figure(name, b, nu) for b in RATIOS for nu in POISSON}
    measured = {
        f"{each}, nu = {nu}, b = 5, 10, 20, 40": ", ".join(
            f"{_figure(each, b, nu):.4g}" for b in RATIOS
        )
        for each in (name, *claim.arguments.get("also", ()))
        for nu in POISSON
    }
    steps = [((b, POISSON[0]), (b, POISSON[1])) for b in RATIOS]
    if along == "b":
        steps = [((b, nu), (heavier, nu)) for nu in POISSON for b, heavier in pairwise(RATIOS)]
    rises = claim.arguments["rises"]
    word, side = ("rises", "above") if rises else ("falls", "below")
    faults = [
        Counterexample(
            {"b": str(new[0]), "nu": new[1]}, f"{side} {table[old]:.4g}", f"{table[new]:.4g}"
        )
        for old, new in steps
        if (table[new] > table[old]) != rises
    ]
    return _verdict(
        f"it {word} with {along} in every case", measured, faults, "it does not always do so"
    )


@check
def determined(claim: Claim) -> Finding:
    """The contact time in pure numbers stays when a key changes and those in `by` are kept."""
    measured, faults = {}, []

    def pure_time(b: float, nu: float, a: float, G: float, rho: float, v0: float) -> float:
        keys: dict[str, Any] = {
            "mass": b * rho * a**3,
            "nu": nu,
            "a": a,
            "G": G,
            "rho": rho,
            "v0": v0,
        }
        return (
            float(solvers.solve("impact-summary", **keys)["contact_time"]) * math.sqrt(G / rho) / a
        )

    base = {"b": 10, "nu": 0.25, **UNITS}
    for name, other in {"b": 20, "nu": 0, "a": 2, "G": 9, "rho": 4, "v0": 3}.items():
        before, after = pure_time(**base), pure_time(**base | {name: other})
        measured[f"contact time with {name} = {other}"] = f"{after:.7g}"
        if (abs(after - before) > 1e-6) != (name in claim.arguments["by"]):
            faults.append(Counterexample({name: str(other)}, f"{before:.7g}", f"{after:.7g}"))
    return _verdict(
        "it changes with those and with nothing else",
        measured,
        faults,
        "it depends on other things",
    )


@check
def newton(claim: Claim) -> Finding:
    """m times the second difference of the displacement is `sign` times the force."""
    measured, faults, h = {}, [], 0.02
    for t in (0.6, 1.6, 2.8):
        keys: dict[str, Any] = {**UNITS, "mass": 10, "nu": "1/4", "t": t + h * np.arange(-2, 3)}
        history = solvers.solve("impact", **keys)
        inertia = 10 * history["displacement"] @ np.array([-1, 16, -30, 16, -1]) / (12 * h**2)
        claimed = claim.arguments["sign"] * history["force"][2]
        measured[f"the two sides at t = {t}"] = f"{inertia:.6g}, {claimed:.6g}"
        if abs(claimed / inertia - 1) > 1e-5:
            faults.append(
                Counterexample({"b": "10", "t": str(t)}, f"{claimed:.6g}", f"{inertia:.6g}")
            )
    return _verdict("the computed history obeys it", measured, faults, "the sides differ")
