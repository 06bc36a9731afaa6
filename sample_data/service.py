"""Synthetic timetables: how often each route runs through a kind of day."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import NamedTuple

from sample_data.town import Route
from solver.model import Timetable, Trip

HEADWAYS = (3, 4, 5, 6, 8, 10, 12, 15, 20, 24, 30, 40, 45, 60, 90, 120)
LAYOVER = 5


class Period(NamedTuple):
    until: int
    """The hour at which it ends."""
    frequency: float
    traffic: float
    """What running times are multiplied by."""


class Pattern(NamedTuple):
    first_bus: int
    periods: tuple[Period, ...]
    trips_per_route: int = 72


PATTERNS: Mapping[str, Pattern] = {
    "weekday": Pattern(
        5 * 60 + 30,
        (
            Period(7, 1.0, 1.0),
            Period(9, 2.6, 1.25),
            Period(16, 0.8, 1.05),
            Period(19, 1.9, 1.2),
            Period(21, 0.7, 1.0),
            Period(24, 0.4, 0.95),
        ),
    ),
    "regional": Pattern(
        6 * 60, (Period(9, 1.3, 1.15), Period(16, 1.0, 1.05), Period(18, 1.2, 1.15), Period(21, 0.4, 1.0))
    ),
    "saturday": Pattern(6 * 60, (Period(9, 0.7, 1.0), Period(18, 1.2, 1.1), Period(23, 0.7, 1.0))),
    "sunday": Pattern(5 * 60 + 30, (Period(24, 1.0, 1.0),)),
    "metropolis": Pattern(
        60,
        (
            Period(5, 0.3, 1.3),
            Period(7, 0.6, 1.4),
            Period(9, 0.85, 1.55),
            Period(12, 1.0, 1.7),
            Period(18, 1.05, 1.8),
            Period(21, 1.0, 1.7),
            Period(23, 0.8, 1.55),
            Period(25, 0.55, 1.45),
        ),
        trips_per_route=140,
    ),
}


def make_timetable(routes: list[Route], kind: str, trips: int) -> Timetable:
    """Exactly so many trips: headways shrink until there are enough, then routes end a little earlier."""
    pattern, hourly = PATTERNS[kind], (0.3 + step / 100 for step in count())
    plans = ([list(_round_trips(route, pattern, rate)) for route in routes] for rate in hourly)
    enough = next(plan for plan in plans if 2 * sum(map(len, plan)) >= trips)
    lines = [list(_line(route, round_trips)) for route, round_trips in zip(routes, enough, strict=True)]
    for _ in range(sum(map(len, lines)) - trips):
        max(lines, key=lambda line: line[-1].departure if line else -1).pop()
    return Timetable(trip for line in lines for trip in line)


def _round_trips(route: Route, pattern: Pattern, hourly: float) -> Iterator[tuple[int, int]]:
    """When each leaves the suburb, and how long one way takes."""
    leave = pattern.first_bus + int(route.phase * 30)
    for period in pattern.periods:
        wanted = 60 / (hourly * route.demand * period.frequency)
        headway = min(HEADWAYS, key=lambda minutes: abs(minutes - wanted))
        run = round(route.minutes * period.traffic)
        while leave < period.until * 60:
            yield leave, run
            leave += headway


def _line(route: Route, round_trips: list[tuple[int, int]]) -> Iterator[Trip]:
    """A route's trips, from the suburb into town and back."""
    numbers = count(1)
    for leave, run in round_trips:
        for start, a, b in ((leave, route.outer, route.inner), (leave + run + LAYOVER, route.inner, route.outer)):
            yield Trip(f"R{route.name}-{next(numbers):03d}", start, start + run, a.name, b.name, route.name)
