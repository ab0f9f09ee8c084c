"""`converge`: how the error falls as the mesh is refined."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from os import PathLike
from typing import Any

import numpy as np

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import Case
from elastoproof.verify.comparison.checking import Source, load
from elastoproof.verify.comparison.conventions import finite, words
from elastoproof.verify.comparison.judging import root_mean_square
from elastoproof.verify.comparison.matching import Matching
from elastoproof.verify.comparison.output import writer
from elastoproof.verify.comparison.pairing import Series
from elastoproof.verify.comparison.results import Outcome, Result, overall

ROUNDOFF = 1e-12  # of the peak
_ORDERS = (0.05, 30.0)  # that an extrapolation considers


@dataclass(frozen=True)
class Mesh:
    path: str
    size: float
    rows: int
    singular_rows: int
    matching: Matching
    notes: tuple[str, ...]


@dataclass(frozen=True)
class FieldOrder:
    """Errors from the coarsest mesh to the finest, relative to the finest one's peak.

    `orders` has one entry for each refinement, and `order` is the last. `extrapolated` is the error
    that would remain at size zero.
    """

    name: str
    outcome: Outcome
    reason: str
    errors: tuple[float, ...]
    orders: tuple[float | None, ...]
    extrapolated: float | None

    @property
    def order(self) -> float | None:
        return self.orders[-1]


@dataclass(frozen=True)
class Convergence(Result):
    """The result of `converge`."""

    outcome: Outcome
    problem: str
    norm: str
    min_order: float | None
    meshes: tuple[Mesh, ...]
    fields: Mapping[str, FieldOrder]

    def render(self, format: str) -> str:
        return writer(format).convergence(self)

    def plot(self, path: str | PathLike[str]) -> None:
        from elastoproof.verify.comparison.output.figures import plot_convergence

        plot_convergence(self, path)


@dataclass(frozen=True)
class _Error:
    size: float  # NaN if the file has values that are not finite
    doubt: float
    peak: float


def converge(
    sources: Sequence[Source],
    problem: str,
    keys: Case | None = None,
    *,
    sizes: str | Sequence[float],
    min_order: float | str | None = None,
    norm: str = "rms",
    nodes: Sequence[str | PathLike[str]] = (),
    **options: Any,
) -> Convergence:
    """The observed order of results on meshes of the given `sizes`. Options are as for `check`."""
    get_problem(problem)
    steps = [finite(word, "--sizes") for word in words(sizes)]
    if isinstance(sources, str | Mapping) or len(sources) < 2:
        raise InputError("an order needs results on at least two meshes")
    if len(steps) != len(sources):
        raise InputError(f"--sizes has {len(steps)} entries for {len(sources)} files")
    if min(steps) <= 0 or len(set(steps)) < len(steps):
        raise InputError("--sizes must be positive and different")
    if norm not in ("rms", "max"):
        raise InputError(f"--norm must be rms or max, not {norm[:40]!r}")
    listings = list(nodes) if len(nodes) > 1 else [next(iter(nodes), None)] * len(sources)
    if len(listings) != len(sources):
        raise InputError("give --nodes once, or once for each file")
    least = None if min_order is None else finite(min_order, "--min-order")

    meshes, errors = [], []
    runs = zip(steps, sources, listings, strict=True)
    for step, source, listing in sorted(runs, key=lambda run: -run[0]):
        with np.errstate(all="ignore"):
            pairing = load(source, problem, keys, options | {"nodes": listing})
            series = {name: each for name, each in pairing.series.items() if each.regular.any()}
            errors.append({name: _error(each, norm) for name, each in series.items()})
        table = pairing.table
        singular = np.any([~each.regular for each in pairing.series.values()], axis=0).sum()
        meshes.append(
            Mesh(table.path, step, len(table), int(singular), pairing.matching, pairing.notes)
        )
        if odd := errors[0].keys() ^ errors[-1].keys():
            raise InputError(
                f"only one of {meshes[0].path} and {table.path} has {min(odd)}: choose --fields"
            )
    steps = [mesh.size for mesh in meshes]
    fields = {name: _order(name, steps, [e[name] for e in errors], least) for name in errors[0]}
    outcome = overall(each.outcome for each in fields.values())
    return Convergence(outcome, problem, norm, least, tuple(meshes), fields)


def _error(series: Series, norm: str) -> _Error:
    errors, bounds = series.error[series.regular], series.bound[series.regular]
    size, doubt = (
        root_mean_square(x) if norm == "rms" else float(x.max()) for x in (errors, bounds)
    )
    return _Error(
        size if size < math.inf else math.nan, doubt + ROUNDOFF * series.peak, series.peak
    )


def _order(name: str, steps: list[float], errors: list[_Error], least: float | None) -> FieldOrder:
    # An error within ten times our own says little about the order.
    measurable = [error.size > 10 * error.doubt for error in errors]
    orders = tuple(
        math.log(errors[i].size / errors[j].size) / math.log(steps[i] / steps[j])
        if measurable[i] and measurable[j]
        else None
        for i, j in pairwise(range(len(steps)))
    )
    relative = tuple(error.size / (errors[-1].peak or 1) for error in errors)
    outcome, reason, order = Outcome.PASS, "", orders[-1]
    if any(map(math.isnan, relative)):
        outcome, reason = Outcome.FAIL, "NaN, infinite or empty values"
    elif not any(measurable):
        outcome, reason = Outcome.SKIPPED, "exact on every mesh, as far as can be told"
    elif order is None and not measurable[-1]:
        reason = "the finest mesh's error is too small to measure"
        outcome = Outcome.PASS if least is None else Outcome.UNDECIDED
    elif order is None or order <= 0:
        outcome, reason = Outcome.FAIL, "the error does not fall"
    elif least is not None:
        spread = sum(e.doubt / (e.size - e.doubt) for e in errors[-2:])
        if abs(order - least) <= spread / math.log(steps[-2] / steps[-1]):
            outcome, reason = Outcome.UNDECIDED, f"the order is too close to {least:g} to tell"
        elif order < least:
            outcome, reason = Outcome.FAIL, f"order {order:.4g} is below {least:g}"
    enough = len(steps) > 2 and all(measurable[-3:])
    limit = extrapolate(steps[-3:], relative[-3:]) if enough else None
    return FieldOrder(name, outcome, reason, relative, orders, limit)


def extrapolate(steps: Sequence[float], errors: Sequence[float]) -> float | None:
    """Richardson's |e0|, where e = e0 + C h^p on three meshes; None if no such curve falls."""
    from scipy.optimize import brentq

    (coarse, middle, fine), (e1, e2, e3) = (step / steps[0] for step in steps), errors
    if not e1 > e2 > e3:
        return None

    def mismatch(p: float) -> float:
        return (coarse**p - middle**p) * (e2 - e3) - (middle**p - fine**p) * (e1 - e2)

    if mismatch(_ORDERS[0]) * mismatch(_ORDERS[1]) > 0:
        return None
    p = brentq(mismatch, *_ORDERS)
    return abs(e3 - (e2 - e3) * fine**p / (middle**p - fine**p))
