"""Each rule on duties small enough to judge by hand."""

import re

import pytest

from solver import ContinuousDriving, Costs, Deadheads, Duty, InputError, Roster, Rules, Timetable, Trip, check, solve

NO_BREAKS = {"break_in_window": 0, "required_breaks": []}


def at_depot(pattern):
    """Trips at the depot from a pattern such as "120 (10) 120", where the brackets hold idle time."""
    trips, now = [], 300
    for idle, minutes in re.findall(r"(\(?)(\d+)", pattern):
        if not idle:
            trips.append(Trip(f"t{len(trips)}", now, now + int(minutes), "Depot", "Depot"))
        now += int(minutes)
    return trips


def judge(trips, pairs=None, rides=(), **rules):
    duty = Duty("d", [trip.id for trip in trips if trip.id not in rides], rides)
    deadheads = Deadheads({("Depot", "Depot"): 0, **(pairs or {})})
    return check(Timetable(trips), deadheads, Roster([duty]), Rules(**rules)).duties[0]


def broken(report):
    return [(found.rule, found.by) for found in report.violations]


CORE = [
    ("240", []),
    ("241", [("break_window", 1)]),
    ("120 (9) 112", [("break_window", 1)]),
    ("120 (10) 120", []),
    ("120 (10) 121", [("break_window", 1)]),
    ("80 (10) 80 (10) 80 (10) 80", []),
    ("10 (20) 100 (10) 180", [("break_window", 20)]),
    ("200 (30) 130", []),
    ("200 (30) 131", [("required_breaks", 15)]),
    ("200 (45) 235", []),
    ("200 (45) 236", [("required_breaks", 15)]),
    ("240 (110) 240", []),
    ("240 (111) 240", [("max_span", 1)]),
]
BY_PARTS = ContinuousDriving(240, break_total=30, shortest_part=10)
BY_PATTERN = ContinuousDriving(270, [[45], [15, 30]])
FURTHER = [
    ("100", {"sign_on": 10, "sign_off": 15, "max_span": 124}, [("max_span", 1)]),
    ("100", {"sign_on": 10, "sign_off": 15, "min_span": 125}, []),
    ("100", {"min_span": 103}, [("min_span", 3)]),
    ("50 (2) 50", {"min_turnaround": 3}, [("min_turnaround", 1)]),
    ("50 (9) 50 (10) 50", {"max_work": 158}, [("max_work", 1)]),
    ("50 (9) 50 (10) 50", {"max_driving": 150}, []),
    ("50 (9) 50 (10) 51", {"max_driving": 150}, [("max_driving", 1)]),
    ("200 (10) 20 (10) 20 (10) 240", {"continuous_driving": BY_PARTS}, []),
    ("200 (10) 20 (9) 20 (19) 1", {"continuous_driving": BY_PARTS}, [("continuous_driving", 1)]),
    ("10 (20) 10 (10) 200 (20) 41", {"continuous_driving": BY_PARTS}, [("continuous_driving", 1)]),
    ("200 (15) 70 (30) 270", {"continuous_driving": BY_PATTERN}, []),
    ("200 (30) 70 (15) 5", {"continuous_driving": BY_PATTERN}, [("continuous_driving", 5)]),
    ("270 (45) 270", {"continuous_driving": BY_PATTERN}, []),
    ("50 (120) 50", {"split_gap": 120, "sign_on": 60, "sign_off": 55}, [("split_gap", 5)]),
]


@pytest.mark.parametrize(
    ("pattern", "rules", "expected"),
    [(pattern, {}, expected) for pattern, expected in CORE]
    + [(pattern, NO_BREAKS | rules, expected) for pattern, rules, expected in FURTHER]
    + [
        ("200 (30) 160", {"required_breaks_basis": "work"}, []),
        ("200 (30) 161", {"required_breaks_basis": "work"}, [("required_breaks", 15)]),
        ("200 (40) 100", {"break_places": []}, [("break_window", 30)]),
    ],
)
def test_the_checker_and_the_solver_give_the_verdict(pattern, rules, expected):
    trips = at_depot(pattern)
    assert broken(judge(trips, **rules)) == expected
    result = solve(Timetable(trips), Deadheads(), Rules(**rules, allow_rides=False), count_only=True)
    assert (result.duties == 1 and not result.uncovered) == (not expected)


