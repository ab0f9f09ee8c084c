"""One call for the derivation of every problem."""

from functools import cache
from importlib import import_module

from elastoproof.derive.steps import Derivation
from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import Choice


def derivation(problem: str, /, **choices: str | int) -> Derivation:
    """The derivation of `problem` for the given choices, such as `direction="radial"`.

    A key that the problem's module lists in MAY_BE_ZERO may be given as 0: `a=0`, a point force.
    """
    declared = get_problem(problem)
    limits = getattr(import_module(f"{__package__}.{declared.module}"), "MAY_BE_ZERO", ())
    numbers = [name for name in choices if not isinstance(declared.key(name), Choice)]
    for name in numbers:
        if name not in limits or declared.key(name).read(choices[name]) != 0:
            allowed = " or ".join(["choices", *(f"{limit}=0" for limit in limits)])
            raise InputError(f"a derivation is symbolic in {name}: give only {allowed}")
    chosen = tuple(
        (key.name, key.read(choices.get(key.name, key.default)))
        for key in declared.parameters
        if isinstance(key, Choice)
    )
    return _derive(declared.module, chosen + tuple((name, "0") for name in numbers))


@cache
def _derive(module: str, choices: tuple[tuple[str, str], ...]) -> Derivation:
    return import_module(f"{__package__}.{module}").derive(dict(choices))
