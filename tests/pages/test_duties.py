import io
from dataclasses import replace

import openpyxl
import pytest

from pages.parts.duties import dragging
from pages.parts.duties.downloads import workbook_of
from pages.parts.duties.overlay import NEW_DUTY, Grip
from pages.parts.duties.shown import EXPERT, of_choice
from solver.model import Budget, DutyType, Pay, Result, Roster, Rules, Text, Timetable, Uncovered
from solver.project import Scenario
from tests.pages import town
from tests.pages.visiting import Visitor


@pytest.fixture
def duties(loaded, visitor):
    scenario = Scenario(
        "Known", *loaded.day(), loaded.project.rules, Result(roster=town.ROSTER, trips=7, lower_bound=4)
    )
    loaded.update(lambda project: project.with_scenario(scenario))
    return visitor.go("duties")


def rows(visitor):
    return [row["name"] for row in visitor.sent("sheet-duties")["rows"]]


def trips_of(visitor):
    return {duty.id: list(duty.trips) for duty in visitor.work.project.scenario.roster}


def test_search_filters_and_order(duties):
    assert rows(duties) == ["A", "B", "C", "D"]
    assert rows(duties.set("order", "short")) == ["C", "B", "A", "D"]
    assert rows(duties.set("search", "ＦＩＦＴＨ")) == ["B"]
    assert "No duty matches" in duties.set("search", "nowhere").text()
    assert rows(duties.set("search", "").set("filter-routes", ["night"])) == ["D"]
    assert rows(duties.go("rules").go("duties")) == ["D"]


def test_a_card_gives_each_rules_margin(duties):
    assert "Longest span 320 ≤ 590 270" in duties.set("open-duties", "D").text()
    assert "14:00–17:00 180 Break" in duties.set("card-view", "events").text()


def test_a_move_offers_the_legal_homes_and_can_be_undone_and_redone(duties):
    duties.set("open-duties", "D").set("card-view", "edit").set("edit-trip-", "noon")
    assert sorted(option.split()[0] for option in duties.widget("move-to-").options[:-1]) == ["A", "B", "C"]
    duties.set("edit-trip-", "late")
    assert duties.widget("move-to-").options == ["A new duty"]
    duties.set("move-anywhere", True).set("move-to-", "C").click("move")
    assert trips_of(duties)["C"] == ["third", "late"] and "not legal: 1 violation." in duties.text()
    assert "No legal roster has fewer" in duties.click("undo").text() and trips_of(duties)["C"] == ["third"]
    assert trips_of(duties.click("redo"))["C"] == ["third", "late"]


def test_an_out_of_date_roster_can_show_which_duties_break_the_new_rules(duties):
    duties.work.set(rules=Rules(max_span=300))
    assert "Out of date" in duties.run().text()
    assert rows(duties.set("recheck", True).set("filter-traits", ["illegal"])) == ["D"]
    assert "No legal roster has fewer" not in duties.text()


def test_tails_can_be_swapped(duties):
    duties.set("open-duties", "A").set("card-view", "edit").set("edit-trip-", "fourth").set("swap-to-", "B").click(
        "swap"
    )
    assert (trips_of(duties)["A"], trips_of(duties)["B"]) == ([town.FORMULA, "fifth"], [town.IMAGE, "fourth"])


def test_the_experts_legal_duties_can_be_locked_and_solved_around(duties):
    duties.set("roster", EXPERT).set("open-duties", town.LONG_DUTY).click("lock")
    assert "Only legal duties can be locked" in duties.text() and not duties.work.project.locked
    duties.click("lock-shown")
    assert [duty.id for duty in duties.work.project.locked] == ["E2", "E3"]
    duties.go("solve").click("solve").finish()
    assert "that keeps the 2 locked duties" in duties.text()
    assert trips_of(duties)["E2"] == town.EXPERT["E2"]


@pytest.mark.parametrize(
    ("view", "seen"), [("shape", "Spread of work"), ("violations", "No violations"), ("list", "4 duties")]
)
def test_the_other_views(duties, view, seen):
    assert seen in duties.set("duties-view", view).text()


def test_the_workbook_holds_the_comparison(duties):
    content = workbook_of(of_choice(duties.work, "Known"), of_choice(duties.work, EXPERT, "Known"), "en")
    sheet = openpyxl.load_workbook(io.BytesIO(content))["Comparison"]
    assert ("Duties", 3, 4, 1) in [row[:4] for row in sheet.values]


def test_a_second_tab_neither_edits_nor_undoes_what_it_has_not_seen(duties, token):
    duties.set("open-duties", "D").set("card-view", "edit").set("move-to-", "").click("move")
    other = Visitor(token).go("duties").set("open-duties", "A").set("card-view", "edit").set("move-to-", "")
    duties.set("open-duties", "B").set("move-to-", "").click("move")
    before = trips_of(duties)
    assert "the edit was not made" in other.click("move").text() and trips_of(duties) == before
    other.click("undo")
    assert "the edit was not made" in duties.click("undo").text() and len(trips_of(duties)) == len(before) - 1


def under(visitor, **rules):
    visitor.work.update(
        lambda project: replace(project, rules=Rules(**rules)).with_scenario(
            replace(project.scenario, rules=Rules(**rules))
        )
    )
    return visitor.run()


TYPES = (DutyType(name="Early", latest_start=480), DutyType(name=town.PLACE, earliest_start=480))


