"""The checker's verdict on a duty and on a roster."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby

from solver.audit.buses import most_out
from solver.audit.findings import Measure, Violation
from solver.audit.pay import PayParts
from solver.model import Duty, Piece, Rules, Segment, Trip
from solver.model.events import DRIVING, EMPTY_RUNNING, REST, RIDING, Event, minutes_of


@dataclass(frozen=True, slots=True)
class DutyReport:
    """A duty laid out. All figures are minutes. It has no events if the timetable knows none of its trips."""

    duty: Duty
    depot: str
    events: tuple[Event, ...]
    measures: tuple[Measure, ...]
    """The tightest reading of each rule that applies."""
    violations: tuple[Violation, ...]
    cost: float = 0.0
    bus_changes: int = 0
    route_changes: int = 0
    pay_parts: PayParts = field(default=PayParts())
    type: str | None = None
    """The duty type that it was judged as: its own, or the checker's choice."""
    options: tuple["DutyReport", ...] = field(default=(), repr=False, compare=False)
    """If it names no type and fits several: the report as each of them, the cheapest first."""
    pieces: tuple[Piece, ...] = field(default=(), repr=False)
    """In run cutting."""

    def as_type(self, option: "DutyReport") -> "DutyReport":
        return self if option.type == self.type else replace(option, duty=self.duty, options=self.options)

    @property
    def type_name(self) -> str:
        """To write out: the type that it names, whether or not the rules know that; else the checker's choice."""
        return self.duty.type or self.type or ""

    @property
    def pay(self) -> float:
        return self.pay_parts.total

    @property
    def legal(self) -> bool:
        return not self.violations

    @property
    def start(self) -> int:
        return self.events[0].start if self.events else 0

    @property
    def end(self) -> int:
        return self.events[-1].end if self.events else 0

    @property
    def span(self) -> int:
        return self.end - self.start

    @property
    def breaks(self) -> int:
        """Breaks and splits."""
        return minutes_of(self.events, REST)

    @property
    def work(self) -> int:
        return self.span - self.breaks

    @property
    def driving(self) -> int:
        return minutes_of(self.events, DRIVING)

    @property
    def deadhead(self) -> int:
        """Deadheads, pull-outs and pull-ins."""
        return minutes_of(self.events, EMPTY_RUNNING)

    @property
    def riding(self) -> int:
        """Rides, or in run cutting travel without a bus."""
        return minutes_of(self.events, RIDING)

    @property
    def trip_count(self) -> int:
        """The trips that it drives, in whole or in part."""
        if not self.pieces:
            return len(self.duty.trips)
        return len({segment.trip_id for piece in self.pieces for segment in piece.segments} - {""})

    @property
    def longest_break(self) -> int:
        """Of its breaks and splits."""
        return max((event.minutes for event in self.events if event.kind in REST), default=0)

    @property
    def outings(self) -> list[tuple[int, int]]:
        """When it takes a bus from the depot and brings it back: once, and again after each split.

        In run cutting, when it has a bus: its pieces.
        """
        if self.pieces:
            return [(piece.start, piece.end) for piece in self.pieces]
        parts = groupby(self.events, lambda event: event.kind not in ("sign_on", "split", "sign_off"))
        return [(events[0].start, events[-1].end) for is_out, part in parts if is_out and (events := list(part))]

    @property
    def is_split(self) -> bool:
        return any(event.kind == "split" for event in self.events)


@dataclass(frozen=True)
class Report:
    duties: tuple[DutyReport, ...]
    findings: tuple[Violation, ...]
    """What is wrong with the roster as a whole: missing and repeated trips, and limits on the whole."""
    rules: Rules = field(default=Rules(), repr=False, compare=False)
    """Those that it was judged by."""
    trips: Mapping[str, Trip] = field(default_factory=dict, repr=False, compare=False)
    """The timetable's, by id."""

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        """Everything that is wrong, in the duties and in the whole."""
        return (*(violation for duty in self.duties for violation in duty.violations), *self.findings)

    @property
    def legal(self) -> bool:
        return not self.violations

    @cached_property
    def by_id(self) -> Mapping[str, DutyReport]:
        return {report.duty.id: report for report in self.duties}

    @property
    def illegal(self) -> tuple[DutyReport, ...]:
        return tuple(duty for duty in self.duties if not duty.legal)

    @property
    def gaps(self) -> tuple[Violation, ...]:
        """One for each trip that no duty drives or, in run cutting, for each such part of a block."""
        return tuple(found for found in self.findings if found.rule == "missing_trip")

    @property
    def missing(self) -> tuple[str, ...]:
        """The ids of the trips, or segments, that no duty drives."""
        return tuple(name for gap in self.gaps for name in (gap.trip_id, *gap.more_ids) if name)

    @property
    def is_blocks(self) -> bool:
        """Whether it is of a day for run cutting."""
        return isinstance(next(iter(self.trips.values()), None), Segment)

    @property
    def unmet(self) -> tuple[Violation, ...]:
        """The limits on the roster as a whole that it passes."""
        return tuple(found for found in self.findings if found.trip_id is None)

    @cached_property
    def buses(self) -> int:
        """The most that are out at once, from pull-out to pull-in. One that is just back can leave again."""
        if self.is_blocks:
            return most_out((segment.departure, segment.arrival) for segment in self.trips.values()).buses
        return most_out(outing for duty in self.duties for outing in duty.outings).buses

    @property
    def pay(self) -> float:
        """In minutes."""
        return sum(duty.pay for duty in self.duties)

    @property
    def route_changes(self) -> int:
        return sum(duty.route_changes for duty in self.duties)

    @property
    def cost(self) -> float:
        return sum(duty.cost for duty in self.duties)
