"""A history at the horizontal-load paper's point B, beside PyGRT summed over the disc."""

import math
from typing import Any

import numpy as np
from harness import Comparison, measure

from elastoproof import reference, solvers

A, R, Z, NU, THETA = 1.0, 10.0, 10.0, 0.25, 0.6
KEYS = {"a": A, "q": 1, "G": 1, "rho": 1, "nu": NU, "r": R, "theta": THETA, "z": Z}
TIMES = np.linspace(0, 2, 1000) * math.hypot(R, Z)
RINGS = 64
# The reference is asked at every third time while the P and S fronts pass, and at some others.
CHECKED = [*range(274, 304, 3), *range(474, 528, 3), *range(200, 1000, 70)]


def ours() -> Any:
    from elastoproof.solvers.lamb.contour import contour

    contour.cache_clear()  # so that every run pays for its nodes
    return np.array(list(solvers.solve("transient", t=TIMES, **KEYS).values()))


def peer() -> Any:
    """Gauss's rule over arcs that are centred on the receiver, each integrated in its angle."""
    from pygrt.analytic import lamb2

    nodes, weights = np.polynomial.legendre.leggauss(RINGS)
    angles = (nodes + 1) * np.pi / 2
    u = np.zeros((3, TIMES.size))
    for radius, width in zip(
        R - A * np.cos(angles), A * np.sin(angles) * weights * np.pi / 2, strict=True
    ):
        slant, half = math.hypot(radius, Z), math.acos((R**2 + radius**2 - A**2) / (2 * R * radius))
        G = lamb2(nu=NU, tbar=TIMES / slant, R=radius, deprcv=Z, azimuth=0.0)[0]
        even = (G[:, 0, 0] + G[:, 1, 1]) * half
        odd = (G[:, 0, 0] - G[:, 1, 1]) * math.sin(2 * half) / 2
        arc = np.array([even + odd, odd - even, 2 * math.sin(half) * G[:, 2, 0]])
        u += arc * radius * width / (np.pi**2 * slant)
    return u * np.array([[math.cos(THETA)], [math.sin(THETA)], [math.cos(THETA)]])


def comparisons() -> list[Comparison]:
    rows = (reference.evaluate("transient", digits=14, t=t, **KEYS) for t in TIMES[CHECKED])
    truth = np.array([[float(value) for value in row.values()] for row in rows]).T

    def error(u: Any) -> float:
        """Of each component, relative to the peak of its history."""
        return float((abs(u[:, CHECKED] - truth).max(axis=1) / abs(truth).max(axis=1)).max())

    return [
        Comparison(
            "transient at the paper's point B, 1,000 times, three components",
            measure("elastoproof", ours, error),
            measure(f"pygrt-kit lamb2 over {RINGS} rings", peer, error, repeats=2),
            target=10,
        )
    ]