def test_the_timeline_by_bus_shows_who_drives_when_and_a_filter_keeps_a_buss_whole_day(duties):
    def drivers():
        return {row["name"]: [stint["duty"] for stint in row["stints"]] for row in duties.sent("sheet-duties")["rows"]}

    assert "Buses 3" in duties.set("duties-view", "buses").text()
    assert drivers() == {"Bus 1": ["A"], "Bus 2": ["B"], "Bus 3": ["C", "D"]}
    duties.set("search", "noon")
    assert drivers() == {"Bus 3": ["C", "D"]}


def test_duty_types_are_named_coloured_counted_and_filtered(duties):
    assert rows(under(duties, duty_types=TYPES)) == ["A Early", "B Early", "C Early", f"D {town.PLACE}"]
    assert f"Early {town.PLACE} Other work" in duties.set("colouring", "type").text()
    assert rows(duties.set("filter-types", [town.PLACE])) == [f"D {town.PLACE}"]
    assert "Early 3 2:54 2:01" in duties.set("duties-view", "shape").text()


def test_the_card_and_the_list_give_bus_type_and_pay_in_its_parts(duties):
    under(duties, duty_types=TYPES, pay=Pay(unpaid_break=60, guarantee=300, hourly_rate=1200))
    card = duties.set("open-duties", "D").set("card-view", "pay").text()
    assert "Bus 3" in card and "Route changes 1" in card
    assert "Work 140 2:20 2,800 Paid breaks 120 2:00 2,400 Make-up to the guarantee 40 0:40 800 Total 300" in card
    listed = duties.set("duties-view", "list").set("filter-types", [town.PLACE]).sent("duty-list")
    (line,) = (dict(zip(listed["header"], row, strict=True)) for row in listed["rows"])
    wanted = {"Type": town.PLACE, "Bus": "3", "Pay (min)": 300, "Make-up to the guarantee (min)": 40}
    assert {name: line[name] for name in wanted} == wanted


def test_an_edited_duty_keeps_its_row_and_the_edit_is_told_with_its_figures(duties):
    duties.set("open-duties", "A").set("card-view", "edit").set("move-to-", NEW_DUTY).click("move")
    assert rows(duties) == ["A", "D005", "B", "C", "D"]
    notice = duties.sent("sheet-duties")["desk"]["notice"]
    assert notice["figures"][:2] == [["Duties +1", "bad"], ["Pay +0:20", "bad"]] and notice["duties"] == ["A", "D005"]
    assert duties.click("undo").sent("sheet-duties")["desk"]["notice"]["figures"][0] == ["Duties −1", "good"]


def test_what_is_offered_for_a_grip_heeds_budgets_and_locks(duties):
    def lit(*grip):
        offer = dragging.offer(duties.work, duties.work.project.scenario, Grip(*grip))
        return {taker.duty for taker in offer.takers if taker.legal}

    assert lit("A", "fourth", False) == {"C", "D", NEW_DUTY}
    assert lit("A", "fourth", True) == {"B", "C", NEW_DUTY}
    under(duties, budget=Budget(duties=4)).work.set(locked=(town.ROSTER.by_id["C"],))
    assert lit("A", "fourth", False) == {"D"} and lit("C", "third", False) == set()


def test_a_roster_over_a_limit_has_a_red_notice(duties):
    assert not duties.app.error
    report = under(duties, max_buses=2).work.project.scenario.report
    result = Result(roster=town.ROSTER, trips=7, lower_bound=4, unmet=(report.violations[0].text,))
    duties.work.update(lambda project: project.with_scenario(replace(project.scenario, result=result)))
    among_downloads, on_the_page = duties.run().app.error
    assert "not legal" in among_downloads.value and "3 buses are out at" in on_the_page.value


def test_no_page_names_a_trip_by_a_feeds_long_id(duties):
    def key(name):
        return f"{name}_feedkey_20260401"

    day = town.day()
    timetable = Timetable(replace(trip, id=key(trip.id)) for trip in day.timetable)
    roster = Roster(replace(duty, trips=tuple(map(key, duty.trips))) for duty in town.ROSTER.duties[:3])
    left_out = Uncovered(key("noon"), Text(f"Trip {key('noon')} is late.", "遅い"), True)
    result = Result(roster=roster, trips=7, lower_bound=3, uncovered=(left_out,))
    duties.work.set(timetable=timetable, expert=roster)
    duties.work.update(lambda now: now.with_scenario(Scenario("Known", timetable, day.deadheads, day.rules, result)))
    duties.run().set("open-duties", "C").set("card-view", "edit").set("move-anywhere", True)
    read = [*duties.widget("edit-trip-").options]
    duties.set("move-to-", "A").click("move")
    sent = duties.sent("sheet-duties")
    moved = f"Move the 06:58 trip (route {town.ROUTE} from {town.PLACE}) to duty A"
    assert sent["desk"]["notice"]["text"] == moved and "06:58 trip" in duties.widget("undo").help
    read += [sent["desk"], sent["texts"], [row["marks"] for row in sent["rows"]]]
    read += [duties.set("open-duties", "A").set("card-view", "events").click("lock").text()]
    assert "cannot be kept locked. The 06:58 trip" in read[-1]
    read += [duties.set("duties-view", "violations").sent("violation-list"), duties.widget("missing-trip").options]
    duties.click("undo").go("solve")
    read += [table.value.to_csv() for table in duties.app.dataframe]
    assert "The 13:00 trip" in read[-1] and "feedkey" not in str(read)
