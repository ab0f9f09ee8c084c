"""Plants one slip in a true formula, and counts how often it is caught and repaired.

    python benchmarks/mutants.py [--seed 0] [--each 3] [--only TEXT]

The slips are made in the text, by code that shares nothing with the search for repairs.
"""

import argparse
import statistics
import sys
import time
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from random import Random

import sympy as sp

from elastoproof.problems import InputError
from elastoproof.verify.claims.files import load_paper
from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import select
from elastoproof.verify.claims.model import Claim
from elastoproof.verify.claims.statement import state
from elastoproof.verify.clock import time_limit
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair import find_repair
from elastoproof.verify.verdicts import Verdict

FORMULAS = Path(__file__).with_name("formulas")
FACTORS = ("2", "3", r"\frac{1}{2}", r"\frac{3}{4}", r"\pi", r"\frac{1}{2\pi}")
JUDGING_SECONDS = 60
Slip = tuple[str, int, int, str]  # its kind, and what replaces which characters


def true_formulas() -> list[Claim]:
    listed = tomllib.loads((FORMULAS / "papers.toml").read_text(encoding="utf-8"))
    claims = {claim.id: claim for paper in select([]) for claim in paper.claims}
    chosen = [claims[name] for name in listed["as_transcribed"]]
    chosen += [claims[name].correction for name in listed["corrected"]]
    chosen += load_paper(FORMULAS / "textbook.toml").claims
    return [replace(c, latex=c.formula, read_as="", correction=None) for c in chosen]


def slips(claim: Claim) -> Iterator[Slip]:
    statement, text = state(claim), claim.latex
    sides = statement.formula.sides[-1:] if claim.against else statement.formula.sides
    nodes = [node for side in sides for node in side.walk() if node.span[0] < node.span[1]]
    symbols = {text[slice(*n.span)] for n in nodes if n.kind is Kind.SYMBOL} - {"e", r"\pi"}
    terms = [term for node in nodes if node.kind is Kind.SUM for term in node.children]
    for term in (*terms, *(side for side in sides if side.kind is not Kind.SUM)):
        start = (term.children[0] if term.kind in (Kind.PLUS, Kind.MINUS) else term).span[0]
        yield from (("factor", start, start, rf" {factor} \cdot ") for factor in FACTORS)
    scripts: set[int] = set()
    for node in nodes:
        for kind, script, values in _scripts(node, text):
            scripts |= {id(part) for part in script.walk()}
            yield from ((kind, *script.span, _braced(str(v), script, text)) for v in values)
        yield from _plain_slips(node, text, symbols) if id(node) not in scripts else ()


def _scripts(node: Node, text: str) -> Iterator[tuple[str, Node, list[Fraction]]]:
    family = node.kind is Kind.DEFINED and node.value.endswith("_j")
    ordered = family or (node.kind is Kind.CALL and node.value.startswith("bessel"))
    if ordered or node.kind is Kind.POWER:
        script, step = node.children[0 if ordered else 1], 2 if family else 1
        try:
            value = Fraction(text[slice(*script.span)])
        except ValueError:
            return
        others = [other for other in (value - step, value + step) if other >= 0 or not ordered]
        yield "order" if ordered else "exponent", script, others


def _braced(new: str, node: Node, text: str) -> str:
    return f"{{{new}}}" if text[node.span[0] - 1] in "^_" else new


def _plain_slips(node: Node, text: str, symbols: set[str]) -> Iterator[Slip]:
    start, end = node.span
    written = text[start:end]
    if node.kind in (Kind.PLUS, Kind.MINUS):
        yield "sign", start, start + 1, "-" if node.kind is Kind.PLUS else "+"
    elif node.kind is Kind.NUMBER and written.isdecimal():
        for other in sorted({int(written) + 1, 2 * int(written), 7} - {int(written)}):
            yield "number", start, end, _braced(str(other), node, text)
    elif node.kind is Kind.SYMBOL and written in symbols:
        yield from (("symbol", start, end, f" {other} ") for other in sorted(symbols - {written}))
    elif node.value.startswith("elliptic_"):
        span = node.children[-1].span
        for form in ("({})^2", r"\sqrt{{{}}}"):
            yield "modulus", *span, form.format(text[slice(*span)])


