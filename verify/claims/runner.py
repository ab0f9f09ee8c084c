"""Judges many claims at once. A slow or broken one holds up no other."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import Future, as_completed
from dataclasses import replace
from functools import partial

from pebble import ProcessExpired, ProcessPool

from elastoproof.problems import InputError
from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.model import Claim, Outcome, Paper
from elastoproof.verify.clock import time_limit
from elastoproof.verify.verdicts import Finding, Verdict

SECONDS = 120  # of processor time for one claim
REPAIR_SECONDS = 20
PATIENCE = 3  # a worker is stopped after this many times its limits, by the wall clock

Results = list[tuple[Paper, list[Outcome]]]
Progress = Callable[[int, int], object]  # takes the number done, and the number in all


def settle(claim: Claim, seconds: float = SECONDS, repair_seconds: float = 0) -> Finding:
    """The finding within the time limit, with a repair if the claim fails and has none."""
    finding = out_of_time(seconds)
    with time_limit(seconds):
        finding = judge(claim)
    if finding.verdict is not Verdict.FAILS or finding.correction or claim.check:
        return finding
    if not repair_seconds:
        return finding
    from elastoproof.verify.repair import find_repair

    try:
        search = find_repair(claim, repair_seconds)
    except Exception as error:  # the verdict stands without a repair
        note = f"the search broke down ({type(error).__name__})"
        return replace(finding, measured={**finding.measured, "repair": note})
    notes = {"repair": "; ".join(search.notes)} if search.notes else {}
    return replace(finding, correction=search.correction, measured={**finding.measured, **notes})


def out_of_time(seconds: float) -> Finding:
    return Finding(Verdict.UNDECIDED, f"it timed out after {seconds:g} s")


def check_limits(seconds: float, repair_seconds: float) -> None:
    if not (0 < seconds <= 86400 and 0 <= repair_seconds <= 86400):
        raise InputError("a time limit must be above 0 and at most 86400 seconds")


def run(
    papers: Sequence[Paper],
    jobs: int | None = None,
    seconds: float = SECONDS,
    repair_seconds: float = REPAIR_SECONDS,
    progress: Progress = lambda done, total: None,
) -> Results:
    """Each paper with its outcomes, in order."""
    check_limits(seconds, repair_seconds)
    if jobs is not None and jobs < 1:
        raise InputError("jobs must be at least 1")
    claims = [claim for paper in papers for claim in paper.claims]
    tasks = [partial(settle, claim, seconds, repair_seconds) for claim in claims]
    futures = _in_workers(tasks, jobs or os.cpu_count() or 1, seconds + repair_seconds, progress)
    findings = (_finding(future, seconds) for future in futures)
    return [(paper, [Outcome(c, next(findings)) for c in paper.claims]) for paper in papers]


def in_a_worker(task: Callable[[], Finding], seconds: float, repair_seconds: float) -> Finding:
    """One finding, from a process that can be stopped even inside a library's C code."""
    check_limits(seconds, repair_seconds)
    (future,) = _in_workers([task], 1, seconds + repair_seconds, lambda done, total: None)
    if isinstance(error := future.exception(), InputError):
        raise error
    return _finding(future, seconds)


def _in_workers(
    tasks: Sequence[Callable[[], Finding]],
    jobs: int,
    seconds: float,
    progress: Progress,
) -> list[Future[Finding]]:
    # Forked workers start with SymPy loaded, and need no __main__ guard in a user's script.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPool(min(jobs, len(tasks)), context=context)
    try:
        futures: list[Future[Finding]] = [
            pool.schedule(task, timeout=PATIENCE * seconds + 10) for task in tasks
        ]
        progress(0, len(tasks))
        for done, _ in enumerate(as_completed(futures), start=1):
            progress(done, len(tasks))
    finally:
        pool.stop()
        pool.join()
    return futures


def _finding(future: Future[Finding], seconds: float) -> Finding:
    error = future.exception()
    if error is None:
        return future.result()
    if isinstance(error, TimeoutError):
        return out_of_time(seconds)
    if isinstance(error, InputError):
        return Finding(Verdict.UNREADABLE, str(error))
    cause = "its process ended" if isinstance(error, ProcessExpired) else type(error).__name__
    detail = " ".join(str(error).split())[:200]
    return Finding(Verdict.UNDECIDED, f"the check broke down ({cause}: {detail})")
