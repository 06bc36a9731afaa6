import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from tests.waiting import wait_until


def test_see_the_duties_opens_the_run_though_the_experts_roster_was_on_show(solved):
    planner = solved.visit("duties")
    planner.choose("roster", "Expert's roster")
    planner.go("solve")
    planner.go("duties", by="See the duties")
    expect(planner.part("roster").locator("input")).to_have_value("First")


def test_edit_offers_the_trip_that_was_clicked_and_a_row_of_the_list_opens_its_duty(solved, solved_town):
    planner = solved.visit("duties")
    planner.trip("late").dblclick()
    planner.dialog.wait_for()
    planner.settle()
    planner.tab("card-view", "Edit")
    expect(planner.dialog.get_by_role("combobox", name="Trip")).to_have_value(re.compile(r"\(late\)$"))
    planner.close_dialog()
    planner.tab("duties-view", "List")
    planner.part("duty-list").get_by_role("button", name="Duty").dblclick()
    last_first = [duty.id for duty in solved_town.scenario.roster][::-1]
    for row in (1, 3, 3):
        planner.part("duty-list").locator("tbody tr").nth(row).click()
        planner.see(f"Duty {last_first[row]}", planner.dialog)
        planner.settle()
        planner.close_dialog()
    expect(planner.dialog).to_have_count(0)


def test_a_tab_that_shows_an_older_roster_cannot_edit_it(solved, solved_town):
    first, second = solved.visit("duties"), solved.another_tab().visit("duties")
    for planner in (first, second):
        planner.to_front()
        planner.choose("open-duties", next(duty.id for duty in solved_town.scenario.roster if len(duty.trips) > 1))
        planner.tab("card-view", "Edit")
        planner.choose("move-to", "A new duty")
    first.to_front().click("move")
    first.see("5 duties", first.part("side-result"))
    second.to_front().click("move")
    second.see("The roster had changed since this tab showed it")
    second.see("Edited: 5 duties")


@pytest.mark.parametrize("language", ["English", "日本語"])
def test_no_word_of_a_table_is_broken_over_two_lines(solved, language):
    broken = """tables => tables.flatMap(table => [...table.querySelectorAll('th, td')]).flatMap(cell =>
        [...cell.textContent.matchAll(cell.tagName == 'TH' ? /\\p{L}+/gu : /[A-Za-z]+/g)].filter(word => {
            const range = new Range();
            range.setStart(cell.firstChild, word.index);
            range.setEnd(cell.firstChild, word.index + word[0].length);
            return new Set([...range.getClientRects()].map(box => box.top)).size > 1;
        }).map(word => word[0]))"""
    planner = solved.visit("what-if")
    planner.tab("language-switch", language)
    planner.type("sweep-values-max_span", "13:00")
    planner.click("sweep")
    planner.wait_for_the_job()
    for screen in ("what-if", "compare"):
        planner.go(screen)
        expect(planner.main.locator(".facts").first).to_be_visible()
        assert planner.main.locator(".facts").evaluate_all(broken) == []
    planner.page.set_viewport_size({"width": 1000, "height": 768})
    figures = planner.main.locator(".facts").first
    wait_until(lambda: figures.evaluate("table => table.offsetWidth <= table.parentNode.offsetWidth"))


def test_a_result_that_its_time_limit_cut_short_says_so_on_every_page(back_to, solved_town):
    scenario = solved_town.scenario
    planner = back_to(solved_town.with_scenario(replace(scenario, result=replace(scenario.result, stopped=True))))
    planner.visit("solve").see("stopped early", planner.part("side-result"))
    assert "(required)" not in planner.main.inner_text()
    for screen in ("solve", "duties", "compare"):
        planner.go(screen)
        planner.see("stopped early")
