import re
from html.parser import HTMLParser

import pytest

from solver import Deadheads, Duty, InputError, Roster, Timetable, Trip, check, import_gtfs
from solver.reports import duty_cards
from solver.reports.workings import bus_names
from tests.files import awkward
from tests.files.examples import operated
from tests.files.gtfs.feeds import MONDAY, with_bays


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(data.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append(data.strip())


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", {"Pull-out", "Ride", "(block b1)", "This duty breaks the rules."}),
        ("ja", {"出庫", "便乗", "中休", "拘束時間"}),
    ],
)
def test_a_card_a_duty_with_names_as_typed(language, words):
    page = Page(duty_cards(awkward.REPORT, awkward.TIMETABLE, language=language, title="<script>x</script>"))
    assert page.tags.count("section") == 3
    assert {*words, *awkward.IDS, awkward.HERE, awkward.THERE, "+A", "=<i>&P", "<script>x</script>"} <= set(page.texts)
    assert not {"script", "link", "img", "a", "r"} & set(page.tags)


def test_a_crowded_card_drops_its_waits_and_shrinks():
    def card(count):
        timetable = Timetable(Trip(f"T{at}", 8 * at, 8 * at + 6, "Depot", "Depot") for at in range(count))
        data = duty_cards(check(timetable, Deadheads(), Roster([Duty("A", timetable.by_id)])), timetable)
        assert set(timetable.by_id) <= set(Page(data).texts)
        return "Wait" in Page(data).texts, float(re.search(rb'"font-size:([\d.]+)em', data)[1]) < 1

    assert (card(5), card(50)) == ((True, False), (False, True))


def test_a_card_leads_from_each_trips_own_bay_to_the_next():
    day = import_gtfs(with_bays(), MONDAY)
    report = check(day.timetable, day.deadheads, Roster([Duty("A", day.timetable.by_id)]))
    cards = duty_cards(report, day.timetable).decode()
    assert [re.findall("<td>(.*?)</td>", row)[2:7] for row in cards.split("<tbody class")[1:]] == [
        ["Pull-out", "", "", "Depot", "Station [1]"],
        ["Trip", "007", "Harbour via Market", "Station [1]", "Harbour"],
        ["Break", "", "", "Harbour", ""],
        ["Trip", "007", "", "Harbour", "Station Bay 2"],
        ["Break", "", "", "Station Bay 2", "Station [1]"],
        ["Trip", "H", "", "Station [1]", "Hill"],
        ["Pull-in", "", "", "Hill", "Depot"],
    ]


def cards_of(report, **options):
    return duty_cards(report, Timetable(report.trips.values()), **options)


@pytest.mark.parametrize(("per_page", "pages"), [(1, 3), (2, 2), (4, 1)])
def test_a_card_has_the_day_the_type_the_buses_and_the_pay(per_page, pages):
    data = cards_of(operated(), title="Weekdays", per_page=per_page)
    texts = Page(data).texts
    assert (data.count(b'class="sheet'), texts.count("Weekdays"), texts.count("Straight")) == (pages, 3, 2)
    assert {"Split", "1 → 2", "Pull-out (bus 2)", "2:32", "d"} <= set(texts) and b"not legal" not in data


def test_every_card_of_a_roster_over_a_limit_says_so():
    assert cards_of(operated(max_buses=1)).count(b"is not legal. 2 buses are out at 05:10") == 3


@pytest.mark.parametrize("per_page", [1, 2, 4])
def test_a_duty_too_long_for_legible_type_runs_over_and_loses_no_trip(per_page):
    timetable = Timetable(Trip(f"T{at}", 8 * at, 8 * at + 6, "Depot", "Depot", f"R{at}") for at in range(90))
    data = cards_of(check(timetable, Deadheads(), Roster([Duty("A", timetable.by_id)])), per_page=per_page)
    texts, count = Page(data).texts, Page(data).tags.count("section")
    assert [text for text in texts if re.fullmatch(r"R\d+", text)] == [trip.route for trip in timetable]
    assert count > 1 and f"({count}/{count})" in texts
    assert min(map(float, re.findall(rb'"font-size:([\d.]+)em', data))) >= 0.6


def test_timing_points_move_with_the_trip_and_other_words_are_printed_as_typed():
    timetable = Timetable(
        [Trip("T", 1430, 1500, "Depot", "Depot", timing_points="C++ Hall +5；市役所＋２０; <b>school")]
    )
    data = cards_of(check(timetable, Deadheads(), Roster([Duty("A", ["T"])])), language="ja")
    assert "23:55\u00a0C++ Hall · 24:10\u00a0市役所 · <b>school" in Page(data).texts and b"Depot" not in data


def test_a_pocket_card_says_where_an_empty_run_goes():
    timetable = Timetable([Trip("a", 400, 450, "Quay", "Hill"), Trip("b", 500, 550, "Mill", "Depot")])
    deadheads = Deadheads({("Depot", "Quay"): 5, ("Hill", "Mill"): 5})
    report = check(timetable, deadheads, Roster([Duty("A", "ab")]))
    assert {"Pull-out → Quay", "Deadhead → Mill"} <= set(Page(cards_of(report, per_page=4)).texts)


def test_a_bus_that_is_taken_again_after_a_break_is_named_once():
    assert bus_names([8, 12, 12, 8]) == "8 → 12 → 8"


def test_three_to_a_page_is_refused():
    with pytest.raises(InputError, match="1, 2 or 4"):
        cards_of(operated(), per_page=3)


@pytest.mark.parametrize(
    ("name", "route", "shown"), [("0630-1", "1", True), ("wk_0630_r1_v2", "1", False), ("wk_0630_r1_v2", "", True)]
)
def test_a_long_id_gives_way_to_the_route_and_the_headsign(name, route, shown):
    timetable = Timetable([Trip(name, 0, 9, "Depot", "Depot", route, headsign="Ring")])
    texts = Page(cards_of(check(timetable, Deadheads(), Roster([Duty("A", [name])])))).texts
    assert "Ring" in texts and (name in texts) == shown
