"""Careless algebra makes identities that are true on some branches only. None may be proved."""

import cmath
from itertools import product

import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from elastoproof.derive.elliptic import prove_zero

p, x = sp.Symbol("p", positive=True), sp.Symbol("x", real=True)

# Each rule takes pairs of expressions that look equal, and makes another such pair.
UNARY = [
    lambda u, v: (sp.sqrt(sp.expand(u**2)), v),
    lambda u, v: (sp.sqrt(sp.expand(u**2)), sp.Abs(v)),
    lambda u, v: (sp.sqrt(1 / u), 1 / sp.sqrt(v)),
    lambda u, v: (sp.sqrt(-u), sp.I * sp.sqrt(v)),
    lambda u, v: (sp.Abs(u), v * sp.sign(v)),
    lambda u, v: (sp.sign(u) ** 2 * (u + 1), v + 1),
    lambda u, v: (u ** sp.Rational(3, 2), sp.sqrt(sp.expand(v**3))),
]
BINARY = [
    lambda u, v, s, t: (u + s, v + t),
    lambda u, v, s, t: (sp.expand(u * s), v * t),
    lambda u, v, s, t: (sp.sqrt(sp.expand(u * s)), sp.sqrt(v) * sp.sqrt(t)),
    lambda u, v, s, t: (sp.sign(sp.expand(u * s)), sp.sign(v) * sp.sign(t)),
]
leaves = st.sampled_from([p + 1, x, x - 1, p - x, p - 1, x**2 + p, -p - 2]).map(lambda e: (e, e))


def grown(pairs):
    return st.builds(lambda rule, pair: rule(*pair), st.sampled_from(UNARY), pairs) | st.builds(
        lambda rule, one, other: rule(*one, *other), st.sampled_from(BINARY), pairs, pairs
    )


@settings(max_examples=3 * settings().max_examples)
@given(grown(leaves | grown(leaves)))
def test_what_is_proved_is_zero_on_every_branch(pair):
    difference = pair[0] - pair[1]
    if prove_zero(difference):
        for point in product((sp.S.Half, 1, 3), (-2, 0, sp.S.Half, 1, 3)):
            value = difference.xreplace(dict(zip((p, x), map(sp.S, point), strict=True)))
            if not value.has(sp.nan, sp.zoo):
                number = complex(value.evalf(20, maxn=40))
                assert not cmath.isfinite(number) or abs(number) < 1e-9, point
