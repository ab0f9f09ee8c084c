"""Hypothesis strategies over a problem's domain, with its edges."""

import math
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.exact import exact
from elastoproof.problems.keys import Case, Choice, Key, Number, Samples, Sampling

CLOSEST = 12  # points come within 10^-CLOSEST of an edge


def cases(problem: str, /, **domain: Any) -> st.SearchStrategy[dict[str, Any]]:
    """Valid keys of `problem`, as floats.

    `domain` narrows a key to a value, a list of values, a (low, high) pair, a strategy, or a
    `Sampling`, whose unit may depend on earlier keys.
    """
    declared = get_problem(problem)
    for name in domain:
        declared.key(name)
    keys = sorted(declared.keys.values(), key=lambda key: not isinstance(key, Choice))
    numbers = [key for key in keys if isinstance(key, Number)]
    replaced = {key.instead_of for key in numbers if key.name in domain}
    replaced |= {key.name for key in numbers if key.instead_of and key.name not in domain}

    @st.composite
    def build(draw: st.DrawFn) -> dict[str, Any]:
        case: dict[str, Any] = {}
        for key in keys:
            if key.applies(case) and key.name not in replaced:
                case[key.name] = draw(_values(key, domain.get(key.name), case))
        try:
            declared.bind(case)
        except InputError:
            assume(False)
        return case

    return build()


def _values(key: Key, narrowed: Any, case: Case) -> st.SearchStrategy[Any]:
    if isinstance(narrowed, st.SearchStrategy):
        return narrowed
    if isinstance(key, Samples):
        return st.nothing() if narrowed is None else st.just(narrowed)
    if not isinstance(key, Number):
        options = getattr(key, "options", ()) if narrowed is None else narrowed
        listed = options if isinstance(options, list | tuple) else [options]
        return st.sampled_from([key.read(option) for option in listed])
    if narrowed is None or isinstance(narrowed, Sampling):
        sampling = narrowed or key.sampling
        unit = sampling.unit(case)
        return _between(key, sampling.low, sampling.high, sampling.edges, unit)
    if isinstance(narrowed, tuple):
        unit = key.sampling.unit(case)
        low, high = (float(exact(end, key.name)) for end in narrowed)
        return _between(key, low, high, tuple(edge * unit for edge in key.sampling.edges), 1.0)
    listed = narrowed if isinstance(narrowed, list) else [narrowed]
    return st.sampled_from([float(key.read(value)) for value in listed])


def _between(
    key: Number, low: float, high: float, edges: tuple[float, ...], unit: float
) -> st.SearchStrategy[Any]:
    if key.integer:
        return st.integers(math.ceil(low), min(int(high), int(low) + 20)) | st.integers(
            math.ceil(low), int(high)
        )

    def inside(x: float) -> bool:
        return low <= x <= high

    simple = [x for x in (1.0, 2.0, 0.5, 0.25, *edges, low, high) if inside(x)]
    options = [st.sampled_from(simple)]
    if low <= 0:
        near_low, near_high = max(low, min(high, 0) - 4), min(high, 4)
        steps = st.integers(0, 997)
        options.append(steps.map(lambda i: near_low + (near_high - near_low) * i / 997))
    if high > 0:
        smallest = math.log10(low) if low > 0 else math.log10(min(high, 1)) - CLOSEST
        options.append(st.floats(smallest, math.log10(high)).map(lambda power: 10**power))
    beside = [
        x
        for edge in edges
        for power in range(1, CLOSEST + 1)
        for x in (edge + 10.0**-power, edge - 10.0**-power)
        if inside(x)
    ]
    if beside:
        options.append(st.sampled_from(beside))
    return st.one_of(options).map(lambda x: min(max(x, low), high) * unit)
