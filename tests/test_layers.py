"""derive, reference and solvers must be able to disagree, so they never import one another."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FORBIDDEN = {
    "problems": {"derive", "reference", "solvers", "verify", "cli", "sympy", "mpmath", "numpy"},
    "derive": {"reference", "solvers", "verify", "cli"},
    "reference": {"derive", "solvers", "verify", "cli", "sympy"},
    "solvers": {"derive", "reference", "verify", "cli", "sympy", "mpmath"},
    "verify": {"cli"},
}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                yield (prefix + alias.name).removeprefix("elastoproof.").split(".")[0]


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_a_folder_imports_only_what_it_may(folder):
    for path in (ROOT / folder).rglob("*.py"):
        assert not FORBIDDEN[folder] & set(imported(path)), path


def test_the_command_line_starts_without_heavy_libraries():
    script = (
        "import sys; from elastoproof.cli.main import main; main(['--help']);"
        "sys.exit(sorted({'sympy', 'mpmath', 'numpy', 'matplotlib'} & set(sys.modules)) or 0)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
