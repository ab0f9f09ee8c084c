"""Carries out the integrals over the wavenumber: elliptic, spheroidal or elementary."""

from collections.abc import Mapping
from typing import NamedTuple

import sympy as sp

from elastoproof.derive.elliptic import laplace, products
from elastoproof.derive.elliptic.bessel_integrals import Term, Terms
from elastoproof.derive.ratios import Field, Ratio
from elastoproof.derive.statics.assumptions import ADDITION, LIPSCHITZ
from elastoproof.derive.statics.symbols import G, a, nu, r, theta, xi, z
from elastoproof.derive.steps import Assumption, Step, require_zero

_ANGLES = {sp.cos(theta): sp.Dummy(), sp.sin(theta): sp.Dummy()}
_COMMON = (a, r, z, nu, G, *_ANGLES.values())
_BACK = {symbol: angle for angle, symbol in _ANGLES.items()}


class ClosedForms(NamedTuple):
    """The fields, written with `abbreviations`, each of which may use the earlier ones."""

    fields: dict[str, sp.Expr]
    abbreviations: dict[sp.Symbol, sp.Expr]
    steps: tuple[Step, ...]
    assumptions: tuple[Assumption, ...]


def elliptic(integrands: Mapping[str, Terms]) -> ClosedForms:
    """For a transform that is a Bessel function of a xi."""
    R_1, R_2, m, h = sp.symbols("R_1 R_2 m h", positive=True)
    names = {products.K: sp.Symbol("K"), products.E: sp.Symbol("E"), products.PI: sp.Symbol("Pi")}
    shown = names | {products.SIGN: products.MEANINGS[products.SIGN]}
    distances = {sp.expand(products.NEAR): R_1**2, sp.expand(products.FAR): R_2**2}
    field = Field((*_COMMON, *shown))

    def indices(term: Term) -> tuple[int, int, int]:
        orders = {radius: order for order, radius in term.bessels}
        return orders[a], orders[r], term.power

    def total(terms: Mapping[tuple[int, int, int], sp.Expr]) -> sp.Expr:
        combination = field(0)
        for index, weight in terms.items():
            for generator, part in products.coefficients(*index).items():
                combination += field(weight.xreplace(_ANGLES)) * part * generator
        parts = products.by_generator(combination)
        integrals = _gathered({shown[g]: x for g, x in parts.items() if g in names}, distances)
        rest = _gathered({shown.get(g, g): x for g, x in parts.items() if g not in names}, {})
        return integrals * products.SCALE.subs(products.FAR, R_2**2) + rest

    sums = {name: {indices(t): c for t, c in terms.items()} for name, terms in integrands.items()}
    I = sp.Function("I")
    i, j, p = sp.symbols("i j p", integer=True)
    kernel = sp.exp(-xi * z) * sp.besselj(i, a * xi) * sp.besselj(j, r * xi) * xi**p
    needed = sorted({index for terms in sums.values() for index in terms})
    step = Step(
        "Reduce the Lipschitz-Hankel integrals to K, E and Pi",
        (
            (I(i, j, p), sp.Integral(kernel, (xi, 0, sp.oo))),
            *((I(*index), total({index: sp.S.One})) for index in needed),
        ),
        "The addition theorem and Lipschitz's integral give p = 0. Derivatives in z give higher p, "
        "and the recurrence of J_n lower p. Here m is the parameter, k^2.",
    )
    arguments = {products.PARAMETER: m, products.CHARACTERISTIC: h}
    abbreviations = {
        R_1: sp.sqrt(products.NEAR),
        R_2: sp.sqrt(products.FAR),
        **{symbol: value for value, symbol in arguments.items()},
        **{names[g]: f.xreplace(arguments) for g, f in products.ELLIPTIC.items()},
    }
    fields = {name: total(terms) for name, terms in sums.items()}
    return ClosedForms(fields, abbreviations, (step,), (ADDITION, LIPSCHITZ))


