import subprocess
import sys
from dataclasses import replace

import pytest

from pages.parts.charts.routes import route_codes, route_looks
from pages.parts.charts.rows import by_bus
from pages.parts.charts.sheet import sheet
from pages.parts.charts.style import LOOKS, clock_axis
from pages.parts.charts.timeline import Row, View, hours_of, timeline
from pages.parts.duties.board import _legend
from solver import Rules, Timetable, check
from solver.analysis.buses import number_buses
from solver.bundle import APP_FOLDER
from solver.model import Text
from tests.pages import town

DAY = town.day()
DUTIES = check(DAY.timetable, DAY.deadheads, DAY.roster).duties
ROWS = [Row(duty.duty.id, duty, duty.violations) for duty in DUTIES]
VIEW = View(timetable=DAY.timetable, hours=hours_of(DUTIES))


def draw(**view):
    return timeline(ROWS, replace(VIEW, **view))[0]


def bars(figure, name=None):
    traces = (trace for trace in figure.data if trace.fill and name in (None, trace.name))
    lower_edges = ((t, n) for t in traces for n in range(1, len(t.x) - 1) if t.y[n - 1] < t.y[n] > t.y[n + 1])
    return sorted((round(t.y[n]), t.x[n], t.x[n + 1]) for t, n in lower_edges)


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
    assert bars(draw(routes=route_looks(DAY.timetable), overview=overview), "night") == [(0, 1020, 1080)]


def test_names_are_not_read_as_tags():
    names = [trace.name for trace in draw(routes={town.ROUTE: LOOKS["trip"]._replace(name=Text("<b>", "<b>"))}).data]
    assert "&lt;b&gt;" in names


def test_the_sheet_has_each_trip_where_its_bar_is_with_its_route():
    drawn = sheet(ROWS, VIEW)
    events = [(n, event) for n, row in enumerate(drawn["rows"]) for event in row["stints"][0]["events"]]
    assert [(n, *event[:2]) for n, event in events] == bars(draw())
    labels = {event[4]: (drawn["texts"][event[5]], drawn["texts"][event[6]]) for _, event in events if event[4:]}
    assert labels.keys() == town.TRIPS.keys() and labels["late"] == ("night", "n")


def on_routes(*routes):
    trip = DAY.timetable.by_id["noon"]
    return Timetable(replace(trip, id=f"T{n}", route=route) for n, route in enumerate(routes))


def test_a_long_route_name_gets_a_short_code_of_its_own():
    codes = {"Q10": "Q10", "Q10 Limited": "Q10-1", "12 Main St": "12", "Airport": "A2", "A1": "A1", "Avenue": "A3"}
    codes |= {"大学病院線": "大1", "大東線": "大2", "【急行】西大寺": "急", "-----": "-"}
    assert route_codes(on_routes(*codes)) == codes


def test_no_route_gets_anothers_number_for_its_code():
    codes = {"J1-2 Hill": "J1-2", "J1-1 Mill": "J1-1", "K6 East": "K6-2", "K6 West": "K6-3", "K6-1 Quay": "K6-1"}
    assert route_codes(on_routes(*codes)) == codes


def test_a_long_key_is_folded_and_holds_every_route():
    few, many = (_legend(route_looks(on_routes(*(f"Line {n}" for n in range(count)))).values()) for count in (5, 40))
    assert "<details" not in few and many.startswith("<details") and many.count("<span>") == 40


def test_any_number_of_routes_can_be_told_apart():
    timetable = on_routes(*(f"Line number {n}" for n in range(150)))
    assert len(set(route_codes(timetable).values())) == 150
    assert len({look.colour for look in route_looks(timetable).values()}) == 30


def test_a_split_duty_lies_on_its_buses_with_each_violation_where_it_happens():
    report = check(DAY.timetable, DAY.deadheads, DAY.roster, Rules(split_gap=300, sign_on=5))
    rows = [Row(duty.duty.id, duty, duty.violations) for duty in report.duties]
    numbers = {**number_buses(report), town.LONG_DUTY: (1, 9)}
    buses = by_bus(rows, numbers)
    times = [(stint.events[0].start, stint.events[-1].end) for bus in (1, 9) for stint in buses[bus].stints]
    assert times == report.duties[0].outings and len(times) == 2
    assert [found.rule for found in buses[1].violations] == ["max_span"] and not buses[9].violations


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
