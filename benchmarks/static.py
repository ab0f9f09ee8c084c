"""The static loads, beside SciPy's elliptic integrals and three ways to do a Hankel transform.

Times are for one point. The peers are given fewer points than the solver, spread over the same
ranges. Errors are the worst at sampled points: of any field over the largest of its kind for the
first two rows, and of sigma_z over q for the others.
"""

import warnings
from fractions import Fraction
from functools import cache, partial

import numpy as np
from hankel import HankelTransform
from harness import Comparison, Measurement, measure, timed
from mpmath import mp, mpf
from scipy.integrate import IntegrationWarning, quad
from scipy.special import ellipe, ellipk, j0, j1

from elastoproof import reference, solvers

POINTS, SAMPLED = 1_000_000, 200
LOADS = {"ring": {"a": 1, "Q": 1, "E": 1, "nu": 0.25}, "disc": {"a": 1, "q": 1, "E": 1, "nu": 0.25}}
GROUPS = (("u_r", "u_z"), ("sigma_r", "sigma_theta", "sigma_z", "tau_rz"))


@cache
def exact(problem, r, z):
    values = reference.evaluate(problem, r=Fraction(r), z=Fraction(z), **LOADS[problem])
    return {name: float(value) for name, value in values.items()}


def all_fields(problem, allowed):
    random = np.random.default_rng(0)
    r, z = random.uniform(0, 5, POINTS), random.uniform(0, 3, POINTS)
    m = 4 * r / ((1 + r) ** 2 + z**2)

    def error(solution):
        return max(
            max(abs(solution[name][i] - right[name]) for name in group)
            / max(abs(right[name]) for name in group)
            for i in range(SAMPLED)
            for right in [exact(problem, r[i], z[i])]
            for group in GROUPS
        )

    work = partial(solvers.solve, problem, r=r, z=z, **LOADS[problem])
    return Comparison(
        f"all six fields of `{problem}` at 1e6 points",
        measure("solver", work, error, POINTS),
        measure("scipy ellipk + ellipe", lambda: (ellipk(m), ellipe(m)), items=POINTS),
        target=1 / allowed,
    )


def grid(count):
    return np.linspace(0.2, 5, count), np.geomspace(0.01, 3, count)


def stress_error(sigma_z):
    """On the 13 by 13 grid, which every larger one here contains."""
    r, z = grid(len(sigma_z))
    every = range(0, len(r), (len(r) - 1) // 12)
    pairs = ((i, j) for i in every for j in every)
    return max(abs(sigma_z[i][j] - exact("disc", r[j], z[i])["sigma_z"]) for i, j in pairs)


def kernel(xi, z):
    return -(1 + xi * z) * np.exp(-xi * z) * j1(xi)


def by_hankel(transform, radii, depths):
    return [
        transform.transform(lambda xi, z=z: kernel(xi, z) / xi, radii, ret_err=False)
        for z in depths
    ]


def by_quad(radii, depths):
    def integrand(xi, r, z):
        return kernel(xi, z) * j0(xi * r)

    with warnings.catch_warnings(action="ignore", category=IntegrationWarning):
        return [[quad(integrand, 0, np.inf, (r, z), limit=200)[0] for r in radii] for z in depths]


def vertical_stress():
    """Beside the faster of the two peers."""
    r, z = grid(997)
    work = partial(solvers.solve, "disc", fields="sigma_z", r=r, z=z[:, None], **LOADS["disc"])
    ours = measure("solver", lambda: work()["sigma_z"], stress_error, r.size * z.size)
    ogata = partial(by_hankel, HankelTransform(nu=0, N=3200, h=0.001), *grid(49))
    peers = (
        measure("hankel (3,200 nodes)", ogata, stress_error, 49**2, repeats=3),
        measure("scipy quad", partial(by_quad, *grid(13)), stress_error, 13**2, repeats=3),
    )
    work = "sigma_z under the disc, r/a 0.2 to 5, z/a 0.01 to 3"
    return Comparison(work, ours, min(peers, key=lambda peer: peer.seconds), target=200)


def thirty_digits(r, z):
    def ours(digits=30, route=None):
        keys = {"fields": "sigma_z", "digits": digits, "route": route, "r": r, "z": z}
        return reference.evaluate("disc", **keys, **LOADS["disc"])["sigma_z"].value

    def integrand(xi):
        decay = xi * mpf(z)
        return -(1 + decay) * mp.exp(-decay) * mp.j1(xi) * mp.j0(xi * mpf(r))

    def error(value):
        return float(abs(value - ours(45, "quadrature")))

    # Timed once and not traced: under tracemalloc it takes minutes.
    with mp.workdps(30):
        peer, seconds = timed(partial(mp.quadosc, integrand, [0, mp.inf], omega=1 + mpf(r)))
    return Comparison(
        f"sigma_z under the disc to 30 digits, r = {r}, z = {z}",
        measure("reference", ours, error, repeats=20),
        Measurement("mpmath quadosc", seconds, error(peer), None),
        target=200,
    )


def comparisons():
    return [
        all_fields("ring", allowed=10),
        all_fields("disc", allowed=15),
        vertical_stress(),
        thirty_digits("0.5", "1"),
        thirty_digits("0.9", "0.01"),
    ]
