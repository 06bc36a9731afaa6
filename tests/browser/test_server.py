from pathlib import Path

import pytest

from tests.browser.driving import STREAMLIT, Server
from tests.waiting import wait_until


def listening_addresses(port):
    """As Linux lists them, in hexadecimal."""
    rows = [line.split() for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()[1:]]
    return {row[1].split(":")[0] for row in rows if row[1].endswith(f":{port:04X}") and row[3] == "0A"}


@pytest.fixture
def own_server(chromium, tmp_path):
    """Started the other way: by `streamlit run app.py`."""
    running = Server(tmp_path, STREAMLIT).start()
    yield running
    running.stop()


def test_a_deep_link_on_a_fresh_server_finds_the_work_that_a_restart_left_and_it_can_be_deleted(own_server, arrive):
    planner = arrive(own_server).visit("compare")
    planner.see("This page needs a timetable")
    planner.visit().click("try")
    planner.wait_for_result()
    headline = planner.main.locator(".headline").inner_text()
    if Path("/proc/net/tcp").exists():
        assert listening_addresses(own_server.port) == {"0100007F"}

    planner.go("what-if")
    planner.type("sweep-values-max_span", "9:50")
    planner.click("sweep")
    planner.wait_for_the_job()
    planner.see("590 min (9:50)")
    wait_until(lambda: any(b"Run 1" in path.read_bytes() for path in own_server.saved()))
    planner.page.goto("about:blank")
    own_server.stop()
    own_server.start()
    planner.visit("duties").see(headline)
    planner.go("what-if")
    planner.see("590 min (9:50)")

    planner.go("project")
    planner.click("deleting-True")
    planner.click("delete-work")
    planner.see("None loaded yet", planner.part("side-day"))
    assert list((own_server.folder / "projects").iterdir()) == []


@pytest.mark.skipif(not Path("/proc/net/tcp").exists(), reason="it reads Linux's table of sockets")
def test_the_command_listens_on_loopback_only(server):
    assert listening_addresses(server.port) == {"0100007F"}
