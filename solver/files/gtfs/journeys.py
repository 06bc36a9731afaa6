"""When and where each trip of a feed begins and ends: stop_times.txt and frequencies.txt."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from solver.files.gtfs.table import BAD_TIME, TIME_FORM, Table, seconds_of, time_of, whole_of
from solver.files.times import to_minutes
from solver.model import Problem, Text
from solver.model.problems import IMPOSSIBLE
from solver.model.timetable import LATEST

MOST_STOP_TIMES = 10_000_000


@dataclass(frozen=True, slots=True)
class Journey:
    """A trip's two ends. Times are seconds. Its problems matter only on a day when it runs."""

    first_stop: str = ""
    last_stop: str = ""
    departure: int = 0
    arrival: int = 0
    repeats: tuple[range, ...] = ()
    """Its departures, if it runs to a headway."""
    problems: tuple[Problem, ...] = ()

    @property
    def starts(self) -> tuple[range, ...]:
        return self.repeats or (range(self.departure, self.departure + 1),)

    @property
    def count(self) -> int:
        return sum(map(len, self.starts))


class _Call(NamedTuple):
    sequence: int
    row: int
    stop: str
    arrival: str
    departure: str


def read_journeys(
    stop_times: Table,
    frequencies: Table,
    trips: Collection[str],
    stops: Collection[str],
    unplaced: Mapping[str, Problem],
) -> dict[str, Journey]:
    """The journey of each of these trips that has a time at both of its ends."""
    ends, repeated = _ends(stop_times, trips)
    repeats = _repeats(frequencies, trips)
    journeys = {}
    for trip, (first, last) in ends.items():
        if first is last or not all(call.arrival or call.departure for call in (first, last)):
            continue
        journey = _journey(stop_times.name, trip, first, last, repeats.get(trip, ()))
        problems = list(journey.problems)
        for call in (first, last):
            if call.stop not in stops:
                what = Text("This stop is not in stops.txt.", "この停留所は stops.txt にありません。")
                fix = Text("Add it there, or correct the id.", "追加するか、IDを直してください。")
                unknown = Problem(what, fix, call.stop, stop_times.name, call.row, "stop_id")
                problems.append(unplaced.get(call.stop, unknown))
            if row := repeated.get((trip, call.sequence)):
                what = Text("Trip {trip} uses this number twice.", "便{trip}でこの番号が重複しています。")
                fix = Text("Number its stops in order.", "停車順に番号を付け直してください。")
                value = str(call.sequence)
                problems.append(Problem(what.format(trip=trip), fix, value, stop_times.name, row, "stop_sequence"))
        journeys[trip] = replace(journey, problems=tuple(problems))
    return journeys


def _ends(table: Table, trips: Collection[str]) -> tuple[dict[str, list[_Call]], dict[tuple[str, int], int]]:
    """Each trip's first and last call, and the rows that contradict one of them."""
    ends: dict[str, list[_Call]] = {}
    repeated = {}
    rows = table.rows(["trip_id", "stop_sequence", "stop_id"], ["arrival_time", "departure_time"], MOST_STOP_TIMES)
    for row, (trip, number, stop, arrival, departure) in table.of_trips(rows, trips):
        if (sequence := whole_of(number)) is None:
            _not_whole(table, row, "stop_sequence", number, 0)
            continue
        call = _Call(sequence, row, stop, arrival, departure)
        if (known := ends.get(trip)) is None:
            ends[trip] = [call, call]
        elif sequence > known[1].sequence:
            known[1] = call
        elif sequence < known[0].sequence:
            known[0] = call
        elif any(sequence == end.sequence and call[2:] != end[2:] for end in known):
            repeated[trip, sequence] = row
    return ends, repeated


def _journey(file: str, trip: str, first: _Call, last: _Call, repeats: tuple[range, ...]) -> Journey:
    leaves, ends = first.departure or first.arrival, last.arrival or last.departure
    departure, arrival = seconds_of(leaves), seconds_of(ends)
    if departure is None or arrival is None:
        cells = ((departure, leaves, first.row, "departure_time"), (arrival, ends, last.row, "arrival_time"))
        bad = (
            Problem(BAD_TIME, TIME_FORM, text, file, row, column) for time, text, row, column in cells if time is None
        )
        return Journey(problems=tuple(bad))
    journey = Journey(first.stop, last.stop, departure, arrival, repeats)
    if arrival < departure:
        what = Text("Trip {trip} ends before it starts at {at}.", "便{trip}の到着が出発（{at}）より前です。")
        fix = Text("Correct the time; after midnight write 24:10:00.", "時刻を直してください（深夜は24:10:00の形）。")
    elif to_minutes(journey.starts[-1][-1] + arrival - departure) > LATEST:
        what = Text("Trip {trip} (from {at}) ends after 72:00.", "便{trip}（{at}発）の到着が72:00を過ぎています。")
        fix = Text("Correct the time, or leave its route out.", "時刻を直すか、この系統を除いてください。")
    else:
        return journey
    return Journey(problems=(Problem(what.format(trip=trip, at=leaves), fix, ends, file, last.row, "arrival_time"),))


def _repeats(table: Table, trips: Collection[str]) -> dict[str, tuple[range, ...]]:
    """Each headway trip's departures: from start_time, and before end_time."""
    periods: dict[str, set[tuple[int, int, int, int]]] = defaultdict(set)
    rows = table.rows(["trip_id", "start_time", "end_time", "headway_secs"])
    for row, (trip, *times, gap) in table.of_trips(rows, trips):
        start, end = map(seconds_of, times)
        for time, text, column in zip((start, end), times, ("start_time", "end_time"), strict=True):
            if time is None:
                table.blame(BAD_TIME, TIME_FORM, text, row, column)
        if not (headway := whole_of(gap)):
            _not_whole(table, row, "headway_secs", gap, 1)
        elif start is not None and end is not None:
            if end < start:
                what = Text("The period ends before it starts.", "終了時刻が開始時刻より前です。")
                table.blame(what, TIME_FORM, times[1], row, "end_time")
            periods[trip].add((start, max(end, start + 1), headway, row))
    return {trip: tuple(_in_order(table, found)) for trip, found in periods.items()}


def _in_order(table: Table, periods: Collection[tuple[int, int, int, int]]) -> Iterator[range]:
    rows = {range(start, end, headway): row for start, end, headway, row in sorted(periods)}
    for earlier, later in pairwise(rows):
        if later.start <= earlier[-1]:
            what = Text("This period overlaps that of row {row}.", "{row}行目と時間帯が重なっています。")
            fix = Text("Begin it after the other ends.", "重ならないように直してください。")
            table.blame(what.format(row=rows[earlier]), fix, time_of(later.start), rows[later], "start_time")
    yield from rows


def _not_whole(table: Table, row: int, column: str, text: str, least: int) -> None:
    fix = Text("Use a whole number, {least} or more.", "{least}以上の整数にしてください。").format(least=least)
    table.blame(IMPOSSIBLE, fix, text, row, column)
