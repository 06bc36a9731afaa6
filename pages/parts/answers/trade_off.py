"""How many drivers, for how many hours? From the fewest duties to the least cost."""

from functools import partial
from typing import Any

import streamlit as st

from pages.parts import naming, progress
from pages.parts.answers import points as rows
from pages.parts.answers.totals import pay_caveat
from pages.parts.charts.trade_off import duties_against_pay
from pages.parts.session import action
from pages.parts.texts import label, language, md, say, words
from pages.parts.widgets import chart, remembered, time_limits
from pages.parts.work import actions
from pages.parts.work.workspace import Run, Workspace
from solver.analysis.figures import Figures, figures
from solver.analysis.series import Point
from solver.model import Costs, Text


def show(work: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", border=True):
        st.number_input(
            label("Points, at most", "点の数（最大）"), 2, 12, 5, **remembered("trade-off-points"), width=160
        )
        limits = time_limits(10, 30, 60, 300, None)
        st.selectbox(
            label("Time for each", "1点あたりの時間"), **limits, index=2, **remembered("trade-off-time"), width=140
        )
        start, busy = action(partial(_start, work)), bool(work.active("trade_off"))
        st.button(label("Find out", "試算する"), "trade-off", on_click=start, type="primary", disabled=busy)
    if run := work.runs.get("trade_off"):
        progress.follow(run, _doing, partial(_points, work))
    else:
        st.caption(
            label(
                "Fewer drivers work longer days, at more pay. This finds the cheapest roster, the fewest duties, "
                "and the cheapest with each of a few counts between them. Your rules stay as they are.",
                "運転士を減らすと1人の勤務が長くなり、支払時間が増えます。最も安い仕業表と最少の仕業数を求め、"
                "その間の仕業数ごとに最も安い仕業表を計算します。現在の規則は変わりません。",
            )
        )
    pay_caveat(work.project.rules.pay)
    if work.project.rules.costs == Costs():
        st.caption(
            label(
                "You have set no costs, so it counts the pay, an hour for each driver, "
                "and a little for deadheads and route changes.",
                "コストが未設定のため、支払時間に、運転士1人あたり1時間と、回送・系統の変更の分を少し加えて計算します。",
            )
        )


def _start(work: Workspace) -> None:
    actions.start_trade_off(work, st.session_state["trade-off-points"], st.session_state["trade-off-time"] or None)


def _doing(run: Run) -> Text:
    if not run.job.latest:
        return Text("Finding the cheapest roster", "最も安い仕業表を計算中")
    return Text("Trying fewer duties; points so far: {n}", "仕業数を減らして計算中（現在{n}点）").format(
        n=len(run.job.latest)
    )


def _points(work: Workspace, run: Run) -> None:
    points: tuple[Point, ...] = run.job.latest or ()
    if not points:
        return
    rows.warn_if_stale(work, run)
    by_count = {point.duties: point for point in points}

    def open_count(duties: int) -> None:
        action(rows.open_point)(work, run, by_count[duties], words("{n} duties", "{n}仕業案", n=duties))
        st.rerun()

    def on_pick(clicked: dict[str, Any]) -> None:
        if clicked["curve_number"] == 0 and round(clicked["x"]) in by_count:
            open_count(round(clicked["x"]))

    left, right = st.columns(2, gap="large")
    with left:
        legal = [point.figures for point in points if not point.result.unmet]
        about = Text("Duties against paid hours", "仕業数と支払時間")
        chart(duties_against_pay(legal, _expert(work, run, points[-1]), language()), "trade-off", about, on_pick)
        st.caption(label("Click a point to open it as a scenario.", "点をクリックするとシナリオとして開きます。"))
    with right:
        rows.show_table(work, run, points, {})
        if run.job.stopping.is_set():
            st.caption(md(naming.STOPPED.format(what=about)))
        elif not run.job.active and len(points) == 1:
            st.caption(
                label(
                    "No legal roster with fewer duties than the cheapest was found.",
                    "最も安い仕業表より仕業数の少ない、規則を守る仕業表は見つかりませんでした。",
                )
            )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            duties = st.selectbox(label("Duties", "仕業数"), list(by_count), key="trade-off-point")
            if st.button(label("Open as a scenario", "シナリオとして開く"), "open-trade-off"):
                open_count(duties)


def _expert(work: Workspace, run: Run, point: Point) -> tuple[str, Figures] | None:
    """Paid on the same terms as the points."""
    project = work.project
    if not project.expert or (project.timetable, project.deadheads) != (run.project.timetable, run.project.deadheads):
        return None
    report, name = work.judge(project.expert, point.rules), naming.expert_name(project)
    if report.illegal or report.missing:
        name = Text("{name}, not legal", "{name}（規則違反あり）").format(name=name)
    return say(name), work.remember(figures, report)
