"""For the terminal."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from elastoproof.verify.comparison.baselines import spelled_keys
from elastoproof.verify.comparison.convergence import Convergence, FieldOrder
from elastoproof.verify.comparison.matching import Match, Matching
from elastoproof.verify.comparison.results import Comparison, Diagnosis, FieldResult, Outcome
from elastoproof.verify.datafiles.model import counted, listed

SINGULAR_SHOWN = 5


def comparison(result: Comparison) -> str:
    pairing, fields = result._pairing, result.fields.values()
    table = pairing.table
    keys = "".join(f" {name}={value}" for name, value in spelled_keys(pairing).items())
    rows = counted(pairing.rows_read, "row")
    if len(table) < pairing.rows_read:
        rows += f", of which --where keeps {len(table):,}"
    head = [
        f"{table.path} ({table.layout}; {rows}) against {pairing.problem.name}{keys}",
        *_matching(pairing.matching),
        *(f"note: {note}" for note in result.notes),
    ]
    titles = ("field", "result", "largest error", "relative", "RMS error", "peak", "rows")
    summary = [titles, *map(_summary, fields)]
    troubled = [each for each in fields if each.outcome is not Outcome.PASS]
    blocks = [
        head,
        list(_singular(result)),
        list(_aligned(summary, left=2)),
        *(list(details(each)) for each in troubled),
        [line for each in result.diagnoses for line in diagnosis(each)],
        [f"{_verdict(result.outcome, result.fields)} (required: {result.criterion})"],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def convergence(result: Convergence) -> str:
    head = [f"{result.problem}: {result.norm} errors, relative to each field's peak"]
    for index, mesh in enumerate(result.meshes):
        singular = f", {mesh.singular_rows:,} singular and left out" * bool(mesh.singular_rows)
        head.append(f"size {mesh.size:g}: {mesh.path} ({counted(mesh.rows, 'row')}{singular})")
        head += (f"note: {note}" for note in mesh.notes)
        later = result.meshes[index + 1 :]
        if not later or later[0].matching != mesh.matching:
            head += _matching(mesh.matching)
    sizes = [f"h={mesh.size:g}" for mesh in result.meshes]
    table = [("field", "result", *sizes, "orders", "extrapolated error")]
    table += map(_orders, result.fields.values())
    least = result.min_order
    required = "falling errors" if least is None else f"order {least:g} on the finest two meshes"
    blocks = [
        head,
        list(_aligned(table, left=2)),
        [f"{each.name}: {each.reason}" for each in result.fields.values() if each.reason],
        [f"{_verdict(result.outcome, result.fields)} (required: {required})"],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def details(field: FieldResult) -> Iterator[str]:
    yield f"{field.name}: {field.reason}"
    if field.worst and field.worst[0].error:
        table = [("worst rows", *field.worst[0].point, "in the file", "exact", "error")]
        for row in (row for row in field.worst if row.error):
            size = max(abs(row.exact), abs(row.found))
            close = 0 < row.error < size < math.inf
            digits = min(17, max(4, 3 + int(math.log10(size / row.error)))) if close else 4
            values = (f"{value + 0:.{digits}g}" for value in (row.found, row.exact))
            table.append((row.place, *map(_key, row.point.values()), *values, f"{row.error:.3g}"))
        yield from ("  " + line for line in _aligned(table, left=1))


def diagnosis(found: Diagnosis) -> Iterator[str]:
    yield f"diagnosis: {', '.join(found.fields)}: {found.message}"
    if found.suggestion:
        yield f"  try {found.suggestion}"


def _matching(matching: Matching) -> Iterator[str]:
    matches = {**matching.inputs, **matching.fields}
    yield "columns: " + ", ".join(f"{name} = {_formula(each)}" for name, each in matches.items())
    if matching.unused:
        yield f"unused: {listed(matching.unused, 40)}"


def _formula(match: Match) -> str:
    text = f'"{match.column}"'
    if match.shift:
        text = f"({text} {'-' if match.shift > 0 else '+'} {abs(match.shift):.10g})"
    return {1.0: "", -1.0: "-"}.get(match.factor, f"{match.factor:.10g} * ") + text


def _singular(result: Comparison) -> Iterator[str]:
    if result.singular:
        yield f"singular, and left out: {counted(result.singular_rows, 'row')}"
    for each in result.singular[:SINGULAR_SHOWN]:
        point = "".join(f" {name}={_key(value)}" for name, value in each.point.items())
        yield f"  {each.place}{point and ','}{point}: {', '.join(each.fields)}: {each.reason}"
    if result.singular_rows > SINGULAR_SHOWN:
        yield f"  and {result.singular_rows - SINGULAR_SHOWN:,} more; see --format json"


def _summary(field: FieldResult) -> tuple[str, ...]:
    numbers = (
        f"{field.largest:.3g}",
        f"{field.relative:.1e}",
        f"{field.rms:.3g}",
        f"{field.peak:.4g}",
    )
    shown = numbers if field.compared > field.missing else ("-",) * len(numbers)
    return field.name, _word(field.outcome), *shown, f"{field.compared:,}"


def _orders(field: FieldOrder) -> tuple[str, ...]:
    orders = ", ".join("-" if order is None else f"{order:.2f}" for order in field.orders)
    limit = "-" if field.extrapolated is None else f"{field.extrapolated:.1e}"
    return field.name, _word(field.outcome), *(f"{e:.3e}" for e in field.errors), orders, limit


def _verdict(outcome: Outcome, fields: Mapping[str, Any]) -> str:
    names = [name for name, each in fields.items() if each.outcome is outcome]
    return f"{outcome.upper()}: {', '.join(names) or 'no field could be judged'}"


def _word(outcome: Outcome) -> str:
    return "FAIL" if outcome is Outcome.FAIL else str(outcome)


def _key(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:.7g}"


def _aligned(table: Sequence[Sequence[str]], left: int) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = enumerate(zip(row, widths, strict=True))
        yield "  ".join(c.ljust(w) if i < left else c.rjust(w) for i, (c, w) in cells).rstrip()
