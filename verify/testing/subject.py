"""A user's function, made to follow the one calling convention."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from hypothesis import strategies as st

from elastoproof.problems import InputError, Problem
from elastoproof.problems.errors import unknown
from elastoproof.problems.keys import Case, Choice, Number
from elastoproof.solvers.solution import Array
from elastoproof.verify.testing.returned import named_values
from elastoproof.verify.testing.search import Failure


class Subject:
    """Calls `function` with the keys that it names, on arrays if it can take them.

    `returns` names what it gives, in order, where its result does not. `wanted` are the fields
    that are read: all that it gives, for None.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        problem: Problem,
        domain: Case,
        returns: str | Iterable[str] | None,
        wanted: tuple[str, ...] | None = None,
    ) -> None:
        self.function, self.problem = function, problem
        self.returns = None if returns is None else problem.select(returns)
        self.wanted = wanted or self.returns
        parameters = _parameters(function, problem)
        named = {each.name for each in parameters if each.kind != each.VAR_KEYWORD}
        takes_any = len(named) < len(parameters)
        self.taken = set(problem.keys) if takes_any else named & set(problem.keys)
        self.positional = [each.name for each in parameters if each.kind == each.POSITIONAL_ONLY]
        self.options = {"fields": self.wanted} if "fields" in named and self.wanted else {}
        self.takes_arrays: bool | None = None

        self.domain = dict(domain)
        for key in problem.keys.values():
            if isinstance(key, Choice) and key.name not in self.taken:
                self.domain.setdefault(key.name, key.default)
            if isinstance(key, Number) and key.instead_of and key.name in named:
                self.domain.setdefault(key.name, None)  # draw this one of the two
        self.built_in = {
            name: problem.key(name).read(value)
            for name, value in self.domain.items()
            if name not in self.taken and _is_one_value(value)
        }

    def __call__(self, **keys: Any) -> dict[str, Array]:
        self._check_built_in(keys)
        keys = self._in_its_terms(keys)
        numbers = [name for name in keys if isinstance(self.problem.key(name), Number)]
        shape = np.broadcast_shapes(*(np.shape(keys[name]) for name in numbers))
        swept = {n: np.broadcast_to(keys[n], shape) for n in numbers if np.ndim(keys[n])}
        if not swept:
            return self._at_point(keys)

        def at(index: tuple[int, ...]) -> dict[str, Array]:
            return self._at_point(keys | {name: x[index].item() for name, x in swept.items()})

        if self.takes_arrays is not False:
            try:
                together = self._call(keys | {n: x.flatten() for n, x in swept.items()}, shape)
            except (Failure, InputError):
                if self.takes_arrays:
                    raise
            else:
                # A function meant for scalars may take arrays and answer wrongly, so test it once.
                ends = [tuple(end for _ in shape) for end in (0, -1)]
                if self.takes_arrays or all(_agree(together, end, at(end)) for end in ends):
                    self.takes_arrays = True if np.prod(shape) > 1 else self.takes_arrays
                    return together
            self.takes_arrays = False
        points = [at(index) for index in np.ndindex(shape)]
        return {name: np.reshape([point[name] for point in points], shape) for name in points[0]}

    def hint(self, case: Case) -> str:
        """A reminder of the keys that were varied without the function knowing."""
        unseen = [name for name in case if name not in self.taken and name not in self.built_in]
        if not unseen:
            return ""
        return (
            f"\nThe function does not take {', '.join(unseen)}. "
            f"If it assumes a value, say so: {unseen[0]}=..."
        )

    def _at_point(self, keys: dict[str, Any]) -> dict[str, Array]:
        try:
            return self._call(keys, ())
        except Failure as failure:
            if not isinstance(failure.__cause__, TypeError | IndexError | AttributeError):
                raise
            axes = [key.name for key in self.problem.coordinates if key.name in keys]
            try:
                return self._call(keys | {name: np.array([keys[name]]) for name in axes}, ())
            except Failure:
                raise failure from failure.__cause__

    def _call(self, keys: Case, shape: tuple[int, ...]) -> dict[str, Array]:
        given = {name: value for name, value in keys.items() if name in self.taken}
        first = [given.pop(name) for name in self.positional if name in given]
        try:
            with np.errstate(all="ignore"):  # the NaN that follows is reported, with its point
                result = self.function(*first, **given, **self.options)
        except Exception as error:
            raise Failure(f"  it raised {type(error).__name__}: {error}") from error
        return named_values(result, self.problem, self.returns, self.wanted, shape)

    def _check_built_in(self, keys: Case) -> None:
        for name, value in self.built_in.items():
            if name in keys and isinstance(key := self.problem.key(name), Number | Choice):
                fixed = float(value) if isinstance(key, Number) else value
                if np.any(np.asarray(keys[name]) != fixed):
                    raise InputError(f"this check varies {name}, which the function does not take")

    def _in_its_terms(self, keys: dict[str, Any]) -> dict[str, Any]:
        """E for G, q for P or the reverse, if the function takes only the other of the two."""
        for key in self.problem.parameters:
            if isinstance(key, Number) and key.instead_of:
                for have, need in ((key.name, key.instead_of), (key.instead_of, key.name)):
                    if have in keys and have not in self.taken and need in self.taken:
                        keys = _exchange(self.problem, keys, have, need)
        return keys


def _exchange(problem: Problem, keys: Case, have: str, need: str) -> dict[str, Any]:
    """The two keys are proportional, and `complete` turns either into the same form."""
    rest = {name: value for name, value in keys.items() if name != have}
    parameters = {key.name: rest[key.name] for key in problem.parameters if key.name in rest}
    old, new = (problem.complete(parameters | {name: 1.0}) for name in (have, need))
    for name in (have, need):
        if old.get(name) and new.get(name):
            return rest | {need: keys[have] * old[name] / new[name]}
    raise InputError(f"this check needs a function that takes {have}")


def _parameters(function: Callable[..., Any], problem: Problem) -> list[inspect.Parameter]:
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        raise InputError("the first argument must be a function with named parameters") from None
    parameters = [
        each for each in signature.parameters.values() if each.kind != each.VAR_POSITIONAL
    ]
    for each in parameters:
        required = each.default is each.empty and each.kind != each.VAR_KEYWORD
        if required and each.name not in problem.keys:
            cause = unknown(f"{problem.name} key", each.name, problem.keys)
            raise InputError(f"the function's parameters must be keys, but one is an {cause}")
    return parameters


def _is_one_value(limit: Any) -> bool:
    many = list | tuple | range | np.ndarray | st.SearchStrategy
    return not (limit is None or isinstance(limit, many) or hasattr(limit, "edges"))


def _agree(
    together: Mapping[str, Array], index: tuple[int, ...], alone: Mapping[str, Array]
) -> bool:
    return all(
        np.allclose(together[name][index], value, rtol=1e-9, atol=0, equal_nan=True)
        for name, value in alone.items()
    )
