"""The entry to the engine."""

import os
import time
from collections.abc import Callable, Iterable
from dataclasses import replace

from solver.audit import Checker, DutyReport
from solver.audit.locks import lock_faults
from solver.engine.params import SolveParams
from solver.engine.problem.request import Request, passed_limits, typed
from solver.engine.reuse_result import standing_result
from solver.engine.supervision import supervise
from solver.model import Costs, Deadheads, Duty, Problem, Result, Roster, Rules, Text, Timetable, Trip, refuse
from solver.model.problems import IMPOSSIBLE


def solve(
    timetable: Timetable,
    deadheads: Deadheads,
    rules: Rules | None = None,
    *,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    count_only: bool = False,
    start: Result | Roster | Iterable[Result | Roster] | None = None,
    locked: Iterable[Duty] = (),
    keep: Roster | None = None,
    on_progress: Callable[[Result], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> Result:
    """Find the fewest legal duties that drive the timetable, and then the cheapest roster with that many.

    If the rules' objective is the cost, find the cheapest roster of any size.
    `time_limit` (seconds), `stop()` turning true and Ctrl-C each end the search with the best so far.
    `start` gives earlier results or rosters to build on; the result is never worse than one that is legal.
    `locked` duties stay as they are. Of the `keep` roster, as many duties stay as the best count allows; with the
    cost as the objective, all that are legal but for a few near the trips that need a new place, and nothing is proven.
    `on_progress` is called, in the caller's thread, with the best so far.
    """
    began = time.monotonic()
    checker = Checker(timetable, deadheads, rules or Rules())
    refuse(_option_problems(time_limit, threads))
    starts = (start,) if isinstance(start, Result | Roster) else tuple(start or ())
    threads = threads or os.cpu_count() or 1
    locks = _locks(checker, locked)
    request = Request(checker, locks, starts, keep, seed, threads, count_only, began, time_limit, SolveParams())
    if result := standing_result(request):
        if on_progress:
            on_progress(result)
        return result
    return supervise(request, on_progress, stop)


def _locks(checker: Checker, locked: Iterable[Duty]) -> tuple[DutyReport, ...]:
    report, rules = checker.roster(Roster(locked)), checker.rules
    passed = passed_limits(report)
    faults = lock_faults(found for found in report.violations if found not in passed)
    refuse(replace(problem, field="locked") for problem in faults)
    idle = Text(
        "It drives no trip, so a mean or a quota cannot count it.",
        "運転する便がないため、平均や種別の割当に数えられません。",
    )
    fix = Text("Mend the locked duty, or unlock it.", "固定した仕業を直すか、固定を解除してください。")
    if rules.max_mean_span or rules.max_mean_work or any(kind.has_quota for kind in rules.duty_types):
        refuse(Problem(idle, fix, one.duty.id, field="locked") for one in report.duties if not one.duty.trips)
    return tuple(replace(duty, duty=typed(duty)) for duty in _with_spare_types(report.duties, rules))


def _with_spare_types(locks: Iterable[DutyReport], rules: Rules) -> Iterable[DutyReport]:
    """A lock that names no type takes one that is not capped, if it can, and leaves the capped ones to the search."""
    capped = {kind.name for kind in rules.duty_types if kind.max_count is not None or kind.max_share is not None}
    for lock in locks:
        yield lock.as_type(next((option for option in lock.options if option.type not in capped), lock))


def _option_problems(time_limit: float | None, threads: int | None) -> Iterable[Problem]:
    if time_limit is not None and not time_limit >= 0:
        yield Problem(
            IMPOSSIBLE, Text("Give 0 seconds or more.", "0秒以上にしてください。"), str(time_limit), field="time_limit"
        )
    if threads is not None and threads < 1:
        yield Problem(IMPOSSIBLE, Text("Give 1 or more.", "1以上にしてください。"), str(threads), field="threads")


def warm_up() -> None:
    """Compile the kernels into the user's cache, so that later solves start at once."""
    trips = [Trip(str(n), 50 * n, 50 * n + 40, "Depot", "Depot") for n in range(20)]
    for costs in Costs(), Costs(pay=1):  # Pay takes kernels of its own.
        solve(Timetable(trips), Deadheads(), Rules(costs=costs))
    from solver.engine.pricing.pricer import compile_two_way  # Importing numba takes a while.

    compile_two_way(Timetable(trips))
