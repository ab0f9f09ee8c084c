"""One call for the derivation of every problem."""

from functools import cache
from importlib import import_module

from elastoproof.derive.steps import Derivation
from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import Choice


def derivation(problem: str, /, **choices: str) -> Derivation:
    """The derivation of `problem` for the given choices, such as `direction="radial"`."""
    declared = get_problem(problem)
    for name in choices:
        if not isinstance(declared.key(name), Choice):
            raise InputError(f"a derivation is symbolic in {name}: give only choices")
    chosen = tuple(
        (key.name, key.read(choices.get(key.name, key.default)))
        for key in declared.parameters
        if isinstance(key, Choice)
    )
    return _derive(declared.module, chosen)


@cache
def _derive(module: str, choices: tuple[tuple[str, str], ...]) -> Derivation:
    return import_module(f"{__package__}.{module}").derive(dict(choices))
