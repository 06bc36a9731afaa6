"""What a caller asks of the engine."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.audit import Checker, DutyReport, Report, Violation
from solver.engine.params import SolveParams
from solver.engine.problem.tasks import Task, tasks_of
from solver.model import Duty, Result, Roster

_NEVER_PASSED = ("missing_trip", "repeated_trip", "max_split_duties")


def passed_limits(report: Report) -> list[Violation]:
    """The limits on a whole roster that it passes, of those that a result may say it could not meet."""
    return [found for found in report.findings if found.rule not in _NEVER_PASSED]


def typed(duty: DutyReport) -> Duty:
    """With the type that the checker gave it, if the rules have types."""
    own = duty.duty
    return Duty(own.id, own.trips, own.rides, own.depot, duty.type) if duty.type else own


@dataclass(frozen=True)
class Request:
    checker: Checker
    """It holds the day and the rules."""
    locked: tuple[DutyReport, ...]
    starts: tuple[Result | Roster, ...]
    keep: Roster | None
    seed: int
    threads: int
    count_only: bool
    began: float
    time_limit: float | None
    params: SolveParams

    @property
    def types_are_open(self) -> bool:
        """Whether a lock was given one of several types, where another might have left the quotas more room."""
        return any(kind.has_quota for kind in self.checker.rules.duty_types) and any(one.options for one in self.locked)

    @cached_property
    def tasks(self) -> tuple[Task, ...]:
        return tasks_of(self.checker.timetable, self.checker.rules)

    @cached_property
    def wanted(self) -> NDArray[np.bool_]:
        """By task: whether the locked duties leave it to others."""
        taken = {trip for report in self.locked for trip in report.duty.trips}
        return np.array([task.ids[0] not in taken or task.optional for task in self.tasks])

    @cached_property
    def rosters(self) -> list[Roster]:
        """All that there are to start from."""
        rosters = [start.roster if isinstance(start, Result) else start for start in self.starts]
        given = [roster for roster in (*rosters, self.keep) if roster]
        if not self.checker.rules.duty_types:
            return given
        return [Roster(map(typed, self.checker.roster(roster).duties)) for roster in given]
