"""Buses, pay and the least cost, from the rules to the answers."""

import json

import pytest

from pages.parts.navigation import SCREENS
from pages.parts.work.workspace import Workspace
from solver import Costs, Duty, Pay, Roster, Rules
from tests.pages import town
from tests.project import version3

PAID = Rules(max_span=780, pay=Pay(unpaid_break=0), objective="cost", costs=Costs(0, 0, 0, pay=1, duty=60))


@pytest.mark.parametrize("scenario", ["Cheapest", "One bus"])
def test_every_screen_takes_the_least_cost_and_a_roster_over_a_limit(work, visitor, scenario):
    work.open(version3.PROJECT.restored(scenario))
    for screen in SCREENS:
        assert ("Not legal" in visitor.go(screen).finish().text("sidebar")) == (scenario == "One bus")
    assert "fewest duties as the goal" in visitor.go("what_if").set("question", "timetable").text()
    assert "What the cost is made of" in visitor.go("why").text()
    red = [node.value for node in visitor.go("solve").app.main.error]
    assert any("Not legal" in text for text in red) == (scenario == "One bus")


def test_an_hourly_rate_shows_money_and_puts_nothing_out_of_date(solved, visitor):
    assert "3 buses, the least that the timetable allows." in visitor.go("solve").text("sidebar")
    shown = visitor.set("pay.hourly_rate", "6000").text()
    assert f"100.0% {100 * solved.project.scenario.report.pay:,.0f}" in shown and "Out of date" not in shown
    assert "Pay (amount)" in visitor.go("compare").text()


def test_the_trade_off_has_the_expert_as_a_point_outlives_a_restart_and_opens_as_a_scenario(token, loaded, visitor):
    loaded.set(rules=PAID)
    visitor.go("what_if").set("question", "trade_off").click("trade-off").finish()
    ours, expert = json.loads(visitor.app.get("plotly_chart")[0].proto.spec)["data"]
    assert ours["x"] == [3, 4, 5] and ours["y"] == sorted(ours["y"], reverse=True)
    assert (expert["x"], expert["y"]) == ([3], [loaded.judge(loaded.project.expert).pay / 60])
    loaded.save()
    assert Workspace(token, loaded.store).runs["trade_off"].job.latest == loaded.runs["trade_off"].job.latest
    visitor.set("trade-off-point", 4).click("open-trade-off")
    project = loaded.project
    assert (project.current, project.rules.budget.duties) == ("4 duties", 4) and project.is_current(project.scenario)


def test_a_sweep_of_the_buses_starts_at_the_least_and_marks_a_cap_that_is_not_met(loaded, visitor):
    visitor.go("what_if").set("sweep-rule", "max_buses")
    assert visitor.widget("sweep-values-max_buses").value.startswith("3, 4")
    assert visitor.set("sweep-values-max_buses", "2, 3").click("sweep").finish().text().count("not legal") == 1


def test_improving_says_whether_it_worked(loaded, visitor):
    loaded.set(expert=Roster(Duty(trip, [trip]) for trip in town.TRIPS), rules=Rules(pay=Pay(guarantee=480)))
    shown = visitor.go("compare").click("improve").finish().go("solve").text()
    assert "Improved in: duties (-3), pay (-24.0 hours)" in shown
    loaded.set(expert=town.day().roster)  # Its three duties break the span, and no three keep it.
    shown = visitor.go("compare").click("improve").finish().go("solve").text()
    assert "No improvement was found" in shown and "Not legal" in shown and "Improved" not in shown


def test_improving_is_not_offered_where_the_experts_count_is_proven_too_low(solved, visitor):
    assert "Your rules need more than the expert's 3 duties" in visitor.go("compare").text()
    assert "improve" not in [button.key for button in visitor.app.button]
    solved.set(rules=Rules(max_span=700))
    assert visitor.run().widget("improve")


def test_a_first_visit_solves_the_sample_depot_under_an_operators_preset(visitor):
    visitor.app.session_state["time-limit"] = 1
    scenario = visitor.click("try-japan-operator").finish().work.project.scenario
    assert scenario.report.legal and scenario.rules.meal and len(scenario.timetable) == 300
