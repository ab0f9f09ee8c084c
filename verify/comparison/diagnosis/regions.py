"""Errors that are confined to the surface, the rim, the far field or late times."""

import shlex
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from elastoproof.solvers.solution import Array, Mask
from elastoproof.verify.comparison.judging import Tolerance
from elastoproof.verify.comparison.pairing import Pairing
from elastoproof.verify.comparison.results import Diagnosis

LARGE = 0.1  # of the largest error


class Region(NamedTuple):
    """Rows where `measure` is small, up to `reach`; or large, if `sense` is -1."""

    kind: str
    words: str
    measure: str
    values: Array
    sense: int
    reach: float


def regions(pairing: Pairing, names: Sequence[str], tolerance: Tolerance) -> Iterator[Diagnosis]:
    candidates = list(_candidates(pairing))
    found = defaultdict(list)
    for name in names:
        series = pairing.series[name]
        excess = np.where(series.usable, series.error / tolerance.allowed(series), 0)
        for wholly, bad in ((True, excess > 1), (False, excess > max(1, LARGE * excess.max()))):
            sizes = [(_extent(each, bad, series.usable), i) for i, each in enumerate(candidates)]
            size, index = min(sizes, default=(np.inf, 0))
            if size < np.inf:
                region = candidates[index]
                found[index, wholly].append((name, (region.sense * region.values[bad]).max()))
                break
        else:
            yield from _lasting(pairing, name, bad)
    for (index, wholly), members in found.items():
        kind, words, measure, values, sense, _ = candidates[index]
        edge = max(edge for _, edge in members)
        outside = float((sense * values)[sense * values > edge].min(initial=np.inf))
        limit = _simple_between(sense * edge, sense * outside)
        within, beyond = ("<=", ">") if sense > 0 else (">=", "<")
        subject = "the error is" if wholly else "the large errors are"
        yield Diagnosis(
            kind,
            tuple(name for name, _ in members),
            f"{subject} confined to {words} ({measure} {within} {limit})",
            _keep(f"{measure}{beyond}{limit}"),
        )


def _lasting(pairing: Pairing, name: str, bad: Mask) -> Iterator[Diagnosis]:
    """An error that sets in for good after a quiet spell, whatever happened at the wave fronts."""
    clock = pairing.matching.inputs.get("t")
    if clock is None or "rho" not in pairing.problem.keys:
        return
    t = pairing.table[clock.column].values
    times = np.unique(t)
    spoiled = np.isin(times, t[bad])
    start = len(times) - int(spoiled[::-1].argmin())
    spell = max(5, len(times) // 10)
    if spell <= start <= len(times) - spell and not spoiled[start - spell : start].any():
        limit = _simple_between(times[start], times[start - 1])
        message = (
            f"a lasting error sets in at late times ({clock.column} >= {limit}); "
            "a wave that returns from the model's boundary does this"
        )
        yield Diagnosis("late times", (name,), message, _keep(f"{clock.column}<{limit}"))


def _keep(condition: str) -> str:
    return f"--where {shlex.quote(condition)}"


def _candidates(pairing: Pairing) -> Iterator[Region]:
    keys, measures = pairing.problem.keys, pairing.points.measures()
    a = float(np.fmax.reduce(pairing.points.number("a", 0), initial=0))
    if "z" in keys:
        depth = measures["depth"]
        yield Region("surface", "the surface", "depth", depth, 1, max(a / 2, depth.max() / 20))
    if "r" in keys:
        distance = measures["distance"]
        if a:
            yield Region("rim", "the rim", "rim", measures["rim"], 1, a / 2)
        near = max(a / 2, distance.max() / 5) if "z" in keys else a / 4
        yield Region("centre", "the centre of the load", "distance", distance, 1, near)
        if "z" in keys:
            yield Region("far field", "the far field", "distance", distance, -1, -1.5 * a)
    if clock := pairing.matching.inputs.get("t"):
        name, t = clock.column, pairing.table[clock.column].values
        yield Region("late times", "late times", name, t, -1, np.inf)
        yield Region("early times", "early times", name, t, 1, np.inf)


def _extent(region: Region, bad: Mask, usable: Mask) -> float:
    """How many rows the region needs to hold every bad one; infinite if that says nothing."""
    values = region.sense * region.values
    if not bad.any():
        return np.inf
    edge = values[bad].max()
    inside, count = np.count_nonzero(usable & (values <= edge)), np.count_nonzero(bad)
    is_place = region.kind in ("surface", "rim", "centre")
    filled = is_place or (count >= 2 and count >= 0.3 * inside)
    small = inside <= (0.6 if is_place else 0.7) * np.count_nonzero(usable)
    return int(inside) if edge <= region.reach and filled and small else np.inf


def _simple_between(edge: float, outside: float) -> str:
    """The shortest number from `edge` up to, but not at, `outside`."""
    for digits in range(1, 17):
        for value in (edge, (edge + outside) / 2):
            number = float(f"{value:.{digits}g}")
            at_edge = abs(number - edge) <= 1e-10 * abs(edge)
            if at_edge or min(edge, outside) < number < max(edge, outside):
                return f"{number + 0:.16g}"
    return repr(edge)
