"""Runs the benchmarks, or the modules that are named, and prints Markdown tables."""

import platform
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from harness import Measurement

HERE = Path(__file__).parent


def _duration(seconds: float) -> str:
    unit, size = next(
        (u, s) for u, s in (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 0)) if seconds >= s
    )
    return f"{seconds / (size or 1e-9):.3g} {unit}"


def _cell(found: Measurement) -> str:
    error = "" if found.error is None else f", error {found.error:.0e}"
    memory = "" if found.peak_bytes is None else f", {float(f'{found.peak_bytes / 1e6:.2g}'):g} MB"
    return f"{_duration(found.seconds)}{error}{memory}"


def _row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main(names: list[str]) -> int:
    found = sorted(path.stem for path in HERE.glob("*.py") if path.stem not in ("run", "harness"))
    modules = [import_module(name) for name in names or found]
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "mpmath"))
    print(f"Python {platform.python_version()}, {libraries}, {platform.machine()}\n")
    met = []
    _row("work", "elastoproof", "peer", "peer's time over ours", "target")
    _row(*["---"] * 5)
    for each in (c for m in modules if hasattr(m, "comparisons") for c in m.comparisons()):
        ratio = each.peer.seconds / each.ours.seconds
        met.append(ratio >= each.target)
        peer = f"{each.peer.name}: {_cell(each.peer)}"
        target = f"{each.target:.3g}" + " (missed)" * (not met[-1])
        _row(
            each.work,
            _cell(each.ours),
            peer,
            f"{ratio:,.0f}" if ratio > 99 else f"{ratio:.3g}",
            target,
        )
    print()
    _row("measure", "found", "at most")
    _row(*["---"] * 3)
    for each in (c for m in modules if hasattr(m, "ceilings") for c in m.ceilings()):
        met.append(each.value <= each.limit)
        _row(each.what, f"{each.value:.3g}", f"{each.limit:g}" + " (missed)" * (not met[-1]))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
