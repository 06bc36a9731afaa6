"""Rosters that an operator can run."""

from playwright.sync_api import expect


def test_a_box_in_a_folded_group_opens_with_its_value_and_changes_nothing(planner):
    planner.visit("rules").main.get_by_text("Duty types", exact=True).click()
    planner.settle()
    planner.click("add-type-early")
    planner.click("add-type-late")
    planner.click("type-0")
    planner.type("duty_types-0-latest_end", "17:00")
    planner.see("Latest start: 09:59; Latest end: 17:00; without a split")
    planner.page.keyboard.press("Escape")
    planner.settle()
    planner.main.get_by_text("Goal and costs").click()
    planner.settle()
    expect(planner.part("costs-breaks").locator("input")).to_have_value("0.5")
