import subprocess
import sys

import pytest

from pages.parts.charts.style import LOOKS, clock_axis
from pages.parts.charts.timeline import Row, View, hours_of, route_colours, timeline
from solver import check
from solver.bundle import APP_FOLDER
from tests.pages import town

DAY = town.day()
DUTIES = check(DAY.timetable, DAY.deadheads, DAY.roster).duties
ROWS = [Row(duty.duty.id, duty, duty.violations) for duty in DUTIES]


def draw(**view):
    return timeline(ROWS, View(timetable=DAY.timetable, hours=hours_of(DUTIES), **view))[0]


def bars(figure, name=None):
    traces = (trace for trace in figure.data if trace.type == "bar" and name in (None, trace.name))
    return sorted((y, start, start + length) for t in traces for y, start, length in zip(t.y, t.base, t.x, strict=True))


def test_each_event_is_one_bar_on_its_row():
    assert bars(draw()) == [(row, e.start, e.end) for row, duty in enumerate(DUTIES) for e in duty.events]


def test_an_overview_joins_work_into_stretches():
    assert [bar for bar in bars(draw(overview=True), "Work") if bar[0] == 0] == [
        (0, 350, 420),
        (0, 510, 570),
        (0, 1020, 1090),
    ]


@pytest.mark.parametrize("overview", [False, True])
def test_marked_trips_and_routes_stand_out(overview):
    assert bars(draw(marked={"noon"}, overview=overview), "Trip") == [(1, 780, 840)]
    assert bars(draw(routes=route_colours(DAY.timetable), overview=overview), "night") == [(0, 1020, 1080)]


def test_names_are_not_read_as_tags():
    figure = draw()
    assert figure.layout.yaxis.ticktext[0] == "&lt;i&gt;E&lt;/i&gt;"
    hovers = [text for trace in figure.data for text in trace.hovertext]
    assert any("&lt;b&gt;x" in text for text in hovers) and not any(town.PLACE in text for text in hovers)


def test_the_main_kinds_differ_without_colour():
    assert len({LOOKS[kind].thickness for kind in ("trip", "ride", "deadhead", "break", "wait", "split")}) == 6


def test_the_clock_passes_midnight():
    assert clock_axis((23 * 60, 26 * 60), 3)["ticktext"] == ["23:00", "24:00", "25:00", "26:00"]


def test_charts_and_work_do_without_streamlit():
    parts = APP_FOLDER / "pages" / "parts"
    modules = [
        f"pages.parts.{p.parent.name}.{p.stem}" for name in ("charts", "work") for p in (parts / name).glob("[a-z]*.py")
    ]
    script = f"import sys, {', '.join(modules)}; sys.exit('streamlit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=APP_FOLDER).returncode == 0
