# ruff: noqa: RUF001
"""An ordinary file reads as the clean one does; a broken one is refused with its line."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elastoproof.problems import InputError
from elastoproof.verify.datafiles import Reading, builder, read_data, read_samples

CLEAN = "z,u_z\n0.5,-0.00125\n2,1500.5\n"


@pytest.fixture
def read(tmp_path):
    def from_text(text, name="f.txt", encoding="utf-8", **options):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_data(tmp_path / name, Reading(**options))

    return from_text


def numbers(table):
    return {column.name: column.values.tolist() for column in table.columns}


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "   ").rstrip(),
        "sep=;\nz;u_z\n0,5;-0,00125\n2;1.500,5\n",
        "z u_z\n0,5 -1,25E-3\n2 1500,5\n",
        'z,u_z\n"0,5","-0,00125"\n"2","1500,5"\n',
        '"z","u_z"\n.5,−0.00125\n+2,"1,500.5"\n',
        "z\tu_z\n1/2\t-0.00125\n2\t1\u00a0500.5\n",
        "z u_z\n5.0D-01 -0.12500E-002\n2. 0.15005+004\n",
        "Run 3, mesh 2, 2024\n\nE,30000\n,\nz,u_z\n\n0.5,-0.00125\n,\n2,1500.5\n\nTotal,9\nbye\n",
        "z,u_z\n0.5,-0.00125\nz,u_z\n# 1,1\n2,1500.5\n",
        "# written by a script\n# z u_z\n0.5 -0.00125\n2 1500.5\n",
        "# z,u_z\n0.5,-0.00125\n2,1500.5\n",
        "| z | u_z |\n|--:|---|\n| 0.5 | -0.00125 |\n| 2 | 1500.5 |\n",
        "  z    u_z\n------------\n0.5 -0.00125\n2 1500.5\n",
    ],
)
def test_ordinary_files_read_like_the_clean_one(read, text):
    assert numbers(read(text)) == {"z": [0.5, 2], "u_z": [-0.00125, 1500.5]}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp932"])
def test_encodings(read, encoding):
    assert numbers(read("解析結果\nz,σz\n1,2\n", encoding=encoding)) == {"z": [1], "σz": [2]}


def test_an_unknown_code_page_matters_only_in_a_name(read):
    assert read("σ\nz,u\n1,2\n", encoding="gbk").names == ["z", "u"]
    with pytest.raises(InputError, match="line 1: cannot tell the encoding"):
        read("z,σz\n1,2\n", encoding="gbk")


def test_a_total_under_a_column_of_labels_is_no_row(read):
    table = read("point,z,u\nMax load,1,2\nB,3,4\nTotal,4,6\n")
    assert table["z"].values.tolist() == [1, 3] and "line 4" in table.notes[0]


def test_rows_keep_their_lines_and_skipped_lines_are_named(read):
    table = read('Title\n\nz,u_z,remark\n1,2,"two\nlines"\n\n3,4,\nMaximum,4,\n')
    assert table.origins.tolist() == [4, 7]
    assert table.notes == ("not data, so passed over: line 1, 8",)


@pytest.mark.parametrize(
    "text", ["z [m]  u_z (mm)\n1 2\n", "z,u_z\nm,mm\n1,2\n", "z u_z\n[m] (mm)\n1 2\n"]
)
def test_units_stay_with_their_names(read, text):
    assert [name.replace("(", "[").replace(")", "]") for name in read(text).names] == [
        "z [m]",
        "u_z [mm]",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no rows of numbers"),
        ("z,u_z\n", "no rows of numbers"),
        ("z,u,w\n1,2,3\n4,5\n7,8,9\n", "line 3: 2 cells where 3"),
        ("z,u,w\n1,2\n4,5,6\n7,8,9\n", "line 2: 2 cells where 3"),
        ("z,u\n1,2\n3,4\n5,6\n7,8,9\n", "line 5: 3 cells where 2"),
        ("z,u\n0,5,1,5\n1,5,2,5\n", "line 2: 4 cells, but the header on line 1 has 2"),
        ("z;u\n1;2\n2;1,234\n", "line 3: '1,234' may have a decimal mark"),
        ("z;u\n1;1.234\n", "line 2: '1.234' may have a decimal mark"),
        ("z,u\n1,2\nsolver restarted\n3,4\n", "line 3: 'solver restarted' is no row"),
        ("z,u\n1,2\nr,w\n3,4\n", "line 3: 'r,w' is no row"),
        ('z,u,note\n1,2,"open\n3,4,"x"\n', "line 2: a quote is not closed"),
        ("a,b\n1,2\n3,4\nz,u,w\n1,2,3\n4,5,6\n", "line 2: these numbers are not part"),
        ('{"z": [1,\n 2,]}', "line 2: not JSON"),
        ('{"z": [1], "z": [2]}', "'z' stands twice"),
        ('{"z": [1, 2], "u": [1]}', "differ in shape"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_broken_files_are_refused_with_the_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_options_settle_what_is_ambiguous(read):
    assert numbers(read("z;u\n1;1,234\n", decimal="comma"))["u"] == [1.234]
    assert numbers(read("z;u\n1;1,234\n", decimal="point"))["u"] == [1234]
    assert numbers(read("a,b\n1,2\nz,u\n3,4\n", skip=2)) == {"z": [3], "u": [4]}
    assert numbers(read("1 2\n", columns=["t", "w"])) == {"t": [1], "w": [2]}


def test_the_decimal_mark_holds_across_batches(read, monkeypatch):
    monkeypatch.setattr(builder, "BATCH", 4)
    table = read("z;u\n1;2\n3;4\n5;0,5\n6;7\n8;1,234\n9;0.25\n")
    assert table["u"].values[:5].tolist() == [2, 4, 0.5, 7, 1.234]
    assert table["u"].word(5) == "0.25"


def test_the_spellings_of_nan(read):
    table = read("z u\n1 NaN\n2 -nan(ind)\n3 ********\n4 #N/A\n5 -1.#IND00\n6 1.5\n")
    assert np.isnan(table["u"].values).sum() == 5 and table["u"].codes is None


def test_paraview(read):
    table = read('"U:0","vtkValidPointMask","Points:0"\n1,1,5\n0,0,6\n3,1,7\n')
    assert numbers(table) == {"U:0": [1, 3], "Points:0": [5, 7]}
    assert table.origins.tolist() == [2, 4] and "line 3" in table.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "% Model: a.mph\n% Nodes: 2\n% r    w (m) @ t=0.1 w (m) @ t=0.2\n0  1  3\n5  2  4\n",
        "% Model,a.mph\n% Nodes,2\n% r,w (m) @ t=0.1,w (m) @ t=0.2\n0,1,3\n5,2,4\n",
    ],
)
def test_comsol(read, text):
    table = read(text)
    assert numbers(table) == {"r": [0, 5, 0, 5], "t": [0.1, 0.1, 0.2, 0.2], "w (m)": [1, 2, 3, 4]}
    assert table.origins.tolist() == [4, 5, 4, 5]


def test_comsol_names_with_blanks(read):
    table = read("% Time (s)      Displacement field, Z component (m)\n0.1   2\n")
    assert table.names == ["Time (s)", "Displacement field, Z component (m)"]


def test_abaqus_csv(read):
    header = "ODB Name, Step, Frame, Part Instance Name, Node Label, X, Y, Z,      S-S22\n"
    row = '"a, b.odb","Step-1","Increment      {}: Step Time =   {}","SOIL-1", 7, 1., 0., 0., {}\n'
    table = read(
        header + row.format(1, "0.5", "-294.116E+06") + header + row.format(2, "1.0", "0.")
    )
    assert numbers(table)["S-S22"] == [-294.116e6, 0] and numbers(table)["Step Time"] == [0.5, 1]


REPORT = """\
********************************************************************************
Field Output Report, written Mon Jan  5 10:00:00 2026

