"""Runs what the docs show. A page's blocks run in order, in one scratch folder.

`sh` and `python` blocks must succeed. In a `console` block each `$` line is run and its output
compared, with `...` for any text. A block after `<!-- file: NAME -->` is written to that file.
"""

import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\s*)?^```(\w*)\n(.*?)^```", re.S | re.M)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)
ENVIRONMENT = {
    **os.environ,
    "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
}

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def shell(script, folder):
    merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.run(["bash", "-ec", script], cwd=folder, env=ENVIRONMENT, **merged)


def shows(output, expected):
    parts = (r"\s+".join(map(re.escape, part.split())) for part in expected.split("..."))
    return re.fullmatch(".*?".join(parts), output.strip(), re.S)


@every_page
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    names = {"__name__": "docs"}
    for number, (file, language, body) in enumerate(BLOCK.findall(page.read_text("utf-8"))):
        if file:
            (tmp_path / file).write_text(body, encoding="utf-8")
        elif language == "python":
            source = tmp_path / f"block_{number}.py"  # Hypothesis reads the source of a test
            source.write_text(body, encoding="utf-8")
            exec(compile(body, source, "exec"), names)
        elif language == "sh":
            result = shell(body, tmp_path)
            assert result.returncode == 0, f"{body}\n{result.stdout}"
        elif language == "console":
            for command, expected in COMMAND.findall(body):
                output = shell(command, tmp_path).stdout
                assert shows(output, expected), f"$ {command}\n{output}"


@every_page
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"\$\$.*?\$\$|`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")), flags=re.S)
    for target in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", prose):
        assert (page.parent / target).exists(), target


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page for page in PAGES[1:] if str(page.relative_to(ROOT)) not in readme] == []


def test_the_public_names_exist():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(elastoproof[\w.]+)` \| (.*?) \|", page, re.M)
    assert rows
    for module, names in rows:
        for name in re.findall(r"`(\w+)`", names):
            assert hasattr(import_module(module), name), (module, name)
