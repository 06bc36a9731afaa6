"""Turns the state into a Result. Every roster passes the checker here."""

import itertools
import time
from dataclasses import replace

from solver.audit import DutyReport, Report
from solver.engine.problem.bases import bases_of
from solver.engine.problem.request import Request, passed_limits, typed
from solver.engine.problem.tasks import Task
from solver.engine.reuse_result import fingerprint
from solver.engine.state import Legs, SearchState, plain_certificate, round_up
from solver.model import Duty, Result, Roster, Text, Uncovered
from solver.model.stretches import why_no_duty

_ALONE = Text("It fits no legal duty. On its own: {why}", "この便を含む適法な仕業はありません。単独の場合: {why}")
_BESIDE_LOCKS = Text(
    "It fits no legal duty beside the locked ones; unlocking may help. On its own: {why}",
    "固定した仕業のほかに、この便を含む適法な仕業はありません。固定を外すと入る場合があります。単独の場合: {why}",
)
_UNPLACED = Text(
    "The search found no place for it beside the other duties. More time, or allowing rides, may help.",
    "ほかの仕業と両立する割り当てが見つかりませんでした。計算時間を延ばすか、便乗を許可してください。",
)
_UNCUT = Text(
    "The search found no place for it beside the other duties. More time, or more relief places, may help.",
    "ほかの仕業と両立する割り当てが見つかりませんでした。計算時間を延ばすか、交代地点を増やしてください。",
)


class Results:
    def __init__(self, request: Request, state: SearchState) -> None:
        self.request, self.state, self.checker = request, state, request.checker
        self.fallback: list[DutyReport] | None = None
        """A roster made without the engine, for as long as that has no better."""
        self._judged: dict[Legs, DutyReport] = {}
        self._reported: tuple[Legs, ...] | None = None
        self._own: Report | None = None
        """The engine's last roster, and the checker's report on it. Checking slows the search, so it is done once."""

    @property
    def ready(self) -> bool:
        return self.state.duties is not None or self.fallback is not None

    def now(self, final: bool = False, stopped: bool = False) -> Result:
        state, request, trips = self.state, self.request, self.request.tasks
        report = self._report(finished=final and not stopped)
        unmet = passed_limits(report)
        if faults := [found for found in report.violations if found.rule != "missing_trip" and found not in unmet]:
            raise RuntimeError(f"The solver made an illegal roster, which is a bug: {faults[0].text}")
        impossible, certificate, missing = state.impossible, state.certificate, set(report.missing)
        if request.types_are_open:  # What the search proves holds only for the types that the locks were given.
            certificate = plain_certificate(trips, request.wanted, self.checker.rules)
        left_out = [number for number, trip in enumerate(trips) if trip.ids[0] in missing]
        complete, made = impossible.issuperset(left_out), len(report.duties) - len(request.locked)
        complete = complete and not request.types_are_open
        bound = max(round_up(certificate.duties(left_out)), state.exhausted if complete else 0, min(made, 1))
        cost_bound = state.cost_bound(made) if complete and not unmet else None
        if cost_bound is not None:
            cost_bound += sum(locked.cost for locked in request.locked)
        return Result(
            roster=Roster(duty.duty for duty in report.duties),
            trips=self.checker.timetable.trip_count,
            lower_bound=(min(bound, made) if unmet else bound) + len(request.locked),
            lp_value=None if state.lp_value is None else state.lp_value + len(request.locked),
            columns=max(state.generated, made),
            uncovered=tuple(
                Uncovered(name, *self._why(trips[number], number in impossible))
                for number in left_out
                for name in trips[number].ids
                if name in missing
            ),
            seconds=time.monotonic() - request.began,
            cost=report.cost,
            cost_bound=cost_bound,
            locked=tuple(locked.duty.id for locked in request.locked),
            phase="done" if final else state.phase,
            stopped=stopped,
            prices=dict(
                zip((trip.ids[0] for trip in trips), (certificate.prices / certificate.most).tolist(), strict=True)
            ),
            pool=replace(state.pool, made_for=fingerprint(self.checker)) if final and state.pool else None,
            objective=self.checker.rules.objective,
            unmet=tuple(found.text for found in unmet),
        )

    def _report(self, finished: bool) -> Report:
        """A finished search always gives its own roster, so that the result never depends on timing."""
        if (duties := self.state.duties) is not self._reported and duties is not None:
            self._judged = {legs: self._judged.get(legs) or self._judge(legs) for legs in duties}
            self._reported, self._own = duties, self._together([self._judged[legs] for legs in duties])
        if self.fallback is not None and not (finished and self._own):
            rough = self._together(self.fallback)
            if self._own is None or self._rank(rough) < self._rank(self._own):
                return rough
            self.fallback = None
        assert self._own is not None
        return self._own

    def _together(self, duties: list[DutyReport]) -> Report:
        return self.checker.together(self._numbered(duties))

    def _rank(self, report: Report) -> tuple[int, bool, float]:
        size = report.cost if self.checker.rules.objective == "cost" else len(report.duties)
        return len(report.missing), bool(passed_limits(report)), size

    def _judge(self, duty: Legs) -> DutyReport:
        trips, (base, legs) = self.request.tasks, duty
        driven, rides = (
            [name for leg in legs if leg >= 0 for name in trips[leg].in_order],
            [trips[~leg].ids[0] for leg in legs if leg < 0],
        )
        depot, kind = bases_of(self.checker.depots, self.checker.rules)[base]
        return self.checker.duty(Duty("new", driven, rides, depot, kind.name if kind else None))

    def _numbered(self, duties: list[DutyReport]) -> list[DutyReport]:
        """In order of start. Locked and kept duties keep their ids, and the others are numbered around them."""
        locked = [replace(report, options=()) for report in self.request.locked]
        taken = {report.duty.id for report in locked}
        kept = {frozenset(duty.trips): duty.id for duty in self.request.keep or () if duty.id not in taken}
        taken.update(kept.get(frozenset(report.duty.trips), "") for report in duties)
        digits = max(3, len(str(len(duties) + len(locked))))
        names = (name for number in itertools.count(1) if (name := f"D{number:0{digits}d}") not in taken)
        named = []
        for report in sorted(duties, key=_by_time):
            name = kept.get(frozenset(report.duty.trips)) or next(names)
            named.append(replace(report, duty=replace(typed(report), id=name), options=()))
        return sorted(locked + named, key=_by_time)

    def _why(self, task: Task, proven: bool) -> tuple[Text, bool]:
        """The reason that it is left out, and whether no roster could hold it."""
        checker, locked, name = self.checker, self.request.locked, task.ids[0]
        if not proven:
            return _UNCUT if task.stretch else _UNPLACED, False
        if task.stretch:
            return why_no_duty(task.stretch, checker.timetable, checker.deadheads, checker.rules), True
        why = checker.duty(Duty(name, [name])).violations[0].text
        ridden = any(name in report.duty.rides for report in locked)  # Such a roster must not pass for optimal.
        return (_BESIDE_LOCKS if locked else _ALONE).format(why=why), not ridden


def _by_time(report: DutyReport) -> tuple[int, int, tuple[str, ...]]:
    return report.start, report.end, report.duty.trips
