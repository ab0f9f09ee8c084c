"""Values that are right but for a sign, a constant factor or a constant offset."""

import math
import shlex
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from elastoproof.problems.exact import spell
from elastoproof.solvers.solution import Array, Mask
from elastoproof.verify.comparison.judging import Tolerance
from elastoproof.verify.comparison.pairing import Pairing, Series
from elastoproof.verify.comparison.results import Diagnosis

_SYMMETRY = "a half or quarter model takes only that share of the load"
_UNITS = "the units may differ"
_RING = "a load may be per radian, per length or in total"
_CAUSES = {
    "2": (2, _SYMMETRY),
    "4": (4, _SYMMETRY),
    "pi": (math.pi, "a force may have been taken for a pressure"),
    "2pi": (2 * math.pi, _RING),
    **{text: (float(text), _UNITS) for text in ("10", "100", "1000", "1e6", "1e9")},
}


class Factor(NamedTuple):
    """The file's values are sign * size^power times the exact ones."""

    sign: int
    size: str
    power: int = 1

    @property
    def value(self) -> float:
        size = _CAUSES[self.size][0] if self.size in _CAUSES else float(self.size)
        return self.sign * size**self.power

    def spelled(self, power: int = 1) -> str:
        inverted = self.power * power < 0 and self.size != "1"
        return "-" * (self.sign < 0) + "1/" * inverted + self.size


_NAMED = [
    Factor(-1, "1"),
    *(Factor(sign, size, power) for size in _CAUSES for sign in (1, -1) for power in (1, -1)),
]


def factors(
    pairing: Pairing, names: Sequence[str], tolerance: Tolerance, exactly: bool, named: bool
) -> Iterator[Diagnosis]:
    """`exactly` asks that the field would pass with the factor taken out."""
    fitted = defaultdict(list)
    for name in names:
        series = pairing.series[name]
        factor = _round_factor(pairing, series) if named else _unnamed(series)
        if factor:
            rest = np.abs(series.found / factor.value - series.exact)
            passes = bool((rest <= tolerance.allowed(series))[series.usable].all())
            if passes or not exactly:
                fitted[factor, passes].append(name)
    for (factor, passes), fields in fitted.items():
        yield _described(pairing, tuple(fields), factor, passes)


def _round_factor(pairing: Pairing, series: Series) -> Factor | None:
    """Waves that return from a model's boundary spoil late times, so early ones count alone too."""
    factor = _named(_ratios(series))
    if factor or "t" not in pairing.varying:
        return factor
    t = pairing.points.number("t")
    early = _ratios(series, t <= np.median(t))
    return _named(early) if early.size >= 30 else None


def _ratios(series: Series, among: Mask | bool = True) -> Array:
    """File over exact, at the rows where the exact value is not small."""
    size = np.abs(series.exact)
    rows = among & series.usable & (size > 10 * series.bound)
    if series.vanishes or not rows.any():
        return np.empty(0)
    rows &= size >= 0.05 * np.quantile(size[rows], 0.9)
    return series.found[rows] / series.exact[rows]


def _named(ratios: Array) -> Factor | None:
    if not ratios.size:
        return None
    middle = float(np.median(ratios))
    nearest = min(_NAMED, key=lambda factor: abs(middle / factor.value - 1))
    # A few rows can meet a round factor by chance, so they must meet it closely.
    leeway = 0.02 if ratios.size < 4 else 0.05 if ratios.size < 30 else 0.1
    misses = np.abs(ratios / nearest.value - 1)
    fits = abs(middle / nearest.value - 1) <= leeway and np.median(misses) <= 2.5 * leeway
    return nearest if fits else None


def _unnamed(series: Series) -> Factor | None:
    ratios = _ratios(series)
    middle = float(np.median(ratios)) if ratios.size >= 3 else 0.0
    if not middle or not math.isfinite(middle):
        return None
    rest = np.abs(series.found / middle - series.exact)[series.usable].max()
    before = series.error[series.usable].max()
    varied = np.ptp(series.exact[series.usable]) > 0.1 * series.peak
    if varied and rest <= min(0.1 * before, 0.02 * series.peak):
        digits = 4 + max(0, -math.floor(math.log10(abs(middle - 1) or 1)) - 1)
        return Factor(1 if middle > 0 else -1, f"{abs(middle):.{digits}g}")
    return None


def _described(
    pairing: Pairing, fields: tuple[str, ...], factor: Factor, passes: bool
) -> Diagnosis:
    rest = "" if passes else ", though that is not the whole error"
    flags = " ".join(_scale_flag(pairing.series[name], factor) for name in fields)
    if factor == Factor(-1, "1"):
        stresses = [s for s in pairing.series.values() if s.quantity.family == "sigma"]
        opposed = [np.median(ratios) < 0 for s in stresses if (ratios := _ratios(s)).size]
        only_stresses = all(pairing.series[name] in stresses for name in fields)
        if only_stresses and not any(map(_agrees, stresses)) and any(opposed):
            given = pairing.conventions.compression_positive
            flags = "without " * given + "--compression-positive"
        return Diagnosis("sign", fields, f"the sign is opposite{rest}", flags)
    message = f"the values are {factor.spelled()} times the exact ones"
    message = f"off by a constant factor: {message}{rest}"
    if factor.size in _CAUSES:
        message += f"; {_CAUSES[factor.size][1]}"
    load = next((name for name in ("P", "q", "Q") if name in pairing.keys), None)
    if load and factor.size in ("2", "4") and not any(map(_agrees, pairing.series.values())):
        flags = f"{load}={spell(pairing.keys[load] * Fraction(factor.value))}"
    return Diagnosis("factor", fields, message, flags)


def _agrees(series: Series) -> bool:
    ratios = _ratios(series)
    return bool(ratios.size and np.median(np.abs(ratios - 1)) < 0.1)


def _scale_flag(series: Series, factor: Factor) -> str:
    scale = series.match.scale
    value = factor.spelled(-1) if scale == 1 else f"{scale / factor.value:.9g}"
    return "--scale " + shlex.quote(f"{series.match.column}={value}")


def offsets(pairing: Pairing, names: Sequence[str]) -> Iterator[Diagnosis]:
    for name in names:
        series = pairing.series[name]
        gaps = (series.found - series.exact)[series.usable]
        middle = float(np.median(gaps))
        varied = np.ptp(series.exact[series.usable]) > 0.1 * series.peak
        if gaps.size >= 4 and varied and np.abs(gaps - middle).max() <= 0.2 * abs(middle):
            cause = {
                "u": "; a fixed boundary too close to the load does this",
                "sigma": "; the file may include an initial stress",
            }.get(series.quantity.family, "")
            yield Diagnosis("offset", (name,), f"off by nearly a constant, {middle:.3g}{cause}")
