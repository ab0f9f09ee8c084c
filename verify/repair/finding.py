"""From a failed claim to a correction that the judge itself upholds."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from elastoproof.problems import InputError
from elastoproof.verify.claims.comparison import DIGITS
from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.model import Claim
from elastoproof.verify.claims.statement import state
from elastoproof.verify.clock import time_limit
from elastoproof.verify.numerics.balls import precision
from elastoproof.verify.repair.dimensions import dimension_notes
from elastoproof.verify.repair.equation import SEARCH_SEEDS, Equation, NoSearch, left_out_keys
from elastoproof.verify.repair.printing import Printer
from elastoproof.verify.repair.residual import BITS
from elastoproof.verify.repair.search import Draft, Search
from elastoproof.verify.verdicts import Correction, Verdict

FRESH_SEED = max(SEARCH_SEEDS) + 1
FRESH_DIGITS = DIGITS + 10
JUDGING_SECONDS = 30  # for all the candidates, on top of the search's own limit


@dataclass(frozen=True)
class RepairSearch:
    correction: Correction | None = None
    notes: tuple[str, ...] = ()


@dataclass
class _Attempt:
    claim: Claim
    seconds: float
    judging: float = JUDGING_SECONDS
    notes: list[str] = field(default_factory=list)
    judged: set[str] = field(default_factory=set)

    def run(self) -> Correction:
        start = time.process_time()
        with time_limit(self.seconds) as limit:
            equation = Equation.of(self.claim, state(self.claim))
            self.notes += dimension_notes(equation)
        if limit.reached:
            raise NoSearch(self._out_of_time)
        search, left = Search(equation), self.seconds - (time.process_time() - start)
        if equation.statement.deltas:
            return self._by_the_judge_alone(search, left)
        batches = search.best_first()
        while left > 0:
            search.deadline, batch = time.process_time() + left, None
            with time_limit(left):
                batch = next(batches, None)
            left = search.deadline - time.process_time()
            if batch is None and left > 0:
                tried = "single edit" if search.is_numerical else "set of up to three edits"
                raise NoSearch(f"no {tried}, and no fit, makes it hold")
            if found := self._first_upheld(equation, batch or ()):
                return found
        if found := self._first_upheld(equation, search.take()):
            return found
        raise NoSearch(self._out_of_time)

    @property
    def _out_of_time(self) -> str:
        return f"the search for a repair ran out of time after {self.seconds:g} s"

    def _by_the_judge_alone(self, search: Search, seconds: float) -> Correction:
        """A delta function has no values to compare, so each single edit is judged in full."""
        self.judging = seconds
        drafts = (search.start.then([edit]) for edit in search.edits)
        if found := self._first_upheld(search.equation, drafts):
            return found
        raise NoSearch(self._out_of_time if self.judging <= 0 else "no single edit makes it hold")

    def _first_upheld(self, equation: Equation, drafts: Iterable[Draft]) -> Correction | None:
        start, found = time.process_time(), None
        with time_limit(self.judging):
            for draft in drafts:
                if time.process_time() - start >= self.judging:
                    break
                if found := self._upheld(equation, draft):
                    break
        self.judging -= time.process_time() - start
        return found

    def _upheld(self, equation: Equation, draft: Draft) -> Correction | None:
        brought = left_out_keys(self.claim, equation.statement)
        used = {name: entry for name, entry in brought.items() if name in draft.tree.names()}
        symbols = {**self.claim.symbols, **used}
        for explicit in (False, True):
            latex = Printer(self.claim.formula, equation.tree, explicit).formula(draft.tree)
            if latex in self.judged:
                continue
            self.judged.add(latex)
            edited = replace(self.claim, latex=latex, read_as="", correction=None, symbols=symbols)
            try:
                finding = judge(edited, seed=FRESH_SEED, digits=FRESH_DIGITS)
            except InputError:
                continue
            if finding.verdict.holds:
                return Correction(latex, draft.sentence, finding)
            if finding.verdict is not Verdict.UNREADABLE:
                break
        return None


def find_repair(claim: Claim, seconds: float = 20) -> RepairSearch:
    """The fewest edits that make a failed formula hold. A stored correction is never looked at.

    `seconds` of processor time limit the search. Judging what it finds may take 30 more.
    """
    if claim.check or claim.definition or not claim.formula:
        return RepairSearch(None, ("only a formula can be searched for a repair",))
    attempt, correction = _Attempt(claim, seconds), None
    try:
        with precision(BITS):
            correction = attempt.run()
    except (NoSearch, InputError) as error:
        attempt.notes.append(str(error))
    return RepairSearch(correction, tuple(attempt.notes))
