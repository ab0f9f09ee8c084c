"""Looks for the cause of a failure. It suggests an option, and never applies one."""

from collections.abc import Sequence

from elastoproof.verify.comparison.diagnosis.factors import factors, offsets
from elastoproof.verify.comparison.diagnosis.regions import regions
from elastoproof.verify.comparison.diagnosis.retrials import Sample, other_setup, swaps
from elastoproof.verify.comparison.judging import Tolerance
from elastoproof.verify.comparison.pairing import Pairing
from elastoproof.verify.comparison.results import Diagnosis

__all__ = ["diagnose"]


def diagnose(pairing: Pairing, failed: Sequence[str], tolerance: Tolerance) -> list[Diagnosis]:
    """Each failed field gets the simplest cause that fits it: exact causes before rough ones."""
    left = [
        name
        for name in failed
        for series in [pairing.series[name]]
        if (series.error > tolerance.allowed(series))[series.usable].any()
    ]
    if not left:
        return []
    sample = Sample.of(pairing, left)
    searches = (
        lambda names: factors(pairing, names, tolerance, exactly=True, named=True),
        lambda names: swaps(sample, names),
        lambda names: other_setup(sample, names, tolerance),
        lambda names: factors(pairing, names, tolerance, exactly=False, named=True),
        lambda names: factors(pairing, names, tolerance, exactly=False, named=False),
        lambda names: offsets(pairing, names),
        lambda names: regions(pairing, names, tolerance),
    )
    found: list[Diagnosis] = []
    for search in searches:
        if left:
            found += search(left)
            left = [name for name in left if not any(name in each.fields for each in found)]
    return found
