"""Reads what a user's function returned as named fields."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from elastoproof.problems import InputError, Problem
from elastoproof.problems.errors import unknown
from elastoproof.solvers.solution import Array


def named_values(
    result: Any,
    problem: Problem,
    returns: tuple[str, ...] | None,
    wanted: tuple[str, ...] | None,
    shape: tuple[int, ...],
) -> dict[str, Array]:
    """The `wanted` fields of a mapping, of an object, or of bare values that `returns` names."""
    named = _by_name(result, problem, returns)
    if wanted is None:
        for name in named:
            if name not in problem.field_names:
                cause = unknown(f"{problem.name} field", str(name), problem.field_names)
                raise InputError(f"the function returns an {cause} (fields=[...] leaves it out)")
        wanted = tuple(named)
    if not wanted:
        raise InputError("nothing was compared: the function returned no field")
    if missing := [name for name in wanted if name not in named]:
        raise InputError(f"the function does not return {', '.join(missing)}")
    return {name: _numbers(name, named[name], shape) for name in wanted}


def _by_name(result: Any, problem: Problem, returns: tuple[str, ...] | None) -> Mapping[str, Any]:
    if isinstance(result, Mapping):
        return result
    if found := {n: getattr(result, n) for n in problem.field_names if hasattr(result, n)}:
        return found
    if returns is None and len(problem.fields) > 1:
        raise InputError("the function's result has no field names: give them with fields=...")
    names = returns or problem.field_names
    if len(names) == 1:
        return {names[0]: result}
    values = list(result) if np.iterable(result) else [result]
    if len(values) != len(names):
        raise InputError(f"fields names {len(names)} values, the function returns {len(values)}")
    return dict(zip(names, values, strict=True))


def _numbers(name: str, value: Any, shape: tuple[int, ...]) -> Array:
    try:
        if value is None or isinstance(value, str) or np.any(np.iscomplex(value)):
            raise TypeError
        array = np.asarray(np.real(value) if np.iscomplexobj(value) else value, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"the function's {name} is not real: {value!r:.60}") from None
    size = int(np.prod(shape))
    if array.size == size:
        return array.reshape(shape)
    if array.ndim == 0:
        return np.full(shape, array)
    raise InputError(f"the function's {name} has {array.size} values for {size} point(s)")
