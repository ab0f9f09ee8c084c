"""The compliance of a rigid disc, from the surface response of the half-space."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from elastoproof.derive.elastodynamics import s
from elastoproof.derive.rigid_disc import pressures, response
from elastoproof.derive.rigid_disc.pressures import r, z
from elastoproof.derive.rigid_disc.response import H, k, x
from elastoproof.derive.steps import Derivation, Step, require_zero

a0 = sp.Symbol("a0", positive=True)
C = sp.Symbol("C")
C1, C2 = sp.symbols("C1 C2", real=True)
_mu = sp.Function("mu")(x)


def derive(choices: Mapping[str, str]) -> Derivation:
    steps = [*response.steps(), *_assumed_steps()]
    if choices["contact"] == "exact":
        c_0 = sp.Indexed("c", 0)
        return Derivation(
            "Compliance of a frictionless rigid disc",
            (*steps, *_exact_steps()),
            (response.ONE_POLE, pressures.MODES, pressures.PRODUCTS),
            {"C1": sp.re(1 / c_0, evaluate=False), "C2": sp.im(1 / c_0, evaluate=False)},
        )
    results = {name: response.spectrum().integral(part) for name, part in _parts().items()}
    return Derivation(
        "Compliance of a disc under the static punch pressure",
        tuple(steps),
        (response.ONE_POLE,),
        results,
    )


def mean_weight() -> sp.Expr:
    """What multiplies H dk in the mean displacement that the pressure weights."""
    return 2 * sp.pi * pressures.punch_transform() ** 2


def static_compliance() -> sp.Expr:
    return sp.together(response.static_response() * sp.integrate(mean_weight(), (k, 0, sp.oo)))


def entry(m: Any, n: Any) -> sp.Expr:
    """What multiplies dmu in the Galerkin matrix, for m >= n."""
    return pressures.product(m, n).subs(z, s * x) / (2 * sp.pi)


def _kernel() -> sp.Expr:
    return pressures.punch_product().subs(z, s * x) / (2 * sp.pi)


def _parts() -> dict[str, sp.Expr]:
    real, imaginary = _kernel().subs(s, sp.I * a0).as_real_imag()
    return {"C1": sp.simplify(real), "C2": sp.simplify(imaginary)}


def _over_spectrum(function: sp.Expr) -> sp.Expr:
    return sp.Integral(function * _mu, (x, 0, sp.oo))


def _assumed_steps() -> tuple[Step, ...]:
    pressure, transform = sp.Function("p")(r), pressures.punch_transform()
    displacement = sp.Integral(H(k, s) * transform * sp.besselj(0, k * r), (k, 0, sp.oo))
    return (
        Step(
            "Transform the static punch pressure of a unit force",
            (
                (pressure, pressures.punch()),
                (sp.Integral(pressure * sp.besselj(0, k * r) * r, (r, 0, 1)), transform),
                (sp.Function("w")(r), displacement),
            ),
            "The series of J_0 is integrated term by term, and summed.",
        ),
        Step(
            "Weight the displacement by that pressure",
            ((C, sp.Integral(H(k, s) * mean_weight(), (k, 0, sp.oo))),),
            "The weighted mean of J_0(kr) is that transform again. C is G a times the compliance.",
        ),
        Step("Take the static value", ((sp.Symbol("C_0"), static_compliance()),)),
        response.spectrum_step(),
        Step(
            "Integrate over k, which leaves a finite integral and the Rayleigh term",
            (
                (C, _over_spectrum(_kernel())),
                *zip((C1, C2), map(_over_spectrum, _parts().values()), strict=True),
            ),
            "mu(x) is mu_1 below kappa, mu_2 from there to 1, and mu_R delta(x - x_R) beyond.",
        ),
    )


def _exact_steps() -> tuple[Step, ...]:
    m, n = sp.symbols("m n", integer=True, nonnegative=True)
    c, M = sp.IndexedBase("c"), sp.IndexedBase("M")
    first = sp.besselsimp(entry(0, 0)).rewrite(sp.exp)
    first = first.subs(sp.besselk(sp.S.Half, s * x), sp.sqrt(sp.pi / (2 * s * x)) * sp.exp(-s * x))
    require_zero(first - _kernel(), "the first term as the assumed pressure")
    waves = H(k, s) * sp.jn(2 * m, k) * sp.jn(2 * n, k) / (2 * sp.pi)
    return (
        Step(
            "Expand the true pressure, and weight w = 1 by each of its terms",
            (
                (sp.Indexed("p", n), pressures.mode(n)),
                (M[m, n], sp.Integral(waves, (k, 0, sp.oo))),
                (sp.Sum(M[m, n] * c[n], (n, 0, sp.oo)), sp.KroneckerDelta(m, 0)),
                (C, 1 / c[0]),
            ),
            "The pressure is the sum of c_n p_n. The force of p_n is j_2n(0), so c_0 is the force.",
        ),
        Step(
            "Put in the spectrum, for m >= n",
            ((M[m, n], _over_spectrum(entry(m, n))),),
            "M is symmetric, and M[0, 0] reduces to the compliance under the assumed pressure.",
        ),
    )
