"""Rosters that an operator can run."""

from playwright.sync_api import expect

from tests.waiting import wait_until

CLEAR_OF_THE_VALUE = """boxes => boxes.map(box => {
    const [field, hint] = ['input', '.unit'].map(part => box.querySelector(part).getBoundingClientRect());
    return hint.top >= field.bottom || hint.left >= field.left + 45;
})"""
"""Whether each duration's other form is under its box, or leaves room in it for four digits."""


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

    planner.page.set_viewport_size({"width": 1000, "height": 768})
    boxes = planner.main.locator('[class*="st-key-duration-"]:has(.unit)')
    wait_until(lambda: len(clear := boxes.evaluate_all(CLEAR_OF_THE_VALUE)) > 4 and all(clear))
