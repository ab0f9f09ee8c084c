"""A paper and its claims."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from elastoproof.verify.verdicts import Finding


@dataclass(frozen=True)
class Claim:
    """One statement of a paper. docs/claims.md describes each entry."""

    paper: str
    label: str
    latex: str = ""
    statement: str = ""
    reading: str = ""
    read_as: str = ""
    branch: int = 0
    symbols: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    functions: Mapping[str, str] = field(default_factory=dict)
    let: tuple[str, ...] = ()
    where: tuple[str, ...] = ()
    elliptic: str = "modulus"
    against: str = ""
    keys: Mapping[str, str] = field(default_factory=dict)
    definition: bool = False
    check: str = ""
    arguments: Mapping[str, Any] = field(default_factory=dict)
    correction: "Claim | None" = None

    @property
    def id(self) -> str:
        return f"{self.paper}/{self.label}"

    @property
    def formula(self) -> str:
        """The LaTeX that is judged."""
        return self.read_as or self.latex


@dataclass(frozen=True)
class Paper:
    id: str
    title: str
    authors: tuple[str, ...]
    claims: tuple[Claim, ...]
    bundled: bool = False


@dataclass(frozen=True)
class Outcome:
    claim: Claim
    finding: Finding


Check = Callable[[Claim], Finding]

CHECKS: set[Check] = set()


def check(function: Check) -> Check:
    """Mark a function that claim files may name. No other code can be reached from a file."""
    CHECKS.add(function)
    return function
