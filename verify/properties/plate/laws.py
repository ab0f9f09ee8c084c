"""Conditions that the plate and its foundation meet at all times."""

import numpy as np
from hypothesis import reject

from elastoproof.problems.keys import Case
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.plate import scales
from elastoproof.verify.properties.plate.scales import AFTER_LOADING, VISCOUS


def _edge(model: Model, case: Case) -> float:
    """Values and slope are extrapolated from inside, so a special case at r = a hides nothing."""
    a, gap = case["a"], case["a"] - scales.load_radius(case)
    if 0 < gap < 1e-4 * a:  # too narrow a strip to take differences in
        reject()
    length = min(scales.decay_length(case), gap or a)
    near = a - 1e-3 * length * np.arange(5)
    found = model(**{**case, "r": np.append(near, scales.radii(case, length))})
    powers = np.vander((a - near[1:]) / length, increasing=True)
    line_load = case["Q"] if case["load"] == "ring" and not gap else 0.0
    required = {
        "free": {"M_r": 0.0, "Q_r": line_load},
        "simple": {"w": 0.0, "M_r": 0.0},
        "clamped": {"w": 0.0},
    }[case["edge"]]
    defects = []
    for name, value in required.items():
        limit, slope, *_ = np.linalg.solve(powers, found[name][1:5])
        misses = [found[name][0] - value, limit - value, slope * (case["edge"] == "clamped")]
        # As nu -> -1 the radial moment can be far below the hoop moment, its natural scale.
        defects.append(scales.relative(misses, found[name], found["M_theta"] * (name == "M_r")))
    return float(np.max(defects))


def _balance(model: Model, case: Case) -> float:
    r, weights = scales.graded_rule(
        case["a"], [scales.load_radius(case)], scales.decay_length(case)
    )
    reaction = np.sum(2 * np.pi * r * weights * model(**{**case, "r": r})["p"])
    return float(reaction / scales.total_load(case) - 1)


def _foundation_law(model: Model, case: Case) -> float:
    r, t, eta = scales.radii(case, scales.decay_length(case)), case["t"], case["eta"]
    found = model(**{**case, "r": r, "t": t * (1 + 1e-3 * np.arange(-2, 3)[:, None])})
    (w, p), stencil = (found[k][2] for k in "wp"), np.array([1, -8, 0, 8, -1]) / (12e-3 * t)
    w_rate, p_rate = (stencil @ found[k] for k in "wp")
    lasting, arm = scales.springs(case)
    dashpot_rate = w_rate - (p_rate - lasting * w_rate) / arm if arm else w_rate
    travel = w + p / arm if arm else w  # the size of what was differentiated
    return scales.relative(p - lasting * w - eta * dashpot_rate, p, eta * travel / t)


LAWS = (
    Property(
        "edge-conditions",
        "A free edge has no moment and no shear but its own line load, a simple support no "
        "deflection and no moment, and a clamped edge no deflection and no slope.",
        ("w", "M_r", "M_theta", "Q_r"),
        _edge,
        1e-6,
        {"t": AFTER_LOADING},
        examples=40,
    ),
    Property(
        "load-balance",
        "At all times the reaction under a free plate sums to the load.",
        ("p",),
        _balance,
        1e-9,
        {"edge": "free", "t": AFTER_LOADING},
    ),
    Property(
        "foundation-law",
        "The reaction and the deflection obey the law of the foundation's springs and dashpot.",
        ("w", "p"),
        _foundation_law,
        1e-8,
        {"foundation": VISCOUS, "t": AFTER_LOADING},
    ),
)
