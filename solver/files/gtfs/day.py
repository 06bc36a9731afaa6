"""Cuts one service day out of a feed."""

import datetime
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from solver.files.gtfs import notes
from solver.files.gtfs.archive import FeedSource
from solver.files.gtfs.depots import place_depots
from solver.files.gtfs.feed import Feed, FeedTrip, Names, read_feed
from solver.files.gtfs.link import FeedLink, LinkedPlace, LinkedTrip
from solver.files.gtfs.services import date_of
from solver.files.gtfs.stops import Site
from solver.files.gtfs.table import time_of
from solver.files.gtfs.terminals import NARROW_DOWN, estimate_deadheads, find_terminals, most_central
from solver.files.places import fold
from solver.files.times import to_minutes
from solver.model import Deadheads, InputError, Problem, Text, Timetable, Trip, refuse
from solver.model.problems import IMPOSSIBLE
from solver.model.rules import DEFAULT_DEPOT
from solver.model.timetable import MOST_TRIPS

SPEED, DETOUR, MERGE_WITHIN = 30.0, 1.3, 250.0
RANGES = {"speed": (1, 150), "detour": (1, 5), "merge_within": (0, 5000)}
REPEAT_MARK = "@"
"""Joins a headway trip's id and one of its departures, as in CITY1@06:30:00."""


@dataclass(frozen=True)
class GtfsDay:
    timetable: Timetable
    deadheads: Deadheads
    depots: tuple[str, ...]
    depot_guess: str | None
    """The terminal at which the depot was put, if the user gave none."""
    notes: tuple[Text, ...]
    link: FeedLink

    def with_deadheads(self, known: Deadheads) -> "GtfsDay":
        """The day with these times in place of its estimates. Names match whatever their width, case and spacing."""
        ours = {fold(place): place for place in self.link.places}
        names = {place: ours.get(fold(place), place) for place in known.places}
        given = {(names[a], names[b]): minutes for (a, b), minutes in known.pairs.items()}
        estimated = self.deadheads.estimated.difference(given) | {(names[a], names[b]) for a, b in known.estimated}
        strangers = sorted(place for place in known.places if fold(place) not in ours)
        told = notes.overridden(len(self.deadheads.estimated - estimated), strangers)
        return replace(
            self, deadheads=Deadheads({**self.deadheads.pairs, **given}, estimated), notes=(*self.notes, *told)
        )


def import_gtfs(
    feed: Feed | FeedSource,
    date: datetime.date | str,
    *,
    agencies: Names = (),
    routes: Names = (),
    offices: Names = (),
    depot: Site | None = None,
    office_depots: Mapping[str, Site] | None = None,
    speed: float = SPEED,
    detour: float = DETOUR,
    merge_within: float = MERGE_WITHIN,
    deadheads: Deadheads | None = None,
) -> GtfsDay:
    """The bus trips of one date, with estimated deadheads. `speed` is in km/h and `merge_within` in metres."""
    day = _check_options(date, speed=speed, detour=detour, merge_within=merge_within)
    feed = feed if isinstance(feed, Feed) else read_feed(feed)
    selected = feed.select(agencies, routes, offices)
    running = [trip for trip in selected if trip.journey and feed.services.runs(trip.service, day)]
    working = {trip.office for trip in running if trip.office}
    problems = list(_day_problems(feed, day, selected, running))
    depots = place_depots(feed, depot, office_depots or {}, working, problems)
    refuse(dict.fromkeys(problems))

    runs = [(trip, *run) for trip in running for run in _runs(trip)]
    visits = Counter(stop for *_, run in runs for stop in (run.first_stop, run.last_stop))
    terminals = find_terminals(visits, feed.stops, merge_within / 1000, [DEFAULT_DEPOT, *depots.points])
    refuse(depots.distance_problems(terminals))
    told = [*notes.taken_as_ids(feed, routes), *notes.left_out(feed, selected, day), *notes.merged(terminals)]
    if guess := None if depots.points else most_central(terminals):
        depots.points[DEFAULT_DEPOT] = guess.stop.point
        told.append(notes.guessed(guess.name))
    told += [*notes.unplaced(feed, working, depots.of_office), notes.estimated(speed, detour)]

    place_of = {pole: terminal.name for terminal in terminals for pole in terminal.poles}
    places = {name: LinkedPlace("", *point) for name, point in depots.points.items()}
    places |= {terminal.name: LinkedPlace(terminal.stop.id, *terminal.stop.point) for terminal in terminals}
    imported = GtfsDay(
        Timetable(_trip(feed, *run, place_of, depots.of_office) for run in runs),
        estimate_deadheads({name: (place.lat, place.lon) for name, place in places.items()}, speed, detour),
        tuple(depots.points),
        guess.name if guess else None,
        tuple(told),
        FeedLink(feed.name, day, {key: run for _, key, run in runs}, places),
    )
    return imported if deadheads is None else imported.with_deadheads(deadheads)