def mutants(claim: Claim, seed: int, count: int) -> Iterator[tuple[str, Claim]]:
    """Of different kinds while there are any. A slip that the reader refuses is no mutant."""
    stream = Random(f"{seed} {claim.id}")
    left = list(slips(claim))
    stream.shuffle(left)
    kinds = sorted({slip[0] for slip in left})
    stream.shuffle(kinds)
    while count and left:
        kinds = [*kinds[1:], kinds[0]]
        if (slip := next((s for s in left if s[0] == kinds[0]), None)) is None:
            continue
        left.remove(slip)
        kind, start, end, new = slip
        mutant = replace(claim, latex=claim.latex[:start] + new + claim.latex[end:])
        try:
            state(mutant)
        except InputError:
            continue
        count -= 1
        yield kind, mutant


def says_the_same(claim: Claim, other: Claim) -> bool:
    """By SymPy's algebra alone, so that the judge does not mark its own work."""
    with time_limit(5), suppress(AttributeError, TypeError, ValueError):  # simplify may give up
        pairs = zip(state(claim).sides, state(other).sides, strict=True)
        return all(a == b or sp.simplify(a - b, doit=False) == 0 for a, b in pairs)
    return False


@dataclass(frozen=True)
class Trial:
    kind: str
    outcome: str  # repaired, not repaired, undecided, equivalent, or wrongly held
    restored: bool = False  # the repair is the formula that was mutated
    seconds: float = 0


def verdict_of(claim: Claim) -> Verdict:
    with time_limit(JUDGING_SECONDS):
        return judge(claim).verdict
    return Verdict.UNDECIDED


def try_mutant(claim: Claim, kind: str, mutant: Claim) -> Trial:
    verdict = verdict_of(mutant)
    if verdict.holds:
        return Trial(kind, "equivalent" if says_the_same(claim, mutant) else "wrongly held")
    if verdict is not Verdict.FAILS:
        return Trial(kind, "undecided")
    start = time.process_time()
    correction = find_repair(mutant).correction
    seconds = time.process_time() - start
    if correction is None:
        return Trial(kind, "not repaired", seconds=seconds)
    restored = says_the_same(claim, replace(claim, latex=correction.latex))
    return Trial(kind, "repaired", restored, seconds)


def report(verdicts: list[Verdict], trials: list[Trial]) -> bool:
    """Prints the counts, and says whether the targets are met."""
    outcomes = ("repaired", "not repaired", "undecided", "wrongly held", "equivalent")
    print(f"true formulas: {dict(Counter(map(str, verdicts)))}")
    print(f"{'slip':10}", *(f"{word:>13}" for word in ("mutants", *outcomes)))
    for kind in (*sorted({trial.kind for trial in trials}), "all"):
        counts = Counter(trial.outcome for trial in trials if kind in (trial.kind, "all"))
        print(
            f"{kind:10}", *(f"{n:13}" for n in (counts.total(), *map(counts.__getitem__, outcomes)))
        )
    times = [trial.seconds for trial in trials if trial.outcome == "repaired"] or [0]
    print(f"repairs that restore the original: {sum(trial.restored for trial in trials)}")
    print(f"seconds for a repair: median {statistics.median(times):.2f}, most {max(times):.1f}")
    false = counts.total() - counts["equivalent"]
    sound = Verdict.FAILS not in verdicts and not counts["wrongly held"]
    return sound and counts["repaired"] >= 0.9 * false and counts["undecided"] <= 0.05 * false


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--each", type=int, default=3, help="mutants of each formula")
    parser.add_argument("--only", default="", help="formulas whose id holds this text")
    options = parser.parse_args()
    verdicts, trials = [], []
    for claim in (claim for claim in true_formulas() if options.only in claim.id):
        verdicts.append(verdict_of(claim))
        if not verdicts[-1].holds:
            print(f"{claim.id}: {verdicts[-1]}", file=sys.stderr)
        for kind, mutant in mutants(claim, options.seed, options.each):
            trials.append(trial := try_mutant(claim, kind, mutant))
            if trial.outcome not in ("repaired", "equivalent"):
                print(f"{claim.id}, {kind}, {trial.outcome}: {mutant.latex}", file=sys.stderr)
    return 0 if report(verdicts, trials) else 1


if __name__ == "__main__":
    sys.exit(main())
