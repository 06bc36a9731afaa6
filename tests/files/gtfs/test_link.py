import json
from datetime import date

import pytest

from solver.files.gtfs import FeedLink, import_gtfs
from solver.files.gtfs.link import LinkedPlace, LinkedTrip
from tests.files.gtfs.feeds import MONDAY, make_feed, refusal

VERSION_1 = {
    "version": 1,
    "feed": "f.zip",
    "date": "2026-04-06",
    "trips": {"t@08:00:00": ["t", "a", "b", 28800, 30620]},
    "places": {"Depot": ["", 35.0, 135]},
}


def test_a_link_survives_json():
    link = import_gtfs(make_feed(), MONDAY, depot=(35, 135)).link
    assert FeedLink.read(link.to_json()) == link


def test_version_1_stays_readable():
    trips, places = {"t@08:00:00": LinkedTrip("t", "a", "b", 28800, 30620)}, {"Depot": LinkedPlace("", 35, 135)}
    assert FeedLink.from_data(VERSION_1) == FeedLink("f.zip", date(2026, 4, 6), trips, places)


@pytest.mark.parametrize(
    "data",
    [[], VERSION_1 | {"version": 2}, VERSION_1 | {"date": "x"}, VERSION_1 | {"trips": {"t": ["t", "a", "b", "8", 9]}}],
)
def test_a_damaged_or_newer_link_is_refused(data):
    assert "gtfs.json: The record" in str(refusal(FeedLink.read, json.dumps(data).encode()))


def test_a_file_that_is_not_json_is_refused():
    assert "Import the feed again" in str(refusal(FeedLink.read, b"\xff{"))
