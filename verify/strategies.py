"""Hypothesis strategies over a problem's domain, with its edges."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from hypothesis import assume
from hypothesis import strategies as st

from elastoproof.problems import InputError, Problem, get_problem
from elastoproof.problems.exact import exact
from elastoproof.problems.keys import Case, Choice, Key, Number, Samples, Sampling

__all__ = ["cases"]

CLOSEST = 12  # points come within 10^-CLOSEST of an edge
STEPS = 997  # a prime, so that evenly spaced points are not round numbers


class _Range(NamedTuple):
    low: float
    high: float
    edges: tuple[float, ...]
    unit: float


def cases(problem: str, /, **domain: Any) -> st.SearchStrategy[dict[str, Any]]:
    """Valid keys of `problem`, as floats.

    `domain` narrows a key to a value, a list of values, a (low, high) pair, a strategy, or a
    `Sampling`, whose unit may depend on earlier keys.
    """
    return cases_within(get_problem(problem), [domain])


def cases_within(problem: Problem, domains: Sequence[Case]) -> st.SearchStrategy[dict[str, Any]]:
    """Valid keys that lie in every one of `domains`."""
    limits: dict[str, list[Any]] = {}
    for domain in domains:
        for name, limit in domain.items():
            key = problem.key(name)
            limits.setdefault(name, []).extend([] if limit is None else [_read(key, limit)])
    keys = sorted(problem.keys.values(), key=lambda key: not isinstance(key, Choice))
    rivals = [key for key in keys if isinstance(key, Number) and key.instead_of]
    for key in rivals:
        if limits.get(key.name) and limits.get(str(key.instead_of)):
            raise InputError(f"give {key.instead_of} or {key.name}, not both")
    unused = {
        key.instead_of if key.name in limits and not limits.get(str(key.instead_of)) else key.name
        for key in rivals
    }

    @st.composite
    def build(draw: st.DrawFn) -> dict[str, Any]:
        case: dict[str, Any] = {}
        for key in keys:
            if key.applies(case) and key.name not in unused:
                case[key.name] = draw(_values(key, limits.get(key.name, []), case))
        try:
            problem.bind(case)
        except InputError:
            assume(False)
        return case

    return build()


def _read(key: Key, limit: Any) -> Any:
    """A checked limit: a strategy, a `Sampling`, a pair of floats or a list of values."""
    if isinstance(limit, st.SearchStrategy | Sampling):
        return limit
    if isinstance(key, Samples):
        key.read(limit)
        return [limit]
    if isinstance(key, Number) and isinstance(limit, tuple):
        if len(limit) != 2:
            raise InputError(f"a range of {key.name} is (low, high); put single values in a list")
        low, high = (exact(end, key.name) for end in limit)
        if not key.bounds[0] <= low <= high <= key.bounds[1]:
            raise InputError(f"{key.name} = {limit} is no range within {key.interval}")
        return float(low), float(high)
    limit = limit.tolist() if hasattr(limit, "tolist") else limit
    listed = list(limit) if isinstance(limit, list | tuple | range) else [limit]
    if not listed:
        raise InputError(f"the list of values of {key.name} is empty")
    values = [key.read(value) for value in listed]
    if isinstance(key, Number):
        return [int(value) if key.integer else float(value) for value in values]
    return values


def _values(key: Key, limits: list[Any], case: Case) -> st.SearchStrategy[Any]:
    lists = [limit for limit in limits if isinstance(limit, list)]
    strategies = [limit for limit in limits if isinstance(limit, st.SearchStrategy)]
    ranges = [_range(key, limit, case) for limit in limits if isinstance(limit, tuple | Sampling)]

    def allowed(x: Any) -> bool:
        return all(x in each for each in lists) and all(r.low <= x <= r.high for r in ranges)

    if lists:
        return _one_from([x for x in lists[0] if allowed(x)])
    if strategies:
        return strategies[0].filter(allowed)
    if not isinstance(key, Number):
        return _one_from(getattr(key, "options", ()))
    ranges = ranges or [_range(key, key.sampling, case)]
    low, high = max(r.low for r in ranges), min(r.high for r in ranges)
    high = min(high, case.get(key.at_most or "", high))
    if low > high:
        return st.nothing()
    if key.integer:
        first, last = math.ceil(low), int(high)
        return _one_from(range(first, min(last, first + 20) + 1)) | _one_from(
            range(first, last + 1)
        )
    edges = tuple(dict.fromkeys(edge for r in ranges for edge in r.edges))
    return _between(_Range(low, high, edges, ranges[0].unit))


def _range(key: Any, limit: tuple[float, float] | Sampling, case: Case) -> _Range:
    sampling = limit if isinstance(limit, Sampling) else key.sampling
    unit = sampling.unit(case)
    low, high = sampling.low * unit, sampling.high * unit
    if isinstance(limit, tuple):
        low = limit[0] if math.isfinite(limit[0]) else min(low, limit[1])
        high = limit[1] if math.isfinite(limit[1]) else max(high, limit[0])
    return _Range(low, high, tuple(edge * unit for edge in sampling.edges), unit)


def _between(span: _Range) -> st.SearchStrategy[float]:
    """Round numbers first, because Hypothesis shrinks towards the first option."""
    low, high, edges, unit = span

    def inside(values: Sequence[float]) -> st.SearchStrategy[float]:
        return _one_from([float(x) for x in dict.fromkeys(values) if low <= x <= high])

    def evenly(start: float, stop: float) -> st.SearchStrategy[float]:
        return st.integers(0, STEPS).map(lambda i: start + (stop - start) * i / STEPS)

    offsets = [sign * unit * 10.0**-power for power in range(1, CLOSEST + 1) for sign in (1, -1)]
    options = [
        inside([unit, 2 * unit, unit / 2, unit / 4, low, high]),
        inside(edges),
        inside([edge + offset for offset in offsets for edge in edges]),
    ]
    if low <= 0:
        options.append(evenly(max(low, min(high, 0) - 4 * unit), min(high, 4 * unit)))
    if high > 0:
        smallest = math.log10(low) if low > 0 else math.log10(min(high, unit)) - CLOSEST
        options.append(evenly(smallest, math.log10(high)).map(lambda power: 10**power))
    return st.one_of(options).map(lambda x: min(max(x, low), high))


def _one_from(values: Sequence[Any]) -> st.SearchStrategy[Any]:
    return st.sampled_from(values) if values else st.nothing()
