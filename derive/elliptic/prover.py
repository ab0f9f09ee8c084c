"""Proves that an expression in Bessel integrals, K, E, Pi and square roots is zero."""

import sympy as sp

from elastoproof.derive.elliptic import bessel_integrals, legendre
from elastoproof.derive.elliptic.bessel_integrals import OutOfReach
from elastoproof.derive.elliptic.generators import Generators
from elastoproof.derive.printing import plain

MAX_NODES = 50_000
MAX_DERIVATIVES = 4
MAX_JUMPS = 4

_INFINITE = (sp.nan, sp.zoo, sp.oo, -sp.oo)
# Too much work, a division by zero, or SymPy refusing an argument: each means no proof.
_REFUSALS = (ArithmeticError, ValueError, NotImplementedError, sp.PolynomialError)
_JUMPS = (sp.sign, sp.Heaviside)


def prove_zero(expression: sp.Expr) -> tuple[str, ...] | None:
    """The steps of a proof that `expression` is zero wherever its terms are finite, or None.

    None says only that no proof was found. The symbols' assumptions give the domain.
    """
    try:
        return tuple(dict.fromkeys(_prove(sp.S.Zero + expression)))
    except (OutOfReach, RecursionError, *_REFUSALS):
        return None


def _prove(expression: sp.Expr) -> list[str]:
    if expression == 0:
        return ["The two sides are the same, term by term."]
    _check_size(expression)
    steps: list[str] = []
    explicit = _evaluate(expression, steps)
    _check_size(explicit)
    explicit = explicit.xreplace({f: sp.expand_trig(f) for f in _small_angles(explicit)})
    generators = Generators()
    if not generators.is_zero(generators.rational(explicit)):
        raise OutOfReach
    free = [_text(m) for g, m in generators.meanings.items() if g not in generators.squares]
    bound = [_text(generators.meanings[g]) for g in generators.squares]
    if free:
        steps.append(f"Treat as independent quantities: {'; '.join(dict.fromkeys(free))}.")
    if bound:
        steps.append(f"Use only the square of each of: {'; '.join(dict.fromkeys(bound))}.")
    steps.append(
        "Over a common denominator, the numerator of the difference is exactly zero. "
        "This holds wherever every term is finite."
    )
    return steps + _at_the_jumps(expression, generators)


def _check_size(expression: sp.Expr) -> None:
    for count, node in enumerate(sp.preorder_traversal(expression)):
        if count > MAX_NODES or node.is_Float or isinstance(node, sp.DiracDelta | sp.Limit):
            raise OutOfReach


def _small_angles(expression: sp.Expr) -> list[sp.Expr]:
    """The sines and cosines that expand into few terms."""
    return [
        f
        for f in expression.atoms(sp.sin, sp.cos, sp.tan)
        if sum(abs(term.as_coeff_Mul()[0].p) for term in sp.Add.make_args(f.args[0])) <= 8
    ]


def _evaluate(e: sp.Expr, steps: list[str]) -> sp.Expr:
    """With integrals and derivatives carried out, innermost first."""
    if not e.has(sp.Integral, sp.Derivative, sp.Subs):
        return e
    if isinstance(e, sp.Integral):
        return _integrate(e, steps)
    if isinstance(e, sp.Derivative):
        return _differentiate(e, steps)
    if isinstance(e, sp.Subs):
        return _substitute(e, steps)
    if not (e.is_Add or e.is_Mul or e.is_Pow or e.is_Function) or e.is_Piecewise:
        raise OutOfReach
    return e.func(*(_evaluate(argument, steps) for argument in e.args))


def _substitute(e: sp.Subs, steps: list[str]) -> sp.Expr:
    """Only values that keep every assumption which the inner reduction may have used."""
    values = {x: _evaluate(value, steps) for x, value in zip(e.variables, e.point, strict=True)}
    inner = _evaluate(e.expr, steps)
    if e.expr.has(sp.Abs, *_JUMPS) or inner.has(sp.Derivative):
        raise OutOfReach
    if not all(x.is_Symbol and sp.check_assumptions(value, x) for x, value in values.items()):
        raise OutOfReach
    return inner.xreplace(values)


