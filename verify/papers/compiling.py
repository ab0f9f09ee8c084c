"""A claim's expression as a fast numerical function."""

from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from elastoproof.problems import InputError


def compiled(symbols: Sequence[sp.Symbol], expression: Any, modules: Any = None) -> Callable:
    """lambdify writes source code, so no name from a claim file may reach it."""
    whole = sp.Tuple(expression)
    strangers = (whole.atoms(sp.Symbol) - set(symbols)) | whole.atoms(AppliedUndef)
    if strangers:
        raise InputError(f"this check has no value for {min(map(str, strangers))[:40]}")
    return sp.lambdify(symbols, expression, modules, dummify=True)
