"""For programs. A number that is not finite is written as null."""

import json
import math
from dataclasses import asdict
from typing import Any

from elastoproof.reference.tables.sheet import version
from elastoproof.verify.comparison.baselines import spelled_keys
from elastoproof.verify.comparison.convergence import Convergence
from elastoproof.verify.comparison.matching import Matching
from elastoproof.verify.comparison.results import Comparison

FORMAT = 1


def comparison(result: Comparison) -> str:
    pairing = result._pairing
    return _document(
        outcome=result.outcome,
        file=pairing.table.path,
        layout=pairing.table.layout,
        problem=pairing.problem.name,
        keys=spelled_keys(pairing),
        conventions=pairing.problem.conventions,
        method="reference" if pairing.truth.by_reference else "solver",
        criterion=result.criterion,
        rows_read=pairing.rows_read,
        rows_kept=len(pairing.table),
        **_matching(pairing.matching),
        fields={name: asdict(each) for name, each in result.fields.items()},
        singular_rows=result.singular_rows,
        singular=[asdict(each) for each in result.singular],
        diagnoses=[asdict(each) for each in result.diagnoses],
        notes=result.notes,
    )


def convergence(result: Convergence) -> str:
    meshes = [
        {
            "file": mesh.path,
            "size": mesh.size,
            "rows": mesh.rows,
            "singular_rows": mesh.singular_rows,
            **_matching(mesh.matching),
            "notes": mesh.notes,
        }
        for mesh in result.meshes
    ]
    return _document(
        outcome=result.outcome,
        problem=result.problem,
        norm=result.norm,
        min_order=result.min_order,
        meshes=meshes,
        fields={name: asdict(f) | {"order": f.order} for name, f in result.fields.items()},
    )


def _matching(matching: Matching) -> dict[str, Any]:
    columns = {
        name: {"column": each.column, "shift": each.shift, "factor": each.factor}
        for name, each in {**matching.inputs, **matching.fields}.items()
    }
    return {"columns": columns, "unused": matching.unused}


def _document(**members: Any) -> str:
    return json.dumps(_strict({"format": FORMAT, "version": version(), **members}), indent=2) + "\n"


def _strict(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _strict(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
