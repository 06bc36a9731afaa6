"""A project's day types: the table of them all, and the means to switch, add, rename and solve them."""

from functools import partial

import streamlit as st

from pages.parts.session import action
from pages.parts.texts import label, words
from pages.parts.widgets import Cell, Line, bound, number, table
from pages.parts.work import actions, day_types
from pages.parts.work.workspace import Workspace
from solver.model import Text
from solver.project.overview import COLUMNS, day_figures

_TICK_SECONDS = 1.0


def switch(work: Workspace) -> None:
    project = work.project
    if len(project.day_types) > 1:
        st.selectbox(
            label("Day type", "ダイヤの種類"),
            project.day_types,
            **bound("day-type", project.day_type, partial(day_types.show, work)),
            disabled=work.busy,
            label_visibility="collapsed",
        )


def overview(work: Workspace) -> None:
    project = work.project
    header: Line = [Text("Day type", "ダイヤの種類"), *(Cell(name, "number") for name in COLUMNS.values()), ""]
    solving = Text("solving", "計算中") if work.active("solve") else None
    rows = [
        [
            f"▸ {one.name}" if one.name == project.day_type else one.name,
            *(number("–" if (value := getattr(one, column)) is None else value) for column in COLUMNS),
            (one.name == project.day_type and solving) or one.caveat or "",
        ]
        for one in day_figures(project)
    ]
    table(header, rows)


def on_solve_page(work: Workspace) -> None:
    if len(work.project.day_types) < 2:
        return
    with st.container(border=True, key="day-types"):
        overview(work)
        if work.series or work.active("solve"):
            st.fragment(_follow, run_every=_TICK_SECONDS)(work, work.runs.get("solve"), bool(work.series))
        elif names := day_types.unsolved(work):
            st.button(
                label("Solve each: {names}", "まとめて計算する：{names}", names=", ".join(names)),
                "solve-each",
                on_click=action(_solve_each),
                args=(work, names),
                icon=":material/playlist_play:",
            )


def _follow(work: Workspace, drawn: object, in_series: bool) -> None:
    """Redraws the page when the series moves on to the next day type."""
    if work.runs.get("solve") is not drawn or bool(work.series) != in_series:
        st.rerun()


def _solve_each(work: Workspace, names: list[str]) -> None:
    state = st.session_state
    time_limit = state.get("time-limit", actions.USUAL_TIME_LIMIT) or None
    day_types.solve_each(
        work, names, words("Run", "計算"), time_limit=time_limit, count_only=state.get("count-only", False)
    )


def on_data_page(work: Workspace) -> None:
    project = work.project
    if len(project.day_types) < 2:
        return
    with st.container(border=True, key="day-types"):
        overview(work)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            rename = bound("day-type-name", project.day_type, partial(day_types.rename, work))
            st.text_input(label("Name of the one on show", "表示中のダイヤの名前"), **rename, max_chars=60, width=240)
            with st.popover(label("Delete", "削除"), icon=":material/delete:", key=f"deleting-day-{project.day_type}"):
                text = label(
                    "Delete {name} and its scenarios", "「{name}」とそのシナリオを削除する", name=project.day_type
                )
                st.button(text, "delete-day-type", on_click=action(day_types.remove), args=(work,), type="primary")


def adder(work: Workspace) -> None:
    """For day types that come in files of their own."""
    project, turn = work.project, len(work.project.day_types)
    with st.popover(label("Add a day type", "ダイヤの種類を追加"), icon=":material/add:", key=f"adding-day-{turn}"):
        if not project.day_type:
            st.text_input(
                label("Name of the present one", "現在のダイヤの名前"), words("Weekday", "平日"), key="present-day"
            )
        st.text_input(label("Name of the new one", "追加するダイヤの名前"), key=f"new-day-{turn}", max_chars=60)

        def add() -> None:
            state = st.session_state
            day_types.add(work, project.day_type or state["present-day"], state[f"new-day-{turn}"])

        st.button(label("Add", "追加する"), "add-day-type", on_click=action(add), type="primary")
