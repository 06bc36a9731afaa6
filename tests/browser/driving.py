"""A real server, and a planner who uses it through a real browser."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager, suppress
from copy import copy
from pathlib import Path

from playwright.sync_api import expect

from solver.bundle import APP_FOLDER
from tests.waiting import PATIENCE, wait_until

CALM = 0.15
"""How long a page must stay idle to count as drawn, in seconds."""
LAG = 1.1
"""How late a slowed browser hears from the server, in seconds."""
ANSWER = 20
"""How long a request is waited on, in seconds. Streamlit never answers the tick of a fragment that has just gone."""
SOCKET = """window.WebSocket = class extends WebSocket {
    send(request) {
        window.askedAt = performance.now();
        super.send(request);
    }
    constructor(...given) {
        super(...given);
        const late = new WeakSet();
        this.addEventListener('message', event => {
            if (!window.lag || late.has(event)) {
                window.askedAt = window.idleSince = undefined;
                return;
            }
            event.stopImmediatePropagation();
            const again = new MessageEvent('message', {data: event.data});
            late.add(again);
            setTimeout(() => this.dispatchEvent(again), window.lag);
        });
    }
}"""
"""Notes a request until the server answers, as the page looks idle until then. Delays answers by `window.lag`."""
IDLE = """window.isIdle = () => document.querySelector('[data-test-script-state="notRunning"]')
    && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
    && [...document.querySelectorAll('.stPlotlyChart')].every(chart => chart.querySelector('.trace'))
    && [...document.querySelectorAll('[data-testid="stBidiComponentIsolated"]')].every(
        host => host.shadowRoot?.querySelector('.timeline[aria-busy="false"], table'))"""
SHIGYO = [sys.executable, "-m", "solver", "--no-browser", "--port"]
STREAMLIT = [sys.executable, "-m", "streamlit", "run", str(APP_FOLDER / "app.py"), "--server.port"]
NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-gpu"]


def open_chromium(playwright, *flags):
    """None if there is none."""
    setting = os.environ.get("SHIGYO_BROWSER")
    candidates = [setting] if setting else [*NAMES, playwright.chromium.executable_path]
    path = next(filter(None, map(shutil.which, candidates)), None)
    return path and playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


def open_profile(browser, width=1366, height=768, **options):
    """A browser's cookies, storage and caches, which its tabs share."""
    context = browser.new_context(viewport={"width": width, "height": height}, reduced_motion="reduce", **options)
    context.add_init_script(SOCKET)
    context.add_init_script(IDLE)
    context.set_default_timeout(PATIENCE * 1000)
    expect.set_options(timeout=PATIENCE * 1000)
    return context


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Server:
    def __init__(self, folder, command=SHIGYO):
        self.folder, self.command, self.port = Path(folder), command, free_port()
        self.url, self.log = f"http://127.0.0.1:{self.port}", self.folder / "server.log"

    def start(self):
        environment = {**os.environ, "SHIGYO_DATA_DIR": str(self.folder)}
        with self.log.open("ab") as log:
            command = [*self.command, str(self.port)]
            self.process = subprocess.Popen(command, cwd=self.folder, env=environment, stdout=log, stderr=log)
        wait_until(self._listens)
        return self

    def _listens(self):
        assert self.process.poll() is None, self.log.read_text()
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port), timeout=1):
            return True
        return False

    def stop(self):
        self.process.terminate()
        self.process.wait(PATIENCE)

    def saved(self):
        return list((self.folder / "projects").glob("*.shigyo"))


