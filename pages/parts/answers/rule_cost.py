"""What does a rule cost? One rule over a range of values."""

from functools import partial
from typing import Any

import streamlit as st

from pages.parts import naming, progress
from pages.parts.answers import points as rows
from pages.parts.charts.bounds import reading, rule_cost
from pages.parts.rules.typed import read_values
from pages.parts.session import action
from pages.parts.texts import label, language, md, say
from pages.parts.widgets import chart, named, number, remembered, time_limits
from pages.parts.work import actions
from pages.parts.work.workspace import Run, Workspace
from solver.analysis.settings import VARIABLE, can_vary, usual_caps, usual_values
from solver.analysis.sweep import Point
from solver.audit.fleet import least_buses
from solver.model import Text
from solver.model.kinds import Minutes


def show(work: Workspace) -> None:
    rules = work.project.rules
    settings = {
        name: setting.label for name, setting in VARIABLE.items() if can_vary(rules, name, work.project.timetable)
    }
    with st.container(horizontal=True, vertical_alignment="bottom", border=True):
        setting = st.selectbox(
            label("Rule to vary", "変化させる規則"), **named(settings), **remembered("sweep-rule"), width=260
        )
        usual = ", ".join(map(str, _values(work, setting)))
        key = f"sweep-values-{setting}"
        timed = isinstance(VARIABLE[setting].kind, Minutes)
        title = label("Values, in minutes or h:mm", "試す値（分 または 時:分）") if timed else label("Values", "試す値")
        st.text_input(title, usual, **remembered(key))
        limits = time_limits(10, 30, 60, 300, None)
        st.selectbox(
            label("Time for each", "1点あたりの時間"), **limits, index=2, **remembered("sweep-time"), width=140
        )
        start = action(partial(_start, work, setting, key))
        st.button(
            label("Find out", "試算する"), "sweep", on_click=start, type="primary", disabled=bool(work.active("sweep"))
        )
    if run := work.runs.get("sweep"):
        progress.follow(run, _doing, partial(_points, work))
    else:
        st.caption(
            label(
                "The day is solved once for each value. Your rules stay as they are.",
                "値ごとに計算します。現在の規則は変わりません。",
            )
        )


def _start(work: Workspace, setting: str, key: str) -> None:
    values = list(dict.fromkeys(read_values(VARIABLE[setting].kind, st.session_state[key])))
    actions.start_sweep(work, setting, values, st.session_state["sweep-time"] or None)


def _doing(run: Run) -> Text:
    return Text("Solved {done} of {all} values", "{all}点中{done}点を計算済み").format(
        done=len(run.job.latest or ()), all=run.size
    )


def _points(work: Workspace, run: Run) -> None:
    points: tuple[Point, ...] = run.job.latest or ()
    if not points:
        return
    rows.warn_if_stale(work, run)
    by_value = {point.value: point for point in points}

    def on_pick(clicked: dict[str, Any]) -> None:
        if point := by_value.get(round(clicked["x"])):
            action(rows.open_point)(work, run, point, f"{say(VARIABLE[run.setting].label)} {point.value}")
            st.rerun()

    left, right = st.columns([2, 3], gap="large")
    with left:
        readings = [reading(point.value, point.result) for point in points if not point.result.unmet]
        chart(
            rule_cost(readings, VARIABLE[run.setting].label, language(), points[0].result.objective),
            "sweep",
            Text("The result at each value", "値ごとの結果"),
            on_pick,
        )
        st.caption(label("Click a point to open it as a scenario.", "点をクリックするとシナリオとして開きます。"))
    with right:
        _table(work, points, run)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            value = st.selectbox(label("Value", "値"), list(by_value), key="sweep-point")
            if st.button(label("Open as a scenario", "シナリオとして開く"), "open-point"):
                on_pick({"x": value})


def _table(work: Workspace, points: tuple[Point, ...], run: Run) -> None:
    setting = VARIABLE[run.setting]
    rows.show_table(work, run, points, {setting.label: lambda point: number(say(setting.kind.show(point.value)))})
    if not run.job.active and len(points) < run.size:
        st.caption(md(naming.STOPPED.format(what=_doing(run))))


def _values(work: Workspace, setting: str) -> list[int]:
    rules, scenario = work.project.rules, work.project.scenario
    if setting != "max_buses":
        return usual_values(rules, setting)
    least = work.remember(least_buses, *work.day(), rules).buses
    return usual_caps(least, scenario.report.buses if scenario and work.project.is_current(scenario) else 0)
