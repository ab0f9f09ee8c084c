"""VTK, VTU and XDMF meshes, through meshio."""

import contextlib
import io
from pathlib import Path
from typing import Any

import numpy as np

from elastoproof.problems import InputError
from elastoproof.verify.datafiles.arrays import from_arrays
from elastoproof.verify.datafiles.model import DataFile, Reading, listed

FORMATS = {".vtk": "vtk", ".vtu": "vtu", ".xdmf": "xdmf", ".xmf": "xdmf"}

Step = tuple[float | None, dict[str, Any], dict[str, Any]]  # time, point data, cell data


def read_mesh(path: str, reading: Reading) -> DataFile:
    kind = FORMATS[Path(path).suffix.lower()]
    remarks = io.StringIO()
    try:
        with contextlib.redirect_stderr(remarks):
            points, cells, steps = _load(path, kind)
    except ImportError as error:
        raise InputError(f"{path} needs the package {error.name}: install it") from None
    except Exception as error:  # meshio lets through whatever its parsers raise
        cause = str(error) or "it is damaged, or no unstructured grid"
        raise InputError(f"{path} cannot be read as {kind.upper()}: {cause}") from None

    _, on_points, on_cells = steps[0]
    notes = [" ".join(remarks.getvalue().split())] if remarks.getvalue() else []
    centres = reading.cells or (bool(on_cells) and not on_points)
    if centres:
        if not on_cells:
            raise InputError(f"{path} has no cell data")
        points = np.concatenate([points[block.data].mean(axis=1) for block in cells])
    elif on_cells:
        notes.append(f"cell data, which --cells reads: {listed(list(on_cells))}")
    frames = []
    for time, on_points, on_cells in steps:
        data = {k: np.concatenate(v) for k, v in on_cells.items()} if centres else on_points
        clock = {} if time is None else {"Time": np.full(len(points), time)}
        frames.append({"Points": points, **clock, **data})
    if any(frame.keys() != frames[0].keys() for frame in frames):
        raise InputError(f"{path}: the time steps hold different arrays")

    def describe(number: int) -> str:
        step, index = divmod(number - 1, len(points))
        return f"{'cell' if centres else 'point'} {index}" + (f" step {step}" * (len(steps) > 1))

    arrays = {name: np.concatenate([frame[name] for frame in frames]) for name in frames[0]}
    layout = f"{kind.upper()} {'cell' if centres else 'point'} data"
    return from_arrays(path, layout, arrays, describe).noting(*notes)


def _load(path: str, kind: str) -> tuple[Any, Any, list[Step]]:
    import meshio

    if kind == "xdmf" and b'"Temporal"' in Path(path).read_bytes():
        with meshio.xdmf.TimeSeriesReader(path) as series:
            points, cells = series.read_points_cells()
            return points, cells, [series.read_data(k) for k in range(series.num_steps)]
    mesh = getattr(meshio, kind).read(path)  # meshio.read would end the process on an error
    return mesh.points, mesh.cells, [(None, mesh.point_data, mesh.cell_data)]
