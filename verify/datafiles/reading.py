"""Tells a file's layout from its content, and reads it."""

import re
from os import PathLike
from pathlib import Path

from elastoproof.problems import InputError
from elastoproof.verify.datafiles import arrays, listings, meshes, own_tables, records, reshaping
from elastoproof.verify.datafiles.grid import read_delimited
from elastoproof.verify.datafiles.model import MAX_BYTES, DataFile, Reading
from elastoproof.verify.datafiles.workbook import read_workbook
from elastoproof.verify.textfile import UnknownEncoding, decode, read_bytes

_SEISMOGRAM = re.compile(r".*\.[A-Z]{2}([XYZEN])\.semd")
_UNIT = re.compile(r"\[[^\]]*\]|\([^)]*\)")
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save it as .xlsx or CSV",
    b"\x1f\x8b": "compressed; unpack it",
    b"\x89HDF": "HDF5; give the XDMF file that describes it",
}


def read_data(path: str | PathLike[str], reading: Reading | None = None) -> DataFile:
    """The file as named columns, with one row for each point and time."""
    reading = reading or Reading()
    table = read_layout(str(path), reading)
    if reading.columns:
        table = reshaping.renamed(table, list(reading.columns))
    elif (match := _SEISMOGRAM.fullmatch(Path(path).name)) and table.names == ["1", "2"]:
        axis = {"E": "X", "N": "Y"}.get(match[1], match[1])
        table = reshaping.renamed(table, ["Time", f"Displacement {axis}"])
    table = reshaping.with_step_time(reshaping.within_the_mesh(table))
    table = reshaping.with_times_in_rows(own_tables.with_fields_in_columns(table))
    if reading.nodes is not None:
        nodes = read_layout(str(reading.nodes), Reading(reading.encoding, reading.decimal))
        table = reshaping.with_nodes(table, nodes)
    return table


def read_layout(path: str, reading: Reading, keep_text: bool = False) -> DataFile:
    data = read_bytes(path, MAX_BYTES)
    if Path(path).suffix.lower() in meshes.FORMATS:
        return meshes.read_mesh(path, reading)
    if data.startswith(b"\x93NUMPY"):
        return arrays.read_numpy(path, data)
    if data.startswith(b"PK\x03\x04"):
        members = arrays.archive_members(path, data)
        if all(name.endswith(".npy") for name in members):
            return arrays.read_numpy(path, data)
        if "xl/workbook.xml" in members:
            return read_workbook(path, data, reading, keep_text)
        raise InputError(f"{path} is an archive, but neither .xlsx nor .npz")
    for mark, advice in _OTHER_FORMATS.items():
        if data.startswith(mark):
            raise InputError(f"{path} is {advice}")
    try:
        text, doubt = decode(data, path, reading.encoding), None
    except UnknownEncoding as error:
        text, doubt = decode(data, path, "latin-1"), error
    del data
    table = _read_text(path, text, reading, keep_text)
    # Numbers are ASCII in every code page, so only the columns' names can be misread.
    if doubt and not (
        reading.columns or keep_text or _UNIT.sub("", "".join(table.names)).isascii()
    ):
        raise InputError(f"{doubt} with --encoding")
    return table


def _read_text(path: str, text: str, reading: Reading, keep_text: bool) -> DataFile:
    if records.is_json(text) or Path(path).suffix.lower() == ".json":
        return records.read_json(path, text)
    if own_tables.is_printed_table(text):
        return own_tables.read_printed_table(path, text)
    if kind := listings.listing_kind(text):
        return listings.read_listing(path, text, reading, kind)
    if listings.is_input_deck(text):
        return listings.read_input_deck(path, text)
    return read_delimited(path, text, reading, keep_text)
