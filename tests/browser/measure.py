"""Times the dashboard on a solved day: `python -m tests.browser.measure [FOLDER]`, by default the weekday sample.

A time runs from the click until the page is idle and its charts are painted. It is the median of five, in seconds.
"""

import statistics
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from playwright.sync_api import sync_playwright

from solver.files.samples import SAMPLES
from tests.browser.driving import CALM, Planner, Server, open_chromium

PAINTED = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def solve(planner, folder):
    planner.visit("data")
    for table, names in (("timetable", "timetable"), ("deadheads", "deadheads"), ("roster", "roster expert")):
        for path in (folder / f"{name}.csv" for name in names.split()):
            if path.exists():
                planner.upload(table, path.name, path.read_bytes())
    planner.go("solve")
    planner.choose("time-limit", "30 s")
    planner.click("solve")
    planner.wait_for_result()


def steps(planner):
    def open_card():
        planner.click_point("duties")
        planner.dialog.locator(".facts").wait_for()
        planner.settle()

    for screen in ("data", "rules", "solve", "compare", "duties"):
        yield f"Open {screen}", lambda screen=screen: planner.go(screen)
    yield "Search", lambda: planner.type("search", "1")
    yield "Clear the search", lambda: planner.type("search", "")
    yield "Open a card", open_card
    yield "Close it", planner.close_dialog
    yield "Overview", lambda: planner.tab("zoom", "Overview")
    yield "Detail", lambda: planner.tab("zoom", "Detail")


def main(folder):
    times = defaultdict(list)
    with tempfile.TemporaryDirectory() as data, sync_playwright() as playwright:
        server = Server(data).start()
        try:
            planner = Planner(open_chromium(playwright), server.url)
            solve(planner, folder)
            print(planner.main.locator(".headline").inner_text())
            for name, step in (pair for _ in range(5) for pair in steps(planner)):
                began = time.monotonic()
                step()
                planner.page.evaluate(PAINTED)
                times[name].append(time.monotonic() - began - CALM)
        finally:
            server.stop()
    for name, seconds in times.items():
        print(f"{name:18} {statistics.median(seconds):.1f}  (first {seconds[0]:.1f})")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else SAMPLES["weekday"].folder)
