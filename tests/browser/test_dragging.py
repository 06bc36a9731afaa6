"""Editing on the timeline, by pointer and by keyboard."""

from contextlib import nullcontext

import pytest
from playwright.sync_api import expect

from solver import Result
from solver.project import Project, Scenario
from tests.pages import town


@pytest.fixture
def planner_at_work(back_to):
    day = town.day()
    result = Result(roster=town.ROSTER, trips=7, lower_bound=4)
    scenario = Scenario("Known", day.timetable, day.deadheads, day.rules, result)
    return back_to(Project(timetable=day.timetable, deadheads=day.deadheads).with_scenario(scenario)).visit("duties")


def drives(planner, duty_id, *trips):
    items = planner.duty(duty_id).locator(".item")
    expect(items).to_have_count(len(trips))
    for place, trip in enumerate(trips):
        expect(items.nth(place)).to_have_attribute("data-item", trip)


def lit(planner):
    return planner.page.locator(".row.lit .name")


def bars(planner):
    return planner.page.locator(".trace path").evaluate_all("bars => bars.map(bar => bar.getAttribute('d'))")


def press(planner, *keys):
    for key in keys:
        planner.page.keyboard.press(key)


@pytest.mark.parametrize("slow", [False, True])
def test_a_trip_is_dragged_to_a_lit_duty_and_a_key_undoes_it(planner_at_work, slow):
    planner = planner_at_work
    before = bars(planner)
    with planner.slowed() if slow else nullcontext():
        planner.pick_up(planner.trip("fourth"))
        expect(lit(planner)).to_have_text(["C", "D"])
        planner.drop_on(planner.duty("C"))
        planner.see(f"Move trip fourth (08:30, route {town.ROUTE} from {town.PLACE}) to duty C", planner.strip)
        planner.see("Cost (weighted minutes) −30", planner.strip)
        planner.see("No violations", planner.strip)
        drives(planner, "C", "third", "fourth")
        planner.settle()
        assert bars(planner) not in (before, [])
        press(planner, "Control+z")
        planner.see("Undone: Move trip fourth", planner.strip)
        drives(planner, "A", town.FORMULA, "fourth")


@pytest.mark.parametrize("slow", [False, True])
def test_a_tail_is_moved_by_keyboard_alone(planner_at_work, slow):
    planner = planner_at_work
    with planner.slowed() if slow else nullcontext():
        planner.page.get_by_role("application").focus()
        press(planner, "ArrowDown", "ArrowRight")
        planner.see("08:30–09:30 · Trip fourth", planner.strip)
        press(planner, "Shift+Space")
        expect(lit(planner)).to_have_text(["B", "C"])
        press(planner, "ArrowDown", "ArrowDown")
        expect(planner.page.locator(".row.aimed .name")).to_have_text("B")
        press(planner, "Enter")
        planner.see("Swap duties A and B from 08:30", planner.strip)
        drives(planner, "B", town.IMAGE, "fourth")
        press(planner, "Enter")
        planner.see("Duty B", planner.dialog)


def test_a_drop_where_nothing_is_lit_shows_its_violation_and_typing_is_undone_apart(planner_at_work):
    planner = planner_at_work
    expect(planner.trip("late")).to_have_text("night")
    planner.pick_up(planner.trip("late"))
    planner.see("no other duty can legally take it", planner.strip)
    press(planner, "Escape")
    planner.drop_on(planner.duty("B"))
    planner.pick_up(planner.trip("late"))
    planner.drop_on(planner.duty("C"))
    planner.see("C: The span is 682 min, 92 over", planner.strip)
    planner.see("not legal: 1 violation")
    planner.settle()
    planner.part("search").locator("input").press("Control+z")
    planner.settle()
    drives(planner, "C", "third", "late")


def test_a_tail_goes_to_a_duty_on_another_bus_or_to_a_new_one(planner_at_work):
    planner = planner_at_work
    planner.tab("duties-view", "By bus")
    planner.page.keyboard.down("Shift")
    planner.pick_up(planner.trip("fifth"))
    planner.page.keyboard.up("Shift")
    planner.drop_on(planner.duty("C"))
    planner.see("Move duty B from 08:40 on to duty C", planner.strip)
    planner.trip("late").click()
    planner.strip.get_by_role("button", name="Move all from here").click()
    planner.strip.get_by_role("button", name="A new duty").click()
    planner.see("Duties +1", planner.strip)
    expect(planner.duty("D005")).to_be_visible()


def test_a_drop_on_a_roster_that_has_changed_is_refused(planner_at_work):
    first, second = planner_at_work, planner_at_work.another_tab().visit("duties")
    for planner, trip in ((first, "fourth"), (second, "fifth")):
        planner.to_front().pick_up(planner.trip(trip))
        planner.drop_on(planner.duty("C"))
        drives(planner, "C", "third", "fourth")
    second.see("The roster had changed since this tab showed it")
    second.pick_up(second.trip("fifth"))
    second.drop_on(second.duty("A"))
    drives(second, "A", town.FORMULA, "fifth")
