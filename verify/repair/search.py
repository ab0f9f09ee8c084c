"""The order of the search: the smallest repairs first, and of those the cheapest to try."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations, product

from elastoproof.verify.latex.tree import Node
from elastoproof.verify.repair.edits import Edit, applied
from elastoproof.verify.repair.equation import Equation
from elastoproof.verify.repair.fits import Fitter, is_linear

LIKELY = 120  # edits, whose pairs are all tried before a larger repair is accepted
LIKELY_SLOW = 70  # the same for single edits inside integrals, sums and limits
ANY = 99
FEW_LAYOUTS = 3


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

    drafts: Callable[[], Iterable[Draft]]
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
    def __init__(self, equation: Equation) -> None:
        self.equation, self.start = equation, Draft(equation.tree)
        tree, is_slow = equation.tree, equation.residual.is_slow
        solvable = bool(equation.wrong) and equation.residual(tree, equation.wrong[0]).is_finite()
        self.edits = equation.editor(tree).all(lambda path: solvable and is_linear(tree, path))
        self.quick: list[Edit] = []
        self.slow: list[Edit] = []
        for edit in self.edits:
            (self.slow if any(is_slow(tree, p) for p, _ in edit.steps) else self.quick).append(edit)

    def stages(self) -> list[Stage]:
        quick, slow, nothing = self.quick, self.slow, [()]
        factor, inner, powers = Fitter.factors, Fitter.inner_factors, Fitter.powers
        few = partial(Fitter.coefficients, most_layouts=FEW_LAYOUTS)

        def stage(
            sets: Iterable[tuple[Edit, ...]],
            accepts: int,
            *fits: Callable[[Fitter], Iterator[list[Edit]]],
            within: bool = False,
        ) -> Stage:
            return Stage(
                partial(self._drafts, sets, fits, within),
                accepts,
                ranked=fits in ((), (factor,)) and sets is not nothing,
            )

        return [
            stage(nothing, 0, factor),
            stage(_sets(quick, 1), 1),
            stage(nothing, 1, inner, powers),
            stage(nothing, 1, factor, within=True),
            stage(_sets(slow[:LIKELY_SLOW], 1), 1),
            stage(nothing, 1, inner, within=True),
            stage(nothing, 2, Fitter.coefficients, powers, within=True),
            stage(_sets(quick, 1), 2, factor),
            stage(_sets(quick[:LIKELY], 2), 2),
            stage(_sets(quick[:LIKELY], 1), ANY, powers, few),
            stage(_sets(slow, 1, skip=LIKELY_SLOW), ANY),
            stage(_sets(slow[:LIKELY_SLOW], 1), ANY, factor),
            stage(product(slow[:LIKELY_SLOW], quick[:LIKELY]), ANY),
            stage(_sets(quick[: 3 * LIKELY], 2, skip=LIKELY), ANY),
            stage(_sets(quick, 1, skip=LIKELY), ANY, powers, few),
            stage(_sets(quick[: LIKELY // 2], 3), ANY),
            stage(_sets(slow[: LIKELY_SLOW // 2], 2), ANY),
            stage(_sets(quick[:LIKELY], 2), ANY, factor),
            stage(_sets(self.edits, 2), ANY),
            stage(_sets(self.edits, 3), ANY),
        ]

    def _drafts(
        self,
        sets: Iterable[tuple[Edit, ...]],
        fits: tuple[Callable[[Fitter], Iterator[list[Edit]]], ...],
        within: bool,
    ) -> Iterator[Draft]:
        """Those that meet the equation. With `within`, fits reach into integrals and sums."""
        for edits in sets:
            draft = self.start.then(edits)
            drafts: Iterable[Draft] = [draft]
            if fits:
                fitter = Fitter(self.equation, draft.tree, within)
                drafts = (draft.then(more) for fit in fits for more in fit(fitter))
            yield from (each for each in drafts if self.equation.is_met_by(each.tree))
