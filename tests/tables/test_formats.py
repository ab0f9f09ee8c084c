import csv
import json
import os
import shutil
import subprocess

import pytest
from markdown_it import MarkdownIt

from elastoproof.reference.tables import tabulate
from elastoproof.reference.tables.formats.as_latex import _escape
from elastoproof.reference.tables.symbols import symbol

KEYS = {"a": 1, "Q": 1, "E": 1, "nu": "1/6", "r": ["1/3", 1, 400], "z": [0, 0.5]}
WORDS = ["a=1", "Q=1", "E=1", "nu=1/6", "r=1/3,1,400", "z=0,0.5"]
TABLE = tabulate("ring", fields=["u_z", "sigma_theta"], digits=6, **KEYS)

needs_latex = pytest.mark.skipif(
    not shutil.which("pdflatex") and os.environ.get("CI") != "true", reason="needs pdflatex"
)


def test_csv_is_one_header_and_plain_numbers():
    header, *lines = csv.reader(TABLE.text().splitlines())
    assert header == [
        *("direction", "a", "Q", "nu", "E", "r", "z"),
        *("u_z", "sigma_theta", "digits", "note"),
    ]
    assert lines[0][:7] == ["normal", "1", "1", "0.1" + "6" * 18 + "7", "1", "0." + "3" * 20, "0"]
    assert lines[0][9:] == ["6", ""]
    assert lines[2][7] == ""
    assert "singular: " in lines[2][10]


def test_json_keeps_exact_inputs_and_says_how_it_was_made():
    document = json.loads(TABLE.text("json"))
    assert document["format"] == 1
    assert all(document[entry] for entry in ("version", "conventions", "method"))
    assert document["rows"] == list(TABLE.rows())
    assert (document["rows"][0]["nu"], document["rows"][2]["u_z"]) == ("1/6", None)


def test_a_grid_holds_the_values_of_the_long_table():
    long = {(row["r"], row["z"]): row for row in TABLE.rows()}
    grid = json.loads(TABLE.text("json", grid=True))["rows"]
    assert len(grid) == 6
    for line in grid:
        for z in ("0", "0.5"):
            assert line[f"z={z}"] == long[line["r"], z][line["field"]]
    assert grid[1]["note"].startswith("z=0: singular")
    assert len(TABLE.text("csv", grid=True).splitlines()) == 7


@pytest.mark.parametrize(("grid", "tables", "lines"), [(False, 1, 7), (True, 2, 8)])
def test_markdown_renders_as_tables(grid, tables, lines):
    page = MarkdownIt().enable("table").render(TABLE.text("markdown", grid=grid))
    assert (page.count("<table>"), page.count("<tr>")) == (tables, lines)
    assert "nu = 1/6" in page
    assert all(f">{row['u_z'] or 'singular'}</td>" in page for row in TABLE.rows())


def compiled(folder, name):
    """The log of a clean run of pdflatex."""
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "-no-shell-escape", name]
    status = subprocess.run(command, cwd=folder, capture_output=True).returncode
    log = (folder / name).with_suffix(".log").read_text(errors="replace")
    assert status == 0, log
    return log


@needs_latex
@pytest.mark.parametrize("depths", [2, 30])
def test_latex_compiles_alone_and_a_wide_or_long_table_fits_its_pages(tmp_path, depths):
    tabulate("ring", digits=30, **KEYS | {"z": range(depths)}).write(tmp_path / "wide.tex")
    log = compiled(tmp_path, "wide.tex")
    assert "Overfull" not in log
    assert "too large" not in log


@needs_latex
def test_latex_can_be_input_into_a_document(tmp_path):
    TABLE.write(tmp_path / "grid.tex", grid=True)
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{grid}"
        + _escape(r"\undefined{ #1 $ 5% & a_b^c ~ <|>")
        + r"\typeout{the text goes on}\end{document}"
    )
    assert "the text goes on" in compiled(tmp_path, "paper.tex")


def test_latex_writes_powers_of_ten():
    text = TABLE.text("latex")
    mantissa, exponent = list(TABLE.rows())[-1]["sigma_theta"].split("e")
    assert rf"${mantissa} \times 10^{{{int(exponent)}}}$ \\" in text


def test_names_become_symbols():
    names = ["tau_rtheta", "tau_thetaz", "a0", "eta", "M_r", "peak_force", "mode"]
    expected = r"$\tau_{r\theta}$, $\tau_{\theta z}$, $a_{0}$, $\eta$, $M_{r}$, peak force, mode"
    assert ", ".join(map(symbol, names)) == expected


@pytest.mark.parametrize("suffix", ["csv", "json", "md", "tex"])
def test_the_same_request_gives_the_same_bytes(run, tmp_path, suffix):
    format = {"md": "markdown", "tex": "latex"}.get(suffix, suffix)
    request = ["table", "ring", *WORDS, "--fields=u_z,sigma_theta", "--digits=6", "--jobs=1"]
    assert run(*request, "--output", tmp_path / f"table.{suffix}") == (0, "", "")
    [file] = tmp_path.iterdir()
    assert file.read_bytes().decode() == run(*request, "--format", format).out == TABLE.text(format)
