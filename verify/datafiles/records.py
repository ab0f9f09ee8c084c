"""JSON: records, columns, one record a line, and the node histories of Kratos and STEM."""

import json
import re
from typing import Any

import numpy as np

from elastoproof.problems import InputError
from elastoproof.verify.datafiles.arrays import from_arrays, from_matrix
from elastoproof.verify.datafiles.model import DataFile, listed
from elastoproof.verify.datafiles.splitting import numbered_lines

_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])')


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def parse_json(path: str, text: str) -> Any:
    """The document, or a list of them if there is one a line."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            names = [name for name, _ in pairs]
            twice = next(a for a, b in zip(names, [*found, None], strict=False) if a != b)
            raise InputError(f"{path}: the name {twice[:40]!r} stands twice in one object")
        return found

    decode, line = json.JSONDecoder(object_pairs_hook=unique).decode, 0
    try:
        try:
            return decode(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data" or "\n" in text[: error.pos].strip():
                raise
        documents = []
        for line, each in numbered_lines(text):  # noqa: B007 (an error names the line)
            documents.append(decode(each))
        return documents
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {line or error.lineno}: not JSON: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} is nested too deeply or holds too long a number") from None


def read_json(path: str, text: str) -> DataFile:
    return _table(path, parse_json(path, text), depth=0)


def _table(path: str, document: Any, depth: int) -> DataFile:
    if isinstance(document, list):
        return _rows(path, document)
    if not isinstance(document, dict):
        raise InputError(f"{path} is no list of records or of rows")
    nodes = {k: v for k, v in document.items() if k.startswith("NODE_") and isinstance(v, dict)}
    if "TIME" in document and nodes:
        others = [name for name in document if name != "TIME" and name not in nodes]
        table = _histories(path, document["TIME"], nodes)
        return table.noting(f"not nodes, so passed over: {listed(others)}") if others else table
    body: Any = document.get("data", document.get("rows"))
    if _list_of(document.get("columns"), str) and _list_of(body, list):
        return _rows(path, [document["columns"], *body])
    if document and all(_is_indexed(value) for value in document.values()):  # pandas's default
        index = dict.fromkeys(key for column in document.values() for key in column)
        return _rows(path, [{name: c.get(i) for name, c in document.items()} for i in index])
    tables = [name for name, value in document.items() if _list_of(value, dict)]
    if len(tables) > 1 and "rows" not in tables:
        raise InputError(f"{path} has several lists of records ({listed(tables)}); keep one")
    if tables:
        return _rows(path, document["rows" if "rows" in tables else tables[0]])
    inner = [value for value in document.values() if isinstance(value, dict) and _has_lists(value)]
    if len(inner) == 1 and not _has_lists(document) and depth < 3:
        return _table(path, inner[0], depth + 1)
    return from_arrays(path, "JSON columns", _flat(document))


def _rows(path: str, rows: list[Any]) -> DataFile:
    if _list_of(rows, list):
        for number, row in enumerate(rows, start=1):
            if len(row) != len(rows[0]):
                raise InputError(f"{path}, row {number}: {len(row)} cells, not {len(rows[0])}")
        if not _list_of(rows[0], str):
            return from_matrix(path, "JSON rows", rows)
        if len(set(rows[0])) < len(rows[0]):
            raise InputError(f"{path}: two columns have the same name")
        columns = {name: [row[i] for row in rows[1:]] for i, name in enumerate(rows[0])}
        return from_arrays(path, "JSON rows", columns)
    if not _list_of(rows, dict):
        raise InputError(f"{path} is no list of records or of rows")
    for index, record in enumerate(rows):
        rows[index] = _flat(record)
    names = dict.fromkeys(name for record in rows for name in record)
    columns = {name: [record.get(name) for record in rows] for name in names}
    return from_arrays(path, "JSON records", columns, "record {}".format)


def _histories(path: str, times: Any, nodes: dict[str, dict[str, Any]]) -> DataFile:
    steps, labels = len(times) if isinstance(times, list) else 0, list(nodes)
    columns: dict[str, Any] = {
        "NODE": np.repeat([label.removeprefix("NODE_") for label in labels], steps),
        "TIME": [time for _ in labels for time in times] if steps else [],
    }
    for name in dict.fromkeys(name for node in nodes.values() for name in node):
        columns[name] = []
        for label, node in nodes.items():
            values = [node.get(name)] * steps if name == "COORDINATES" else node.get(name)
            if not isinstance(values, list) or len(values) != steps or name not in node:
                raise InputError(f"{path}: {label} lacks {name} for each of the {steps} times")
            columns[name] += values

    def describe(number: int) -> str:
        node, step = divmod(number - 1, steps)
        return f"{labels[node]} step {step + 1}"

    return from_arrays(path, "Kratos JSON", columns, describe)


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """The members of inner objects, under dotted names."""
    if not any(isinstance(value, dict) for value in record.values()):
        return record
    flat = {}
    for name, value in record.items():
        members = value.items() if isinstance(value, dict) else [("", value)]
        flat.update({f"{name}.{inner}" if inner else name: each for inner, each in members})
    return flat


def _list_of(value: Any, kind: type) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(x, kind) for x in value)


def _has_lists(document: dict[str, Any]) -> bool:
    return any(isinstance(value, list) for value in document.values())


def _is_indexed(value: Any) -> bool:
    return isinstance(value, dict) and bool(value) and all(map(str.isdigit, value))