Source 1
---------
   Frame: Increment      1: Step Time =    1.000
Output sorted by column "Node Label".

{}           S.S22           U.U1
{}          @Loc 1         @Loc 1
-------------------------------------------------
               2    -294.116E+06              0.
               1         -5.E-33     735.312E-06

  Minimum           -294.116E+06              0.
      At Node                  2               2
  Maximum                -5.E-33     735.312E-06
      At Node                  1               1
           Total    -294.116E+06     735.312E-06
"""
PAGE = """
 PRINT U    NODAL SOLUTION PER NODE
  ***** POST1 NODAL DEGREE OF FREEDOM LISTING *****
  LOAD STEP=     1  SUBSTEP=     1
   TIME=    1.0000      LOAD CASE=   0

    NODE       UX           UY
       {}
"""
LISTING = PAGE.format("2 -0.10751E-003-0.20000E-002") + PAGE.format("1   0.0000  0.5")
FOOTER = "\n MAXIMUM ABSOLUTE VALUES\n NODE          2  1\n VALUE  -0.10751E-003  0.5\n"
NLIST = """ LIST ALL SELECTED NODES.   DSYS=      0
    NODE        X        Y        Z      THXY     THYZ     THZX
        1   0.5000   -1.0000   0.0000    0.00     0.00     0.00
        2   1.5000   -2.0000   0.0000    0.00     0.00     0.00
