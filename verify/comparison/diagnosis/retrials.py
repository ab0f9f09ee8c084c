"""Compares a sample of the rows again, with other columns, keys or axes."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from elastoproof.problems import InputError
from elastoproof.problems.exact import spell
from elastoproof.problems.keys import Case
from elastoproof.verify.comparison.conventions import Conventions
from elastoproof.verify.comparison.diagnosis.timing import likely_delays
from elastoproof.verify.comparison.judging import Tolerance, root_mean_square
from elastoproof.verify.comparison.pairing import Pairing, Series, pair
from elastoproof.verify.comparison.quantities import quantities
from elastoproof.verify.comparison.results import Diagnosis

ROWS = 100
GAIN = 4  # by which a cause must shrink the error
CLOSE = 0.1  # and the relative error that it may leave


@dataclass(frozen=True)
class Sample:
    whole: Pairing
    rows: Any

    @classmethod
    def of(cls, pairing: Pairing, failed: Sequence[str]) -> "Sample":
        spread = np.random.default_rng(0).permutation(len(pairing.table))[:ROWS]
        series = (pairing.series[name] for name in failed)
        worst = [np.where(each.usable, each.error, 0).argmax() for each in series]
        return cls(pairing, np.union1d(spread, worst))

    def again(self, keys: Case | None = None, **changes: Any) -> Pairing | None:
        whole = self.whole
        conventions = replace(whole.conventions, where=(), at=None, reference=False, **changes)
        try:
            return pair(whole.table.take(self.rows), whole.problem, keys or whole.keys, conventions)
        except InputError:  # the idea puts some point outside the domain
            return None


class Idea(NamedTuple):
    kind: str
    message: str
    suggestion: str
    changes: Case


def _misfit(found: Any, exact: Any) -> float:
    rows = np.isfinite(found) & np.isfinite(exact)
    size = max(root_mean_square(exact[rows]), root_mean_square(found[rows]))
    return root_mean_square((found - exact)[rows]) / size if size else np.inf


def swaps(sample: Sample, names: Sequence[str]) -> Iterator[Diagnosis]:
    """Columns that hold another field."""
    pairing, held = sample.whole, {}
    truth, known = pairing.truth, quantities(pairing.problem)
    others = [n for n in dict.fromkeys([*names, *truth.values]) if n in names or n in known]
    exact = {other: truth.of(known[other])[0][sample.rows] for other in others}
    for name in names:
        series = pairing.series[name]
        found = series.found[sample.rows] * series.match.factor
        misfits = {other: _misfit(found, values) for other, values in exact.items()}
        best = min(misfits, key=misfits.__getitem__)
        if best != name and misfits[best] <= min(misfits[name] / (2 * GAIN), CLOSE / 2):
            held[name] = best
    if held:
        columns = {name: pairing.series[name].match.column for name in held}
        told = ", ".join(f"{columns[name]} holds {other}" for name, other in held.items())
        flags = (f"--map {shlex.quote(f'{other}={columns[name]}')}" for name, other in held.items())
        yield Diagnosis("swap", tuple(held), f"columns are swapped: {told}", " ".join(flags))


def other_setup(sample: Sample, names: Sequence[str], tolerance: Tolerance) -> Iterator[Diagnosis]:
    """The change of a key, an axis or the clock that fits best, if any fits."""
    pairing = sample.whole
    before = sample.again()
    if before is None:
        return
    columns = [pairing.series[name].match.column for name in names]

    def by_column(trial: Pairing) -> dict[str, Series]:
        return {series.match.column: series for series in trial.series.values()}

    def misfit(trial: Pairing | None) -> float:
        """Of the failed columns, provided that no other gets worse."""
        now = by_column(trial) if trial else {}
        for column, then in by_column(before).items():
            if column not in now or now[column].usable.sum() < 0.8 * then.usable.sum():
                return np.inf
            allowed = max(2 * then.error[then.usable].max(initial=0), tolerance.allowed(then).max())
            if (
                column not in columns
                and now[column].error[now[column].usable].max(initial=0) > allowed
            ):
                return np.inf
        return float(np.mean([_misfit(now[c].found, now[c].exact) for c in columns]))

    ideas = [*_keys(pairing), *_axes(pairing), *_delays(sample, names, misfit)]
    trials = ((idea, sample.again(**idea.changes)) for idea in ideas)
    idea, trial = min(trials, key=lambda each: misfit(each[1]), default=(None, None))
    if idea and trial and misfit(trial) <= min(misfit(before) / GAIN, CLOSE):
        passes = all(
            (s.error <= tolerance.allowed(s))[s.usable].all() for s in trial.series.values()
        )
        rest = "" if passes else ", though that is not the whole error"
        yield Diagnosis(idea.kind, tuple(names), idea.message + rest, idea.suggestion)


def _keys(pairing: Pairing) -> Iterator[Idea]:
    keys = pairing.keys
    for name in ("a", "b"):
        if keys.get(name):
            for value in (keys[name] / 2, keys[name] * 2):
                flag = f"{name}={spell(value)}"
                message = f"the values fit {flag}: a diameter was taken for the radius"
                yield Idea("diameter", message, flag, {"keys": {**keys, name: value}})
    for given, meant in (("E", "G"), ("G", "E"), ("q", "P"), ("P", "q")):
        key = pairing.problem.keys.get(meant)
        if given in keys and key and key.applies(keys):
            changed = {meant if name == given else name: value for name, value in keys.items()}
            flag = f"{meant}={spell(keys[given])} in place of {given}"
            message = f"the values fit if {given} is read as {meant} ({key.meaning})"
            yield Idea("key", message, flag, {"keys": changed})


def _axes(pairing: Pairing) -> Iterator[Idea]:
    inputs, given = pairing.matching.inputs, pairing.conventions
    radial = "r" if "r" in inputs else "x"
    if radial in inputs and "z" in inputs:
        crossed = {radial: inputs["z"].column, "z": inputs[radial].column}
        flags = " ".join(f"--map {shlex.quote(f'{k}={v}')}" for k, v in crossed.items())
        message = f"the columns of {radial} and z are swapped"
        yield Idea("swap", message, flags, {"map": {**given.map, **crossed}})
    if not given.scale:
        scales = [
            ("position", "1/1000"),
            ("position", "1000"),
            ("t", "1/1000"),
            ("theta", "pi/180"),
        ]
        for name, value in scales:
            if name in inputs or (name == "position" and inputs.keys() & {"r", "x", "z"}):
                message = f"the values fit if {name} is in other units"
                yield Idea("units", message, f"--scale {name}={value}", {"scale": {name: value}})
    if given.up == Conventions.up and not given.map:
        for axis in "zy":
            if axis in inputs:
                top = float(pairing.table[inputs[axis].column].values.max())
                for level in dict.fromkeys((0.0, top)):
                    origin = ",".join(f"{level * (each == axis) + 0:.12g}" for each in "xyz")
                    flags = f"--up {axis}" + f" --origin {origin}" * bool(level)
                    message = f"the values fit if {axis} points up"
                    yield Idea("axis", message, flags, {"up": axis, "origin": origin})


def _delays(
    sample: Sample, names: Sequence[str], misfit: Callable[[Pairing | None], float]
) -> Iterator[Idea]:
    clock = sample.whole.matching.inputs.get("t")
    if clock is None or "t" not in sample.whole.points.columns:
        return

    def offset(delay: float) -> str:
        return f"{clock.shift + delay / clock.scale:.10g}"

    def misfit_at(delay: float) -> float:
        return misfit(sample.again(time_offset=offset(delay)))

    for delay in likely_delays(sample.whole, names, misfit_at):
        told = f"{abs(delay):.4g} {'late' if delay > 0 else 'early'}"
        flag, changes = f"--time-offset {offset(delay)}", {"time_offset": offset(delay)}
        yield Idea("time shift", f"a time shift: the history runs {told}", flag, changes)
