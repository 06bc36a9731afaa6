import pytest

from solver import check, solve
from solver.files.gtfs import import_gtfs
from tests.files.gtfs.feeds import MONDAY, edited, make_feed, refusal, said


def test_without_a_depot_the_most_central_terminal_is_named_as_a_guess():
    day = import_gtfs(make_feed(), MONDAY)
    assert (day.depots, day.depot_guess) == (("Depot",), "Station")
    assert day.deadheads.minutes("Depot", "Station") == 2
    assert "The depot is a guess: it was put at Station" in said(day.notes)


@pytest.mark.parametrize("site", ["mid", "market", (35.02, 135), "35.02, 135", "３５.０２，１３５"])
def test_the_depot_is_a_stop_or_a_position(site):
    day = import_gtfs(make_feed(), MONDAY, depot=site)
    assert day.deadheads.minutes("Depot", "Station") == 2 + 6
    assert day.depot_guess is None and "guess" not in said(day.notes)


@pytest.mark.parametrize(
    ("site", "words"),
    [
        ("Harbor", 'Did you mean "Harbour"?'),
        ((135, 35), "latitude and longitude"),
        ((35, 13.5), "km from any terminal"),
        ("Hill", "one of their ids: mid, hil"),
    ],
)
def test_a_depot_that_cannot_be_meant_is_refused(site, words):
    assert words in str(refusal(import_gtfs, edited("stops", "Market", "Hill"), MONDAY, depot=site))


def test_placed_offices_are_the_depots_and_their_trips_stay_with_them():
    day = import_gtfs(make_feed(), MONDAY, office_depots={"1": "har", "南営業所": (34.95, 135)})
    assert day.depots == ("北営業所", "南営業所") and day.depot_guess is None
    roster = solve(day.timetable, day.deadheads, count_only=True).roster
    assert {duty.depot: set(duty.trips) for duty in roster} == {"北営業所": {"out", "back"}, "南営業所": {"up"}}
    assert check(day.timetable, day.deadheads, roster).legal


def test_the_trips_of_an_office_that_is_not_placed_stay_free():
    day = import_gtfs(make_feed(), MONDAY, office_depots={"1": "har"})
    assert {trip.id: trip.depot for trip in day.timetable} == {"out": "北営業所", "back": "北営業所", "up": ""}
    assert "tied to no depot: 南営業所." in said(day.notes)


def test_an_office_without_trips_that_day_is_no_depot():
    assert import_gtfs(make_feed(), "2026-04-05", office_depots={"1": "har", "2": "hil"}).depots == ("南営業所",)
