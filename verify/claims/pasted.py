"""A formula with no claim file: its notation is worked out from what it uses."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import sympy as sp

from elastoproof.problems import InputError
from elastoproof.problems.exact import exact
from elastoproof.problems.keys import Number
from elastoproof.verify.claims.files import claim_from
from elastoproof.verify.claims.model import Claim
from elastoproof.verify.claims.statement import Statement, assemble, notation_of, state
from elastoproof.verify.claims.target import FIELD, split_field
from elastoproof.verify.latex.meaning import Meaning
from elastoproof.verify.latex.names import declared_name
from elastoproof.verify.latex.plain import plain
from elastoproof.verify.latex.reader import read_formula, read_where
from elastoproof.verify.latex.tree import Kind, Node

SHEAR_MODULUS = r"G = \frac{E}{2(1+\nu)}"


def declared_claim(
    latex: str,
    *,
    against: str = "",
    keys: Mapping[str, Any] | None = None,
    let: Iterable[str] = (),
    ranges: Mapping[str, Any] | None = None,
    integers: Iterable[str] = (),
    where: Iterable[str] = (),
    functions: Mapping[str, str] | None = None,
    elliptic: str = "modulus",
) -> Claim:
    """The claim with what the user declared, and no more."""
    where = list(where)
    symbols: dict[str, dict[str, Any]] = {}
    for given, bounds in (ranges or {}).items():
        interval, conditions = _interval(given, bounds)
        symbols[declared_name(given)] = {"range": interval}
        where += conditions
    for name in map(declared_name, integers):
        symbols[name] = {**symbols.get(name, {}), "integer": True}
    entry = {
        **{"id": "1", "latex": latex, "against": against, "let": list(let), "where": where},
        **{"symbols": symbols, "functions": dict(functions or {}), "elliptic": elliptic},
        "keys": {name: str(value) for name, value in (keys or {}).items()},
    }
    if not latex.strip():
        raise InputError("the formula is empty")
    return claim_from("formula", entry, {})


def _interval(name: str, bounds: Any) -> tuple[str, list[str]]:
    """From low:high, a pair, or a range as in claim files. An end may be a formula."""
    ends = bounds.split(":") if isinstance(bounds, str) else [str(end) for end in bounds]
    if len(ends) == 1:
        return ends[0], []
    if len(ends) != 2:
        raise InputError(f"the range of {name[:40]} must be low:high")
    conditions = []
    for index, sign in enumerate((">=", "<=")):
        try:
            exact(ends[index])
        except InputError:
            conditions.append(f"{_as_latex(name)} {sign} {ends[index]}")
            ends[index] = ("-inf", "inf")[index]
    return f"[{ends[0]}, {ends[1]}]", conditions


def _as_latex(name: str) -> str:
    return name if "\\" in name or not name.isascii() else sp.latex(sp.Symbol(name))


def completed(claim: Claim) -> Claim:
    """The claim with every symbol declared: as a positive real, unless its use says otherwise."""
    notation = replace(notation_of(claim), open=True)
    formula = read_formula(claim.formula, notation)
    stated = [node for text in claim.where for node in read_where(text, notation)]
    implied = _implied((*formula.sides, *formula.conditions, *stated))
    implied = {name: x for name, x in implied.items() if name not in notation.definitions}
    claim = replace(claim, symbols={**implied, **claim.symbols})
    if claim.against:
        claim = _with_keys(claim)
    found = {name: {"range": "positive"} for name in _names(claim)}
    claim = replace(claim, symbols={**found, **claim.symbols})
    _refuse_strangers(state(claim))
    return claim


def _names(claim: Claim) -> tuple[str, ...]:
    return state(claim, replace(notation_of(claim), open=True)).names


def _with_keys(claim: Claim) -> Claim:
    """The symbols that are named like keys of the problem take their ranges."""
    names = _names(replace(claim, against="", keys={}))
    if {"E", "G"} <= set(names):
        symbols = {name: entry for name, entry in claim.symbols.items() if name != "G"}
        return _with_keys(replace(claim, symbols=symbols, let=(*claim.let, SHEAR_MODULUS)))
    return replace(claim, symbols=_key_symbols(claim, names) | dict(claim.symbols))


def _key_symbols(claim: Claim, names: Iterable[str]) -> dict[str, Mapping[str, Any]]:
    keys = (split_field(claim.against)[0].keys.get(name) for name in names if claim.against)
    numbers = (key for key in keys if isinstance(key, Number))
    return {key.name: {"range": key.interval, "integer": key.integer} for key in numbers}


def _implied(roots: Iterable[Node]) -> dict[str, dict[str, Any]]:
    """The limits of a sum are whole, and a condition such as x <= 0 needs x to get there."""
    implied: dict[str, dict[str, Any]] = {}
    nodes = [node for root in roots for node in root.walk()]
    for node in (node for node in nodes if node.kind is Kind.RELATION):
        for side, other in (node.children, node.children[::-1]):
            zero = other.kind is Kind.NUMBER and Fraction(other.value) == 0
            below = node.value[0] == ("<" if side is node.children[0] else ">")
            inner = side.children[0] if side.value == "abs" else side
            if inner.kind is not Kind.SYMBOL:
                continue
            if other.kind is Kind.MINUS or (zero and below) or inner is not side:
                implied[inner.value] = {"range": "real"}
            elif zero and node.value in ("=", "<=", ">="):
                implied.setdefault(inner.value, {"range": "nonnegative"})
    for node in nodes:
        if node.kind is Kind.SERIES:
            for name in node.children[2].names() | node.children[3].names():
                implied[name] = {"range": "positive", **implied.get(name, {}), "integer": True}
        elif node.value == "delta" and node.children and node.children[0].kind is Kind.SYMBOL:
            implied[node.children[0].value] = {"range": "real"}
    return {name: entry for name, entry in implied.items() if name not in ("pi", "e")}


def _refuse_strangers(statement: Statement) -> None:
    """A symbol that the problem does not know would fail any formula, and for no good reason."""
    if target := statement.target:
        known = {x.name for x in (*target.symbols, *statement.domain.pins)}
        strangers = [x.name for x in statement.domain.free if x.name not in known]
        if strangers:
            raise InputError(
                f"{strangers[0]} is no key of {target.problem.name}: define it with let, "
                f"or give it to a key, as in r={_as_latex(strangers[0])}"
            )


def symbolic_statement(claim: Claim, formula: sp.Basic) -> Statement:
    """For a SymPy equation, or an expression that is zero or is set against a field."""
    if not isinstance(formula, sp.Eq | sp.Expr):
        raise InputError("give LaTeX, an expression or Eq(left, right, evaluate=False)")
    if len({x.name for x in formula.free_symbols}) < len(formula.free_symbols):
        raise InputError("two different symbols have the same name")
    assumed = {x.name: _assumed(x) for x in formula.free_symbols}
    symbols = assumed | _key_symbols(claim, assumed) | dict(claim.symbols)
    claim = replace(claim, symbols=symbols)
    meaning = Meaning(replace(notation_of(claim), open=True))
    renamed = {
        x: meaning.of(Node(Kind.SYMBOL, (0, 0), value=x.name), x.name) for x in formula.free_symbols
    }
    sides = list(formula.args) if isinstance(formula, sp.Eq) else [formula]
    decimals = {x: sp.Rational(exact(float(x))) for x in formula.atoms(sp.Float)}
    sides = [side.xreplace(decimals).subs(renamed, simultaneous=True) for side in sides]
    sides = [FIELD, *sides] if claim.against else [*sides, sp.S.Zero][:2]
    for side in sides:
        outside = side.xreplace({integral: sp.Dummy() for integral in side.atoms(sp.Integral)})
        meaning.deltas += [delta.args[0] for delta in outside.atoms(sp.DiracDelta)]
    statement = assemble(claim, meaning, sides, [])
    _refuse_strangers(statement)
    return statement


def _assumed(symbol: sp.Symbol) -> Mapping[str, Any]:
    signs = {"positive": "positive", "nonnegative": "nonnegative"}
    signs |= {"negative": "(-inf, 0)", "nonpositive": "(-inf, 0]", "real": "real"}
    known = (text for fact, text in signs.items() if getattr(symbol, f"is_{fact}"))
    return {"range": next(known, "positive"), "integer": bool(symbol.is_integer)}


def reading_of(claim: Claim, statement: Statement) -> tuple[str, ...]:
    """How the input was understood, a line for each part."""
    formula, target, domain = statement.formula, statement.target, statement.domain
    sides = [plain(side) for side in formula.sides] if formula else list(map(str, statement.sides))
    lines = [" = ".join([formula.label, *sides] if formula and formula.label else sides)]
    notation, trees = notation_of(claim), [*(formula.sides if formula else ())]
    for name, body in statement.definitions.items():
        definition = notation.definitions[name]
        arguments = f"({', '.join(definition.parameters)})" if definition.parameters else ""
        power = f"^{definition.root}" if definition.root > 1 else ""
        lines.append(f"let {name}{arguments}{power} = {plain(body)}")
        trees.append(body)
    lines += [
        f"{name} is defined but not used"
        for name in notation.definitions
        if name not in statement.definitions
    ]
    ranges = [
        f"{x} {'whole, ' if domain.ranges[x].integer else ''}in {domain.ranges[x]}"
        for x in domain.free
    ]
    conditions = [f"{x} = {value}" for x, value in domain.pins.items()]
    conditions += [str(each) for each in domain.conditions if each is not sp.true]
    lines += [
        f"{word} {', '.join(parts)}"
        for word, parts in (("for", ranges), ("where", conditions))
        if parts
    ]
    nodes = [node for tree in trees for node in tree.walk()]
    if any(node.value.startswith("elliptic_") for node in nodes):
        lines.append(f"elliptic integrals take the {claim.elliptic}")
    for name, words in (("e", "the base of natural logarithms"), ("i", "the imaginary unit")):
        bound = any(
            n.children and n.children[0].value == name and n.kind is Kind.SERIES for n in nodes
        )
        used = any(name in tree.names() for tree in trees)
        if used and not bound and not notation.has_value(name):
            lines.append(f"{name} is {words}")
    if target:
        fixed = [f"{k}={x}" for k, x in target.keys.items() if str(x) != k]
        lines.append(f"against {' '.join([str(target), *fixed])}")
    return tuple(lines)
