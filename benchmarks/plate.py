"""`plate` on 200 radii by 200 times, beside the plain eigenfunction series.

A free plate carries a line load. The series is vectorised and is given its eigenvalues free. It
runs first, so that the C allocator is in the same state for every row: in a fresh process, page
faults double the solver's time.
"""

from functools import partial

import numpy as np
from harness import Comparison, measure
from scipy.special import i0e, i1e, j0, j1

from elastoproof import reference, solvers

TERMS = 10_000
NU = 1 / 6
PLATE = {"edge": "free", "load": "ring", "a": 1, "Q": 1, "nu": NU, "eta": 1}
SPRINGS = {"kelvin": {"k": 1}, "maxwell": {"k": 1}, "standard": {"k1": 1, "k2": 1}}
# A name, the foundation, the rigidity and the load's radius.
CASES = [
    *((f"the paper's example, {foundation}", foundation, 2.259, 1) for foundation in SPRINGS),
    ("a stiff kelvin foundation", "kelvin", 0.001, 0.5),
]
RADII, TIMES = np.linspace(0, 1, 200), np.linspace(0.025, 5, 200)
SAMPLED = [(0, 0), (0, 100), (0, 198), (20, 60), (199, 150)]  # (time, radius)


def mode_response(foundation, stiffness):
    """The deflection of each mode at each time, with every spring and the dashpot of size 1."""
    t = TIMES[:, None]
    if foundation == "kelvin":
        return -np.expm1(-(1 + stiffness) * t) / (1 + stiffness)
    lasting = stiffness + (foundation == "standard")
    return (1 - np.exp(-lasting / (lasting + 1) * t) / (lasting + 1)) / lasting


def plain_series(foundation, D, b, roots):
    J0, J1, I0, I1 = j0(roots), j1(roots), i0e(roots), i1e(roots)
    c = J1 / I1
    norm = (J0**2 + J1**2 + c**2 * (I0**2 - I1**2)) / 2 - c * (J0 * I1 + J1 * I0) / roots
    at_load = j0(b * roots) - c * np.exp((b - 1) * roots) * i0e(b * roots)
    load, stiffness = b * at_load / norm, D * roots**4
    r = np.maximum(RADII, 1e-12)[:, None]
    x, growth = r * roots, c * np.exp((r - 1) * roots)
    J0, J1, I0, I1 = j0(x), j1(x), growth * i0e(x), growth * i1e(x)
    amplitude = load * mode_response(foundation, stiffness)
    ratio = -D * (amplitude * roots) @ ((J1 + I1) / r).T
    laplacian = -D * (amplitude * roots**2) @ (J0 + I0).T
    creep = 1 + TIMES[:, None] if foundation == "maxwell" else mode_response(foundation, 0.0)
    return {
        "w": 2 * b * creep + amplitude @ (J0 - I0).T,
        "p": 2 * b + (load - stiffness * amplitude) @ (J0 - I0).T,
        "M_r": (1 - NU) * ratio - laplacian,
        "M_theta": (NU - 1) * ratio - NU * laplacian,
        "Q_r": -D * (amplitude * roots**3) @ (J1 - I1).T,
    }


def worst_error(exact, peaks, result):
    return max(
        abs(result[name][point] - float(value)) / peaks[name]
        for point, values in exact.items()
        for name, value in values.items()
    )


def comparisons() -> list[Comparison]:
    modes = np.arange(1, TERMS + 1)
    roots = solvers.solve("plate-modes", edge="free", nu=NU, mode=modes)["eigenvalue"]
    found = []
    for name, foundation, D, b in CASES:
        keys = {**PLATE, **SPRINGS[foundation], "foundation": foundation, "D": D, "b": b}
        ours = partial(solvers.solve, "plate", r=RADII, t=TIMES[:, None], **keys)
        exact = {
            (i, j): reference.evaluate("plate", digits=16, r=RADII[j], t=TIMES[i], **keys)
            for i, j in SAMPLED
        }
        error = partial(worst_error, exact, {k: np.abs(v).max() for k, v in ours().items()})
        series = partial(plain_series, foundation, D, b, roots)
        peer = measure("plain series, 10,000 terms", series, error, repeats=3)
        work = f"`plate` on 200 radii by 200 times: {name}"
        found.append(Comparison(work, measure("elastoproof", ours, error, repeats=25), peer, 50))
    return found
