"""Gives each outing of a roster a numbered bus."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.audit import DutyReport, Report
from solver.audit.buses import most_out
from solver.model import pieces_of


class Outing(NamedTuple):
    """From a pull-out to the end of the next pull-in."""

    out: int
    back: int
    duty_id: str

    def overlaps(self, other: "Outing") -> bool:
        return self.out < other.back and other.out < self.back


@dataclass
class _Bus:
    number: int
    back: float = -math.inf
    awaited: list[Outing] = field(default_factory=list)
    """The later outings of the duties that had it before their split."""

    def clashes(self, outings: Iterable[Outing]) -> list[Outing]:
        return [other for outing in outings for other in self.awaited if outing.overlaps(other)]

    def drawbacks(self, outings: Sequence[Outing]) -> tuple[float, ...]:
        """Of taking it for the first of a duty's outings, and keeping it for the others. The worst comes first."""
        if not self.awaited:
            return 0, 0, math.inf, self.back
        now, later = self.clashes(outings[:1]), self.clashes(outings[1:])
        wanted = min(other.out for other in self.awaited)
        return len(now), len(later), -wanted if now else wanted, self.back


def number_buses(report: Report) -> Mapping[str, tuple[int, ...]]:
    """By duty id, a bus number from 1 for each of its outings. Each depot has its own, and as few as it can.

    A duty has the same bus after a split, unless another duty could take no other meanwhile. In run cutting,
    each piece has the bus of its block.
    """
    if report.is_blocks:
        of_block = number_blocks(report)
        return {duty.duty.id: tuple(of_block[piece.block] for piece in duty.pieces) for duty in report.duties}
    numbers: dict[str, tuple[int, ...]] = {}
    first = 1
    for depot in sorted({duty.depot for duty in report.duties if duty.events}):
        duties = [duty for duty in report.duties if duty.depot == depot]
        count = max(1, most_out(outing for duty in duties for outing in duty.outings).buses)
        numbers |= _share_out(duties, [_Bus(first + n) for n in range(count)])
        first += count
    return {duty.duty.id: numbers.get(duty.duty.id, ()) for duty in report.duties}


def number_blocks(report: Report) -> Mapping[str, int]:
    """By block id, a bus number from 1. Each block takes the bus that has been back longest, if one is."""
    fleet = [_Bus(number + 1) for number in range(max(1, report.buses))]
    numbers = {}
    for block in pieces_of(report.trips.values()):
        bus = min(fleet, key=lambda bus: bus.back)
        bus.back = max(bus.back, block.end)
        numbers[block.block] = bus.number
    return numbers


def _share_out(duties: Sequence[DutyReport], fleet: Sequence[_Bus]) -> dict[str, tuple[int, ...]]:
    to_come = {duty.duty.id: [Outing(*times, duty.duty.id) for times in duty.outings] for duty in duties}
    taken: dict[str, list[_Bus]] = {name: [] for name in to_come}
    for outing in sorted(outing for outings in to_come.values() for outing in outings):
        outings, had = to_come[outing.duty_id], taken[outing.duty_id]
        if had and outing in had[-1].awaited:
            bus = had[-1]
            bus.awaited = [other for other in bus.awaited if other.duty_id != outing.duty_id]
        else:
            # Only an outing of 0 minutes can find none at the depot, and it holds none up.
            free = [bus for bus in fleet if bus.back <= outing.out] or fleet
            bus = min(free, key=lambda bus: (*bus.drawbacks(outings), bus not in had[-1:]))
        displaced = {other.duty_id for other in bus.clashes([outing])}
        bus.awaited = [other for other in bus.awaited if other.duty_id not in displaced]
        bus.back = max(bus.back, outing.back)
        del outings[0]
        bus.awaited += outings
        had.append(bus)
    return {name: tuple(bus.number for bus in buses) for name, buses in taken.items()}
