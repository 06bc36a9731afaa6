"""The clean CSV forms. They open in Excel in any language, and read back as they were written."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple
from typing import NamedTuple

from solver.analysis.buses import number_buses
from solver.audit import Kind, Report, Violation
from solver.files.fields import FIELDS
from solver.files.formulas import guard
from solver.files.options import Table
from solver.model import Deadheads, Language, Piece, Roster, Text, Timetable, clock
from solver.model.blocks import moves_of, passings_of
from solver.reports.workings import event_buses, workings

_TIMETABLE = (
    *("trip_id", "departure", "arrival", "origin", "destination", "route", "depot", "block_id"),
    *("origin_label", "destination_label", "headsign", "timing_points"),
)
_PIECE = ("block_id", "start", "end", "start_place", "end_place")


class EventRow(NamedTuple):
    """Its fields are the columns of duties.csv."""

    duty_id: str
    kind: Kind
    start: int | None
    end: int | None
    origin: str
    destination: str
    trip_id: str
    route: str
    bus: int | None
    duty_type: str


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]], unmet: Sequence[Violation] = ()) -> bytes:
    """UTF-8, with the byte-order mark that Excel needs unless all is ASCII, and no cell that runs as a formula.

    If the roster passes limits on the whole, a last column names them in every row.
    """
    if passed := " ".join(dict.fromkeys(found.rule for found in unmet)):
        header, rows = (*header, "over_limit"), ((*row, passed) for row in rows)
    text = io.StringIO()
    csv.writer(text).writerows([guard(c) if isinstance(c, str) else c for c in row] for row in (header, *rows))
    content = text.getvalue()
    return content.encode("utf-8" if content.isascii() else "utf-8-sig")


def event_rows(report: Report) -> Iterator[EventRow]:
    """Each duty's events, then, without times, any trips that the timetable lacks: an export loses nothing."""
    buses = number_buses(report)
    for duty in report.duties:
        name = duty.duty.id
        for event, bus in zip(duty.events, event_buses(duty, buses[name]), strict=True):
            trip = report.trips.get(event.trip_id)
            yield EventRow(name, *event[:5], trip.name if trip else "", trip.route if trip else "", bus, duty.type_name)
        listed: dict[Kind, Sequence[str]] = {"trip": duty.duty.trips, "ride": duty.duty.rides}
        for kind, trips in listed.items():
            unknown = (trip for trip in trips if trip not in report.trips)
            yield from (EventRow(name, kind, None, None, "", "", trip, "", None, duty.type_name) for trip in unknown)


def duties_csv(report: Report) -> bytes:
    rows = (
        (name, kind, *(None if time is None else clock(time) for time in (start, end)), *rest)
        for name, kind, start, end, *rest in event_rows(report)
    )
    return csv_bytes(EventRow._fields, rows, report.unmet)


def buses_csv(report: Report) -> bytes:
    """A row for each time that a bus goes out or, in run cutting, for each of its drivers."""
    if report.is_blocks:
        turns = (
            (one.bus, *_piece_cells(one.piece), one.duty_id, one.trips, one.routes)
            for one in workings(report)
            if one.piece
        )
        return csv_bytes(("bus", *_PIECE, "duty_id", "trips", "routes"), turns, report.unmet)
    rows = (
        (one.bus, one.depot, clock(one.start), clock(one.end), one.duty_id, one.trips, one.routes)
        for one in workings(report)
    )
    return csv_bytes(("bus", "depot", "pull_out", "pull_in", "duty_id", "trips", "routes"), rows, report.unmet)


def pieces_csv(report: Report) -> bytes:
    """Run cutting: a row for each piece. `duty_type` is there only if some duty has one."""
    rows = [(duty.duty.id, *_piece_cells(piece), duty.type_name) for duty in report.duties for piece in duty.pieces]
    return _without_empty(("duty_id", *_PIECE, "duty_type"), rows, 1 + len(_PIECE), report.unmet)


def _piece_cells(piece: Piece) -> tuple[str, ...]:
    return piece.block, clock(piece.start), clock(piece.end), piece.origin, piece.destination


def blocks_csv(timetable: Timetable) -> bytes:
    rows = [
        (move.block, move.kind, move.trip_id, clock(move.start), clock(move.end), *move[4:6], *move[7:])
        for move in moves_of(timetable)
    ]
    return _without_empty([field.name for field in FIELDS["blocks"]], rows, 8)


def passing_csv(timetable: Timetable) -> bytes:
    rows = [(trip, place, clock(time), label) for trip, place, time, label in passings_of(timetable)]
    return _without_empty([field.name for field in FIELDS["passing"]], rows, 3)


def _without_empty(
    header: Sequence[str], rows: Sequence[Sequence[object]], required: int, unmet: Sequence[Violation] = ()
) -> bytes:
    kept = [at for at in range(len(header)) if at < required or any(row[at] for row in rows)]
    return csv_bytes([header[at] for at in kept], ([row[at] for at in kept] for row in rows), unmet)


def timetable_csv(timetable: Timetable) -> bytes:
    rows = [(t.id, clock(t.departure), clock(t.arrival), *astuple(t)[3:]) for t in timetable]
    return _without_empty(_TIMETABLE, rows, 5)


def deadheads_csv(deadheads: Deadheads) -> bytes:
    rows = [(*pair, minutes, "yes" * (pair in deadheads.estimated)) for pair, minutes in deadheads.pairs.items()]
    return _without_empty([field.name for field in FIELDS["deadheads"]], rows, 3)


def roster_csv(roster: Roster, unmet: Sequence[Violation] = ()) -> bytes:
    """A row a trip. `kind`, `depot` and `duty_type` are there only if some duty has a ride, a depot or a type."""
    rows = [
        (duty.id, trip, kind, duty.depot, duty.type)
        for duty in roster
        for kind, trips in (("", duty.trips), ("ride", duty.rides))
        for trip in trips
    ]
    return _without_empty(("duty_id", "trip_id", "kind", "depot", "duty_type"), rows, 2, unmet)


def template(table: Table, language: Language = "en") -> bytes:
    """A few rows to type over. The templates of a language make a day that solves, of either kind."""
    station, hospital = Text("Station", "駅前").say(language), Text("Hospital", "市民病院").say(language)
    market = Text("Market", "市場前").say(language)
    legs = [("Depot", station, 10), ("Depot", hospital, 15), (station, hospital, 20)]
    examples: dict[Table, Sequence[Sequence[object]]] = {
        "timetable": [
            ("T1", "06:00", "06:40", station, hospital, "1"),
            ("T2", "06:50", "07:30", hospital, station, "1"),
        ],
        "deadheads": [row for a, b, minutes in legs for row in ((a, b, minutes), (b, a, minutes))],
        "roster": [("D1", "T1"), ("D1", "T2")],
        "blocks": [
            ("B1", "pull_out", "", "05:50", "06:00", "Depot", station, ""),
            ("B1", "trip", "T1", "06:00", "06:40", station, hospital, "1"),
            ("B1", "trip", "T2", "06:50", "07:30", hospital, station, "1"),
            ("B1", "pull_in", "", "07:30", "07:40", station, "Depot", ""),
        ],
        "passing": [("T1", market, "06:15"), ("T2", market, "07:15")],
        "pieces": [("D1", "B1", "05:50", "07:40", "Depot", "Depot")],
    }
    fields = FIELDS[table][: len(examples[table][0])]
    return csv_bytes([field.label.ja if language == "ja" else field.name for field in fields], examples[table])
