"""Solves of one day under rules that differ a little. Each starts from the one before, and they share their rosters."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from solver.analysis.figures import Figures, figures
from solver.audit import Checker
from solver.engine import solve
from solver.model import Duty, Result, Roster, Rules
from solver.model.result import costs_less

Start = Result | Roster | Iterable[Result | Roster] | None


@dataclass(frozen=True, slots=True)
class Point:
    value: int
    rules: Rules
    result: Result
    figures: Figures

    @property
    def duties(self) -> int:
        return self.result.duties

    @property
    def lower_bound(self) -> int:
        return self.result.lower_bound

    @property
    def uncovered(self) -> int:
        """How many trips, or parts of blocks, are left out. That alone may save duties."""
        return self.figures.missing


def point_of(value: int, checker: Checker, result: Result) -> Point:
    return Point(value, checker.rules, replace(result, pool=None), figures(checker.roster(result.roster)))


def starts(start: Start) -> list[Result | Roster]:
    return [] if start is None else [start] if isinstance(start, Result | Roster) else list(start)


@dataclass
class Series:
    given: list[Result | Roster]
    locked: tuple[Duty, ...]
    time_limit: float | None
    seed: int
    threads: int | None
    stop: Callable[[], bool] | None
    points: dict[int, Point] = field(default_factory=dict)
    _checkers: dict[int, Checker] = field(default_factory=dict)
    _latest: list[Result] = field(default_factory=list)
    _interrupted: bool = False

    @property
    def over(self) -> bool:
        return self._interrupted or bool(self.stop and self.stop())

    def solve(self, checker: Checker) -> Result:
        """Where the goal is the fewest duties, only the count is settled."""
        result = solve(
            checker.timetable,
            checker.deadheads,
            checker.rules,
            time_limit=self.time_limit,
            seed=self.seed,
            threads=self.threads,
            count_only=checker.rules.objective == "duties",
            start=[*self._latest, *self.given],
            locked=self.locked,
            stop=self.stop,
        )
        self._latest = [result]
        self._interrupted = result.stopped and (self.time_limit is None or result.seconds < self.time_limit)
        return result

    def add(self, value: int, checker: Checker, result: Result) -> None:
        points = self.points
        self._checkers[value], points[value] = checker, point_of(value, checker, result)
        for other in list(points):
            points[value] = _borrowing(points[value], points[other].result, checker)
        for other in list(points):
            points[other] = _borrowing(points[other], points[value].result, self._checkers[other])


def _rank(result: Result) -> tuple[int, bool, float]:
    goal = (result.cost or 0) if result.objective == "cost" else result.duties
    return len(result.uncovered), bool(result.unmet), goal


def _borrowing(point: Point, other: Result, checker: Checker) -> Point:
    """Take another point's roster if it is legal here too, and better. No bound comes with it."""
    own = point.result
    left_out = {trip.trip_id for trip in other.uncovered}
    uncovered = tuple(trip for trip in own.uncovered if trip.trip_id in left_out)
    if len(uncovered) < len(left_out) or other.roster is own.roster:
        return point
    report = checker.roster(other.roster)
    holds = own.objective == "cost" and uncovered == own.uncovered and not costs_less(report.cost, own.cost_bound or 0)
    result = replace(
        own,
        roster=other.roster,
        uncovered=uncovered,
        unmet=(),
        lower_bound=own.lower_bound if own.lower_bound <= other.duties else 0,
        cost=report.cost,
        cost_bound=own.cost_bound if holds else None,
    )
    if len(report.violations) > len(report.gaps) or not left_out.issuperset(report.missing):
        return point
    if _rank(result) >= _rank(own):
        return point
    return Point(point.value, point.rules, result, figures(report))
