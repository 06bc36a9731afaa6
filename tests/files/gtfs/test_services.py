from datetime import date

from solver.files.gtfs import import_gtfs, read_feed
from tests.files.gtfs.feeds import CALENDAR, edited, make_feed, refusal, where

DATES = "service_id,date,exception_type\n"


def april(feed):
    return {day.day: trips for day, trips in read_feed(feed).trips_by_date().items()}


def test_calendar_alone_includes_both_end_dates():
    assert april(make_feed()) == {1: 3, 2: 3, 3: 3, 5: 1, 6: 3, 7: 3, 8: 3, 9: 3, 10: 3}


def test_calendar_dates_alone():
    feed = make_feed(calendar=None, calendar_dates=DATES + "wk,20260404,1\nsun,20260404,1\nwk,20260402,1\n")
    assert list(april(feed).items()) == [(2, 3), (4, 4)]


def test_exceptions_change_the_count_and_the_day_alike():
    holiday = "wk,20260406,2\nsun,20260406,1\n"
    needless = "wk,20260407,1\nsun,20260408,2\n"
    feed = make_feed(calendar_dates=DATES + holiday + needless + "wk,20260409,2\nsun,20260420,1\n")
    counts = april(feed)
    assert counts == {1: 3, 2: 3, 3: 3, 5: 1, 6: 1, 7: 3, 8: 3, 10: 3, 20: 1}
    assert {day: len(import_gtfs(feed, date(2026, 4, day)).timetable) for day in counts} == counts


def test_a_calendar_without_end_is_counted_to_the_end_of_the_century():
    feed = make_feed(calendar=CALENDAR + "wk,1,1,1,1,1,1,1,20260401,99991231\n")
    assert max(read_feed(feed).trips_by_date()) == date(2099, 12, 31)


def test_bad_values_are_reported_together():
    error = refusal(read_feed, edited("calendar", "wk,1,1,1,1,1,0,0,20260401", "wk,y,1,1,1,1,0,0,04/01/2026"), "f")
    assert where(error) == [("f/calendar.txt", 2, "start_date", "04/01/2026"), ("f/calendar.txt", 2, "monday", "y")]


def test_a_date_both_added_and_removed_is_refused():
    error = refusal(read_feed, make_feed(calendar_dates=DATES + "wk,20260406,1\nwk,20260406,2\n"), "f")
    assert where(error) == [("f/calendar_dates.txt", 3, "service_id", "wk")]
