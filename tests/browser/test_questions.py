import re

from playwright.sync_api import expect

from tests.pages import town


def test_why_what_a_rule_costs_and_a_retiming(solved):
    planner = solved.visit("why")
    planner.see("4 trips, no two of which fit in one duty")
    expect(planner.part("sheet-apart").locator(".item:not(.dark)")).to_have_count(4)

    planner.go("what-if")
    planner.tab("question", "Where can the timetable save a driver?")
    planner.click("retime")
    planner.see("3 duties will do")
    planner.wait_for_the_job()
    planner.main.get_by_role("button", name="Apply as a new scenario").first.click()
    planner.see("3 duties. No legal roster has fewer.", planner.part("result"))

    planner.go("what-if")
    planner.tab("question", "What does a rule cost?")
    planner.type("sweep-values-max_span", "300, 780")
    planner.click("sweep")
    counts = planner.main.locator(".facts td:nth-child(-n + 4)")
    expect(counts).to_have_text(["300 min (5:00)", *"442", "780 min (13:00)", *"222"])
    planner.wait_for_the_job()
    planner.click_point("sweep", ".scatterlayer .point", 1)
    planner.see(re.compile(r"Longest span 780\s*2 duties"), planner.part("result"))


def test_edit_undo_redo_lock_and_solve_around_the_lock(solved, solved_town):
    planner = solved.visit("duties")
    planner.choose("open-duties", next(duty.id for duty in solved_town.scenario.roster if len(duty.trips) > 1))
    planner.tab("card-view", "Edit")
    planner.choose("move-to", "A new duty")
    planner.click("move")
    planner.see(re.compile("5 duties"), planner.part("side-result"))
    planner.close_dialog()
    planner.click("undo")
    planner.see("4 duties. No legal roster has fewer.")
    planner.click("redo")
    planner.see("5 duties")

    planner.choose("roster", "Expert's roster")
    planner.choose("open-duties", "E2")
    planner.click("lock")
    planner.see("1 locked", planner.part("side-result"))
    planner.close_dialog()
    planner.go("solve")
    planner.click("solve")
    planner.see("4 duties. No legal roster that keeps the locked duty has fewer.")


def test_a_project_file_carries_the_work_to_another_browser(solved, arrive, server):
    solved.visit("project")
    saved = solved.download("save-project")
    other = arrive(server).visit("project")
    other.upload("project", "ours.shigyo", saved)
    other.upload("project", "cut.shigyo", saved[:-50])
    other.see("cut.shigyo", other.main.get_by_test_id("stAlert"))
    other.see("4 duties. No legal roster has fewer.", other.part("side-result"))
    other.go("compare")
    other.tab("compare-view", "Timelines")
    other.see(town.LONG_DUTY)
