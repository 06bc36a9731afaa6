"""Colours and axes that all charts share. The colours read on light and dark pages, and to colour-blind eyes."""

import html
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

from solver.audit import KINDS, Kind
from solver.model import Text, clock

BLUE, SKY, GREEN, ORANGE, RED, PINK = "#2479bd", "#56b4e9", "#12b287", "#e69f00", "#e0480b", "#cc79a7"
GREY, FAINT, GRID = "#8b949e", "rgba(139,148,158,0.35)", "rgba(139,148,158,0.22)"
_FONT = {"family": '"Source Sans", sans-serif', "size": 12, "color": GREY}
_CLEAR = "rgba(0,0,0,0)"
SERIES = (BLUE, ORANGE)
ROUTE_COLOURS = (BLUE, ORANGE, GREEN, PINK, SKY, "#b5651d", "#7a68c9", "#b8b832", "#a83a62", "#2b8a8a")


class Look(NamedTuple):
    """Kinds of event differ in thickness as well as in colour."""

    name: Text
    colour: str
    thickness: float


_DEADHEAD = Look(KINDS["deadhead"], ORANGE, 0.52)
_SIGNING = Look(Text("Sign-on and off", "点呼"), SKY, 0.52)
LOOKS: Mapping[Kind, Look] = {
    "trip": Look(KINDS["trip"], BLUE, 0.76),
    "pull_out": _DEADHEAD,
    "deadhead": _DEADHEAD,
    "pull_in": _DEADHEAD,
    "ride": Look(KINDS["ride"], PINK, 0.64),
    "travel": Look(KINDS["travel"], PINK, 0.38),
    "break": Look(KINDS["break"], GREEN, 0.22),
    "wait": Look(KINDS["wait"], GREY, 0.38),
    "split": Look(KINDS["split"], GREY, 0.08),
    "sign_on": _SIGNING,
    "sign_off": _SIGNING,
}

Hours = tuple[int, int]
"""The first and last minute of a clock axis."""


def trip_look(name: str, colour: str) -> Look:
    return LOOKS["trip"]._replace(name=Text(name, name), colour=colour)


def literal(name: str) -> str:
    """Plotly reads tags in ticks, legends and hover text."""
    return html.escape(name, quote=False)


def shaded(colour: str, by: float) -> str:
    """That share of the way to white, or to black if it is negative."""
    return "#" + "".join(f"{round(c + by * (255 - c if by > 0 else c)):02x}" for c in hex_to_rgb(colour))


@cache
def is_light(colour: str) -> bool:
    """Whether dark text reads better on it than white. Our see-through colours are all faint."""
    if not colour.startswith("#"):
        return True
    red, green, blue = hex_to_rgb(colour)
    return bool(0.3 * red + 0.59 * green + 0.11 * blue > 125)


def text_width(text: str) -> float:
    """About how many pixels a row's name takes."""
    return sum(13 if unicodedata.east_asian_width(c) in "WFA" else 7.3 for c in text)


def shortened(name: str, most: int) -> str:
    return name if len(name) <= most else f"{name[: most // 2]}…{name[-(most - most // 2 - 1) :]}"


def whole_hours(minutes: Iterable[int]) -> Hours:
    times = list(minutes) or [0]
    first = min(times) // 60 * 60
    return first, max(-(-max(times) // 60) * 60, first + 60)


def ticks(hours: Hours, most: int = 14) -> list[int]:
    first, last = hours
    step = next((step for step in (30, 60, 120, 180, 240, 360) if (last - first) / step <= most), 720)
    return list(range(-(-first // step) * step, last + 1, step))


def clock_axis(hours: Hours, most: int = 14) -> dict[str, Any]:
    marks = ticks(hours, most)
    return {
        "range": hours,
        "tickvals": marks,
        "ticktext": [clock(mark) for mark in marks],
        "tickangle": 0,
        "showgrid": True,
    }


def margin(left: int, legend: bool) -> dict[str, int]:
    """With room for a clock and a line of legend. Plotly draws a chart again to widen a margin."""
    return {"l": left, "r": 22, "t": 44 if legend else 8, "b": 26}


class _Figure(go.Figure):  # type: ignore[misc]
    """Streamlit hands a new chart to Plotly a second time, once it knows the width. Plotly then draws it all again if
    it has a template or packed arrays, or lacks `datarevision` or `autosize`.
    """

    def to_dict(self) -> dict[str, Any]:
        layout = self.layout.to_plotly_json() | {"datarevision": 0, "autosize": True}
        layout.pop("template", None)
        return {"data": [trace.to_plotly_json() for trace in self.data], "layout": layout}


def figure(traces: Iterable[Any], height: int, x: Mapping[str, Any], y: Mapping[str, Any], **layout: Any) -> go.Figure:
    """It takes no theme. look/page.css gives its text and hover labels the page's colours."""
    axis = {"fixedrange": True, "gridcolor": GRID, "zeroline": False, "automargin": True, "ticklabelstandoff": 5}
    plain = {
        "height": height,
        "margin": {"l": 8, "r": 22, "t": 8, "b": 8},
        "xaxis": {**axis, "showgrid": False, **x},
        "yaxis": {**axis, **y},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemclick": False},
        "hoverlabel": {"align": "left", "font": _FONT},
        "font": _FONT,
        "paper_bgcolor": _CLEAR,
        "plot_bgcolor": _CLEAR,
        "dragmode": False,
        "autotypenumbers": "strict",
        "template": {"layout": {}},  # The usual one takes long to copy.
    }
    return _Figure(list(traces), plain | layout)
