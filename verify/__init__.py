"""The judges: of formulas, of papers and of other people's solvers."""

from typing import TYPE_CHECKING, Any

from elastoproof.verify.verdicts import Finding, Verdict

if TYPE_CHECKING:
    from elastoproof.verify.api import check_formula, check_papers

__all__ = ["Finding", "Verdict", "check_formula", "check_papers"]


def __getattr__(name: str) -> Any:
    """These load SymPy, which checking a solver does not need."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from elastoproof.verify import api

    return getattr(api, name)
