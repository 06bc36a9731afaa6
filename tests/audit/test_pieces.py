from dataclasses import replace

import pytest

from solver import Checker, Costs, Duty, InputError
from solver.model import clock
from tests.blocks import PIECES, checker_of, judged, read


def test_a_duty_travels_to_its_pieces_and_stays_on_the_bus_within_them():
    report = judged(min_turnaround=30, costs=Costs(work=1, breaks=0, deadhead=2, route_change=100))
    first, second, _ = report.duties
    assert report.legal and report.buses == 2
    assert [f"{event.kind} {clock(event.end)}" for event in first.events] == [
        *("sign_on 05:50", "pull_out 06:00", "trip 07:00", "wait 07:10", "trip 07:50", "break 08:30"),
        *("trip 09:10", "wait 09:30", "trip 10:30", "sign_off 10:35"),
    ]
    assert (first.work, first.driving, first.breaks, first.route_changes, first.trip_count) == (255, 210, 40, 1, 4)
    assert (second.start, second.riding, second.deadhead, second.work) == (455, 5, 25, 130)
    assert second.cost == 130 + 2 * (5 + 25) + 100


@pytest.mark.parametrize(
    ("rule", "legal", "illegal"),
    [
        ("max_pieces", 2, 1),
        ("min_piece", 30, 31),
        ("max_piece", 120, 119),
        ("changeover", 40, 41),
        ("min_turnaround", 40, 41),
        ("max_idle", 40, 39),
        ("relief_places", ("Market",), ("South",)),
    ],
)
def test_each_limit_holds_to_the_minute(rule, legal, illegal):
    assert judged(**{rule: legal}).legal
    assert {found.rule for found in judged(**{rule: illegal}).violations} == {rule}


def test_a_layover_in_a_piece_is_idle_time_but_never_a_break():
    report = judged(pieces="duty_id,block_id,start,end\n1,B,08:00,10:30\n", max_idle=19)
    assert [found.rule for found in report.duties[0].violations] == ["max_idle"] and not report.duties[0].breaks


def test_a_long_gap_is_a_split_at_the_depot():
    first = judged(split_gap=40).duties[0]
    assert [(event.kind, event.minutes) for event in first.events[5:10]] == [
        *(("travel", 5), ("sign_off", 5), ("split", 15), ("sign_on", 10), ("travel", 5))
    ]


def test_a_gap_and_an_overlap_are_each_one_finding():
    gap = judged(pieces=PIECES.replace("2,A,07:50,09:40,Market", "2,A,09:25,09:40,South"))
    assert [found.text.en for found in gap.violations] == ["No duty drives block A from 07:50 to 09:25."]
    assert gap.missing == ("a2/2", "A#7", "A#8", "a3") and gap.buses == 2
    twice = judged(pieces=PIECES.replace("2,A,07:50,09:40,Market", "2,A,07:00,09:40,South"))
    assert [found.text.en for found in twice.violations] == ["1, 2 each drive block A from 07:00 to 07:50."]


def test_a_piece_that_a_duty_has_twice_is_one_finding_in_the_planners_words():
    pieces = PIECES + "2,A,07:50,09:40,Market,Depot\n"
    assert [found.text.en for found in judged(pieces=pieces).violations] == [
        "It has block A from 07:50 to 09:40 twice."
    ]
    assert not read(pieces=pieces).notes


def test_a_move_that_a_duty_has_twice_is_found_beside_rides_too():
    day = read()
    checker, (one, other) = Checker(day.timetable, day.deadheads, day.rules), day.roster.duties[0].trips[:2]
    for duty in Duty("1", [one, one], [other]), Duty("1", [one], [one]):
        assert [found.rule for found in checker.duty(duty).violations].count("repeated_trip") == 1


def test_a_move_of_no_minutes_needs_no_driver():
    report = judged(pieces=PIECES.replace("10:30,Market,Depot", "10:30,Market,Gate"))
    assert report.legal and report.duties[0].riding == 1


def test_a_piece_out_of_reach_is_named():
    late = judged(pieces=PIECES.replace("3,B,08:00", "2,B,08:00")).by_id["2"].violations
    assert "Block B at 08:00 cannot be reached in time" in late[0].text.en
    assert (
        "no travel time from Depot to Market"
        in judged(travel="from,to,minutes\nMarket,Depot,5\n").violations[0].text.en
    )


def test_rides_and_caps_on_buses_do_not_exist_and_there_is_one_depot():
    day = read(max_buses=1)
    assert checker_of(day).roster(day.roster).legal
    assert any("max_buses) is not applied" in note.text.en for note in day.notes)
    riding = checker_of(day).duty(replace(day.roster.duties[2], rides=("b2",)))
    assert [found.rule for found in riding.violations] == ["allow_rides"]
    with pytest.raises(InputError, match="one depot at a time"):
        read(depot=("Depot", "Gate"))
