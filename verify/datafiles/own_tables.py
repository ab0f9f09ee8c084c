"""What `elastoproof table` writes beyond plain rows: Markdown, LaTeX and two-way grids."""

import re
from dataclasses import replace

import numpy as np

from elastoproof.problems import InputError
from elastoproof.verify.datafiles.arrays import from_arrays
from elastoproof.verify.datafiles.model import DataFile
from elastoproof.verify.datafiles.splitting import numbered_lines

_SIGNATURE = re.compile(r"Computed by elastoproof \d")
_FIXED = re.compile(r"(\w+) = (.+?)(?:, |\.$)")
_FIELD = re.compile(r"\*\*(\w+)\*\*:|\\caption\{([^,:]+), [^:]*\. [A-Z]")
_ACROSS = re.compile(r"\\multicolumn\{(\d+)\}\{c\}\{(.*)\}")
_HEAD_OF_GRID = re.compile(r"\w+=\S+")
_LATEX_TABLE = re.compile(r"\\begin\{(longtable|tabular)\}")
# The lines between which each environment has its rows. A longtable states its head twice.
_BODY = {"longtable": ("\\endfoot", "\\end{longtable}"), "tabular": ("\\midrule", "\\bottomrule")}
_TO_PLAIN = (
    (re.compile(r"\\textsuperscript\{.*?\}|\\caption|\\smallskip| *\\\\$"), ""),
    (re.compile(r" \\times 10\^"), "e"),
    (re.compile(r"\\infty"), "inf"),
    (re.compile(r"(?<=\\theta) (?=z)|[$\\{}]"), ""),
    (re.compile("~"), " "),
)


def is_printed_table(text: str) -> bool:
    is_typeset = bool(_LATEX_TABLE.search(text[:2000])) or "\n| " in text[:2000]
    return is_typeset and bool(_SIGNATURE.search(text[-2000:]))


def read_printed_table(path: str, text: str) -> DataFile:
    """The keys that the caption states once become columns."""
    latex = bool(_LATEX_TABLE.search(text))
    shared: dict[str, str] = {}
    names: list[str] = []
    records: list[dict[str, str]] = []
    lines, across, within = [], None, False
    body = _BODY["tabular"]
    for number, line in numbered_lines(text):
        if match := _LATEX_TABLE.match(line):
            body = _BODY[match[1]]
        elif latex and line.startswith(body):
            within = line.startswith(body[0])
        elif match := _ACROSS.search(line):
            across = int(match[1]), _plain(match[2])
        elif line.startswith("\\caption") or not (latex or line.startswith("|")):
            if match := _FIELD.match(line):
                shared["field"] = _plain(match[1] or match[2])
            if not records:
                shared.update(_FIXED.findall(_plain(line).rpartition(": ")[2]))
            names = []
        elif line.endswith("\\\\" if latex else "|") and not line.startswith("| --"):
            cells = line.split(" & ") if latex else re.split(r"(?<!\\)\|", line)[1:-1]
            cells = [_plain(cell) for cell in cells]
            if not names:
                count, key = across or (0, "")
                stubs = len(cells) - count
                names = cells[:stubs] + [f"{key}={head}" for head in cells[stubs:]]
            elif len(cells) != len(names):
                raise InputError(f"{path}, line {number}: {len(cells)} cells, not {len(names)}")
            elif within or not latex:
                records.append(shared | dict(zip(names, cells, strict=True)))
                lines.append(number)
        elif within or not (latex or line.startswith("| --")):
            raise InputError(f"{path}, line {number}: the row is not complete")
    every = dict.fromkeys(name for record in records for name in record)
    columns = {name: [record.get(name, "") for record in records] for name in every}
    table = from_arrays(path, "LaTeX table" if latex else "Markdown table", columns)
    return replace(table, origins=np.array(lines), describe=None)


def _plain(text: str) -> str:
    for pattern, replacement in _TO_PLAIN:
        text = pattern.sub(replacement, text)
    return text.strip()


def with_fields_in_columns(table: DataFile) -> DataFile:
    """A grid has a block of rows for each field. They become columns such as `u_z @ z=1`."""
    heads = [column for column in table.columns if _HEAD_OF_GRID.fullmatch(column.name)]
    if not heads or "field" not in table.names or table["field"].codes is None:
        return table
    codes = np.asarray(table["field"].codes)
    blocks = [np.flatnonzero(codes == code) for code in dict.fromkeys(codes.tolist())]
    stubs = [
        c for c in table.columns if c not in heads and c.name not in ("field", "digits", "note")
    ]
    columns = [column.take(blocks[0]) for column in stubs]
    for rows in blocks:
        for first, column in zip(columns, stubs, strict=False):
            if not np.array_equal(first.values, column.values[rows], equal_nan=True):
                raise table.error(rows[0], f"this field's {column.name} differs from the first's")
        field = table["field"].word(rows[0])
        columns += (replace(head.take(rows), name=f"{field} @ {head.name}") for head in heads)
    origins = np.arange(1, len(blocks[0]) + 1)
    return replace(table, columns=columns, origins=origins, describe="grid row {}".format)
