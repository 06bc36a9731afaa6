"""Charts of one duty: its work in the sliding window, and the rules drawn against it."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from pages.parts.charts import style
from pages.parts.charts.style import LOOKS, Hours
from solver.audit import DRIVING, KINDS, REST, DutyReport, Event, Measure
from solver.model import Language, Rules, Text, clock


def window_chart(
    points: Sequence[tuple[int, int]], limit: int, hours: Hours, left: int, language: Language
) -> go.Figure:
    """The work in the window that ends at each moment, against the most that it may hold."""
    work = go.Scatter(
        x=[minute for minute, _ in points],
        y=[worked for _, worked in points],
        mode="lines",
        line={"color": style.BLUE},
        fill="tozeroy",
        fillcolor="rgba(36,121,189,0.14)",
        hovertext=[f"{clock(minute)}  {worked}" for minute, worked in points],
        hoverinfo="text",
    )
    y = {"range": (0, max([limit, *(worked for _, worked in points)]) * 1.22), "automargin": False}
    margin = {"l": left, "r": 22, "t": 4, "b": 24, "pad": 0}
    chart = style.figure([work], 170, style.clock_axis(hours), y, margin=margin)
    chart.add_hline(
        limit,
        line={"color": style.RED, "dash": "dash", "width": 1.5},
        annotation_text=Text("Limit {limit} min", "上限{limit}分").format(limit=limit).say(language),
        annotation_position="top left",
    )
    return chart


class Lesson(NamedTuple):
    """A rule in a sentence, and the stretches of the duty that it counts."""

    text: Text
    stretches: Sequence[tuple[int, int]]
    colour: str = style.BLUE


def _stretches(events: Sequence[Event], kinds: frozenset[str]) -> list[tuple[int, int]]:
    return [(event.start, event.end) for event in events if event.kind in kinds]


def _lesson(measure: Measure, duty: DutyReport, rules: Rules) -> Lesson | None:
    events, at = duty.events, measure.at
    match measure.rule:
        case "max_span":
            text = Text("Span: {value} min, of at most {limit}", "拘束時間 {value}分（上限{limit}分）")
            return Lesson(text, [(duty.start, duty.end)])
        case "min_span":
            text = Text("No duty is shorter than {limit} min", "拘束時間は{limit}分以上")
            return Lesson(text, [(duty.start, duty.start + measure.limit)])
        case "max_work":
            text = Text("Work: {value} min, of at most {limit}", "労働時間 {value}分（上限{limit}分）")
            return Lesson(text, _stretches(events, frozenset(KINDS) - REST))
        case "max_driving":
            text = Text("Driving: {value} min, of at most {limit}", "運転時間 {value}分（上限{limit}分）")
            return Lesson(text, _stretches(events, DRIVING))
        case "required_breaks":
            text = Text("Breaks: {value} min in all, of at least {limit}", "休憩の合計 {value}分（{limit}分以上）")
            return Lesson(text, _stretches(events, REST), style.GREEN)
        case "break_window":
            text = Text(
                "Any {window} min hold {rest} min of break, so at most {limit} of work",
                "どの{window}分にも休憩{rest}分以上（労働は{limit}分まで）",
            )
            opens = max(duty.start, at - rules.break_window)
            return Lesson(text, [(opens, opens + rules.break_window)], style.PINK)
        case "continuous_driving":
            text = Text("Continuous driving: {value} min, of at most {limit}", "連続運転 {value}分（上限{limit}分）")
            return Lesson(text, list(_last_driving(events, at, measure.value)), style.ORANGE)
        case "min_turnaround":
            text = Text("At least {limit} min between trips", "便と便の間は{limit}分以上")
            starts = [event.start for event in events if event.kind == "trip"][1:]
            return Lesson(text, [(start - measure.limit, start) for start in starts], style.GREY)
    return None


def _last_driving(events: Sequence[Event], until: int, minutes: int) -> Iterator[tuple[int, int]]:
    for event in reversed(events):
        if event.kind in DRIVING and event.end <= until and minutes > 0:
            minutes -= event.minutes
            yield event.start, event.end


def lessons(duty: DutyReport, rules: Rules) -> Iterator[Lesson]:
    for measure in duty.measures:
        if lesson := _lesson(measure, duty, rules):
            values = {"window": rules.break_window, "rest": rules.break_in_window, **measure._asdict()}
            colour = lesson.colour if measure.margin >= 0 else style.RED
            yield Lesson(lesson.text.format(**values), lesson.stretches, colour)
    if waits := _stretches(duty.events, frozenset({"wait"})):
        text = Text(
            "A pause under {least} min is a wait, and counts as work", "{least}分未満の空きは待機（労働に算入）"
        )
        yield Lesson(text.format(least=rules.min_break), waits, style.GREY)
    if signing := _stretches(duty.events, frozenset({"sign_on", "sign_off"})):
        text = Text("Sign-on {on} min and sign-off {off} min are work", "始業点呼{on}分・終業点呼{off}分は労働に算入")
        yield Lesson(text.format(on=rules.sign_on, off=rules.sign_off), signing, style.SKY)


def _bars(stretches: Sequence[tuple[int, int]], rows: Sequence[float], width: float, **more: Any) -> dict[str, Any]:
    starts, lengths = [start for start, _ in stretches], [end - start for start, end in stretches]
    bars = {"type": "bar", "orientation": "h", "hoverinfo": "skip", "marker_line_width": 0}
    return bars | {"base": starts, "x": lengths, "y": rows, "width": width} | more


def rule_picture(duty: DutyReport, rules: Rules, language: Language) -> go.Figure:
    """A duty, and under it a line for each rule that marks what the rule counts."""
    traces = []
    for look in dict.fromkeys(LOOKS.values()):
        if stretches := [(event.start, event.end) for event in duty.events if LOOKS[event.kind] == look]:
            name, rows = look.name.say(language), [-0.15] * len(stretches)
            traces.append(_bars(stretches, rows, look.thickness * 1.1, marker_color=look.colour, name=name))
    taught = list(lessons(duty, rules))
    marks = [(stretch, row + 0.2, one.colour) for row, one in enumerate(taught, 1) for stretch in one.stretches]
    counted, places, colours = zip(*marks, strict=True)
    traces.append(_bars(counted, places, 0.16, marker_color=colours, showlegend=False))
    sentences: dict[str, Any] = {"type": "scatter", "mode": "text", "textposition": "middle right", "hoverinfo": "skip"}
    sentences |= {"text": [one.text.say(language) for one in taught], "showlegend": False, "cliponaxis": False}
    traces.append(sentences | {"x": [duty.start] * len(taught), "y": [row + 0.8 for row in range(len(taught))]})
    hours = (duty.start - 4, max(end for _, end in counted) + 4)
    y = {"range": (len(taught) + 0.5, -0.7), "visible": False}
    x = style.clock_axis(hours, 7) | {"showgrid": False}
    margin = style.margin(20, legend=True)
    return style.figure(traces, 110 + 42 * len(taught), x, y, barmode="overlay", showlegend=True, margin=margin)
