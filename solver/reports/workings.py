"""The roster by bus (車両運用): which duties take each bus out, and when."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from solver.analysis.buses import number_buses
from solver.audit import DRIVING, DutyReport, Report
from solver.model import Piece, Text

LEAST_BUSES = Text("Least buses for this timetable", "時刻表からの車両数の下限")
_AT_DEPOT = ("sign_on", "split", "sign_off")


class Working(NamedTuple):
    """One outing of a bus or, in run cutting, one piece."""

    bus: int
    start: int
    end: int
    duty_id: str
    depot: str
    trips: int
    routes: str
    piece: Piece | None = None


def outing_numbers(duty: DutyReport) -> Iterator[int | None]:
    """For each event, which of the duty's outings it is in, from 0. None at the depot, without a bus.

    In run cutting, which of its pieces.
    """
    if duty.pieces:
        for event in duty.events:
            held = (at for at, piece in enumerate(duty.pieces) if piece.start <= event.start <= event.end <= piece.end)
            yield next(held, None) if event.kind in DRIVING or event.kind == "wait" else None
        return
    splits = 0
    for event in duty.events:
        splits += event.kind == "split"
        yield None if event.kind in _AT_DEPOT else splits


def event_buses(duty: DutyReport, buses: Sequence[int]) -> list[int | None]:
    """For each event, the bus that the duty holds, given those of its outings."""
    return [None if outing is None else buses[outing] for outing in outing_numbers(duty)]


def workings(report: Report) -> list[Working]:
    buses, found = number_buses(report), []
    for duty in report.duties:
        events = list(zip(duty.events, outing_numbers(duty), strict=True))
        for number, (bus, times) in enumerate(zip(buses[duty.duty.id], duty.outings, strict=True)):
            trips = [report.trips[one.trip_id] for one, own in events if own == number and one.kind == "trip"]
            routes = ", ".join(dict.fromkeys(trip.route for trip in trips if trip.route))
            piece = duty.pieces[number] if duty.pieces else None
            found.append(Working(bus, *times, duty.duty.id, duty.depot, len(trips), routes, piece))
    return sorted(found, key=lambda one: one[:4])


def bus_names(buses: Sequence[int]) -> str:
    """A duty's buses in a cell: "7", or "7 → 12" if it takes another later."""
    return " → ".join(str(bus) for bus, _ in groupby(buses))
