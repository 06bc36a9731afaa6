"""Times the dashboard on a day: `python -m tests.browser.measure [FOLDER] [--rules FILE] [--shigyo COMMAND]`.

A time runs, by the browser's clock, from the last press or release until the page is idle and painted. Beside it stands
the processor time of the server and of the page's own thread, which a busy machine disturbs less, and the time that
a virtual machine's host withheld from its cores. Each is the median of the rounds, in seconds. Each group of lines is
printed as soon as it is measured.
"""

import argparse
import os
import statistics
import tempfile
from collections import defaultdict
from pathlib import Path

from playwright.sync_api import sync_playwright

from solver.files import read_timetable
from solver.files.samples import SAMPLES
from tests.browser.driving import SHIGYO, Planner, Server, open_chromium, open_profile

STOPWATCH = """
for (const name of ['pointerup', 'keydown', 'pointermove']) addEventListener(name, event => {
    if (name != 'pointermove' || event.buttons) window.began = window.busy = performance.now();
}, true);
const touched = () => { window.working = true };
new MutationObserver(changes => changes.some(one => one.target.closest?.('.cartesianlayer')) && touched())
    .observe(document, {subtree: true, childList: true, attributes: true});
let before = 0, couldStop = false;
requestAnimationFrame(function frame() {
    const now = performance.now(), idle = window.isIdle();
    if (window.working || !idle || before < window.began || now - before > 50) window.busy = now;
    if (couldStop) window.heard = now;
    [before, window.working, couldStop] = [now, !idle, Boolean(document.querySelector('.st-key-stop button:enabled'))];
    requestAnimationFrame(frame);
})"""
STOPPED = "performance.now() - window.busy > 400 && [(window.busy - window.began) / 1000]"


def upload(planner, folder, rules):
    planner.visit("data")
    for table, names in (("timetable", "timetable"), ("deadheads", "deadheads"), ("roster", "roster expert")):
        for path in (folder / f"{name}.csv" for name in names.split()):
            if path.exists():
                planner.upload(table, path.name, path.read_bytes())
    if rules:
        planner.go("rules")
        planner.click("load-rules")
        planner.upload("rules", rules.name, rules.read_bytes())
        planner.page.keyboard.press("Escape")
    planner.go("solve")


def press_solve(planner):
    """Gives what appears when this solve has ended."""
    name = planner.main.get_by_label("Name of this run").get_attribute("placeholder")
    planner.part("solve").locator("button").click()
    return planner.part("result").get_by_text(name).first


def stops(planner, watch):
    """A second after the first roster. What the last of these leaves is the roster for the other steps."""
    result = press_solve(planner)
    planner.part("closing-in").or_(result).first.wait_for()
    planner.page.wait_for_timeout(1000)
    if not result.count():
        yield "Stop, to the result", lambda: (planner.part("stop").locator("button:visible").click(), result.wait_for())
        watch.times["Stop, to 'Stopping'"].append([planner.page.evaluate("(heard - began) / 1000")])


