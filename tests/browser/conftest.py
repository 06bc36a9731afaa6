"""These tests need Chromium. Without it they are skipped, unless SHIGYO_REQUIRE_BROWSER=1 makes that a failure."""

import os
import secrets

import pytest
from playwright.sync_api import sync_playwright

from pages.parts.work.registry import COOKIE
from solver import solve
from solver.project import Project, Scenario, Store
from tests.browser.driving import Planner, Server, open_chromium, open_profile
from tests.pages import town

THRIFTY = (
    "--process-per-site",
    "--js-flags=--no-flush-bytecode --no-maglev --no-turbofan --single-threaded-gc --min-semi-space-size=64",
)
"""A profile's tabs share a process and its compiled scripts. No tab lives long enough to repay optimising them."""


@pytest.fixture(scope="session")
def chromium():
    with sync_playwright() as playwright:
        if (browser := open_chromium(playwright, *THRIFTY)) is None:
            reason = "no browser: put Chromium on PATH, name it in SHIGYO_BROWSER, or run `playwright install chromium`"
            (pytest.fail if os.environ.get("SHIGYO_REQUIRE_BROWSER") == "1" else pytest.skip)(reason)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server(chromium, tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("server")).start()
    yield running
    running.stop()
    assert "Traceback" not in running.log.read_text("utf-8", "replace")


def close(planner, *things):
    """No browser may have asked for anything from anywhere else."""
    for thing in things:
        thing.close()
    assert [url for url in planner.requests if not url.startswith((planner.url, "blob:", "data:"))] == []


@pytest.fixture
def arrive(chromium):
    """Opens a new browser on a server."""
    planners = []

    def new_planner(server, **options):
        planners.append(Planner(open_profile(chromium, **options), server.url))
        return planners[-1]

    yield new_planner
    for planner in planners:
        close(planner, planner.context)


@pytest.fixture(scope="session")
def idle_tab(chromium, server):
    """Keeps one profile's process alive, since compiling Streamlit's and Plotly's scripts is most of a first visit."""
    tab = open_profile(chromium).new_page()
    tab.goto(f"{server.url}/_stcore/health")
    return tab


@pytest.fixture
def planner(idle_tab, server):
    """In a new tab, with no cookie and nothing stored: a stranger to the server."""
    context = idle_tab.context
    context.clear_cookies()
    idle_tab.evaluate("localStorage.clear()")
    planner = Planner(context, server.url)
    yield planner
    close(planner, *(tab for tab in context.pages if tab is not idle_tab))


@pytest.fixture(scope="session")
def solved_town():
    day = town.day()
    scenario = Scenario("First", day.timetable, day.deadheads, day.rules, solve(day.timetable, day.deadheads))
    return Project(timetable=day.timetable, deadheads=day.deadheads, expert=day.roster).with_scenario(scenario)


@pytest.fixture
def back_to(planner, server):
    """Gives a planner who comes back to a project."""

    def come_back(project):
        token = secrets.token_hex(16)
        Store(server.folder / "projects").save(token, project)
        planner.context.add_cookies([{"name": COOKIE, "value": token, "url": server.url}])
        return planner

    return come_back


@pytest.fixture
def solved(back_to, solved_town):
    return back_to(solved_town)
