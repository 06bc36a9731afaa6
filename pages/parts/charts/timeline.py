"""Duties as a Gantt chart. All bars of one look are one filled outline, which is what keeps a whole day fast.

The chart has no text: names, routes and hover text lie on a sheet above it, which `sheet.py` describes.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from pages.parts.charts import style
from pages.parts.charts.rows import AnyRow, BusRow, Row, Stint
from pages.parts.charts.style import LOOKS, Hours, Look, literal
from solver.audit import KINDS, REST, DutyReport, Event, Violation
from solver.model import Language, Text, Timetable, place_name

__all__ = ["Row", "View", "hours_of", "left_margin", "timeline"]

ROW_PIXELS = 22
HEADING_PIXELS = 14
"""On a bus's row, each duty's name stands above its bars."""
RULER_PIXELS = 24
RIGHT_MARGIN = 22
VIOLATION = Look(Text("Violation", "違反"), style.RED, 0)
RELIEF = Look(Text("Relief", "交代"), "currentColor", 0)
_TRIP = LOOKS["trip"].thickness
_WORK = Look(Text("Work", "労働"), style.BLUE, 0.85)
_REST = Look(Text("Break", "休憩"), "rgba(18,178,135,0.55)", 0.4)
_ON_DUTY = Look(Text("On duty", "勤務中"), style.GRID, 0.85)
_OTHER_ROUTES = Look(Text("Other routes", "その他の系統"), style.GREY, _TRIP)
_FAINT_WORK = Look(Text("Other work", "その他の労働"), style.FAINT, 0.4)
_FAINT_REST = Look(KINDS["break"], style.GREY, 0.08)
_OTHER_TRIPS = Look(Text("Other trips", "その他の便"), "rgba(36,121,189,0.28)", _TRIP)


@dataclass(frozen=True, kw_only=True)
class View:
    """How the rows are drawn."""

    timetable: Timetable
    hours: Hours
    language: Language = "en"
    routes: Mapping[str, Look] | None = None
    """A look for each route. Without these or `types`, the colour tells the kind of event."""
    types: Mapping[str, Look] | None = None
    """A look for the trips of each duty type."""
    marked: Collection[str] = field(default_factory=frozenset)
    """If any, these trips stand out and the others fade."""
    marked_as: Text = KINDS["trip"]
    snug: bool = False
    """Whether each page of rows narrows `hours` to its own."""
    overview: bool = False
    """All rows in one screen, as stretches of work and break."""
    height: int = 420
    """Of an overview, in pixels."""
    left: int = 0
    """The least left margin in pixels, for charts that must line up."""
    ticks: int = 14
    """The most times that the clock shows."""
    axis: bool = False
    """Whether the chart stands whole on the page; otherwise it scrolls in a frame, under its clock."""

    @property
    def by_activity(self) -> bool:
        return not self.marked and self.routes is None and self.types is None


class Bar(NamedTuple):
    row: int
    start: int
    end: int


def hours_of(*rosters: Sequence[DutyReport]) -> Hours:
    return style.whole_hours(
        at for duties in rosters for duty in duties if duty.events for at in (duty.start, duty.end)
    )


def left_margin(rows: Sequence[AnyRow], view: View) -> int:
    if view.overview:
        return RIGHT_MARGIN
    return max(view.left, round(max((style.text_width(row_name(row)) for row in rows), default=0)) + 20)


def row_name(row: AnyRow) -> str:
    return style.shortened(row.name, 26)


def row_pixels(rows: Sequence[AnyRow], view: View) -> tuple[float, int]:
    """The height of a row, and how much of that is above its bars."""
    if view.overview:
        return min(ROW_PIXELS, view.height / len(rows)), 0
    heading = HEADING_PIXELS if isinstance(rows[0], BusRow) else 0
    return ROW_PIXELS + heading, heading


def look_of(event: Event, duty: DutyReport, view: View) -> Look:
    if view.by_activity:
        return LOOKS[event.kind]
    if event.kind != "trip":
        return _FAINT_REST if event.kind in REST else _FAINT_WORK
    if view.marked:
        return Look(view.marked_as, style.BLUE, 0.9) if event.trip_id in view.marked else _OTHER_TRIPS
    if view.routes is not None:
        return view.routes.get(view.timetable.by_id[event.trip_id].route, _OTHER_ROUTES)
    return (view.types or {}).get(duty.type or "", _OTHER_TRIPS)


def whereabouts(event: Event, language: Language) -> str:
    return " → ".join(place_name(place).say(language) for place in dict.fromkeys((event.origin, event.destination)))


def when(violation: Violation, row: AnyRow, hours: Hours) -> int:
    if violation.at is not None:
        return violation.at
    return next((stint.events[0].start for stint in row.stints if stint.events), hours[0])


def _bars(number: int, stint: Stint, view: View) -> Iterator[tuple[Look, Bar]]:
    duty, events, _ = stint
    if not view.overview:
        for event in events:
            if event.minutes or event.trip_id:
                yield look_of(event, duty, view), Bar(number, event.start, event.end)
    elif view.by_activity:
        for resting, group in groupby(events, lambda event: event.kind in REST):
            stretch = list(group)
            yield _REST if resting else _WORK, Bar(number, stretch[0].start, stretch[-1].end)
    elif events:
        yield _ON_DUTY, Bar(number, events[0].start, events[-1].end)
        for event in events:
            if event.kind == "trip" and (not view.marked or event.trip_id in view.marked):
                yield look_of(event, duty, view), Bar(number, event.start, event.end)


def _outline(look: Look, bars: Sequence[Bar], scale: float, view: View) -> dict[str, Any]:
    """One line round all the bars, since Plotly makes an element of each stretch between two gaps.

    It goes in steps, so two corners make a bar. From one row to the next it goes by way of the left edge, and so
    encloses nothing but the bars.
    """
    half, edge = look.thickness * scale / 2, view.hours[0] - 1
    x: list[int] = []
    y: list[float] = []
    for row, own in groupby(sorted(bars), lambda bar: bar.row):
        corners = [at for _, start, end in own for at in (start, max(end, start + 1))]
        x += [edge, *corners, edge]
        y += [row - half, *[row + half, row - half] * (len(corners) // 2), row - half]
    return {
        "type": "scatter",
        "mode": "none",
        "name": literal(look.name.say(view.language)),
        "x": np.array(x),
        "y": np.round(y, 3),
        "fill": "toself",
        "fillcolor": look.colour,
        "line": {"shape": "hv", "simplify": False},
    }


def _crosses(rows: Sequence[AnyRow], view: View) -> dict[str, Any]:
    marks = [(when(found, row, view.hours), number) for number, row in enumerate(rows) for found in row.violations]
    return {
        "type": "scatter",
        "mode": "markers",
        "name": VIOLATION.name.say(view.language),
        "x": [at for at, _ in marks],
        "y": [number for _, number in marks],
        "marker": {
            "symbol": "x",
            "size": 6 if view.overview else 12,
            "color": VIOLATION.colour,
            "line": {"width": 0.4 if view.overview else 1, "color": "white"},
        },
    }


def timeline(rows: Sequence[AnyRow], view: View) -> tuple[go.Figure, list[Look]]:
    """The chart, and the looks for its legend. A bar's `y` is about its row's place in `rows`."""
    bars: dict[Look, list[Bar]] = defaultdict(list)
    for number, row in enumerate(rows):
        for stint in row.stints:
            for look, bar in _bars(number, stint, view):
                bars[look].append(bar)
    looks = sorted(bars, key=lambda look: (-look.thickness, look is _OTHER_ROUTES, -len(bars[look])))
    alike: dict[tuple[str, float], tuple[Look, list[Bar]]] = {}
    for look in looks:
        alike.setdefault((look.colour, look.thickness), (look, []))[1].extend(bars[look])
    pixels, heading = row_pixels(rows, view)
    traces = [_outline(look, own, 1 - heading / pixels, view) for look, own in alike.values()]
    if view.timetable.is_blocks and not view.overview:
        looks.append(RELIEF)
    if any(row.violations for row in rows):
        traces.append(_crosses(rows, view))
        looks.append(VIOLATION)
    above = 0.5 + heading / pixels / 2
    x = style.clock_axis(view.hours, view.ticks) | {"showticklabels": False, "automargin": False}
    y = {"range": (len(rows) - above, -above), "visible": False, "automargin": False}
    margin = {"l": left_margin(rows, view), "r": RIGHT_MARGIN, "t": RULER_PIXELS, "b": 0, "autoexpand": False}
    height = round(len(rows) * pixels) + RULER_PIXELS
    return style.figure(traces, height, x, y, showlegend=False, hovermode=False, margin=margin), looks
