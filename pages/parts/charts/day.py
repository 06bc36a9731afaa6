"""Charts of a whole day: counts by time, spreads and shares."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pages.parts.charts import style
from pages.parts.charts.style import literal
from solver.model import Language, Text, clock

Steps = Sequence[tuple[int, int]]


def _counts(values: Iterable[int]) -> dict[str, Any]:
    """An axis from 0 that shows no fractions."""
    return {"rangemode": "tozero", "dtick": 1 if max(values, default=0) < 6 else None}


def by_time(series: Sequence[tuple[str, Steps]], height: int = 260) -> go.Figure:
    """Counts that hold from one minute to the next."""
    traces = [
        {
            "type": "scatter",
            "x": np.array([minute for minute, _ in steps]),  # Plotly would check a list item by item.
            "y": np.array([count for _, count in steps]),
            "name": literal(name),
            "mode": "lines",
            "line": {"shape": "hv", "color": colour, "width": 2},
            "fill": "tozeroy" if colour == style.BLUE else None,
            "fillcolor": "rgba(36,121,189,0.14)",
            "hovertext": np.array([f"{clock(minute)}  {count}" for minute, count in steps], str),
            "hoverinfo": "text",
        }
        for (name, steps), colour in zip(series, style.SERIES, strict=False)
    ]
    hours = style.whole_hours(minute for _, steps in series for minute, _ in steps)
    return style.figure(
        traces,
        height,
        style.clock_axis(hours, 9),
        _counts(count for _, steps in series for _, count in steps),
        showlegend=len(series) > 1,
        margin=style.margin(40, legend=len(series) > 1),
    )


def spread(minutes: Sequence[int], language: Language, limit: int | None = None, pieces: bool = False) -> go.Figure:
    """How many duties have each value, with the limit as a dashed line. With `pieces` the values count those."""
    reach = max(minutes, default=0) - min(minutes, default=0)
    width = next((width for width in (1, 2, 5, 10, 15, 30) if reach <= 30 * width), 60)
    counts = sorted(Counter(value // width * width for value in minutes).items())
    hover = Text("{low}–{high} min: {count} duties", "{low}〜{high}分: {count}仕業")
    if pieces:
        hover = Text("{low} pieces: {count} duties", "乗務{low}回: {count}仕業")
    bars = go.Bar(
        x=[low + (width - 1) / 2 for low, _ in counts],
        y=[count for _, count in counts],
        width=width * 0.9,
        marker_color=style.BLUE,
        hovertext=[hover.format(low=low, high=low + width - 1, count=count).say(language) for low, count in counts],
        hoverinfo="text",
    )
    unit = Text("Pieces", "乗務回数") if pieces else Text("Minutes", "分")
    x = {"title": {"text": unit.say(language), "standoff": 4}, "dtick": 1 if pieces else None}
    y = _counts(count for _, count in counts) | {
        "title": {"text": Text("Duties", "仕業数").say(language), "standoff": 4}
    }
    chart = style.figure([bars], 200, x, y)
    if limit is not None:
        chart.add_vline(limit, line={"color": style.RED, "dash": "dash", "width": 1.5})
    return chart


def share_by_hour(shares: Mapping[int, float], language: Language) -> go.Figure:
    bars = go.Bar(
        x=[hour * 60 + 30 for hour in shares],
        y=list(shares.values()),
        width=54,
        marker_color=style.BLUE,
        hovertext=[f"{clock(hour * 60)}–{clock(hour * 60 + 60)}  {share:.1f}" for hour, share in shares.items()],
        hoverinfo="text",
    )
    hours = style.whole_hours(minute for hour in shares for minute in (hour * 60, hour * 60 + 60))
    return style.figure([bars], 300, style.clock_axis(hours, 9), {"title": Text("Duties", "仕業数").say(language)})


def ranking(shares: Sequence[tuple[str, float]], language: Language) -> go.Figure:
    """Named amounts of duties as horizontal bars, the first on top."""
    places = list(range(len(shares)))
    bars = go.Bar(
        x=[share for _, share in shares],
        y=places,
        orientation="h",
        marker_color=style.BLUE,
        hovertext=[f"{literal(name)}  {share:.1f}" for name, share in shares],
        hoverinfo="text",
    )
    y = {
        "tickvals": places,
        "ticktext": [literal(style.shortened(name, 20)) for name, _ in shares],
        "autorange": "reversed",
        "showgrid": False,
    }
    return style.figure([bars], 300, {"title": Text("Duties", "仕業数").say(language), "showgrid": True}, y)


def trips_by_date(counts: Mapping[str, int], chosen: str) -> go.Figure:
    """A bar for each date, written as YYYY-MM-DD."""
    colours = [style.ORANGE if date == chosen else style.BLUE for date in counts]
    bars = go.Bar(
        x=list(counts),
        y=list(counts.values()),
        marker={"color": colours, "line": {"width": 0}},
        hovertemplate="%{x|%Y-%m-%d}  %{y:,}<extra></extra>",
        unselected={"marker": {"opacity": 1}},
    )
    return style.figure([bars], 150, {"type": "date", "tickformat": "%Y-%m-%d"}, {})
