"""What the engine covers: a timetable's trips or, in run cutting, the stretches between chances of relief."""

from itertools import pairwise
from typing import NamedTuple

from solver.model import Rules, Timetable
from solver.model.stretches import Stretch, stretches


class Task(NamedTuple):
    """One driver does it whole. The rest of the engine calls it a trip."""

    ids: tuple[str, ...]
    """Of its trip, or its segments. A duty that holds the first holds it."""
    departure: int
    arrival: int
    origin: str
    destination: str
    routes: tuple[str, ...]
    """Those that it drives on, in order."""
    block: str
    depot: str
    stretch: Stretch | None = None

    @property
    def in_order(self) -> tuple[str, ...]:
        return self.stretch.ids if self.stretch else self.ids

    @property
    def optional(self) -> bool:
        """A stretch of 0 minutes needs no driver. It only changes the place of a relief."""
        return self.stretch is not None and self.departure == self.arrival

    @property
    def driving(self) -> int:
        return self.stretch.driving if self.stretch else self.arrival - self.departure

    @property
    def route_changes(self) -> int:
        return sum(bool(one and other and one != other) for one, other in pairwise(self.routes))


def tasks_of(timetable: Timetable, rules: Rules) -> tuple[Task, ...]:
    """In the order in which a duty takes them."""
    if timetable.is_blocks:
        return tuple(map(_of_stretch, stretches(timetable, rules)))
    return tuple(
        Task(
            (trip.id,),
            trip.departure,
            trip.arrival,
            trip.origin,
            trip.destination,
            (trip.route,),
            trip.block,
            trip.depot,
        )
        for trip in timetable
    )


def _of_stretch(one: Stretch) -> Task:
    ids = tuple(segment.id for segment in sorted(one.segments, key=lambda segment: not segment.minutes))
    return Task(ids, one.start, one.end, one.origin, one.destination, one.routes, one.block, "", one)
