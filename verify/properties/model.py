"""A property, stated so that it runs on anyone's function."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from elastoproof.problems.keys import Case

# Takes a problem's keys as keywords, coordinates as arrays, and returns field name -> values.
Model = Callable[..., Mapping[str, Any]]


@dataclass(frozen=True)
class Property:
    """`defect(model, keys)` is how far the model is from obeying it, relative to a natural scale.

    It reads only `fields` of the model. `domain` narrows the keys, as in `strategies.cases`.
    An exact solution in double precision stays within `tolerance`.
    """

    name: str
    statement: str
    fields: tuple[str, ...]
    defect: Callable[[Model, Case], float]
    tolerance: float
    domain: Case = field(default_factory=dict)
    examples: int = 20
