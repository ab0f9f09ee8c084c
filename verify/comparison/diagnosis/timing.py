"""Estimates by how much a file's histories lag the exact ones."""

from collections.abc import Callable, Sequence

import numpy as np

from elastoproof.verify.comparison.pairing import Pairing

_TRIALS = 400
_MOST_TIMES = 2000


def likely_delays(
    pairing: Pairing, names: Sequence[str], misfit_at: Callable[[float], float]
) -> list[float]:
    """Delays worth trying, the roundest first, from the history that holds the worst error.

    Interpolation finds the place cheaply, and `misfit_at`, which solves again, refines it.
    """
    from scipy.optimize import minimize_scalar

    series = max((pairing.series[name] for name in names), key=lambda each: not each.vanishes)
    t, columns = pairing.points.number("t"), pairing.points.columns
    worst = np.where(series.usable, series.error, 0).argmax()
    here = series.usable & np.isfinite(t)
    for name in pairing.varying:
        if name != "t":
            here &= columns[name] == columns[name][worst]
    times, first = np.unique(t[here], return_index=True)
    if len(times) < 5:
        return []
    step = float(np.median(np.diff(times)))
    found, exact = series.found[here][first], series.exact[here][first]
    thinned = slice(None, None, len(times) // _MOST_TIMES + 1)

    def misfit(delay: float) -> float:
        at = times[thinned] - delay
        shifted = np.interp(at, times, exact)
        known = ((times[0] <= at) | (at < 0)) & (at <= times[-1])
        gaps = (found[thinned] - np.where(at < min(0, times[0]), 0, shifted))[known]
        return float(np.mean(np.abs(gaps))) if 3 * gaps.size >= at.size else np.inf

    best, reach = 0.0, 0.6 * (times[-1] - times[0])
    for _ in range(3):
        best = float(min(best + np.linspace(-reach, reach, _TRIALS + 1), key=misfit))
        reach *= 4 / _TRIALS
    if misfit_at(best) > misfit_at(0) / 2:
        return [float(times[0])] if times[0] else []
    around, settings = (best - step / 2, best + step / 2), {"xatol": 1e-4 * step, "maxiter": 15}
    best = minimize_scalar(lambda d: min(misfit_at(d), 9), bounds=around, options=settings).x
    rounded = [float(f"{best:.{digits}g}") for digits in (1, 2, 3, 4)]
    candidates = [*rounded, round(2 * best / step) * step / 2, float(times[0])]
    return [delay for delay in dict.fromkeys(float(f"{c:.10g}") for c in candidates) if delay]