def _integrate(integral: sp.Integral, steps: list[str]) -> sp.Expr:
    if len(integral.limits) != 1 or len(integral.limits[0]) != 3 or integral.limits[0][1] != 0:
        raise OutOfReach
    variable, _, upper = integral.limits[0]
    integrand = _evaluate(integral.function, steps)
    if upper != sp.oo:
        result = legendre.closed_form(integrand, variable, upper)
        steps.append(f"By exact differentials, {_text(integral)} = {_text(result)}.")
        return result
    result = sp.S.Zero
    for term, coefficient in bessel_integrals.split(integrand, variable).items():
        value = bessel_integrals.closed_form(term)
        bessels = (sp.besselj(order, radius * variable) for order, radius in term.bessels)
        kernel = sp.Mul(variable**term.power, sp.exp(-term.decay * variable), *bessels)
        theorem = "the addition theorem and " * (len(term.bessels) == 2) + "Lipschitz's integral"
        steps.append(f"By {theorem}, the integral of {_text(kernel)} is {_text(value)}.")
        result += coefficient * value
    return result


def _differentiate(derivative: sp.Derivative, steps: list[str]) -> sp.Expr:
    counts = derivative.variable_count
    if not all(x.is_Symbol and n.is_Integer for x, n in counts):
        raise OutOfReach
    if sum(n for _, n in counts) > MAX_DERIVATIVES:
        raise OutOfReach
    result = _evaluate(derivative.expr, steps)
    if not all(f.args[0].is_real for f in result.atoms(sp.Abs, *_JUMPS)):
        raise OutOfReach
    result = result.replace(sp.Abs, lambda x: x * sp.sign(x))
    constants = {jump: sp.Dummy(real=True) for jump in result.atoms(*_JUMPS)}
    result = result.xreplace(constants)
    for variable in derivative.variables:
        result = result.diff(variable)
        _check_size(result)
    steps.append("Carry out the derivatives; those of K, E and Pi are again K, E and Pi.")
    return result.xreplace({constant: jump for jump, constant in constants.items()})


def _at_the_jumps(expression: sp.Expr, generators: Generators) -> list[str]:
    """So far each sign was 1 or -1. Where its argument is zero, prove the identity afresh."""
    derivatives = expression.atoms(sp.Derivative)
    jumps = expression.atoms(*_JUMPS).union(*(each.atoms(sp.Abs) for each in derivatives))
    factors = {
        f for jump in jumps for f in generators.factors(generators.rational(jump.args[0]))[1]
    }
    factors = {f for f in factors if not f.is_positive}
    if len(factors) > MAX_JUMPS:
        raise OutOfReach
    steps = []
    for factor in sorted(factors, key=sp.default_sort_key):
        symbol, value = _solve(factor, generators)
        where = f"Where {_text(symbol)} = {_text(value)}"
        undifferentiated = expression.replace(sp.Derivative, lambda f, *_: f)
        if any(symbol in each.variables for each in expression.atoms(sp.Integral)):
            raise OutOfReach
        if _is_infinite(undifferentiated.xreplace({symbol: value})):
            steps.append(f"{where} a term is not finite, and nothing is asserted.")
        elif derivatives:
            raise OutOfReach
        else:
            _prove(expression.xreplace({symbol: value}))
            steps.append(f"{where} the same reduction gives zero.")
    return steps


def _solve(factor: sp.Expr, generators: Generators) -> tuple[sp.Symbol, sp.Expr]:
    if not factor.has(*generators.meanings):
        for symbol in sorted(factor.free_symbols, key=sp.default_sort_key):
            if (slope := factor.diff(symbol)).is_Rational:
                return symbol, sp.expand(symbol - factor / slope)
    raise OutOfReach


def _is_infinite(e: sp.Expr) -> bool:
    if isinstance(e, sp.Integral):  # its limit may be infinite
        return _is_infinite(e.function)
    return e in _INFINITE or any(map(_is_infinite, e.args))


def _text(e: sp.Expr) -> str:
    return plain(e, order="none")  # sorting the terms would take longer than the proof