def solves(planner, folder):
    def solve():
        press_solve(planner).wait_for(timeout=0)

    yield "Solve cold", solve
    planner.go("duties")
    if (rows := planner.part("sheet-duties").locator(".row")).count():
        rows.first.locator(".name").click()
    else:
        planner.click_point("duties", ".barlayer .point path")
    planner.click("lock")
    planner.part("unlock").wait_for()
    planner.close_dialog()
    planner.go("solve")
    yield "After a lock", solve
    planner.click("unlock-all")
    planner.go("data")
    planner.tab("data-view", "Change a trip")
    trips = read_timetable(folder / "timetable.csv").trips
    planner.choose("change-trip", trips[len(trips) // 2].id)
    planner.type("shift", 5)
    planner.click("retime-trip")
    planner.go("solve")
    yield "After a trip's change", solve


def pages(planner):
    for screen in ("data", "rules", "solve", "compare", "duties"):
        yield f"Open {screen}", lambda screen=screen: planner.go(screen)
    yield "Search", lambda: planner.type("search", "1")
    planner.type("search", "")


def edits(planner, turn):
    if not planner.part("sheet-duties").count():  # A release in which a click opens the card, and nothing drags.
        yield "Open a card", lambda: planner.click_point("duties", ".barlayer .point path")
        planner.close_dialog()
        return
    rows = planner.part("sheet-duties").locator(".row")
    trip = rows.nth(turn).locator(".item").last
    yield "Select a duty", trip.click
    yield "Open a card", lambda: planner.page.keyboard.press("Enter")
    planner.close_dialog()
    yield "Pick up a trip", lambda: planner.pick_up(trip)
    yield "Drop it", lambda: planner.drop_on(rows.nth(turn + 3))
    yield "Undo", lambda: planner.page.keyboard.press("Control+z")
    yield "Pick up a tail", lambda: (trip.click(), planner.page.keyboard.press("Shift+Space"))
    planner.page.keyboard.press("Escape")


class Stopwatch:
    def __init__(self, planner, server):
        self.page, self.stat = planner.page, Path(f"/proc/{server.process.pid}/stat")
        self.browser = planner.context.new_cdp_session(planner.page)
        self.browser.send("Performance.enable", {"timeDomain": "threadTicks"})
        self.times = defaultdict(list)
        planner.context.add_init_script(STOPWATCH)

    def processor_times(self):
        own = self.stat.read_text().rpartition(")")[2].split()[11:13] if self.stat.exists() else []
        withheld = Path("/proc/stat").read_text().split()[8:9] if own else []
        server, stolen = (sum(int(tick) / os.sysconf("SC_CLK_TCK") for tick in ticks) for ticks in (own, withheld))
        page = {metric["name"]: metric["value"] for metric in self.browser.send("Performance.getMetrics")["metrics"]}
        return server, page["TaskDuration"], stolen

    def time(self, rounds):
        """Each round is a series of named steps."""
        for steps in rounds:
            for name, step in steps:
                before = self.processor_times()
                step()
                (seconds,) = self.page.wait_for_function(STOPPED, polling=100).json_value()
                used = (b - a for a, b in zip(before, self.processor_times(), strict=True))
                self.times[name].append([seconds, *used])
        for name, readings in self.times.items():
            seconds, *used = map(statistics.median, zip(*readings, strict=True))
            figures = seconds, readings[0][0], max(reading[0] for reading in readings), *used
            print(f"{name:22}", *(f"{figure:7.2f}" for figure in figures), flush=True)
        self.times.clear()


def measure(planner, watch, part, given):
    upload(planner, given.folder, given.rules)
    if part == "solves":
        planner.choose("time-limit", given.time_limit)
        watch.time([solves(planner, given.folder)])
    else:
        watch.time(stops(planner, watch) for _ in range(given.rounds))
        watch.time(pages(planner) for _ in range(given.rounds))
        watch.time(edits(planner, turn) for turn in range(given.rounds))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=SAMPLES["weekday"].folder, help="a day's CSV files")
    parser.add_argument("--rules", type=Path, help="a rules.toml")
    parser.add_argument("--shigyo", help="the command of another installed release")
    parser.add_argument("--rounds", type=int, default=3, help="of all but the solves, which are timed once")
    parser.add_argument("--time-limit", default="1 min", help="of each solve, as the Solve page names it")
    parser.add_argument("--only", choices=("hand", "solves"))
    given = parser.parse_args()
    if given.shigyo:
        os.environ.pop("PYTHONPATH", None)
    command = [given.shigyo, "--no-browser", "--port"] if given.shigyo else SHIGYO
    with tempfile.TemporaryDirectory() as data, sync_playwright() as playwright:
        server = Server(data, command).start()
        try:
            browser = open_chromium(playwright)
            print("A first solve, which compiles the kernels if need be", flush=True)
            planner = Planner(open_profile(browser), server.url).visit()
            planner.click("try")
            planner.wait_for_result()
            print(
                f"{'':22}",
                *(f"{name:>7}" for name in ("time", "first", "worst", "server", "page", "stolen")),
                flush=True,
            )
            for part in [given.only] if given.only else ["hand", "solves"]:
                planner.context.close()
                planner = Planner(open_profile(browser), server.url)
                measure(planner, Stopwatch(planner, server), part, given)
        finally:
            server.stop()


if __name__ == "__main__":
    main()
