import pytest

from solver.files.gtfs import import_gtfs, terminals
from tests.files.gtfs.feeds import MONDAY, TABLES, edited, make_feed, refusal, where


def places(feed, **options):
    return import_gtfs(feed, MONDAY, **options).timetable.places


def test_poles_within_reach_are_one_place_and_namesakes_beyond_it_get_their_id():
    assert places(make_feed()) == {"Station", "Harbour", "Hill"}
    assert places(make_feed(), merge_within=50) == {"Station", "Station (st2)", "Harbour", "Hill"}


def test_poles_of_one_station_are_one_place_at_any_distance_and_may_borrow_its_position():
    stops = TABLES["stops"].replace("35.0005,135.0000,", "35.0100,135.0000,P").replace("35.0000,135.0000,", ",,P")
    assert places(make_feed(stops=stops + "P,Central,35.0,135.0,\n"), merge_within=0) == {"Central", "Harbour", "Hill"}


def test_a_row_of_stops_does_not_chain_into_one_place():
    stops = "stop_id,stop_name,stop_lat,stop_lon\nst1,A,35,135\nhar,B,35.002,135\nst2,C,35.004,135\nhil,D,35.006,135\n"
    assert places(make_feed(stops=stops)) == {"B", "D"}  # B takes in its two neighbours, 222 m away.


def test_a_terminal_called_depot_is_not_taken_for_the_depot():
    assert "DEPOT (hil)" in places(edited("stops", "Hill", "DEPOT"))


@pytest.mark.parametrize("position", [",", "0,0", "135.0,34.9", "north,135", "nan,135"])
def test_a_terminal_without_a_position_is_refused_but_a_middle_stop_is_not(position):
    error = refusal(import_gtfs, ("f", edited("stops", "34.9000,135.0000", position)), MONDAY)
    assert where(error) == [("f/stops.txt", 6, "stop_lat, stop_lon", position)]
    assert len(places(edited("stops", "35.0200,135.0000", position))) == 3


@pytest.mark.parametrize(("options", "minutes"), [({}, 2 + 15), ({"speed": 60, "detour": 1}, 2 + 6)])
def test_deadheads_follow_the_distance_and_are_marked_as_estimates(options, minutes):
    deadheads = import_gtfs(make_feed(), MONDAY, **options).deadheads  # Station to Harbour is 5.56 km.
    assert deadheads.minutes("Station", "Harbour") == deadheads.minutes("Harbour", "Station") == minutes
    assert len(deadheads.estimated) == len(deadheads.pairs) == 4 * 3


def test_too_many_terminals_are_refused(monkeypatch):
    monkeypatch.setattr(terminals, "MOST_TERMINALS", 2)
    assert "more than 2 terminals" in str(refusal(places, make_feed()))
