"""The filter on rows: conditions such as t<=0.07, r=1,2 or Part=SOIL."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from elastoproof.problems import InputError
from elastoproof.problems.exact import exact
from elastoproof.solvers.solution import Mask
from elastoproof.verify.comparison.conventions import finite, words
from elastoproof.verify.comparison.matching import find_column
from elastoproof.verify.comparison.points import Points, not_a_number
from elastoproof.verify.datafiles import DataFile

CLOSE = 1e-9  # 0.07 must pick the time that a solver wrote as 0.07000000000000005

_CONDITION = re.compile(r"([^<>=!]+)(<=|>=|!=|==|=|<|>)([^<>=]+)")


def select(table: DataFile, points: Points, conditions: Iterable[str]) -> Mask:
    """The rows that meet every condition. A name is a column as written, or else a key."""
    kept = np.ones(len(table), bool)
    doubts = []
    for condition in conditions:
        match = _CONDITION.fullmatch(condition.strip())
        if not match:
            raise InputError(f"--where takes a condition such as z>=0.5, not {condition[:60]!r}")
        name, relation, right = (part.strip() for part in match.groups())
        values, column = _values(table, points, name)
        if relation in ("=", "==", "!="):
            found = np.any([_equal(table, values, column, word) for word in words(right)], axis=0)
            meets = ~found if relation == "!=" else found
        else:
            limit = finite(right, f"the limit in --where {name}")
            beyond = values < limit if "<" in relation else values > limit
            meets = np.where(np.isclose(values, limit, CLOSE, 0), "=" in relation, beyond)
        if relation[0] in "<>" or column is None or np.isfinite(values[meets]).any():
            # A broken cell must not take its row out of the comparison.
            doubts.append((name, column, np.isnan(values)))
            meets |= np.isnan(values)
        kept &= meets
    for name, column, broken in doubts:
        if (broken & kept).any():
            row = int((broken & kept).argmax())
            raise table.error(row, not_a_number(table, column, row) if column else f"no {name}")
    if not kept.any():
        raise InputError(f"nothing to compare: no row of {table.path} meets --where")
    return kept


def _values(table: DataFile, points: Points, name: str) -> tuple[Any, str | None]:
    if name not in table.names:
        if name in ("depth", "distance", "rim"):
            return points.measures()[name], None
        if name in points.columns and points.columns[name].dtype == float:
            return points.columns[name], None
    column = find_column(table, name)
    return table[column].values, column


def _equal(table: DataFile, values: Any, column: str | None, word: str) -> Mask:
    try:
        return np.isclose(values, float(exact(word, "the value in --where")), CLOSE, 0)
    except (InputError, OverflowError):
        if column is None or table[column].codes is None:
            raise InputError(f"--where compares numbers with {word[:40]!r}") from None
    codes = [code for code, text in enumerate(table[column].words) if text.lower() == word.lower()]
    return np.isin(np.asarray(table[column].codes), codes)
