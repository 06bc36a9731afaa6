import re
from dataclasses import replace

import pytest

from solver import Checker, Deadheads, Draft, Duty, Editor, Result, Roster, Rules, Timetable, Trip, duty_cards
from solver.analysis.retime import Retiming
from solver.model import Text
from solver.reports.trip_names import described, with_trips_described

FEED = Trip("228_1401111_20190401", 462, 500, "Station", "Hill", "21", origin_label="Station [3]")


@pytest.mark.parametrize(
    ("trip", "en", "ja"),
    [
        (FEED, "the 07:42 trip (route 21 from Station [3])", "07:42の便（21系統・Station [3]発）"),
        (
            Trip("104", 462, 500, "駅", "丘", "丘線"),
            "trip 104 (07:42, route 丘線 from 駅)",
            "便104（07:42、丘線・駅発）",
        ),
        (Trip(FEED.id, 462, 500, "Depot", "丘"), "the 07:42 trip (from Depot)", "07:42の便（車庫発）"),
    ],
)
def test_a_trip_is_known_by_time_route_and_stop_and_by_a_short_number(trip, en, ja):
    assert described(trip) == Text(en, ja)


def test_only_whole_ids_of_the_timetable_are_reworded():
    trips = {name: Trip(name, 60, 70, "{A}", "B") for name in ("1", "1 b", "便 2")}
    text = Text("Trip 1 at 01:00, trip 1 b, trip 12, trip 便 2.", "01:00発の便1、便1 b、便12、便便 2に便乗")
    assert with_trips_described(text, trips) == Text(
        "Trip 1 (01:00, from {A}), trip 1 b (01:00, from {A}), trip 12, trip 便 2 (01:00, from {A}).",
        "便1（01:00、{A}発）、便1 b（01:00、{A}発）、便12、便便 2（01:00、{A}発）に便乗",
    )


def test_brackets_after_an_id_join_those_of_its_description():
    told = with_trips_described(Text("", "便1（01:00→01:05）"), {"1": Trip("1", 60, 70, "A", "B")})
    assert told.ja == "便1（01:00、A発、01:00→01:05）"


@pytest.mark.parametrize("unknown", ["12.5", "12 A", "12/2", "12甲"])
def test_an_unknown_id_that_begins_like_a_known_one_stays_as_typed(unknown):
    timetable = Timetable([Trip("12", 420, 450, "Depot", "Depot")])
    (found,) = Checker(timetable, Deadheads(), Rules()).roster(Roster([Duty("A", ["12", unknown])])).violations
    told = with_trips_described(found.text, timetable.by_id)
    assert told == Text(f"Trip {unknown} is not in the timetable.", f"便{unknown}は時刻表にありません。")


def test_every_sentence_that_names_a_trip_keeps_its_id_for_programs_and_loses_it_for_planners():
    first, second, ridden, missing = (replace(FEED, id=f"{FEED.id}_{n}") for n in range(4))
    timetable = Timetable([replace(first, depot="Hill"), second, ridden, missing])
    deadheads = Deadheads({("Depot", "Station"): 5, ("Hill", "Station"): 5, ("Hill", "Depot"): 5})
    checker = Checker(timetable, deadheads, Rules(depot=("Depot", "Hill"), allow_rides=False))
    roster = Roster([Duty("A", [first.id, second.id, second.id], [ridden.id], "Depot"), Duty("B", [second.id])])
    report = checker.roster(roster)
    rules = {"repeated_trip", "allow_rides", "connection", "depot", "missing_trip"}
    assert {found.rule for found in report.violations} == rules
    moved = Editor(checker, Draft(roster)).move(missing.id, "B").done[-1]
    retimed = Retiming({first.id: 2}, timetable, Result(roster=roster, trips=4, lower_bound=1), 1)
    for text in (one.text for one in (*report.violations, moved, retimed)):
        told = with_trips_described(text, timetable.by_id)
        assert FEED.id in text.en and FEED.id in text.ja
        assert FEED.id not in told.en + told.ja and "21系統" in told.ja
        assert re.search(r"[Tt]he 07:42 trip \(route 21 from Station \[3\]\)(?! at)", told.en)
    assert "The 07:42 trip (route 21 from Station [3]) cannot be reached" in duty_cards(report, timetable).decode()
