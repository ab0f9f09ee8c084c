"""The three displacements at the paper's points A, B and C."""

import math

import numpy as np

from elastoproof.solvers import solve
from elastoproof.verify.report.figures.panel import Figure, Panel, family

NU, RADIUS, DEPTHS = 0.25, 10, {"A": 0, "B": 10, "C": 20}
THETA = math.pi / 4


def figures() -> list[Figure]:
    time = np.linspace(0.4, 1.8, 281)
    z = np.array(list(DEPTHS.values()))[:, None]
    R = np.hypot(RADIUS, z)
    solution = solve(
        "transient", a=1, P=1, G=1, rho=1, nu=NU, r=RADIUS, theta=THETA, z=z, t=time * R
    )
    labels = [f"{point}: z/a = {depth}" for point, depth in DEPTHS.items()]
    components = (
        ("u_r", "radial", r"$\pi G R\,u_r/(P\cos\theta)$", math.cos(THETA)),
        ("u_theta", "tangential", r"$\pi G R\,u_\theta/(P\sin\theta)$", math.sin(THETA)),
        ("u_z", "vertical", r"$\pi G R\,u_z/(P\cos\theta)$", math.cos(THETA)),
    )
    panels = [
        Panel(
            f"{title} displacement",
            "$c_s t/R$",
            label,
            family(time, math.pi * R * solution[name] / pattern, labels),
            marks=arrivals(NU),
        )
        for name, title, label, pattern in components
    ]
    caption = (
        "Displacements at r = 10a after a horizontal force P is suddenly spread over a disc of "
        "radius a, for Poisson's ratio 1/4. R is the distance from the disc's centre. The dotted "
        "lines are the arrivals of the P, S and Rayleigh waves from that centre. z points down, "
        "and the angle runs from the load's direction towards y."
    )
    return [Figure(caption, panels)]


def arrivals(nu: float) -> dict[str, float]:
    """Travel times, in units of the shear wave's."""
    k2 = (1 - 2 * nu) / (2 * (1 - nu))
    speeds_squared = np.roots([1, -8, 24 - 16 * k2, -16 * (1 - k2)])  # Rayleigh's cubic
    return {"P": math.sqrt(k2), "S": 1.0, "R": 1 / math.sqrt(abs(speeds_squared).min())}