class Planner:
    """A tab in a profile, whose cookie names its work.

    Its steps wait by `wait_for`, since `expect` tries less often and takes a snapshot of the page at each failed try.
    Each ends on a page that is drawn: while it is redrawn, things move, and a part may be there twice.
    """

    def __init__(self, context, url):
        self.context, self.url, self.requests = context, url, []
        self._open_tab()

    def another_tab(self):
        other = copy(self)
        other._open_tab()
        return other

    def to_front(self):
        """A tab behind another is drawn about once a second."""
        self.page.bring_to_front()
        return self

    def _open_tab(self):
        self.page = self.context.new_page()
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.main = self.page.get_by_test_id("stMain")
        self.strip = self.page.locator(".strip:not(:empty)")
        self.dialog = self.page.get_by_role("dialog")

    def visit(self, path=""):
        self.page.goto(f"{self.url}/{path}")
        self.main.locator("h1").wait_for()
        self.settle()
        return self

    @contextmanager
    def slowed(self):
        """What the server sends takes longer than a tick to arrive, so the browser goes on sending old values."""
        processor = self.context.new_cdp_session(self.page)
        processor.send("Emulation.setCPUThrottlingRate", {"rate": 2})
        self.page.evaluate("lag => { window.lag = lag }", LAG * 1000)
        try:
            yield
            self.settle()
            self.page.evaluate("window.lag = 0")
        finally:  # The process outlives the tab.
            processor.send("Emulation.setCPUThrottlingRate", {"rate": 1})

    def settle(self):
        """Wait until the server has answered, and the page has been drawn and has stayed so for a moment."""
        self.page.wait_for_function(
            """([calm, answer]) => {
                const idle = window.isIdle() && !(performance.now() - window.askedAt < answer);
                window.idleSince = idle ? window.idleSince ?? performance.now() : undefined;
                if (!idle || performance.now() - window.idleSince < calm + (window.lag ?? 0)) return false;
                window.idleSince = undefined;
                return true;
            }""",
            arg=[CALM * 1000, ANSWER * 1000],
        )
        assert not self.part("fault").count(), self.main.inner_text()

    def go(self, screen, by=None):
        """By the top bar, or `by` the name of a link on the page."""
        in_bar = self.page.locator(f'[data-testid="stTopNavLink"][href$="/{screen}"]:visible')
        (self.main.get_by_role("link", name=by) if by else in_bar).first.click()
        self.page.wait_for_url(f"**/{screen}")
        self.settle()

    def part(self, key):
        return self.page.locator(f'.st-key-{key}, [class*="st-key-{key}--"]')

    def click(self, key):
        self.part(key).locator("button:visible").first.click()
        self.settle()

    def tab(self, key, name):
        self.part(key).get_by_text(name).click()
        self.settle()

    def type(self, key, text):
        field = self.part(key).locator("input")
        field.fill(str(text))
        field.press("Enter")
        self.settle()

    def choose(self, key, name):
        field = self.page.locator(f'[class*="st-key-{key}"] input').first
        field.scroll_into_view_if_needed()
        field.click()
        field.fill(name)
        self.page.get_by_role("option", name=name).first.click()
        self.settle()

    def upload(self, key, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        field = self.page.locator(f'[class*="st-key-upload-{key}-"]')
        before = re.search(r"st-key-upload-\S+", field.get_attribute("class"))[0]
        field.locator("input").set_input_files(file)
        self.page.locator(f".{before}").first.wait_for(state="detached")
        self.settle()

    def download(self, key):
        with self.page.expect_download() as arriving:
            self.part(key).locator("button:visible").click()
        return arriving.value.path().read_bytes()

    def see(self, text, where=None):
        """Wait for the text, and for the end of the redrawing that brought it."""
        expect(where or self.main).to_contain_text([text])  # A list allows for a stale copy of `where`.
        self.page.wait_for_function("window.isIdle()")
        expect(where or self.main).to_contain_text([text])

    def close_dialog(self):
        self.dialog.get_by_role("button", name="Close").click()
        self.dialog.first.wait_for(state="detached")
        self.settle()

    def wait_for_result(self):
        self.part("result").first.wait_for()
        self.settle()

    def wait_for_the_job(self):
        """Until the one that the page follows has ended."""
        self.part("live").first.wait_for(state="detached")
        self.settle()

    def trip(self, trip_id, timeline="duties"):
        return self.part(f"sheet-{timeline}").locator(f"[data-item={json.dumps(trip_id)}]")

    def duty(self, duty_id):
        return self.part("sheet-duties").locator(f".sheet [data-duty={json.dumps(duty_id)}]").first

    def point_at(self, target):
        box = target.bounding_box()
        self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)

    def pick_up(self, target):
        """Begins a drag, which `drop_on` ends."""
        target.hover()
        box = target.bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2 + 8)

    def drop_on(self, target):
        self.point_at(target)
        self.page.mouse.up()

    def click_point(self, chart, selector, place=0):
        """Plotly lays one sheet over its marks, and takes the click for the mark that it last showed as hovered."""
        mark = self.part(f"pick-{chart}").locator(selector).nth(place)
        mark.scroll_into_view_if_needed()

        def hovered():
            box = mark.bounding_box()
            self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=2)
            return self.part(f"pick-{chart}").locator(".hovertext").count()

        wait_until(hovered)
        self.page.mouse.down()
        self.page.mouse.up()
