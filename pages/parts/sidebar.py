"""The day, the rules and the present result, beside every screen."""

import streamlit as st

from pages.parts import naming
from pages.parts.data import day_types
from pages.parts.session import show_error
from pages.parts.texts import LANGUAGES, as_html, label, language, md, say
from pages.parts.widgets import bound, named
from pages.parts.work.jobs import QUEUE
from pages.parts.work.workspace import JobKind, Workspace
from solver.analysis.headline import headline
from solver.model import PHASES, Text, place_name
from solver.project import Project

TICK_SECONDS = 1.0


def show(work: Workspace) -> None:
    running = _running(work)
    with st.sidebar:
        st.segmented_control(
            "Language / 言語",
            **named(LANGUAGES),
            **bound("language-switch", language(), lambda chosen: work.label(language=chosen)),
            required=True,
            label_visibility="collapsed",
            width="stretch",
        )
        with _panel("day", Text("Day", "ダイヤ")):
            day_types.switch(work)
            _day(work.project)
        with _panel("result", Text("Result", "結果")):
            st.fragment(_result, run_every=TICK_SECONDS if running else None)(work, running)
        if work.trouble:
            show_error(work.trouble)
        with _panel("rules", Text("Rules", "規則")):
            in_force = naming.rules_in_force(work.project.rules)
            phrases = "".join(
                f"<li><span>{as_html(rule)}</span><b>{as_html(value)}</b></li>" for rule, value in in_force
            )
            st.html(f"<ul class='phrases'>{phrases}</ul>")


def _panel(key: str, title: Text) -> st.delta_generator.DeltaGenerator:
    panel = st.container(border=True, gap="xxsmall", key=f"side-{key}")
    panel.markdown(f"**{md(title)}**")
    return panel


def _running(work: Workspace) -> set[JobKind]:
    return {kind for kind in list(work.runs) if work.active(kind)}


def _day(project: Project) -> None:
    if project.timetable is None:
        st.caption(label("None loaded yet.", "未読み込み"))
        return
    st.text(say(naming.day_name(project)))
    depots = ", ".join(say(place_name(depot)) for depot in project.rules.depots)
    st.caption(label("{n:,} trips · depot: {at}", "{n:,}便 · 車庫: {at}", n=project.timetable.trip_count, at=depots))
    if blocks := project.timetable.blocks:
        st.caption(label("{n:,} blocks, with reliefs", "{n:,}運用・途中交代あり", n=len(blocks)))


def _result(work: Workspace, running: set[JobKind]) -> None:
    """While jobs run this ticks, and it redraws the whole page when one ends."""
    if _running(work) != running:
        st.rerun()
    project = work.project
    if run := work.active("solve"):
        waiting = QUEUE.place_of(run.job)
        st.badge(label("Waiting", "順番待ち") if waiting else label("Solving", "計算中"), icon=":material/sync:")
        if best := run.job.latest:
            st.text(say(headline(best, trips=run.trips)))
            st.caption(md(PHASES[best.phase]))
    elif scenario := project.scenario:
        if not project.is_current(scenario):
            st.badge(label("Out of date", "再計算が必要"), icon=":material/history:", color="orange")
        if scenario.result.unmet and not scenario.report.legal:
            st.badge(label("Not legal", "規則違反"), icon=":material/error:", color="red")
        st.text(say(scenario.headline))
        st.caption(md(scenario.name))
    else:
        st.caption(label("Not solved yet.", "まだ計算していません。"))
    if project.locked:
        st.badge(label("{n} locked", "{n}仕業を固定中", n=len(project.locked)), icon=":material/lock:", color="gray")
