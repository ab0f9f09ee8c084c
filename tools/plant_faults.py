"""Plants each fault of faults.toml in a copy of the source. The tests must catch every one."""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SECONDS = 900
TESTS_FAILED = 1  # pytest's exit status


def run_tests(copy: Path, arguments: list[str]) -> subprocess.CompletedProcess[str]:
    """The copy is named elastoproof, so it comes before the installed package."""
    command = [sys.executable, "-m", "pytest", "-q", "-x", "--tb=no", "-p", "no:cacheprovider"]
    environment = {**os.environ, "PYTHONPATH": str(copy.parent), "PYTHONDONTWRITEBYTECODE": "1"}
    return subprocess.run(
        [*command, *arguments],
        cwd=copy,
        env=environment,
        capture_output=True,
        text=True,
        timeout=SECONDS,
    )


def caught_by(copy: Path, fault: dict[str, str], tests: list[str]) -> str:
    """The first test that fails with the fault in place, or "" if none does."""
    path = copy / fault["file"]
    source = path.read_text(encoding="utf-8")
    if source.count(fault["right"]) != 1:
        raise SystemExit(f"{fault['file']} does not hold {fault['right']!r} exactly once")
    path.write_text(source.replace(fault["right"], fault["wrong"]), encoding="utf-8")
    try:
        result = run_tests(copy, tests)
    finally:
        path.write_text(source, encoding="utf-8")
    if result.returncode not in (0, TESTS_FAILED):
        raise SystemExit(result.stdout + result.stderr)
    failed = (line for line in result.stdout.splitlines() if line.startswith(("FAILED", "ERROR")))
    return next(failed, "").partition(" ")[2].partition(" - ")[0][:110]


def main(only: str = "") -> int:
    plan = tomllib.loads((ROOT / "tools" / "faults.toml").read_text(encoding="utf-8"))
    faults = [fault for fault in plan["fault"] if only in fault["file"]]
    survivors = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "elastoproof"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "*.egg-info", "build"))
        for fault in faults:
            test = caught_by(copy, fault, plan["tests"][fault["tests"]])
            survivors += not test
            print(f"{fault['file']}, {fault['kind']}: {test or 'SURVIVED'}", flush=True)
    print(f"{len(faults) - survivors} of {len(faults)} faults caught")
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:2]))
