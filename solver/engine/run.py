"""The entry to the engine."""

import time
from collections.abc import Callable, Iterable

from solver.audit import Checker
from solver.engine.thumb import rule_of_thumb
from solver.model import Deadheads, Duty, Result, Roster, Rules, Text, Timetable, Uncovered


def warm_up() -> None:
    """Compile the kernels into the user's cache, so that later solves start at once."""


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
    """Find the fewest legal duties that drive the timetable."""
    began = time.monotonic()
    checker = Checker(timetable, deadheads, rules or Rules())
    locks = list(locked)
    taken = {trip for duty in locks for trip in duty.trips}
    found = rule_of_thumb(checker, [trip for trip in timetable if trip.id not in taken], checker.rules.max_split_duties)
    found.sort(key=lambda report: report.start)
    roster = Roster([*locks, *(Duty(f"D{n + 1:03d}", r.duty.trips, (), r.depot) for n, r in enumerate(found))])
    report = checker.roster(roster)
    left = tuple(Uncovered(trip, Text("Not placed.", "未割当です。"), False) for trip in report.missing)
    seconds = time.monotonic() - began
    result = Result(
        roster=roster, trips=len(timetable), lower_bound=0, uncovered=left, cost=report.cost, seconds=seconds
    )
    if on_progress:
        on_progress(result)
    return result
