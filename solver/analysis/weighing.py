"""What changes to some duties of a roster would do to its legality and its cost."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from solver.audit import Checker, DutyReport, Report
from solver.audit.duty_types import with_types
from solver.audit.roster_limits import roster_violations
from solver.model import Duty, Roster

Changes = Mapping[str, Duty | None]
"""What becomes of each duty that an edit touches. None is the end of it."""


@dataclass(frozen=True, slots=True)
class Option:
    """A duty that is legal after an edit."""

    duty_id: str
    extra_cost: float
    """How much the edit adds to the cost of the roster."""
    report: DutyReport


def recheck(checker: Checker, roster: Roster, earlier: Report) -> Report:
    """The report on a roster, judging only the duties that an earlier report of the same checker lacks."""
    known = {report.duty: report for report in earlier.duties}
    return checker.together([known.get(duty) or checker.duty(duty) for duty in roster])


class Weigher:
    """It judges no duty twice."""

    def __init__(self, checker: Checker, roster: Roster, report: Report | None) -> None:
        self.checker, self.roster = checker, roster
        self._reports = {known.duty: known for known in report.duties} if report else {}

    def options(self, edits: Mapping[str, Changes], must_be_legal: Sequence[str]) -> tuple[Option, ...]:
        """Each edit goes by the duty that it is an option of. That must be legal after it, as must these others."""
        before = self.after({})
        cost, excess = sum(duty.cost for duty in before.values()), self._excess(before)
        options = []
        for name, changes in edits.items():
            shown = [duty for key in (name, *must_be_legal) if (duty := changes[key])]
            if shown and not any(map(self._hopeless, shown)) and all(self.fitted(duty).legal for duty in shown):
                after = self.after(changes)
                if self._excess(after) <= excess:
                    options.append(Option(name, sum(duty.cost for duty in after.values()) - cost, after[shown[0].id]))
        return tuple(sorted(options, key=lambda option: option.extra_cost))

    def _excess(self, duties: Mapping[str, DutyReport]) -> Counter[str]:
        """By how much a roster misses each limit on the whole."""
        excess: Counter[str] = Counter()
        for found in roster_violations(list(duties.values()), self.checker.rules):
            excess[found.rule] += found.by
        return excess

    def after(self, changes: Changes) -> dict[str, DutyReport]:
        reports = {**self._judged, **{name: self.fitted(duty) if duty else None for name, duty in changes.items()}}
        typed = with_types([report for report in reports.values() if report], self.checker.rules.duty_types)
        return {report.duty.id: report for report in typed}

    @cached_property
    def _judged(self) -> Mapping[str, DutyReport]:
        return {duty.id: self.duty(duty) for duty in self.roster}

    def duty(self, duty: Duty) -> DutyReport:
        if (report := self._reports.get(duty)) is None:
            report = self._reports[duty] = self.checker.duty(duty)
        return report

    def fitted(self, duty: Duty) -> DutyReport:
        """A changed duty keeps its type, unless that no longer fits and another does."""
        report = self.duty(duty)
        if duty.type and _misfits(report) and not _misfits(free := self.duty(replace(duty, type=None))):
            return free
        return report

    def typed(self, changes: Changes) -> list[Duty]:
        """The changed duties, each naming the type that it has afterwards."""
        duties = [duty for duty in changes.values() if duty]
        if not self.checker.rules.duty_types:
            return duties
        after = self.after(changes)
        return [duty if _misfits(own := after[duty.id]) else replace(duty, type=own.type) for duty in duties]

    def _hopeless(self, duty: Duty) -> bool:
        """A quick look at the times, which spares the checker most duties."""
        trips = self.checker.timetable.by_id
        held = sorted((trips[trip] for trip in duty.trips if trip in trips), key=lambda trip: trip.order)
        too_long = bool(held) and held[-1].arrival - held[0].departure > self.checker.rules.max_span
        return too_long or any(before.arrival > after.departure for before, after in pairwise(held))


def _misfits(report: DutyReport) -> bool:
    return any(found.rule == "duty_types" for found in report.violations)
