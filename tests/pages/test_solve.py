import io
import json
from dataclasses import replace
from functools import partial

import openpyxl
import pytest

from pages.parts.answers import solving
from pages.parts.duties.downloads import workbook_of
from pages.parts.duties.shown import of_scenario
from pages.parts.navigation import SCREENS
from pages.parts.work import actions, intake
from pages.parts.work.jobs import MOST_RUNNING, QUEUE, Job
from solver.analysis.locks import kept_duties
from solver.analysis.shifts import retimed
from solver.model import Rules
from tests.pages import chores, town
from tests.pages.visiting import finish
from tests.waiting import wait_until


def instead_of_solving(monkeypatch, chore, report):
    monkeypatch.setattr(actions, "_solver", lambda *_, **__: partial(chore, report))


def test_a_run_is_kept_under_its_name(loaded, visitor):
    visitor.go("solve").set("name-", town.ROUTE).click("solve").finish()
    assert "4 duties. No legal roster has fewer." in visitor.text()
    assert loaded.project.current == town.ROUTE and loaded.project.scenario.report.legal


def test_the_count_shows_while_tidying_goes_on_and_stop_keeps_it(solved, visitor, monkeypatch):
    instead_of_solving(monkeypatch, chores.until_stopped, replace(solved.project.scenario.result, phase="tidying"))
    visitor.go("solve").click("solve")
    wait_until(lambda: solved.runs["solve"].job.latest)
    assert "4 duties. No legal roster has fewer." in visitor.run().text()
    assert "The count is settled" in visitor.text()
    visitor.click("stop").finish()
    assert [scenario.name for scenario in solved.project.scenarios] == ["First", "Run 2"]


def test_a_rough_roster_is_called_one_while_the_solver_is_compiled(solved, visitor, monkeypatch):
    monkeypatch.setattr(solving, "compiled", lambda: False)
    instead_of_solving(monkeypatch, chores.until_stopped, solved.project.scenario.result)
    visitor.go("solve").click("solve")
    wait_until(lambda: solved.runs["solve"].job.latest)
    assert "Until then, rosters are rough." in visitor.run().text()
    monkeypatch.setattr(solving, "cache_folder", lambda: None)  # Then nothing says that the compiling is over.
    assert "rosters are rough" not in visitor.run().text()


def test_a_worker_that_dies_gives_a_message_and_keeps_the_last_roster(solved, visitor, monkeypatch):
    best = replace(solved.project.scenario.result, lower_bound=3, phase="improving")
    instead_of_solving(monkeypatch, chores.dying, best)
    visitor.go("solve").click("solve").finish()
    assert "ended unexpectedly" in visitor.text() and "4 duties; at least 3 are needed." in visitor.text()


def test_a_job_beyond_the_limit_waits_and_says_so(loaded, visitor):
    others = [Job(task=partial(chores.until_stopped, 1)) for _ in range(MOST_RUNNING)]
    for job in others:
        QUEUE.submit(job)
    try:
        assert "number 1 in the queue" in visitor.go("solve").click("solve").text()
    finally:
        for job in others:
            QUEUE.stop(job)
    assert "4 duties" in visitor.finish().text()


def test_scenarios_can_be_renamed_gone_back_to_and_deleted(solved, visitor):
    solved.set(rules=Rules(max_span=780))
    visitor.go("solve").click("solve").finish()
    assert "3 duties" in visitor.text() and "Longest span: 590 min (9:50)" in visitor.text()
    assert "Another scenario has this name" in visitor.set("rename", "First").text()
    visitor.set("rename", "Long").set("scenario", "First").click("restore")
    assert solved.project.rules == Rules()
    visitor.click("delete-scenario")
    assert [scenario.name for scenario in solved.project.scenarios] == ["Long"]


def test_going_back_to_another_day_leaves_this_days_name_behind(solved, visitor):
    intake.load_sample(solved, "small")
    assert "Not solved yet" in visitor.go("solve").text("sidebar")
    shown = visitor.set("scenario", "First").click("restore").text("sidebar")
    assert "7 trips" in shown and "Small town" not in shown


