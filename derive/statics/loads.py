"""The Hankel transforms of the surface loads."""

from typing import NamedTuple

import sympy as sp

from elastoproof.derive.statics.assumptions import SONINE
from elastoproof.derive.statics.symbols import P, Q, a, q, r, xi
from elastoproof.derive.steps import Assumption, Step

# The traction is proportional to (1 - r^2/a^2) to this power.
PROFILES = {"uniform": sp.S.Zero, "parabolic": sp.S.One, "hertz": sp.S.Half, "punch": -sp.S.Half}

_p, _F = sp.Function("p")(r), sp.Function("F")(xi)


class Load(NamedTuple):
    """A traction p(r), whose transform F(xi) is `amplitude` times `shape`."""

    amplitude: sp.Expr
    shape: sp.Expr
    steps: tuple[Step, ...]
    assumptions: tuple[Assumption, ...] = ()


def _step(traction: sp.Expr, order: int, upper: sp.Expr, transform: sp.Expr, note: str) -> Step:
    wave = sp.besselj(order, xi * r)
    return Step(
        "Transform the load",
        (
            (_p, traction),
            (_F, sp.Integral(_p * wave * r, (r, 0, upper))),
            (_F, transform),
            (_p, sp.Integral(_F * wave * xi, (xi, 0, sp.oo))),
        ),
        f"{note} So each field is the integral of xi F(xi) times that of one wavenumber.",
    )


def ring(order: int) -> Load:
    shape = (sp.besselj(order, xi * r) * r).xreplace({r: a})
    note = "The delta function picks out r = a."
    return Load(Q, shape, (_step(Q * sp.DiracDelta(r - a), order, sp.oo, Q * shape, note),))


def disc(profile: str) -> Load:
    mu, s = PROFILES[profile], sp.Dummy(positive=True)
    primitive = sp.Pow(s, mu + 1) / (mu + 1)  # of s^mu, where s = 1 - r^2/a^2 measures area
    peak = 1 / (primitive.subs(s, 1) - primitive.subs(s, 0))
    sonine = a**2 * 2**mu * sp.gamma(mu + 1) * sp.besselj(mu + 1, a * xi) / (a * xi) ** (mu + 1)
    if not mu.is_integer:  # Bessel functions of half an odd order are elementary
        spherical = sp.sqrt(2 * a * xi / sp.pi) * sp.expand_func(sp.jn(mu + sp.S.Half, a * xi))
        sonine = sp.factor(sonine.xreplace({sp.besselj(mu + 1, a * xi): spherical}))
    traction = q * peak * (1 - r**2 / a**2) ** mu
    note = "The traction acts on r < a and its mean is q. Sonine's integral gives F."
    return Load(q, peak * sonine, (_step(traction, 0, a, q * peak * sonine, note),), (SONINE,))


def point() -> Load:
    uniform = disc("uniform")
    transform = P / (sp.pi * a**2) * uniform.shape
    limit = transform.as_leading_term(a)
    step = Step(
        "Shrink the disc to a point, keeping its force P",
        ((sp.Limit(transform, a, 0), limit),),
    )
    return Load(limit, sp.S.One, (*uniform.steps, step), uniform.assumptions)
