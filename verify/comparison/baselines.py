"""A record of today's errors, against which later runs must not grow."""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from elastoproof.problems import InputError
from elastoproof.reference.atomic import is_stream, write_text
from elastoproof.reference.tables.sheet import spell_input
from elastoproof.verify.comparison.conventions import finite
from elastoproof.verify.comparison.pairing import Pairing
from elastoproof.verify.comparison.results import Comparison, FieldResult, Outcome
from elastoproof.verify.datafiles.records import parse_json
from elastoproof.verify.textfile import read_text

FORMAT = 1
KIND = "elastoproof baseline"
DEFAULT_GROWTH = 0.01
NOISE = 1e-12  # of the peak: what another machine's rounding may add
_NORMS = {"largest": "largest", "rms": "RMS"}


def spelled_keys(pairing: Pairing) -> dict[str, str]:
    return {name: spell_input(value) for name, value in pairing.keys.items()}


def _subject(pairing: Pairing) -> dict[str, Any]:
    """What must be the same for two runs' errors to be comparable."""
    where = sorted("".join(condition.split()) for condition in pairing.conventions.conditions)
    keys = {k: v for k, v in spelled_keys(pairing).items() if v != pairing.problem.key(k).default}
    return {"problem": pairing.problem.name, "keys": keys, "where": where}


def save_baseline(comparison: Comparison, path: str | PathLike[str]) -> None:
    fields = {name: each for name, each in comparison.fields.items() if each.compared}
    for each in fields.values():
        if each.missing or not math.isfinite(each.largest):
            raise InputError(f"no baseline saved: {each.name} is not finite in every row")
    if Path(path).exists() and not is_stream(path) and Path(path).stat().st_size:
        with open(path, "rb") as file:
            if KIND.encode() not in file.read(1 << 20).replace(b"\0", b""):
                raise InputError(f"{path} is not a baseline, so it is not replaced")
    record = {
        "format": FORMAT,
        "kind": KIND,
        **_subject(comparison._pairing),
        "fields": {
            name: {"rows": f.compared, "peak": f.peak, "largest": f.largest, "rms": f.rms}
            for name, f in fields.items()
        },
    }
    write_text(path, json.dumps(record, indent=2) + "\n")


@dataclass(frozen=True)
class Baseline:
    path: str
    record: Mapping[str, Any]
    growth: float

    @classmethod
    def read(cls, path: str | PathLike[str], growth: object) -> "Baseline":
        record = parse_json(str(path), read_text(path))
        if not isinstance(record, dict) or record.get("kind") != KIND:
            raise InputError(f"{path} is not a baseline")
        if record.get("format") != FORMAT:
            found = str(record.get("format"))[:20]
            raise InputError(f"{path} has format {found}; this version reads format {FORMAT}")
        fields = record.get("fields")
        if not isinstance(fields, dict) or not fields or not all(map(_sound, fields.values())):
            raise InputError(f"{path} is damaged: each field needs rows, largest and rms")
        if (allowed := finite(DEFAULT_GROWTH if growth is None else growth, "--growth")) < 0:
            raise InputError("--growth must not be negative")
        return cls(str(path), record, allowed)

    def __str__(self) -> str:
        return f"errors at most {100 * self.growth:g} % above those in {self.path}"

    def remarks(self, pairing: Pairing, results: Mapping[str, FieldResult]) -> Iterator[str]:
        """What differs from the recorded run. Raises if the two cannot be compared."""
        for name, now in _subject(pairing).items():
            if (then := self.record.get(name)) != now:
                raise InputError(f"{self.path} was saved for {name} {then}, not {now}")
        fields = self.record["fields"]
        for name, then in fields.items():
            now = results[name].compared if name in results else 0
            if not now and (pairing.conventions.wanted is None or name in results):
                raise InputError(f"{self.path} records {name}, which {pairing.table.path} lacks")
            if now and now != then["rows"]:
                yield f"{name}: {now:,} rows, where the baseline had {then['rows']:,}"
        for name in results:
            if name not in fields and results[name].compared:
                yield f"{name}: not in the baseline, so judged by the tolerance"

    def judge(self, result: FieldResult, alone: bool) -> FieldResult:
        """The result with the baseline's verdict, in place of the tolerance's if `alone`."""
        then = self.record["fields"].get(result.name)
        if then is None or result.missing:
            return result
        noise = 2 * result.uncertainty + NOISE * result.peak
        for norm, label in _NORMS.items():
            now = getattr(result, norm)
            if now > then[norm] * (1 + self.growth) + noise:
                reason = f"the {label} error grew from {then[norm]:.4g} to {now:.4g}"
                return replace(result, outcome=Outcome.FAIL, reason=reason)
        return replace(result, outcome=Outcome.PASS, reason="", failing=0) if alone else result


def _sound(entry: Any) -> bool:
    numbers = [entry.get(name) for name in ("rows", *_NORMS)] if isinstance(entry, dict) else [None]
    return all(isinstance(number, int | float) and 0 <= number < 1e308 for number in numbers)
