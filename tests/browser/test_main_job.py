import io
import re

import openpyxl
from playwright.sync_api import expect

from pages.parts.duties.board import ROWS_A_PAGE
from solver import Rules, check
from solver.files import read_roster, read_rules
from tests.pages import town


def test_upload_solve_change_a_rule_and_download(planner):
    day = town.day()
    planner.visit("data")
    for table in town.FILES:
        planner.upload(table, *town.upload(table))
    planner.go("solve")
    planner.click("solve")
    planner.wait_for_result()
    planner.see("4 duties. No legal roster has fewer.")
    planner.go("rules")
    planner.type("max_span", "5:00")
    expect(planner.part("max_span").locator("input")).to_have_value("300")
    planner.see("min = 5:00", planner.part("duration-max_span"))
    planner.see(re.compile(r"out of date\. \d dut\w+ would break this"))
    planner.click("solve-now")
    planner.see("5 duties. No legal roster has fewer.")
    planner.wait_for_result()

    planner.click("downloads")
    roster = read_roster(("duties.csv", planner.download("download-duties-csv")))
    rules = read_rules(("rules.toml", planner.download("download-rules-toml")))
    assert rules == Rules(max_span=300) and len(roster) == 5
    assert check(day.timetable, day.deadheads, roster, rules).legal
    assert "Comparison" in openpyxl.load_workbook(io.BytesIO(planner.download("download-duties-xlsx"))).sheetnames
    assert planner.download("download-duty-cards-html").count(b'class="card"') == 5
    assert planner.download("download-duty-cards-4-html").count(b'class="sheet of-4"') == 2
    assert b"Duties: 5 " in planner.download("download-wall-chart-html")
    assert planner.download("download-by-bus-csv").count(b"\n") == 1 + 5


def test_a_click_opens_a_card_and_names_appear_as_typed(solved):
    planner = solved.visit("duties")
    planner.choose("roster", "Expert's roster")
    for _ in range(2):
        planner.duty(town.LONG_DUTY).locator(".name").click()
        planner.see(f"Duty {town.LONG_DUTY}", planner.dialog)
        planner.see("The span is 740 min, 150 over", planner.dialog)
        planner.tab("card-view", "Events")
        for name in (town.PLACE, town.FORMULA, town.ROUTE):
            planner.see(name, planner.dialog)
        planner.close_dialog()
    planner.see(town.LONG_DUTY, planner.part("sheet-duties"))

    name = f"{town.IMAGE} {town.ROUTE} {town.PLACE} $a$ :red[b] :bus: a -> b"
    planner.go("solve")
    planner.type("rename", name)
    planner.go("compare")
    for place in (planner.page.get_by_test_id("stSidebar"), planner.main.get_by_test_id("stAlert")):
        assert name in place.inner_text().replace("\u2060", "")


def test_compare_marks_the_violation_traces_a_duty_and_solves_under_the_experts_rules(solved):
    planner = solved.visit("compare")
    planner.see("The counts are not like for like.")
    planner.tab("compare-view", "Timelines")
    expect(planner.part("side-0").locator(".scatterlayer .point")).to_have_count(1)
    expect(planner.part("sheet-side-1").locator(".name")).to_have_count(4)
    planner.trip("late", "side-0").click()
    planner.see(f"Where the trips of duty {town.LONG_DUTY} went", planner.dialog)
    planner.see("late", planner.dialog.locator("table"))
    planner.close_dialog()
    planner.tab("fitting", "Solve under the rules this roster keeps")
    planner.see(f"740 min, set by duty {town.LONG_DUTY}")
    planner.click("solve-fitted")
    planner.see("3 duties. No legal roster has fewer.")


def test_a_long_solve_outlives_a_page_change_and_a_reload_and_stop_keeps_the_best(planner):
    planner.visit()
    planner.part("sample-sunday").locator("button").click()
    expect(planner.part("closing-in").first).to_be_visible()
    planner.go("rules")
    planner.see("Solving", planner.part("side-result"))
    planner.go("solve")
    planner.page.reload()
    planner.see("1,914 trips", planner.part("side-day"))
    expect(planner.part("closing-in").first).to_be_visible()
    planner.click("stop")
    planner.wait_for_result()
    planner.see("Run 1 (stopped early)")

    planner.go("duties")
    planner.see("The search was stopped early")
    planner.see("Violations (0)")
    frame, chart = planner.part("frame-duties"), planner.part("duties")
    duties = int(re.search(r"(\d+) duties", planner.main.inner_text())[1])
    expect(frame.locator(".name")).to_have_count(min(duties, ROWS_A_PAGE))
    frame.evaluate("frame => frame.scrollTo(0, frame.scrollHeight)")
    expect(frame.locator(".name").first).not_to_be_in_viewport()
    expect(frame.locator(".ruler")).to_be_in_viewport()
    expect(planner.strip).to_be_in_viewport(ratio=1)
    times = [
        box["x"] + box["width"] / 2 for box in (mark.bounding_box() for mark in frame.locator(".ruler span").all())
    ]
    lines = [line.bounding_box()["x"] for line in chart.locator(".xgrid").all()]
    assert lines and all(min(abs(line - time) for time in times) < 3 for line in lines)


def test_a_sample_is_on_screen_in_one_click_in_the_browsers_language_and_for_it_alone(arrive, server, planner):
    japanese = arrive(server, locale="ja-JP", color_scheme="dark").visit()
    japanese.click("try")
    japanese.see("これより少なくすることはできません")
    japanese.wait_for_result()
    expect(japanese.part("solved").locator(".js-fill").first).to_be_attached()
    japanese.tab("language-switch", "English")
    japanese.see("No legal roster has fewer.")
    planner.visit("duties").see("This page needs a timetable")
