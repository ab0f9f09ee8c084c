"""How the rows of a table are computed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from elastoproof.problems import InputError
from elastoproof.problems.errors import unknown
from elastoproof.reference.evaluation import routes
from elastoproof.reference.tables.cells import Cells
from elastoproof.reference.tables.rounding import rounded_fields
from elastoproof.reference.tables.sweep import Batch, Sweep, cases
from elastoproof.reference.value import MAX_DIGITS

DEFAULT_DIGITS = 15
MAX_TOTAL_DIGITS = 2_000_000_000


@dataclass(frozen=True)
class Method:
    """`compute` gives the cells of each row of a batch. It can be sent to another process."""

    name: str
    description: str
    digits: int | None  # None asks for no particular number
    batch_rows: int
    compute: Callable[[Batch], Sequence[Cells]]


def by_reference(sweep: Sweep, digits: int = DEFAULT_DIGITS, route: str | None = None) -> Method:
    if type(digits) is not int or not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits must be a whole number from 1 to the limit of {MAX_DIGITS}")
    if (total := sweep.size * len(sweep.fields) * digits) > MAX_TOTAL_DIGITS:
        raise InputError(f"{total:,} digits in all are more than the limit of {MAX_TOTAL_DIGITS:,}")
    problem = sweep.problem.name
    by_name = {each.name: each for each in routes(problem)}
    if route is not None and route not in by_name:
        raise unknown(f"{problem} route", route, by_name)
    chosen = by_name[route] if route else routes(problem)[0]
    # A row may take a millisecond or a minute, so batches stay small.
    batch_rows = max(1, min(32, sweep.size // 256))
    compute = partial(_compute, problem, sweep.fields, digits, chosen.name)
    return Method(chosen.name, chosen.method, digits, batch_rows, compute)


def _compute(
    problem: str, fields: tuple[str, ...], digits: int, route: str, batch: Batch
) -> list[Cells]:
    return [rounded_fields(problem, case, fields, digits, route) for case in cases(batch)]
