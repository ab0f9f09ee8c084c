"""JSON, with numbers as strings so that no reader rounds them to doubles."""

import json
from collections.abc import Iterable
from typing import IO

from elastoproof.problems.keys import Samples
from elastoproof.reference.tables.cells import Cells
from elastoproof.reference.tables.formats.records import named_records
from elastoproof.reference.tables.methods import Method
from elastoproof.reference.tables.sheet import arrange, spell_samples, version
from elastoproof.reference.tables.sweep import Sweep

FORMAT = 1


def write(file: IO[str], sweep: Sweep, method: Method, rows: Iterable[Cells], grid: bool) -> None:
    problem = sweep.problem
    meanings = {field.name: field.meaning for field in problem.fields}
    head = {
        "format": FORMAT,
        "version": version(),
        "problem": problem.name,
        "summary": problem.summary,
        "conventions": problem.conventions,
        "route": method.name,
        "method": method.description,
        "digits": method.digits,
        "layout": "grid" if grid else "long",
        "inputs": {name: problem.key(name).meaning for name in sweep.names},
        "fields": {name: meanings[name] for name in sweep.fields},
        "samples": {
            name: spell_samples(sweep.axes[name][0])
            for name in sweep.names
            if isinstance(problem.key(name), Samples)
        },
    }
    file.write("{\n")
    file.writelines(f'  "{name}": {json.dumps(value)},\n' for name, value in head.items())
    file.write('  "rows": [')
    for index, record in enumerate(named_records(arrange(sweep, rows, grid))):
        file.write(f"{',' * bool(index)}\n    {json.dumps(record)}")
    file.write("\n  ]\n}\n")
