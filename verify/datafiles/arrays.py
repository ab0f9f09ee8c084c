"""Named arrays as columns: from Python, NumPy's files, JSON and meshes."""

import io
import zipfile
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from elastoproof.problems import InputError
from elastoproof.verify.datafiles import spelling
from elastoproof.verify.datafiles.model import MAX_BYTES, Column, DataFile, distinct, listed

_MOST_COMPONENTS = 9


def from_arrays(
    path: str,
    layout: str,
    arrays: Mapping[str, Any],
    describe: Callable[[int], str] = "row {}".format,
) -> DataFile:
    """Arrays of one shape, flattened. One more axis holds components; a scalar fills a column."""
    named = {str(name): _array(path, str(name), value) for name, value in arrays.items()}
    if not named:
        raise InputError(f"{path} has no columns")
    shapes = [array.shape for array in named.values() if array.ndim] or [(1,)]
    shape = min(shapes, key=len)
    if len(shape) == 2 and shape[1] <= _MOST_COMPONENTS and _are_vectors(named, shapes):
        shape = shape[:1]
    flat = dict(_flattened(path, named, shape))
    size = int(np.prod(shape))
    if not size:
        raise InputError(f"{path} has no rows of numbers")
    columns = [column_of(*pair) for pair in zip(distinct(flat), flat.values(), strict=True)]
    return DataFile(path, layout, columns, np.arange(1, size + 1), describe)


def _are_vectors(named: Mapping[str, Any], shapes: list[tuple[int, ...]]) -> bool:
    """Whether (n, 3) is n points, and not a grid of n by 3."""
    positions = {"points", "coordinates", "coords", "xyz", "position"}
    return len(set(shapes)) > 1 or len(named) == 1 or any(n.lower() in positions for n in named)


def _array(path: str, name: str, value: Any) -> Any:
    try:
        array = np.asarray(value)
    except (ValueError, OverflowError):
        raise InputError(f"{path}: the entries of {name!r} differ in length") from None
    if array.dtype.kind == "c":
        raise InputError(f"{path}: {name!r} is complex; give its two parts as columns")
    if np.ma.is_masked(value):
        return np.ma.filled(value.astype(float), np.nan)
    return array


def _flattened(
    path: str, named: Mapping[str, Any], shape: tuple[int, ...]
) -> Iterator[tuple[str, Any]]:
    size = int(np.prod(shape))
    for name, array in named.items():
        if array.ndim == 0 or array.shape == shape:
            yield name, np.broadcast_to(array, shape).ravel()
        elif array.shape[: len(shape)] == shape and 0 < array.size <= _MOST_COMPONENTS * size:
            parts = array.reshape(size, -1).T
            for index, part in enumerate(parts):
                yield f"{name}:{index}" if len(parts) > 1 else name, part
        else:
            shapes = [f"{other} {each.shape}" for other, each in named.items() if each.ndim]
            raise InputError(f"{path}: the columns differ in shape: {listed(shapes)}")


def column_of(name: str, array: Any) -> Column:
    if array.dtype == np.float32:  # 0.1 was meant, not 0.10000000149
        return Column(name, array.astype(str).astype(float))
    if array.dtype.kind in "fiub":
        return Column(name, array.astype(float))
    cells = [each.decode("latin-1") if isinstance(each, bytes) else str(each) for each in array]
    if (values := spelling.quickly(cells, "point")) is not None:
        return Column(name, values)
    words = {word: code for code, word in enumerate(dict.fromkeys(cells))}
    spelled = [None if "," in word else spelling.respell(word, "point") for word in words]
    numbers = np.array([spelling.to_float(each) if each else np.nan for each in spelled])
    codes = np.array([words[cell] for cell in cells])
    is_word = np.array([each is None for each in spelled])
    return Column(name, numbers[codes], np.where(is_word[codes], codes, -1), list(words))


def from_matrix(path: str, layout: str, matrix: Any) -> DataFile:
    """A plain matrix, whose columns have only their numbers."""
    matrix = _array(path, "the table", matrix)
    if matrix.dtype.names:
        return from_arrays(path, layout, {name: matrix[name] for name in matrix.dtype.names})
    if matrix.ndim not in (1, 2) or not matrix.size:
        raise InputError(f"{path}: an array of shape {matrix.shape} is no table")
    columns = matrix.reshape(len(matrix), -1).T
    return from_arrays(path, layout, {str(n): part for n, part in enumerate(columns, start=1)})


def read_numpy(path: str, data: bytes) -> DataFile:
    try:
        loaded = np.load(io.BytesIO(data), allow_pickle=False)
        arrays = {"": loaded} if isinstance(loaded, np.ndarray) else dict(loaded)
    except (ValueError, OSError, EOFError, MemoryError, zipfile.BadZipFile) as error:
        cause = "it holds Python objects" if "pickle" in str(error) else str(error)
        raise InputError(f"{path} cannot be read as NumPy arrays: {cause}") from None
    if len(arrays) == 1:
        return from_matrix(path, "NumPy array", *arrays.values())
    return from_arrays(path, "NumPy arrays", arrays)


def archive_members(path: str, data: bytes) -> list[str]:
    """The names in a zip archive, once it is known to unpack within the limit."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except zipfile.BadZipFile:
        raise InputError(f"{path} is a damaged zip archive") from None
    if sum(member.file_size for member in members) > MAX_BYTES:
        raise InputError(f"{path} unpacks to more than the limit of {MAX_BYTES:,} bytes")
    return [member.filename for member in members]