"""
DECK = "*Heading\n*Node\n 1, 0.5, -1.\n** a comment\n 2, 1.5, -2.\n*Element, type=CAX4\n1, 1, 2\n"


@pytest.mark.parametrize("label", [("Node Label", ""), ("Node", "Label")])
def test_abaqus_report(read, label):
    found = numbers(read(REPORT.format(*label)))
    assert found["S.S22"] == [-294.116e6, -5e-33] and found["U.U1"] == [0, 735.312e-6]


@pytest.mark.parametrize(
    "nodes", [NLIST, DECK, "1,0.5,-1\n2,1.5,-2\n", "node x Y\n2 1.5 -2\n1 0 -1"]
)
def test_ansys_with_coordinates_from_a_second_listing(read, tmp_path, nodes):
    (tmp_path / "nodes").write_text(nodes)
    table = read(LISTING + FOOTER, nodes=tmp_path / "nodes")
    found = numbers(table)
    assert (found["UX"], found["UY"], found["Y"]) == ([-0.10751e-3, 0], [-0.002, 0.5], [-2, -1])
    assert table.origins.tolist() == [8, 16]


@pytest.mark.parametrize(
    ("text", "nodes", "cause"),
    [
        (LISTING, "1,0,0\n3,0,0\n", "line 8: node 2 is not in"),
        (LISTING, "1,0,0\n2,0,0\n1,5,0\n", "line 3: node 1 has a second position"),
        (LISTING + "  3  0.5\n", NLIST, "line 17: 2 cells where 3"),
        (LISTING + "  x3  0.5 0.5\n", NLIST, "line 17: a row must start"),
        (LISTING + LISTING.replace("UX", "SX"), NLIST, "line 23: a second table"),
    ],
    ids=range(5),
)
def test_broken_listings(read, tmp_path, text, nodes, cause):
    (tmp_path / "nodes").write_text(nodes)
    with pytest.raises(InputError, match=cause):
        read(text, nodes=tmp_path / "nodes")


def test_histories_with_no_header(read):
    text = " -0.1  0.0\n 0.0  1.5E-03\n"
    assert numbers(read(text, "node.out")) == {"1": [-0.1, 0], "2": [0, 0.0015]}
    assert read(text, "AA.S0001.BXZ.semd").names == ["Time", "Displacement Z"]
    comments = (
        "# Author: SW4\n# nColumns: 2\n# Column 1: Time (s)\n# Column 2: X displacement (m)\n"
    )
    assert read(comments + text).names == ["Time (s)", "X displacement (m)"]


@pytest.mark.parametrize(
    "text",
    [
        '[{"z": 1, "u": 3}, {"u": "4", "z": 2}]',
        '{"z": 1, "u": 3}\n{"z": 2, "u": 4}\n',
        '{"z": [1, 2], "u": [3, 4]}',
        '{"results": {"z": [1, 2], "u": [3, 4]}}',
        '{"title": "x", "points": [{"z": 1, "u": 3}, {"z": 2, "u": 4}]}',
        '{"columns": ["z", "u"], "index": [0, 1], "data": [[1, 3], [2, 4]]}',
        '{"z": {"0": 1, "1": 2}, "u": {"0": 3, "1": 4}}',
        '[["z", "u"], [1, 3], [2, 4]]',
    ],
)
def test_json(read, text):
    assert numbers(read(text)) == {"z": [1, 2], "u": [3, 4]}


def test_kratos(read):
    node = '"NODE_{}": {{"COORDINATES": [{}, 5, 0], "DISPLACEMENT_X": {}}}'
    text = (
        '{"TIME": [0.1, 0.2], ' + node.format(4, 0, [1, 2]) + ", " + node.format(9, 1, [3, 4]) + "}"
    )
    table = read(text)
    found = numbers(table)
    assert found["TIME"] == [0.1, 0.2] * 2 and found["COORDINATES:0"] == [0, 0, 1, 1]
    assert found["DISPLACEMENT_X"] == [1, 2, 3, 4] and table.place(2) == "NODE_9 step 1"
    with pytest.raises(InputError, match="NODE_9 lacks DISPLACEMENT_X"):
        read(text.replace("[3, 4]", "[3]"))


def test_samples_are_exact(tmp_path):
    (tmp_path / "f").write_text("t;f\n0;1/3\n0,1;1,00000000000000000001\n")
    last = (Fraction(1, 10), 1 + Fraction(1, 10**20))
    assert read_samples(tmp_path / "f") == ((0, Fraction(1, 3)), last)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("0 1 2", "samples need two"), ("0 1\n1 nan", "line 2"), ("1 1\n\n1 2", "line 3: the first")],
)
def test_broken_samples(tmp_path, text, cause):
    (tmp_path / "f").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_samples(tmp_path / "f")


@given(
    st.lists(st.tuples(*[st.floats(allow_nan=False)] * 3), min_size=1, max_size=5),
    st.sampled_from([",.", ";,", ";.", "\t,", "\t.", " .", " ,"]),
    st.booleans(),
)
def test_any_doubles_come_back_exactly(tmp_path_factory, rows, marks, headed):
    lines = [marks[0].join(f"{x:.16e}".replace(".", marks[1]) for x in row) for row in rows]
    path = tmp_path_factory.getbasetemp() / "doubles"
    path.write_text("\n".join([marks[0].join("abc")] * headed + lines))
    assert list(zip(*numbers(read_data(path)).values(), strict=True)) == rows


PIECES = [*'12,;.\n\t "#%|[]{}:@=-e', "z", "\n1,2\n", "nan", '"z":', "NODE X", "POST1", "field"]


@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_text_is_read_or_refused(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "noise"
    path.write_text(text)
    try:
        table = read_data(path)
    except InputError as error:
        assert str(path) in str(error)
    else:
        assert {len(column.values) for column in table.columns} == {len(table)}