def spheroidal(integrands: Mapping[str, Terms]) -> ClosedForms:
    """For a transform in sin(a xi) and cos(a xi): a point source at the depth z - i a."""
    u, eta, alpha = sp.symbols("u eta alpha", nonnegative=True)
    i, log_size = sp.Dummy(), sp.Dummy()
    field = Field((*_COMMON, u, eta, alpha, log_size, i))
    depth, square = u * eta, (u**2 + a**2) * (1 - eta**2)
    w, D = depth - i * a, u - i * a * eta
    require_zero((square + w**2 - D**2).subs(i, sp.I), "the spheroidal root", sp.expand)
    values = {z: depth, sp.I: i, laplace.w: w, laplace.D: D, laplace.T: w + D, **_ANGLES}
    values[laplace.LOG_T] = log_size - i * alpha

    def real_part(expression: sp.Expr) -> Ratio:
        """Denominators are made real with their conjugates."""
        changes = values | _powers_of_r(expression, square)
        for power in expression.atoms(sp.Pow):
            if power.base in (laplace.D, laplace.T) and power.exp < 0:
                conjugate = values[power.base].xreplace({i: -i})
                size = sp.expand((values[power.base] * conjugate).xreplace({i: sp.I}))
                changes[power] = (conjugate / size) ** -power.exp
        powers = field(expression.xreplace(changes)).powers(i).items()
        return sum((part * (-1) ** (n // 2) for n, part in powers if n % 2 == 0), field(0))

    fields = {}
    for name, terms in integrands.items():
        # The terms at z + i a are the conjugates of these.
        half = {term: c for term, c in terms.items() if term.decay == z - sp.I * a}
        parts = (2 * real_part(_transformed(half))).powers(alpha)
        fields[name] = _gathered({alpha**n: part.cancelled() for n, part in parts.items()}, {})
        require_zero(fields[name].diff(log_size), "the cancelling of logarithms", sp.expand)
    excess = r**2 + z**2 - a**2
    spread = sp.Symbol("S", nonnegative=True)
    abbreviations = {
        spread: sp.sqrt(excess**2 + 4 * a**2 * z**2),
        u: sp.sqrt((spread + excess) / 2),
        eta: sp.sqrt((spread - excess) / 2) / a,
        alpha: 2 * sp.atan(a / (u + sp.sqrt(u**2 + a**2))),  # atan(a / u), also where u = 0
    }
    step = _laplace_step(
        integrands,
        "Sines and cosines of a xi make the depth complex, w = z - i a. In oblate spheroidal "
        "coordinates, z = u eta and r^2 = (u^2 + a^2)(1 - eta^2), the root is D = u - i a eta. "
        "An integral that diverges alone is given by its finite part; their sum converges.",
    )
    return ClosedForms(fields, abbreviations, (step,), (LIPSCHITZ,))


def elementary(integrands: Mapping[str, Terms]) -> ClosedForms:
    """For a point force."""
    R = sp.Symbol("R", positive=True)
    field = Field((R, *_COMMON))
    values = {laplace.w: z, laplace.D: R, laplace.T: R + z, **_ANGLES}
    fields = {}
    for name, terms in integrands.items():
        total = _transformed(terms)
        ratio = field(total.xreplace(values | _powers_of_r(total, R**2 - z**2)))
        fields[name] = _gathered({sp.S.One: ratio.cancelled()}, {})
    step = _laplace_step(integrands, "Here w = z and D = R.")
    return ClosedForms(fields, {R: sp.sqrt(r**2 + z**2)}, (step,), (LIPSCHITZ,))


def _transformed(terms: Terms) -> sp.Expr:
    parts = (c * laplace.laplace(term.bessels[0][0], term.power) for term, c in terms.items())
    return sp.expand(sp.Add(*parts))


def _powers_of_r(expression: sp.Expr, square: sp.Expr) -> dict[sp.Expr, sp.Expr]:
    powers = (power for power in expression.atoms(sp.Pow) if power.base == r)
    return {power: r ** (power.exp % 2) * square ** (power.exp // 2) for power in powers}


def _laplace_step(integrands: Mapping[str, Terms], note: str) -> Step:
    L, (n, p) = sp.Function("L"), sp.symbols("n p", integer=True)
    w, D, T = laplace.w, laplace.D, laplace.T
    needed = sorted({(t.bessels[0][0], t.power) for terms in integrands.values() for t in terms})
    forms = ((L(*at), laplace.laplace(*at).xreplace({laplace.LOG_T: sp.log(T)})) for at in needed)
    return Step(
        "Integrate each term",
        (
            (L(n, p), sp.Integral(sp.exp(-xi * w) * sp.besselj(n, r * xi) * xi**p, (xi, 0, sp.oo))),
            (D, sp.sqrt(r**2 + w**2)),
            (T, w + D),
            *forms,
        ),
        f"Lipschitz's integral gives p = 0, and calculus in w the rest. {note}",
    )


def _gathered(parts: Mapping[sp.Expr, Ratio], names: Mapping[sp.Expr, sp.Expr]) -> sp.Expr:
    """The sum of each key times its ratio, factored, with the shared factors in front."""
    factored = {key: part.factors() for key, part in parts.items() if part}
    if not factored:
        return sp.S.Zero
    shared = {}
    for factor in next(iter(factored.values()))[1]:
        powers = [factors.get(factor, 0) for _, factors in factored.values()]
        shared[factor] = min(powers, key=abs) if min(powers) * max(powers) > 0 else 0

    def product(powers: Mapping[sp.Expr, int]) -> list[sp.Expr]:
        return [names.get(f, sp.collect(f, nu)) ** power for f, power in powers.items() if power]

    number = sp.gcd_list([constant for constant, _ in factored.values()])
    terms = (
        sp.Mul(
            constant / number, key, *product({f: n - shared.get(f, 0) for f, n in factors.items()})
        )
        for key, (constant, factors) in factored.items()
    )
    return sp.Mul(number, *product(shared), sp.Add(*terms)).xreplace(_BACK)
