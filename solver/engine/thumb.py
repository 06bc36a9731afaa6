"""A planner's rule of thumb: take the trips in time order and give each to the driver who has waited least.

It needs no compiled code, so it is the answer at hand while the kernels compile.
"""

import math
import time
from collections.abc import Callable, Iterable
from itertools import islice

from solver.audit import Checker, DutyReport
from solver.engine.request import Request
from solver.model import Duty, Result, Roster, Trip

_TRIES = 4


def rule_of_thumb(
    checker: Checker, trips: Iterable[Trip], splits: int | None = None, hurry: Callable[[], bool] = lambda: False
) -> list[DutyReport]:
    """Legal duties for the trips that it can place, with at most `splits` split duties.

    Once `hurry` says so, each remaining trip gets a duty of its own.
    """
    rules = checker.rules
    finished: list[DutyReport] = []
    working: dict[str, tuple[DutyReport, Trip]] = {}

    def candidates(trip: Trip) -> list[DutyReport]:
        ranked = []
        for name, (report, last) in list(working.items()):
            move = checker.deadheads.minutes(last.destination, trip.origin)
            if trip.departure - report.start > rules.max_span:
                finished.append(working.pop(name)[0])
            elif move is not None and trip.arrival - report.start <= rules.max_span:
                idle = trip.departure - last.arrival - move
                if idle >= rules.min_turnaround and trip.depot in ("", report.depot):
                    ranked.append((idle + 2 * move, idle, name))
        ranked.sort()
        rested = (entry for entry in ranked[_TRIES:] if entry[1] >= max(rules.break_in_window, 30))
        return [working[name][0] for *_, name in (*ranked[:_TRIES], *islice(rested, _TRIES))]

    for trip in trips:
        for before in [*([] if hurry() else candidates(trip)), None]:
            duty = Duty(before.duty.id, (*before.duty.trips, trip.id)) if before else Duty(trip.id, [trip.id])
            report = checker.duty(duty)
            new_split = report.is_split and not (before and before.is_split)
            if all(found.rule == "min_span" for found in report.violations) and not (new_split and splits == 0):
                working[duty.id] = report, trip
                splits = None if splits is None else splits - new_split
                break
    return [report for report in (*finished, *(report for report, _ in working.values())) if report.legal]


def complete_by_thumb(request: Request, seconds: float) -> list[DutyReport]:
    """Duties for the trips that are not locked, in about this time. It builds on the best roster to start from."""
    checker, deadline = request.checker, time.monotonic() + seconds
    rosters = [start.roster if isinstance(start, Result) else start for start in request.starts]
    choices = [_usable(request, roster) for roster in (*rosters[-3:], request.keep) if roster]
    duties = min(choices, key=lambda duties: (-sum(len(duty.duty.trips) for duty in duties), len(duties)), default=[])
    driven = {trip for report in (*request.locked, *duties) for trip in report.duty.trips}
    splits = None if request.splits is None else request.splits - sum(report.is_split for report in duties)
    rest = [trip for trip in checker.timetable if trip.id not in driven]
    return duties + rule_of_thumb(checker, rest, splits, lambda: time.monotonic() > deadline)


def _usable(request: Request, roster: Roster) -> list[DutyReport]:
    """The roster's legal duties, less those that clash with a lock, an earlier duty or the cap on splits."""
    driven = {trip for report in request.locked for trip in report.duty.trips}
    usable, splits = [], math.inf if request.splits is None else request.splits
    for report in map(request.checker.duty, roster):
        if report.legal and report.duty.trips and driven.isdisjoint(report.duty.trips) and report.is_split <= splits:
            usable.append(report)
            driven.update(report.duty.trips)
            splits -= report.is_split
    return usable