def test_every_screen_copes_with_a_day_on_which_no_trip_fits(loaded, visitor):
    loaded.set(rules=Rules(max_span=30))
    assert "7 trips that fit no legal duty" in visitor.go("solve").click("solve").finish().text()
    for screen in SCREENS:
        assert not visitor.go(screen).finish().app.error
    assert "No duties to show" in visitor.go("compare").set("compare-view", "timelines").text()


def test_after_a_timetable_change_the_duties_are_kept(solved, visitor):
    before = solved.project.scenario.roster
    solved.set(timetable=retimed(solved.project.timetable, {"noon": 3}))
    assert visitor.go("solve").widget("keep-").value
    assert "4 of the 4 earlier duties are unchanged." in visitor.click("solve").finish().text()
    assert len(kept_duties(before, solved.project.scenario.roster)) == 4


@pytest.mark.parametrize("objective", ["duties", "cost"])
def test_after_a_new_lock_on_a_finished_roster_the_duties_are_kept(solved, visitor, objective):
    first, rules = solved.project.scenario, Rules(objective=objective)
    solved.set(rules=rules, locked=first.roster.duties[:1])
    for changes in ({"stopped": True}, {"locked": (first.roster.duties[0].id,)}, {"cost_bound": None}, {}):
        solved.set(scenarios=(replace(first, rules=rules, result=replace(first.result, **changes)),))
        assert visitor.go("solve").widget("keep-").value is (not changes)
    visitor.click("solve").finish()
    assert solved.runs["solve"].keep == first.roster and len(solved.project.scenario.result.locked) == 1


def test_a_trip_that_fits_no_duty_is_listed(loaded, visitor):
    loaded.set(rules=Rules(max_span=80))
    visitor.go("solve").click("solve").finish()
    left_out = f"06:58–08:00  {town.ROUTE} · {town.PLACE} → {town.PLACE}  (third)"
    assert visitor.app.dataframe[0].value["Trip left out"].tolist() == [left_out]


def test_a_solve_starts_from_earlier_results_and_the_expert(solved):
    assert actions.head_start(solved.project) == [solved.project.scenario.result, solved.project.expert]


def test_only_the_latest_runs_keep_their_generated_duties(solved):
    for _ in range(actions.POOLS_KEPT + 1):
        actions.start_solve(solved, "Again", time_limit=None)
        finish(solved)
    kept = [scenario.result.pool is not None for scenario in solved.project.scenarios]
    assert kept == [False, False] + [True] * actions.POOLS_KEPT


def test_the_estimate_shows_as_one_while_the_proof_lags(solved, visitor, monkeypatch):
    lagging = replace(solved.project.scenario.result, lower_bound=1, lp_value=2.7, phase="bounding")
    instead_of_solving(monkeypatch, chores.until_stopped, lagging)
    visitor.go("solve").click("solve")
    wait_until(lambda: solved.runs["solve"].job.latest)
    for part in ("main", "sidebar"):
        assert "at least 1 is needed. Estimate, not proven: about 3 are needed." in visitor.run().text(part)
    line = json.loads(visitor.app.get("plotly_chart")[0].proto.spec)["data"][-1]
    assert (line["name"], line["y"]) == ("Estimate (not proven)", [3, 3])


def test_a_solve_that_was_cut_short_says_so_wherever_it_stands_though_its_count_is_proven(solved, visitor):
    whole = solved.project.scenario
    assert "stopped early" not in visitor.go("solve").text()
    cut = replace(whole, name="Cut", result=replace(whole.result, stopped=True))
    solved.update(lambda project: project.with_scenario(cut))
    assert cut.result.status == "optimal" and "Cut (stopped early)" in visitor.run().text()
    for screen in ("solve", "duties", "compare", "why"):
        assert "was stopped early" in visitor.go(screen).text() and "was stopped early" in visitor.text("sidebar")
    sheet = openpyxl.load_workbook(io.BytesIO(workbook_of(of_scenario(cut), None, "en")))["Summary"]
    assert ("The search was stopped early", "yes") in sheet.values