def test_the_break_goes_before_the_deadhead_where_only_that_is_legal():
    trips = [Trip("a", 300, 530, "Depot", "A"), Trip("b", 580, 640, "Depot", "Depot")]
    report = judge(trips, {("A", "Depot"): 20})
    assert report.legal
    assert [(event.kind, event.start, event.end) for event in report.events[2:4]] == [
        ("break", 530, 560),
        ("deadhead", 560, 580),
    ]
    assert solve(Timetable(trips), Deadheads({("A", "Depot"): 20})).duties == 1
    assert broken(judge(trips, {("A", "Depot"): 20}, break_places=["Depot"])) == [("break_window", 10)]


def test_a_violation_says_when():
    found = judge(at_depot("10 (20) 100 (10) 180")).violations[0]
    assert (found.at, found.duty_id) == (620, "d")
    assert "10:20" in found.text.en and "10:20" in found.text.ja


def test_a_ride_is_work_but_not_driving():
    report = judge(at_depot("100 (5) 100"), rides=["t1"], max_driving=100, costs=Costs(1, 0.5, 2))
    assert (report.legal, report.work, report.driving, report.cost) == (True, 205, 100, 405)
    assert broken(judge(at_depot("100 (5) 100"), rides=["t1"], allow_rides=False)) == [("allow_rides", 100)]


def test_a_split_is_spent_at_the_depot_and_is_unpaid():
    trips = [Trip("a", 300, 360, "Depot", "A"), Trip("b", 560, 600, "A", "Depot")]
    report = judge(trips, {("A", "Depot"): 10, ("Depot", "A"): 15}, split_gap=180, sign_on=5)
    assert [event.kind for event in report.events[3:7]] == ["pull_in", "split", "sign_on", "pull_out"]
    assert (report.legal, report.span, report.breaks, report.cost) == (True, 305, 170, 135 + 25)


def test_changing_buses_takes_time_and_is_counted():
    trips = [Trip(str(n), 60 * n, 60 * n + 56, "Depot", "Depot", block=block) for n, block in enumerate("xxy")]
    report = judge(trips, changeover=5)
    assert (broken(report), report.bus_changes) == ([("changeover", 1)], 1)


def test_a_duty_gets_the_depot_that_suits_it():
    pairs = {("North", "A"): 5, ("A", "North"): 5, ("South", "A"): 9, ("A", "South"): 9}
    assert judge([Trip("a", 300, 360, "A", "A")], pairs, depot=["South", "North"]).depot == "North"
    tied = [Trip("a", 300, 360, "A", "A", depot="South"), Trip("b", 400, 460, "A", "A", depot="North")]
    assert judge(tied[:1], pairs, depot=["South", "North"]).depot == "South"
    assert broken(judge(tied, pairs, depot=["South", "North"])) == [("depot", 0)]


def test_impossible_connections_are_named():
    trips = [Trip("a", 300, 360, "Depot", "A"), Trip("b", 365, 400, "Depot", "B")]
    assert broken(judge(trips, {("A", "Depot"): 12})) == [("connection", 7), ("deadhead", 0)]


def test_unknown_missing_and_repeated_trips_are_findings():
    roster = Roster([Duty("1", ["t0", "ghost"]), Duty("2", ["t0"]), Duty("3", ["phantom"])])
    report = check(Timetable(at_depot("10 (10) 10")), Deadheads(), roster)
    assert {(found.rule, found.trip_id) for found in report.violations} == {
        ("unknown_trip", "ghost"),
        ("unknown_trip", "phantom"),
        ("repeated_trip", "t0"),
        ("missing_trip", "t1"),
    }


def test_too_many_split_duties():
    rules = Rules(split_gap=100, max_split_duties=0)
    report = check(Timetable(at_depot("10 (100) 10")), Deadheads(), Roster([Duty("1", ["t0", "t1"])]), rules)
    assert broken(report) == [("max_split_duties", 1)]


def test_an_unknown_depot_is_bad_input_with_a_suggestion():
    with pytest.raises(InputError, match='Did you mean "Depot"'):
        judge(at_depot("10"), depot="Depo")
