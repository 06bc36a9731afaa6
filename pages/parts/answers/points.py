"""The points of a sweep or of the trade-off: their table, and opening one as a scenario."""

from collections.abc import Callable, Sequence

import streamlit as st

from pages.parts.navigation import go
from pages.parts.texts import label
from pages.parts.widgets import Cell, number, table
from pages.parts.work import actions
from pages.parts.work.intake import has_blocks
from pages.parts.work.workspace import Run, Workspace
from solver.analysis.figures import FIGURES, money
from solver.analysis.headline import percent_over
from solver.analysis.series import Point
from solver.model import Text
from solver.project import Scenario
from solver.project.state import same_rules

Columns = dict[Text, Callable[[Point], Cell]]


def warn_if_stale(work: Workspace, run: Run) -> None:
    """Opening a point takes over its rules, which changes nothing for the other points."""
    now, then = work.project, run.project
    same_day = (now.timetable, now.deadheads, now.locked) == (then.timetable, then.deadheads, then.locked)
    if not same_day or not any(same_rules(now.rules, one.rules) for one in (then, *(run.job.latest or ()))):
        st.warning(
            label(
                "The data, rules or locks have changed since this was worked out.",
                "この試算の後に、データ・規則・固定のいずれかが変わりました。",
            ),
            icon=":material/history:",
        )


def show_table(work: Workspace, run: Run, points: Sequence[Point], first: Columns) -> None:
    def figure(name: str) -> Callable[[Point], Cell]:
        return lambda point: number(FIGURES[name].show(getattr(point.figures, name)))

    by_count, rate = points[0].result.objective == "duties", work.project.rules.pay.hourly_rate
    columns: Columns = {**first, FIGURES["duties"].label: _duties}
    if by_count:
        columns[Text("Proven minimum", "下限")] = lambda point: number(point.lower_bound or "–")
    columns |= {FIGURES[name].label: figure(name) for name in ("buses", "pay")}
    if rate:
        columns[Text("Amount", "金額")] = lambda point: number(money(point.figures.pay, rate))
    columns[FIGURES["cost"].label] = figure("cost")
    if not by_count:
        columns[Text("Over the bound", "下限との差")] = _gap
    if any(point.uncovered for point in points):
        parts, trips = Text("Parts left out", "担当のない区間"), Text("Trips left out", "担当のない便")
        columns[parts if has_blocks(run.project) else trips] = lambda one: number(
            one.uncovered, "bad" * bool(one.uncovered)
        )
    if any(point.result.unmet for point in points):
        columns[Text("Check", "判定")] = _legality
    table([Cell(name, "number") for name in columns], ([cell(point) for cell in columns.values()] for point in points))
    if any(point.result.stopped for point in points):
        st.caption(label("* The search was stopped early.", "* 探索を途中で停止した値です。"))
    if by_count:
        st.caption(
            label(
                "Only the count is settled. Solving a point again may lower its pay and cost.",
                "確定しているのは仕業数だけです。再計算すると、支払時間とコストは下がる場合があります。",
            )
        )
    if run.project.locked:
        st.caption(label("The minimum holds given the locked duties.", "下限は、固定した仕業を残す場合のものです。"))


def _duties(point: Point) -> Cell:
    return number(f"{point.duties:,}{'*' if point.result.stopped else ''}", "bad" if point.result.unmet else "")


def _gap(point: Point) -> Cell:
    return number("–" if (gap := point.result.cost_gap) is None else f"{percent_over(gap):.1f}%")


def _legality(point: Point) -> Cell:
    return Cell(Text("not legal", "上限超過"), "number bad") if point.result.unmet else Cell("")


def open_point(work: Workspace, run: Run, point: Point, name: str) -> None:
    """The project takes the point's rules too, so that the scenario is not out of date from the start."""
    assert run.project.timetable and run.project.deadheads
    actions.adopt(work, Scenario(name, run.project.timetable, run.project.deadheads, point.rules, point.result))
    go("solve")
