"""Long sittings on a slow computer, where the browser lags behind the server."""

import signal
import threading

import pytest
from playwright.sync_api import expect

from solver.files import read_rules
from tests.pages import town


def solve_and_look(planner, button, name, span=None):
    """The planner pauses over the result before going on, as the lagging browser catches up."""
    with planner.slowed():
        if span:  # Solve is pressed before the page has answered, while it still shows a preset as chosen.
            planner.part("max_span").locator("input").fill(span)
            planner.part("max_span").locator("input").press("Enter")
        planner.part(button).locator("button").first.click()
        planner.see(name, planner.part("result"))
    planner.see(name, planner.part("result"))
    expect(planner.main.get_by_test_id("stAlert")).to_have_count(0)
    planner.go("duties", by="See the duties")
    expect(planner.part("roster").locator("input")).to_have_value(name)


def test_each_of_several_solves_is_the_one_on_show(planner):
    planner.visit().click("try")
    planner.wait_for_result()
    for name, span in (("Run 2", "560"), ("Run 3", "8:20")):
        planner.go("rules")
        solve_and_look(planner, "solve-now", name, span)
    planner.click("downloads")
    assert read_rules(("rules.toml", planner.download("download-rules-toml"))).max_span == 500
    planner.go("data")
    for table in ("timetable", "deadheads"):
        planner.upload(table, *town.upload(table))
    planner.go("solve")
    solve_and_look(planner, "solve", "Run 4")
    planner.see("4 duties. No legal roster has fewer.")


def test_choices_follow_a_change_of_page_or_language_and_stay_as_they_were(solved):
    planner = solved.visit("data")
    planner.go("rules")
    expect(planner.part("depot").get_by_text("Depot", exact=True)).to_have_count(2)  # Its label and its value.
    planner.tab("language-switch", "日本語")
    expect(planner.part("depot")).not_to_contain_text("Depot")
    planner.tab("language-switch", "English")
    expect(planner.part("preset").locator("input")).to_have_value("Basic span and break rules (default)")
    planner.go("solve")
    planner.see("the present data and rules")
    planner.choose("time-limit", "10 min")
    planner.tab("language-switch", "日本語")
    expect(planner.part("time-limit").locator("input")).to_have_value("10分")


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="it pauses the server by a signal")
def test_a_step_waits_for_a_server_that_is_slow_to_answer(planner, server):
    planner.visit("rules")
    server.process.send_signal(signal.SIGSTOP)
    threading.Timer(1, server.process.send_signal, [signal.SIGCONT]).start()
    planner.tab("language-switch", "日本語")
    assert planner.main.locator("h1").inner_text() == "規則"
