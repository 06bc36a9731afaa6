"""Judges duties and rosters."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from solver.audit.clocks import read_clocks
from solver.audit.duty_types import misfits, with_types
from solver.audit.findings import Measure, Violation
from solver.audit.layout import Layout, Leg, changes_bus
from solver.audit.pay import duty_cost, pay_parts, route_changes
from solver.audit.pieces import PieceLayout, block_coverage, repeated_pieces
from solver.audit.placement import placements
from solver.audit.report import DutyReport, Report
from solver.audit.roster_limits import roster_violations
from solver.audit.totals import read_totals
from solver.model import (
    Deadheads,
    Duty,
    DutyType,
    Roster,
    Rules,
    Text,
    Timetable,
    depots_of,
    pieces_of,
    place_problems,
    refuse,
)
from solver.model.applying import rules_for


def check(timetable: Timetable, deadheads: Deadheads, roster: Roster, rules: Rules | None = None) -> Report:
    """Lay out every duty of the roster and name all that is wrong with it."""
    return Checker(timetable, deadheads, rules or Rules()).roster(roster)


class Checker:
    """Judges any number of duties against one day and one set of rules."""

    def __init__(self, timetable: Timetable, deadheads: Deadheads, rules: Rules) -> None:
        refuse(place_problems(timetable, deadheads, rules))
        self.timetable, self.deadheads, self.rules = timetable, deadheads, rules_for(timetable, rules)
        self.depots = depots_of(timetable, deadheads, rules)

    def roster(self, roster: Roster) -> Report:
        return self.together([self.duty(duty) for duty in roster])

    def together(self, duties: Sequence[DutyReport]) -> Report:
        """The report on a roster whose duties have been judged already."""
        duties = with_types(duties, self.rules.duty_types)
        findings = (*self._coverage(duties), *roster_violations(duties, self.rules))
        return Report(tuple(duties), findings, self.rules, self.timetable.by_id)

    def duty(self, duty: Duty) -> DutyReport:
        """The duty's best layout: a legal one if there is one, else one that misses the rules by least."""
        known = self.timetable.by_id
        legs: list[Leg] = [(known[trip], "trip") for trip in duty.trips if trip in known]
        legs += [(known[trip], "ride") for trip in duty.rides if trip in known and not self.timetable.is_blocks]
        legs.sort(key=lambda leg: leg[0].order)
        faults = tuple(self._membership(duty))
        if not legs:
            return DutyReport(duty, duty.depot or self.depots[0], (), (), faults)
        depots = (duty.depot,) if duty.depot in self.depots else self.depots
        reports = [self._from_depot(duty, legs, depot, faults) for depot in depots]
        return self._typed(reports) if self.rules.duty_types else min(reports, key=_badness)

    def _typed(self, reports: Sequence[DutyReport]) -> DutyReport:
        """As its own type, or else as the type that suits it best."""
        types = [kind for kind in self.rules.duty_types if kind.name == reports[0].duty.type] or self.rules.duty_types
        each = (min((self._as_type(report, kind) for report in reports), key=_badness) for kind in types)
        ranked = sorted(each, key=_badness)
        options = tuple(option for option in ranked if option.violations == ranked[0].violations)
        return replace(ranked[0], options=options) if len(options) > 1 else ranked[0]

    def _as_type(self, report: DutyReport, kind: DutyType) -> DutyReport:
        pay = pay_parts(report.events, self.rules.pay, kind)
        cost = duty_cost(report.events, pay, report.route_changes, self.rules.costs)
        violations = (*report.violations, *misfits(report, kind))
        return replace(report, violations=violations, cost=cost, pay_parts=pay, type=kind.name)

    def _from_depot(self, duty: Duty, legs: Sequence[Leg], depot: str, faults: tuple[Violation, ...]) -> DutyReport:
        layout: Layout
        if pieces := pieces_of(trip for trip, _ in legs) if self.timetable.is_blocks else ():
            layout = PieceLayout(duty.id, pieces, depot, self.timetable, self.deadheads, self.rules)
            changes = sum(before.block != after.block for before, after in pairwise(pieces))
        else:
            layout = Layout(duty.id, legs, depot, self.depots, self.deadheads, self.rules)
            changes = sum(changes_bus(before, after) for (before, _), (after, _) in pairwise(legs))
        reports = []
        for events in map(layout.shown, placements(layout.steps, self.rules, layout.meal_from)):
            placed = [*read_totals(events, self.rules, layout.meal_from), *read_clocks(events, self.rules)]
            measures = placed + layout.measures
            broken = [measure.violation(duty.id) for measure in measures if measure.margin < 0]
            violations = (*faults, *layout.faults, *broken)
            pay, routes = pay_parts(events, self.rules.pay), route_changes(events, self.timetable.by_id)
            cost = duty_cost(events, pay, routes, self.rules.costs)
            figures = cost, changes, routes, pay
            reports.append(DutyReport(duty, depot, events, _tightest(measures), violations, *figures, pieces=pieces))
            if all(measure.margin >= 0 for measure in placed):
                break
        return min(reports, key=_badness)

    def _membership(self, duty: Duty) -> Iterator[Violation]:
        listed = duty.trips + duty.rides
        for trip in listed:
            if trip not in self.timetable.by_id:
                text = Text("Trip {trip} is not in the timetable.", "便{trip}は時刻表にありません。")
                yield Violation("unknown_trip", text.format(trip=trip), duty_id=duty.id, trip_id=trip)
        if len(set(listed)) < len(listed):
            yield from (repeated_pieces if self.timetable.is_blocks else _repeated_trips)(self.timetable, duty)
        for trip in () if self.rules.allow_rides else duty.rides:
            if ride := self.timetable.by_id.get(trip):
                text = Text(
                    "It rides on trip {trip}, but rides are off.", "便{trip}に便乗していますが、便乗は不可です。"
                )
                yield Violation("allow_rides", text.format(trip=trip), ride.departure, ride.minutes, duty.id, trip)
        if duty.depot is not None and duty.depot not in self.depots:
            text = Text("{depot} is not one of the depots.", "{depot}は車庫に指定されていません。")
            yield Violation("depot", text.format(depot=duty.depot), duty_id=duty.id)
        if self.rules.duty_types and duty.type not in (None, *(kind.name for kind in self.rules.duty_types)):
            text = Text("{name} is not one of the duty types.", "{name}という仕業種別はありません。")
            yield Violation("duty_types", text.format(name=duty.type), duty_id=duty.id)

    def _coverage(self, duties: Sequence[DutyReport]) -> Iterator[Violation]:
        drivers = defaultdict(list)
        for report in duties:
            for trip_id in dict.fromkeys(report.duty.trips):
                drivers[trip_id].append(report.duty.id)
        if self.timetable.is_blocks:
            yield from block_coverage(self.timetable, drivers)
            return
        for trip in self.timetable:
            if not (names := drivers[trip.id]):
                text = Text("No duty drives trip {trip}.", "便{trip}を担当する仕業がありません。")
                yield Violation("missing_trip", text.format(trip=trip.id), trip.departure, 1, trip_id=trip.id)
            elif len(names) > 1:
                text = Text("Trip {trip} is driven by {duties}.", "便{trip}を{duties}が重複して担当しています。")
                text = text.format(trip=trip.id, duties=", ".join(names))
                yield Violation("repeated_trip", text, trip.departure, len(names) - 1, names[-1], trip.id)


def _repeated_trips(timetable: Timetable, duty: Duty) -> Iterator[Violation]:
    text = Text("Trip {trip} is in this duty twice.", "便{trip}がこの仕業に2回入っています。")
    for name, times in Counter(duty.trips + duty.rides).items():
        if trip := timetable.by_id.get(name):
            again = Violation("repeated_trip", text.format(trip=name), trip.departure, 1, duty.id, name)
            yield from [again] * (times - 1)


def _tightest(measures: Sequence[Measure]) -> tuple[Measure, ...]:
    tightest: dict[str, Measure] = {}
    for measure in measures:
        if measure.rule not in tightest or measure.margin < tightest[measure.rule].margin:
            tightest[measure.rule] = measure
    return tuple(tightest.values())


def _badness(report: DutyReport) -> tuple[int, int, int, float]:
    """Orders layouts. One that uses a wrong depot or a road that does not exist is the last resort."""
    unreal = sum(violation.rule in ("depot", "deadhead") for violation in report.violations)
    return unreal, len(report.violations), sum(violation.by for violation in report.violations), report.cost
