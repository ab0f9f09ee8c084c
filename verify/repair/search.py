"""The order of the search: the smallest repairs first, and of those the cheapest to try."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import combinations, product

from elastoproof.verify.latex.tree import Node
from elastoproof.verify.repair.dimensions import conflicts
from elastoproof.verify.repair.edits import Edit, applied
from elastoproof.verify.repair.equation import Equation
from elastoproof.verify.repair.fits import Fitter, is_linear

LIKELY = 120  # edits, whose pairs are all tried before a larger repair is accepted
ANY = 99
FEW_LAYOUTS = 3

Fit = Callable[[Fitter], Iterator[list[Edit]]]


@dataclass(frozen=True)
class Draft:
    tree: Node
    edits: tuple[Edit, ...] = ()

    def then(self, edits: Iterable[Edit]) -> "Draft":
        edits = tuple(edits)
        return Draft(applied(self.tree, edits), (*self.edits, *edits))

    @property
    def sentence(self) -> str:
        clauses: list[str] = []
        for edit in self.edits:
            opening, _, factor = edit.words.rpartition(" by ")
            if opening and clauses and clauses[-1].startswith(f"{opening} by "):
                clauses[-1] += f" and by {factor}"
            else:
                clauses.append(edit.words)
        words = "; ".join(clauses)
        return f"{words[0].upper()}{words[1:]}."

    @property
    def rank(self) -> tuple[int, float]:
        return len(self.edits), sum(edit.oddity for edit in self.edits)


@dataclass(frozen=True)
class Stage:
    """After it, a draft of up to `accepts` edits that meets the equation is worth judging."""

    drafts: Iterable[Draft]
    accepts: int
    ranked: bool = False  # its drafts come best first, so the first that is met will do


def _compatible(edits: tuple[Edit, ...]) -> bool:
    paths = [path for edit in edits for path, _ in edit.steps]
    return len(set(paths)) == len(paths)


def _sets(edits: list[Edit], count: int, skip: int = 0) -> Iterator[tuple[Edit, ...]]:
    """All sets of the first n edits come before any that holds the next one."""
    for last in range(skip, len(edits)):
        for others in combinations(edits[:last], count - 1):
            if _compatible(chosen := (*others, edits[last])):
                yield chosen


class Search:
    """Edits are quick or slow: a slow one lies inside an integral, a sum or a limit."""

    def __init__(self, equation: Equation) -> None:
        self.equation, self.start = equation, Draft(equation.tree)
        self.waiting: list[Draft] = []
        self.deadline = math.inf  # in processor time, for where no signal can interrupt

    @cached_property
    def edits(self) -> list[Edit]:
        equation, tree = self.equation, self.equation.tree
        solvable = bool(equation.wrong) and equation.residual(tree, equation.wrong[0]).is_finite()
        return equation.editor(tree).all(lambda path: solvable and is_linear(tree, path))

    @property
    def is_numerical(self) -> bool:
        return not self.equation.statement.domain.free

    def _is_slow(self, edit: Edit) -> bool:
        return any(self.equation.residual.is_slow(self.start.tree, path) for path, _ in edit.steps)

    def stages(self) -> Iterator[Stage]:
        factor, inner, powers = Fitter.factors, Fitter.inner_factors, Fitter.powers
        few = partial(Fitter.coefficients, most_layouts=FEW_LAYOUTS)
        nothing: list[tuple[Edit, ...]] = [()]

        def stage(
            sets: Iterable[tuple[Edit, ...]], accepts: int, *fits: Fit, within: bool = False
        ) -> Stage:
            ranked = fits in ((), (factor,)) and sets is not nothing
            return Stage(self._drafts(sets, fits, within), accepts, ranked)

        yield stage(nothing, 0, factor)
        quick = [edit for edit in self.edits if not self._is_slow(edit)]
        yield stage(_sets(quick, 1), 1)
        yield stage(nothing, 1, inner, powers)
        yield stage(nothing, 1, factor, within=True)
        # Slow edits that leave the dimensions in order come before any larger repair.
        slow = [edit for edit in self.edits if self._is_slow(edit)]
        sound = [e for e in slow if not conflicts(self.equation, self.start.then([e]).tree)]
        slow, likely = sound + [e for e in slow if e not in sound], min(len(sound), LIKELY)
        yield stage(_sets(slow[:likely], 1), 1)
        yield stage(nothing, 1, inner, within=True)
        yield stage(nothing, 2, Fitter.coefficients, powers, within=True)
        if self.is_numerical:  # with one number to meet, larger repairs succeed by chance
            yield stage(_sets(slow, 1, skip=likely), ANY)
            return
        yield stage(_sets(quick, 1), 2, factor)
        yield stage(_sets(quick[:LIKELY], 2), 2)
        yield stage(_sets(quick[:LIKELY], 1), ANY, powers, few)
        yield stage(_sets(slow, 1, skip=likely), ANY)
        yield stage(_sets(slow[: LIKELY // 2], 1), ANY, factor)
        yield stage(product(slow[: LIKELY // 2], quick[:LIKELY]), ANY)
        yield stage(_sets(quick[: 3 * LIKELY], 2, skip=LIKELY), ANY)
        yield stage(_sets(quick, 1, skip=LIKELY), ANY, powers, few)
        yield stage(_sets(quick[: LIKELY // 2], 3), ANY)
        yield stage(_sets(slow[: LIKELY // 4], 2), ANY)
        yield stage(_sets(quick[:LIKELY], 2), ANY, factor)
        yield stage(_sets(self.edits, 2), ANY)
        yield stage(_sets(self.edits, 3), ANY)

    def best_first(self) -> Iterator[list[Draft]]:
        """Batches of drafts that meet the equation, as soon as they are worth judging."""
        for stage in self.stages():
            for draft in stage.drafts:
                self.waiting.append(draft)
                if stage.ranked:
                    yield self.take(stage.accepts)
            yield self.take(stage.accepts)

    def take(self, most_edits: int = ANY) -> list[Draft]:
        ready = [draft for draft in self.waiting if len(draft.edits) <= most_edits]
        self.waiting = [draft for draft in self.waiting if len(draft.edits) > most_edits]
        return sorted(ready, key=lambda draft: draft.rank)

    def _drafts(
        self,
        sets: Iterable[tuple[Edit, ...]],
        fits: tuple[Fit, ...],
        within: bool,
    ) -> Iterator[Draft]:
        """Those that meet the equation. With `within`, fits reach into integrals and sums."""
        for edits in sets:
            if time.process_time() > self.deadline:
                return
            draft = self.start.then(edits)
            drafts: Iterable[Draft] = [draft]
            if fits:
                fitter = Fitter(self.equation, draft.tree, within)
                drafts = (draft.then(more) for fit in fits for more in fit(fitter))
            yield from (each for each in drafts if self.equation.is_met_by(each.tree))
