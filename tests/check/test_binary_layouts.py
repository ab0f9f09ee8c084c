import meshio
import numpy as np
import openpyxl
import pytest

from elastoproof.problems import InputError
from elastoproof.verify.datafiles import Reading, read_data

POINTS = np.array([[0.0, 0, 0], [3, 0, 0], [0, 3, 0]])
CELLS = [("triangle", np.array([[0, 1, 2]]))]
U = np.arange(9.0).reshape(3, 3)


def test_numpy_files(tmp_path):
    np.save(tmp_path / "plain.npy", U)
    np.save(tmp_path / "named.npy", np.array([(0.1, 2)], [("z", "f4"), ("u_z", "f8")]))
    np.savez(tmp_path / "grid.npz", r=U, u_z=2 * U, nu=0.3)
    np.savez(tmp_path / "vectors.npz", points=POINTS, u=U)
    assert read_data(tmp_path / "plain.npy")["2"].values.tolist() == [1, 4, 7]
    assert read_data(tmp_path / "named.npy")["z"].values.tolist() == [0.1]
    grid = read_data(tmp_path / "grid.npz")
    assert grid["u_z"].values.tolist() == list(range(0, 18, 2)) and grid["nu"].values[8] == 0.3
    assert read_data(tmp_path / "vectors.npz")["u:2"].values.tolist() == [2, 5, 8]


def test_pickles_are_never_loaded(tmp_path):
    np.save(tmp_path / "f.npy", np.array([{}], object))
    with pytest.raises(InputError, match="Python objects"):
        read_data(tmp_path / "f.npy")


def test_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Only words here"])
    sheet = book.create_sheet("run")
    for row in (["Results"], [], [None, "z", "u_z"], [None, 1, 1.234], [], [None, 2, "3.5"]):
        sheet.append(row)
    book.save(tmp_path / "f.xlsx")
    table = read_data(tmp_path / "f.xlsx")
    assert table["u_z"].values.tolist() == [1.234, 3.5] and table.place(1) == "row 6"

    book.create_sheet("other").append([7, 8])
    book.save(tmp_path / "f.xlsx")
    with pytest.raises(InputError, match="run, other: give --sheet"):
        read_data(tmp_path / "f.xlsx")
    assert read_data(tmp_path / "f.xlsx", Reading(sheet="other"))["2"].values.tolist() == [8]


@pytest.mark.parametrize("suffix", ["vtk", "vtu", "xdmf"])
def test_meshes(tmp_path, suffix):
    path = tmp_path / f"f.{suffix}"
    meshio.Mesh(POINTS, CELLS, point_data={"U": U}, cell_data={"p": [[7.0]]}).write(path)
    table = read_data(path)
    assert table["U:1"].values.tolist() == [1, 4, 7] and table["Points:0"].values[1] == 3
    assert table.place(2) == "point 2" and "--cells" in table.notes[0]
    centres = read_data(path, Reading(cells=True))
    assert [column.values.item() for column in centres.columns] == [1, 1, 0, 7]


def test_xdmf_time_series(tmp_path):
    with meshio.xdmf.TimeSeriesWriter(tmp_path / "f.xdmf", data_format="XML") as series:
        series.write_points_cells(POINTS, CELLS)
        for time in (0.5, 2.0):
            series.write_data(time, point_data={"U": time * U})
    table = read_data(tmp_path / "f.xdmf")
    assert table["Time"].values.tolist() == [0.5] * 3 + [2] * 3
    assert table["U:0"].values.tolist() == [0, 1.5, 3, 0, 6, 12]


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("f.vtu", b"<VTKFile"),
        ("f.vtk", b"# vtk DataFile Version 4.2\n"),
        ("f.xdmf", b""),
        ("f.xlsx", b"PK\x03\x04 and no more"),
        ("f.xls", b"\xd0\xcf\x11\xe0"),
        ("f.npy", b"\x93NUMPY\x01"),
    ],
)
def test_damaged_files_are_bad_input(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match=name):
        read_data(tmp_path / name)
