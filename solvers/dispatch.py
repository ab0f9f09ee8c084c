"""One call for the double-precision solver of every problem.

A problem's module sees scalar parameters and flat blocks of coordinates. It defines
`solve(case, fields) -> Block` and `error_bound(case, values) -> {field: absolute bound}`.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module
from typing import Any

import numpy as np

from elastoproof.problems import InputError, Problem, get_problem
from elastoproof.problems.keys import Case, Key, Number, Samples
from elastoproof.solvers.solution import Array, Flag, Mask, Solution

BLOCK = 16384  # points at a time, so that temporaries stay in the cache; a module may set its own


def solve(
    problem: str,
    /,
    *,
    fields: str | Iterable[str] | None = None,
    errors: bool = False,
    **keys: Any,
) -> Solution:
    """The fields of `problem`, broadcast over every key that is an array."""
    declared = get_problem(problem)
    module = import_module(f"{__package__}.{declared.module}")
    wanted = declared.select(fields)
    given = {k: _read(declared.key(k), v) for k, v in declared.gather(keys, wanted).items()}
    shape = _common_shape(given)
    declared.check_order(given)

    size = int(np.prod(shape))
    values = {name: np.empty(size) for name in wanted}
    bounds = {name: np.empty(size) for name in wanted} if errors else {}
    masks: dict[tuple[tuple[str, ...], str], Mask] = {}
    for rows, case in _blocks(declared, given, shape, getattr(module, "BLOCK", BLOCK)):
        block = module.solve(case, declared.field_names if errors else wanted)
        for name in wanted:
            values[name][rows] = block.values[name]
        if errors:
            bound = module.error_bound(case, block.values)
            for name in wanted:
                bounds[name][rows] = bound[name]
        for where, flagged, reason in block.flags:
            named = tuple(name for name in flagged if name in wanted)
            if (named or not flagged) and np.any(where):
                if (named, reason) not in masks:
                    masks[named, reason] = np.zeros(size, bool)
                masks[named, reason][rows] |= where
    _blank_singular(values, masks)
    return Solution(
        {name: array.reshape(shape) for name, array in values.items()},
        tuple(Flag(mask.reshape(shape), *label) for label, mask in masks.items()),
        {name: array.reshape(shape) for name, array in bounds.items()},
    )


def _read(key: Key, value: Any) -> Any:
    if isinstance(key, Samples):
        return tuple((float(x), float(y)) for x, y in key.read(value))
    if not isinstance(key, Number):
        return value
    return read_array(key, value)


def read_array(key: Key, value: Any) -> Array:
    """The values of a number key, checked, in double precision."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "fiu":
            array = np.array([float(key.read(x)) for x in array.flat]).reshape(array.shape)
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError(f"{key.name} is not an array of double-precision numbers") from None
    array = array.astype(float, copy=False)
    if array.size:
        key.read(array.min())
        key.read(array.max())
        if isinstance(key, Number) and key.integer and (fractional := array[array % 1 != 0]).size:
            key.read(fractional[0])
    return array


def _common_shape(given: Case) -> tuple[int, ...]:
    shapes = {name: x.shape for name, x in given.items() if isinstance(x, np.ndarray)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise InputError(f"the shapes do not broadcast: {listed}") from None


def _blocks(
    problem: Problem, given: Case, shape: tuple[int, ...], most: int
) -> Iterator[tuple[Any, Case]]:
    """Rows that share their parameters, a block at a time, each with its case."""
    arrays = {name: x for name, x in given.items() if isinstance(x, np.ndarray)}
    axes = [key.name for key in problem.coordinates if key.name in given]
    swept = [name for name, x in arrays.items() if name not in axes and x.size != 1]
    flat = {name: np.broadcast_to(arrays[name], shape).ravel() for name in axes + swept}
    fixed = {k: x.item() if k in arrays else x for k, x in given.items() if k not in flat}
    size = int(np.prod(shape))
    groups: list[Any] = [range(size)] if size else []
    if swept and size:
        table = np.stack([flat[name] for name in swept])
        order = np.lexsort(table)
        changes = (table[:, order[1:]] != table[:, order[:-1]]).any(axis=0)
        groups = np.split(order, np.flatnonzero(changes) + 1)
    for group in groups:
        parameters = problem.complete(fixed | {k: float(flat[k][group[0]]) for k in swept})
        for start in range(0, len(group), most):
            rows = group[start : start + most] if swept else slice(start, start + most)
            yield rows, {**parameters, **{name: flat[name][rows] for name in axes}}


def _blank_singular(
    values: dict[str, Array], masks: dict[tuple[tuple[str, ...], str], Mask]
) -> None:
    for name, array in values.items():
        accounted = np.isfinite(array)
        for (fields, _), mask in masks.items():
            if name in fields:
                array[mask] = np.nan
                accounted |= mask
        if not accounted.all():
            raise InputError(f"{name} is beyond double precision at some point: use the reference")
