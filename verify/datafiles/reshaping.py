"""What is done to a table after it is read, whatever its layout."""

import re
from dataclasses import replace

import numpy as np

from elastoproof.problems import InputError
from elastoproof.verify.datafiles.arrays import column_of
from elastoproof.verify.datafiles.model import Column, DataFile, counted, distinct, listed
from elastoproof.verify.datafiles.spelling import respell, to_float

_AT = re.compile(r"(.*\S)\s*@\s*(?:\d+:\s*)?(\w+\s*=.*)")
_SETTING = re.compile(r"(\w+)\s*=\s*([^\s;]*[^\s,;])")
_STEP_TIME = re.compile(r"Step Time\s*=\s*(\S+)")
_NODE = re.compile(r"(?:node|nid)[ _]?(?:label|id|no\.?|number)?", re.IGNORECASE)


def renamed(table: DataFile, names: list[str]) -> DataFile:
    if len(names) != len(table.columns):
        raise InputError(
            f"--columns has {counted(len(names), 'name')}, "
            f"but {table.path} has {counted(len(table.columns), 'column')}"
        )
    pairs = zip(table.columns, distinct(names), strict=True)
    return replace(table, columns=[replace(column, name=name) for column, name in pairs])


def with_times_in_rows(table: DataFile) -> DataFile:
    """COMSOL spreads times across columns: `w (m) @ t=0.1`. Each time gets rows of its own."""
    spread: dict[str, dict[str, Column]] = {}
    fixed = []
    for column in table.columns:
        if match := _AT.fullmatch(column.name):
            spread.setdefault(match[2], {})[match[1]] = column
        else:
            fixed.append(column)
    if not spread:
        return table
    settings = [dict(_SETTING.findall(label)) for label in spread]
    first = next(iter(spread.values()))
    for (label, group), setting in zip(spread.items(), settings, strict=True):
        if group.keys() != first.keys() or setting.keys() != settings[0].keys():
            raise InputError(f"{table.path}: the columns at {label} differ from the first ones")
    rows = np.tile(np.arange(len(table)), len(spread))
    columns = [column.take(rows) for column in fixed]
    for key in settings[0]:
        values = column_of(key, np.array([each[key].replace(",", ".") for each in settings]))
        columns.append(values.take(np.repeat(np.arange(len(spread)), len(table))))
    columns += (_stacked(name, [group[name] for group in spread.values()]) for name in first)
    stacked = replace(table, columns=columns, origins=table.origins[rows], spelled=())
    return renamed(stacked, stacked.names)


def _stacked(name: str, parts: list[Column]) -> Column:
    values = np.concatenate([part.values for part in parts])
    if all(part.codes is None for part in parts):
        return Column(name, values)
    words: dict[str, int] = {}
    codes = []
    for part in parts:
        recoded = np.array([*(words.setdefault(word, len(words)) for word in part.words), -1])
        codes.append(np.full(len(part.values), -1) if part.codes is None else recoded[part.codes])
    return Column(name, values, np.concatenate(codes), list(words))


def with_step_time(table: DataFile) -> DataFile:
    """Abaqus writes the time within its Frame column."""
    if "Frame" not in table.names or "Step Time" in table.names:
        return table
    frame = table["Frame"]
    if frame.codes is None or not _STEP_TIME.search(frame.word(0) or ""):
        return table
    spelled = [
        match and respell(match[1], "point") for match in map(_STEP_TIME.search, frame.words)
    ]
    times = np.array([*(to_float(each) if each else np.nan for each in spelled), np.nan])
    return replace(table, columns=[*table.columns, Column("Step Time", times[frame.codes])])


def within_the_mesh(table: DataFile) -> DataFile:
    """ParaView writes a row even for a probe that missed the mesh."""
    mask = "vtkValidPointMask"
    if mask not in table.names:
        return table
    outside = np.flatnonzero(table[mask].values == 0)
    table = replace(table, columns=[column for column in table.columns if column.name != mask])
    if not outside.size:
        return table
    if outside.size == len(table):
        raise InputError(f"{table.path}: every row lies outside the mesh ({mask} is 0)")
    note = f"{counted(outside.size, 'row')} outside the mesh ({mask} is 0) left out"
    places = listed([table.place(row) for row in outside[:3]]) + ", ..." * (outside.size > 3)
    return table.take(np.delete(np.arange(len(table)), outside)).noting(f"{note}: {places}")


def with_nodes(table: DataFile, nodes: DataFile) -> DataFile:
    """The table with the coordinates that a second listing gives for its node numbers."""
    if nodes.names == ["1", "2", "3", "4"][: len(nodes.names)]:
        nodes = renamed(nodes, ["Node", "X", "Y", "Z"][: len(nodes.names)])
    wanted, known = _node_numbers(table), _node_numbers(nodes)
    labels, first, which = np.unique(known.values, return_index=True, return_inverse=True)
    added = [c for c in nodes.columns if c is not known and c.name not in (*table.names, "Time")]
    for column in added:
        same = column.values[first][which]
        if (differs := (column.values != same) & ~np.isnan(same)).any():
            row = int(differs.argmax())
            raise nodes.error(row, f"node {known.values[row]:.0f} has a second position")
    found = np.minimum(np.searchsorted(labels, wanted.values), len(labels) - 1)
    if (absent := labels[found] != wanted.values).any():
        row = int(absent.argmax())
        raise table.error(row, f"node {wanted.values[row]:.0f} is not in {nodes.path}")
    columns = [*table.columns, *(column.take(first[found]) for column in added)]
    return replace(table, columns=columns).noting(*(f"{nodes.path}: {n}" for n in nodes.notes))


def _node_numbers(table: DataFile) -> Column:
    column = next((each for each in table.columns if _NODE.fullmatch(each.name)), None)
    if column is None:
        raise InputError(f"{table.path} has no column of node numbers among {listed(table.names)}")
    if (bad := np.isnan(column.values)).any():
        raise table.error(int(bad.argmax()), f"{column.name} is not a number")
    return column
