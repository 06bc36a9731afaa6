"""The day and its rules as arrays."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Flags, Ints
from solver.engine.kernels.arrays import NEVER, NONE, UNCHANGED, Limits, Network, Timelines
from solver.engine.kernels.timelines import link_timelines
from solver.engine.problem.bases import bases_of
from solver.engine.problem.tasks import Task, tasks_of
from solver.model import Deadheads, DutyType, Rules, Timetable, depots_of
from solver.model.applying import rules_for
from solver.model.rules import MOST_PARTS

_ANY_TYPE = DutyType(name="any")


def ints(values: object) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


def _or(value: int | None, off: int) -> int:
    return off if value is None else value


def limits_of(rules: Rules, kind: DutyType | None = None, cutting: bool = False) -> Limits:
    """On a duty of this type, or on any duty."""
    stint, pay, kind = rules.continuous_driving, rules.pay, kind or _ANY_TYPE
    patterns = np.zeros((len(stint.patterns) if stint else 0, MOST_PARTS + 1), np.int32)
    for row, parts in zip(patterns, stint.patterns if stint else (), strict=True):
        row[: len(parts)] = parts
    max_span, max_work = (
        min(rules.max_span, kind.max_span or NEVER),
        min(rules.max_work or NEVER, kind.max_work or NEVER),
    )
    needs = [need for need in rules.required_breaks if need.over < max_span]
    unbroken = rules.break_window - rules.break_in_window if rules.break_in_window else NEVER  # A piece has no break.
    return Limits(
        max_span=max_span,
        min_span=max(rules.min_span, kind.min_span),
        min_break=max(rules.min_break, 1),
        window=rules.break_window,
        window_break=rules.break_in_window,
        sign_on=rules.sign_on,
        sign_off=rules.sign_off,
        turnaround=max(rules.min_turnaround, rules.changeover * cutting),
        changeover=rules.changeover,
        max_work=max_work,
        max_driving=rules.max_driving or NEVER,
        need_over=ints([need.over for need in needs]),
        need_minutes=ints([need.minutes for need in needs]),
        need_by_work=rules.required_breaks_basis == "work",
        ample_break=max(max_span - max_work, window_break_in(rules, max_span), *(need.minutes for need in needs)),
        max_stint=stint.limit if stint else NEVER,
        reset_total=(stint.break_total or 0) if stint else 0,
        reset_part=stint.shortest_part if stint else 0,
        reset_patterns=patterns,
        split_gap=rules.split_gap or NEVER,
        splits_allowed=rules.split_gap is not None and rules.max_split_duties != 0 and kind.split is not False,
        split_required=bool(kind.split),
        rides_allowed=rules.allow_rides,
        max_idle=_or(rules.max_idle, NEVER),
        meal_over=rules.meal.over if rules.meal else NEVER,
        meal_minutes=rules.meal.minutes if rules.meal else 0,
        meal_after=rules.meal.after if rules.meal else 0,
        earliest_start=_or(kind.earliest_start, -NEVER // 2),
        latest_start=_or(kind.latest_start, NEVER),
        latest_end=_or(kind.latest_end, NEVER),
        unpaid_break=_or(pay.unpaid_break, NEVER),
        guarantee=_or(kind.guarantee, pay.guarantee),
        overtime_after=_or(pay.overtime_after, NEVER),
        overtime_premium=pay.overtime_rate - 1.0,
        spread_after=_or(pay.spread_after, NEVER),
        spread_rate=float(pay.spread_rate),
        cutting=cutting,
        max_pieces=_or(rules.max_pieces if cutting else None, NEVER),
        min_piece=max(rules.min_piece, 1) * cutting,
        max_piece=min(_or(rules.max_piece, NEVER), unbroken) if cutting else NEVER,
    )


def window_break_in(rules: Rules, span: int) -> int:
    """The least break that the window rule forces into a span."""
    windows, rest = divmod(span, rules.break_window)
    return windows * rules.break_in_window + max(0, rest - (rules.break_window - rules.break_in_window))


class Base(NamedTuple):
    """A depot and a duty type. Each duty has one, and each has a network and limits of its own."""

    depot: str
    type: DutyType | None
    net: Network
    """The whole day."""
    limits: Limits


class Day:
    """Trips are numbered in the timetable's order."""

    def __init__(self, timetable: Timetable, deadheads: Deadheads, rules: Rules, trips: Sequence[Task] = ()) -> None:
        """`trips` are the timetable's tasks, if they are at hand."""
        rules, trips = rules_for(timetable, rules), trips or tasks_of(timetable, rules)
        self._timetable, self._deadheads, self._trips, self.cutting = timetable, deadheads, trips, timetable.is_blocks
        self.rules, self.limits = rules, limits_of(rules, cutting=self.cutting)
        self.ids = tuple(trip.ids[0] for trip in trips)
        self.index = {trip: number for number, trip in enumerate(self.ids)}
        self.depots = depots_of(timetable, deadheads, rules)
        self.size = len(trips)
        self.departure, self.arrival = ints([t.departure for t in trips]), ints([t.arrival for t in trips])
        self.minutes = self.arrival - self.departure
        self.optional = self.cutting & (self.minutes == 0)
        self.empty, self.route_changes = ints(np.zeros((2, self.size)))
        """Inside each trip."""
        driving, following, held = self.minutes, ints(np.full(self.size, NONE)), np.ones(self.size, bool)
        if parts := [trip.stretch for trip in trips if trip.stretch]:
            self.empty, self.route_changes = ints([p.empty for p in parts]), ints([t.route_changes for t in trips])
            driving, following = ints([p.driving for p in parts]), ints([_or(p.next, NONE) for p in parts])
            held = np.array([part.longest_wait <= self.limits.max_idle for part in parts])

        place = {name: number for number, name in enumerate(sorted(timetable.places.union(self.depots)))}
        self.origin, self.destination = (
            ints([place[t.origin] for t in trips]),
            ints([place[t.destination] for t in trips]),
        )
        deadhead = np.full((len(place), len(place)), NEVER, np.int32)
        roads = [
            (place[a], place[b], minutes) for (a, b), minutes in deadheads.pairs.items() if a in place and b in place
        ]
        here, there, minutes = ints(roads).reshape(-1, 3).T
        deadhead[here, there] = minutes
        np.fill_diagonal(deadhead, 0)
        nearest = np.argsort(deadhead, axis=1, kind="stable")
        usable = np.take_along_axis(deadhead, nearest, 1) <= rules.max_span
        self._road_from, self._road_to = ints(np.nonzero(usable)[0]), ints(nearest[usable])

        restful = np.array([rules.break_places is None or name in rules.break_places for name in place])
        blocks = {"": NONE}
        block = ints([blocks.setdefault(trip.block, len(blocks)) for trip in trips])
        routes = {"": NONE}
        self.route = ints([routes.setdefault(t.routes[0], len(routes)) if t.routes else NONE for t in trips])
        self.last_route = ints([routes.setdefault(t.routes[-1], len(routes)) if t.routes else UNCHANGED for t in trips])
        self.depot_place = ints([place[depot] for depot in self.depots])
        self.allowed = np.array([[trip.depot in ("", depot) for trip in trips] for depot in self.depots]) & held
        """[depot, trip]: whether a duty of the depot may hold the trip."""
        networks = {
            depot: Network(
                ints(np.arange(self.size)),
                self.departure,
                self.arrival,
                self.origin,
                self.destination,
                block,
                self.route,
                self.last_route,
                driving,
                following,
                deadhead[place[depot], self.origin],
                deadhead[self.destination, place[depot]],
                deadhead,
                restful,
                np.isin(np.arange(len(place)), self.depot_place),
            )
            for depot in self.depots
        }
        self.types = len(rules.duty_types) or 1
        self.bases = tuple(
            Base(depot, kind, networks[depot], limits_of(rules, kind, self.cutting))
            for depot, kind in bases_of(self.depots, rules)
        )

    def under(self, rules: Rules) -> "Day":
        """The same day under other rules with the same depots, types and places of relief."""
        return Day(self._timetable, self._deadheads, rules, self._trips)

    def ids_in(self, trips: Iterable[int]) -> set[str]:
        return {name for trip in trips for name in self._trips[trip].ids}

    def bases_for(self, depot: str | None, kind: str | None) -> list[int]:
        """Those that a duty with this depot and type may have. A name that the day lacks leaves the choice open."""
        known = kind in [one.name for one in self.rules.duty_types]
        return [
            number
            for number, base in enumerate(self.bases)
            if (base.depot == depot or depot not in self.depots)
            and not (known and base.type and base.type.name != kind)
        ]

    @property
    def rides_save_driving(self) -> bool:
        """Whether a duty may be legal only because it rides a trip that it could not drive."""
        return self.limits.rides_allowed and min(self.limits.max_driving, self.limits.max_stint) < NEVER

    def part(self, base: int, trips: Flags, ties: Ints) -> tuple[Network, Timelines]:
        """The network of those of the trips that a duty of the base may hold. `ties` is as `Ties.next`."""
        whole, limits = self.bases[base].net, self.bases[base].limits
        last = min(limits.latest_end, limits.latest_start + limits.max_span)
        in_hours = (self.departure >= limits.earliest_start) & (self.arrival <= last)
        held = trips & self.allowed[base // self.types] & in_hours
        tied = np.flatnonzero(ties != NONE)
        while len(parted := tied[held[tied] != held[ties[tied]]]):  # A chain is held whole or not at all.
            held[parted] = held[ties[parted]] = False
        chosen = np.flatnonzero(held)
        per_trip = (
            "trip",
            "departure",
            "arrival",
            "origin",
            "destination",
            "block",
            "route",
            "pull_out",
            "pull_in",
            "last_route",
            "driving",
        )
        net = whole._replace(**{name: getattr(whole, name)[chosen] for name in per_trip})
        position = np.full(self.size + 1, NONE, np.int32)
        position[chosen] = np.arange(len(chosen))
        free, places = ~np.isin(chosen, ties), len(net.restful)
        may_stay = np.where(
            ties[chosen] == NONE, ~np.isin(whole.next[chosen], ties), whole.next[chosen] == ties[chosen]
        )
        net = net._replace(
            next=np.where(may_stay, position[whole.next[chosen]], NONE),
            pull_out=np.where(free, net.pull_out, NEVER),
            pull_in=np.where(ties[chosen] == NONE, net.pull_in, NEVER),
        )
        departs = np.bincount(net.origin[free], minlength=places)[self._road_to] > 0
        first_at = np.empty((max(int(self.departure[-1]), 0) // 4 + 1, places), np.int32)
        later = np.empty(len(chosen), np.int32)
        link_timelines(net, free, first_at, later)
        after_split = np.searchsorted(net.departure, net.arrival + limits.split_gap)
        after_split[(after_split == len(chosen)) | (not limits.splits_allowed)] = NONE
        near_first = np.searchsorted(self._road_from[departs], np.arange(places + 1))
        roads = net.destination, ints(near_first), self._road_to[departs]
        return net, Timelines(*roads, first_at, later, ints(after_split), position[ties[chosen]])
