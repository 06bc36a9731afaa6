import pytest

from solver.files.gtfs import import_gtfs, read_feed
from tests.files.gtfs.feeds import MONDAY, TABLES, edited, make_feed, refusal, said, where


def test_a_feed_lists_what_can_be_chosen():
    feed = read_feed(make_feed())
    assert feed.agencies == {"city": "City Bus", "hill": "Hill Lines"}
    assert feed.routes == {"r1": "007 Harbour Line", "r2": "H Hill Line"}
    assert feed.offices == {"1": "北営業所", "2": "南営業所"}
    assert feed.stops["har"].name == "Harbour"


@pytest.mark.parametrize(
    ("filters", "trips"),
    [
        ({"agencies": ["hill"]}, {"up"}),
        ({"agencies": "city  BUS"}, {"out", "back"}),
        ({"routes": ["００７"]}, {"out", "back"}),
        ({"routes": ["r1", "Hill Line"]}, {"out", "back", "up"}),
        ({"offices": ["南営業所"]}, {"up"}),
        ({"offices": ["1", "2"], "routes": ["H"]}, {"up"}),
    ],
)
def test_filters_take_ids_or_names_and_the_date_counts_follow_them(filters, trips):
    feed = read_feed(make_feed())
    day = import_gtfs(feed, MONDAY, **filters)
    assert set(day.timetable.by_id) == trips
    assert feed.trips_by_date(**filters)[day.link.day] == len(trips)


def test_an_id_that_is_also_another_routes_name_is_taken_as_the_id_and_said_to_be():
    day = import_gtfs(edited("routes", ",H,", ",r1,"), MONDAY, routes=["r1"])
    assert set(day.timetable.by_id) == {"out", "back"}
    assert 'Route "r1" was taken as the id of 007 Harbour Line' in said(day.notes)


def test_unknown_filters_are_refused_together_with_a_suggestion():
    error = refusal(import_gtfs, make_feed(), MONDAY, agencies=["Hill Line"], offices=["9"])
    assert [problem.field for problem in error.problems] == ["agency", "office"]
    assert 'Did you mean "Hill Lines"?' in str(error) and "1 (北営業所)" in str(error)


def test_routes_need_no_agency_id_when_there_is_one_agency():
    feed = make_feed(agency="agency_name\nCity Bus\n", routes="route_id,route_type\nr1,3\nr2,3\n")
    assert len(import_gtfs(feed, MONDAY, agencies=["City Bus"]).timetable) == 3


@pytest.mark.parametrize("kind", [3, 11, 200, 700, 704, 716, 800])
def test_bus_and_trolleybus_types_are_read(kind):
    assert "up" in import_gtfs(edited("routes", "Hill Line,3", f"Hill Line,{kind}"), MONDAY).timetable.by_id


@pytest.mark.parametrize("kind", [0, 2, 4, 12, 100, 900, 1000])
def test_other_modes_are_left_out_with_a_note(kind):
    feed = read_feed(edited("routes", "Hill Line,3", f"Hill Line,{kind}"))
    day = import_gtfs(feed, MONDAY)
    assert set(day.timetable.by_id) == {"out", "back"} and list(feed.routes) == ["r1"]
    assert "not by bus or trolleybus: 1." in said(day.notes)


def test_a_feed_without_buses_is_refused():
    assert "no bus trips" in str(refusal(read_feed, edited("routes", ",3", ",2")))


def test_faults_in_several_tables_come_in_one_message():
    feed = make_feed(trips=TABLES["trips"] + "r9,wk,lost,,\nr2,wk,out,,\n", stops="stop_id\nst1\n")
    assert sorted(where(refusal(read_feed, feed, "f"))) == [
        ("f/stops.txt", 1, None, "stop_id"),
        ("f/trips.txt", 6, "route_id", "r9"),
        ("f/trips.txt", 7, "trip_id", "out"),
    ]


def test_a_trip_of_an_undefined_service_is_named_in_a_note():
    assert "neither calendar file (1): up." in said(import_gtfs(edited("trips", "wk,up", "x,up"), MONDAY).notes)


def test_rows_of_an_unknown_trip_are_named_in_a_note_since_they_may_shorten_a_real_one():
    feed = make_feed(
        stop_times=TABLES["stop_times"].replace("out,07:58", "OUT,07:58"),
        frequencies="trip_id,start_time,end_time,headway_secs\nUP,6:00:00,7:00:00,600\n",
    )
    notes = said(import_gtfs(feed, MONDAY).notes)
    for file in ("stop_times.txt", "frequencies.txt"):
        assert f"{file}: rows whose trip is not in trips.txt were left out (1); the first is row 2." in notes
    assert "trips.txt" not in said(import_gtfs(edited("routes", "Hill Line,3", "Hill Line,2"), MONDAY).notes)


def test_a_code_page_is_read_and_named_in_a_note():
    feed = read_feed(make_feed(office_jp=TABLES["office_jp"].encode("cp932")))
    assert feed.offices["1"] == "北営業所"
    assert "office_jp.txt is not in UTF-8, and was read as cp932" in said(import_gtfs(feed, MONDAY).notes)
