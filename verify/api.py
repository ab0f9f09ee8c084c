"""Formulas and papers, from Python."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from elastoproof.problems import InputError
from elastoproof.verify.claims import library, pasted, runner
from elastoproof.verify.claims.judge import judge_statement
from elastoproof.verify.claims.statement import state
from elastoproof.verify.clock import time_limit
from elastoproof.verify.verdicts import Finding

READING_SECONDS = 10


def check_formula(
    formula: Any,
    *,
    against: str = "",
    keys: Mapping[str, Any] | None = None,
    let: Iterable[str] = (),
    ranges: Mapping[str, Any] | None = None,
    integers: Iterable[str] = (),
    where: Iterable[str] = (),
    functions: Mapping[str, str] | None = None,
    elliptic: str = "modulus",
    timeout: float = runner.SECONDS,
    repair_timeout: float = runner.REPAIR_SECONDS,
) -> Finding:
    """The verdict on an identity in LaTeX or SymPy, or on an expression `against` a field.

    Raises InputError if the formula cannot be read. Only LaTeX is repaired.
    """
    runner.check_limits(timeout, repair_timeout)
    is_latex = isinstance(formula, str)
    let, integers, where = ([x] if isinstance(x, str) else x for x in (let, integers, where))
    with time_limit(READING_SECONDS) as reading:
        claim = pasted.declared_claim(
            formula if is_latex else "0",
            against=against,
            keys=keys,
            let=let,
            ranges=ranges,
            integers=integers,
            where=where,
            functions=functions,
            elliptic=elliptic,
        )
        claim = pasted.completed(claim) if is_latex else claim
        statement = state(claim) if is_latex else pasted.symbolic_statement(claim, formula)
    if reading.reached:
        raise InputError(f"reading the formula took longer than the limit of {READING_SECONDS} s")
    finding = runner.out_of_time(timeout)
    if is_latex:
        finding = runner.settle(claim, timeout, repair_timeout)
    else:
        with time_limit(timeout):
            finding = judge_statement(statement)
    return replace(finding, reading=pasted.reading_of(claim, statement))


def check_papers(
    *sources: library.Source,
    jobs: int | None = None,
    timeout: float = runner.SECONDS,
    repair_timeout: float = runner.REPAIR_SECONDS,
) -> dict[str, Finding]:
    """The finding for each claim id. A source is as on the command line; none means all four."""
    results = runner.run(library.select(sources), jobs, timeout, repair_timeout)
    return {outcome.claim.id: outcome.finding for _, outcomes in results for outcome in outcomes}
