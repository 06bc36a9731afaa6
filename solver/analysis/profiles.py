"""Curves over the time of day."""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

from solver.audit import REST, DutyReport, Report
from solver.model import Rules, Timetable

Steps = list[tuple[int, int]]
"""(minute, count) wherever the count changes. It holds until the next minute listed, and the last count is 0."""


def trips_in_service(timetable: Timetable) -> Steps:
    return _steps((trip.departure, trip.arrival) for trip in timetable)


def drivers_on_duty(report: Report, working_only: bool = False) -> Steps:
    """A driver on a split is off duty. With `working_only`, one on a break is not counted either."""
    away = REST if working_only else {"split"}
    return _steps((event.start, event.end) for duty in report.duties for event in duty.events if event.kind not in away)


def window_work(duty: DutyReport, rules: Rules) -> list[tuple[int, int]]:
    """(minute, work in the window that ends then) at each corner of the curve, from the duty's start to its end."""
    worked = [(event.start, event.end) for event in duty.events if event.kind not in REST]
    width = rules.break_window
    corners = {edge + lag for stretch in worked for edge in stretch for lag in (0, width) if edge + lag <= duty.end}
    return [
        (now, sum(max(0, min(end, now) - max(start, now - width)) for start, end in worked)) for now in sorted(corners)
    ]


def _steps(stretches: Iterable[tuple[int, int]]) -> Steps:
    change: Counter[int] = Counter()
    for start, end in stretches:
        change[start] += 1
        change[end] -= 1
    minutes = sorted(minute for minute, step in change.items() if step)
    return list(zip(minutes, accumulate(change[minute] for minute in minutes), strict=True))