def _runs(trip: FeedTrip) -> Iterator[tuple[str, LinkedTrip]]:
    """The trip with its id or, if it runs to a headway, each of its departures."""
    if journey := trip.journey:
        length = journey.arrival - journey.departure
        for start in (start for period in journey.starts for start in period):
            key = f"{trip.id}{REPEAT_MARK}{time_of(start)}" if journey.repeats else trip.id
            yield key, LinkedTrip(trip.id, journey.first_stop, journey.last_stop, start, start + length)


def _trip(
    feed: Feed, trip: FeedTrip, key: str, run: LinkedTrip, place_of: Mapping[str, str], depot_of: Mapping[str, str]
) -> Trip:
    return Trip(
        key,
        to_minutes(run.departure),
        to_minutes(run.arrival),
        place_of[run.first_stop],
        place_of[run.last_stop],
        route=feed.lines[trip.route].short_name,
        depot=depot_of.get(trip.office, ""),
        block=trip.block if key == trip.id else "",  # The departures of a headway trip need several buses.
    )


def _check_options(date: datetime.date | str, **numbers: float) -> datetime.date:
    problems = []
    for name, (least, most) in RANGES.items():
        if not isinstance(numbers[name], int | float) or not least <= numbers[name] <= most:
            fix = Text("Use a number from {least} to {most}.", "{least}以上{most}以下の数にしてください。")
            problems.append(Problem(IMPOSSIBLE, fix.format(least=least, most=most), str(numbers[name]), field=name))
    day = date_of(date.isoformat()[:10] if isinstance(date, datetime.date) else str(date))
    if day is None:
        fix = Text("Write it as YYYY-MM-DD.", "YYYY-MM-DD の形で指定してください。")
        problems.append(Problem(Text("This is not a date.", "日付として読めません。"), fix, str(date), field="date"))
    if day is None or problems:
        raise InputError(problems)
    return day


def _day_problems(
    feed: Feed, day: datetime.date, selected: Sequence[FeedTrip], running: Sequence[FeedTrip]
) -> Iterator[Problem]:
    journeys = [trip.journey for trip in running if trip.journey]
    yield from (problem for journey in journeys for problem in journey.problems)
    if (count := sum(journey.count for journey in journeys)) > MOST_TRIPS:
        what = Text(
            "This date has {count:,} trips; the most is {most:,}.", "この日は{count:,}便あり、上限は{most:,}便です。"
        )
        yield Problem(what.format(count=count, most=MOST_TRIPS), NARROW_DOWN, str(day), feed.name, field="date")
    if not journeys:
        dates = list(feed.services.totals({trip.service: 1 for trip in selected if trip.journey}))
        fix = Text(
            "None runs on any other date either; widen the choice.", "他の日にもありません。条件を広げてください。"
        )
        if dates:
            fix = Text(
                "They run from {first} to {last}; the nearest date is {near}.",
                "運行期間は{first}から{last}までで、最も近い運行日は{near}です。",
            ).format(first=dates[0], last=dates[-1], near=min(dates, key=lambda other: abs(other - day)))
        what = Text("None of the chosen bus trips runs on this date.", "選んだバスの便は、この日には運行しません。")
        yield Problem(what, fix, str(day), feed.name, field="date")
