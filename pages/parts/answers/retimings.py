"""Where can the timetable save a driver?"""

from functools import partial

import streamlit as st

from pages.parts import progress
from pages.parts.guards import lack, need_scenario, warn_if_stale
from pages.parts.naming import trip_name
from pages.parts.navigation import go
from pages.parts.session import action
from pages.parts.texts import label, md, say, words
from pages.parts.widgets import remembered, time_limits, typed_duration
from pages.parts.work import actions
from pages.parts.work.workspace import Run, Workspace
from solver.analysis.retime import Retiming, Retimings, not_applicable
from solver.model import Text, refuse
from solver.model.durations import read_duration
from solver.model.problems import whole_problems
from solver.project import Scenario
from solver.reports.trip_names import with_trips_described

_MOST = Text("Move a trip by at most", "動かす時間の上限")


def show(work: Workspace) -> None:
    scenario = need_scenario(work)
    warn_if_stale(work, scenario)
    if reason := not_applicable(scenario.rules, scenario.result, scenario.timetable):
        if scenario.timetable.is_blocks:
            lack(reason, "data", Text("Load other blocks", "別の車両運用を読み込む"))
        lack(reason, "rules", Text("Go to Rules", "「規則」へ"))
    with st.container(horizontal=True, vertical_alignment="bottom", border=True):
        typed_duration(_MOST, "5", **remembered("retime-minutes"))
        st.number_input(label("Trips moved at once", "一度に動かす便数"), 1, 10, 3, **remembered("retime-trips"))
        st.selectbox(
            label("Time limit", "制限時間"), **time_limits(30, 60, 300, 900), index=1, **remembered("retime-time")
        )
        start, busy = action(partial(_start, work, scenario)), bool(work.active("retime"))
        st.button(label("Search", "探す"), "retime", on_click=start, type="primary", disabled=busy)
    if run := work.runs.get("retime"):
        doing = Text("Trying small retimings", "小さな時刻変更を試しています")
        progress.follow(run, lambda _: doing, partial(_found, work))
    else:
        st.caption(
            label(
                "Looks for small changes of departure times that need fewer duties than {name}. "
                "Each suggestion is confirmed by a checked roster.",
                "「{name}」より仕業を減らせる、発車時刻の小さな変更を探します。実際に仕業表を組んで確認できた案だけを表示します。",
                name=scenario.name,
            )
        )


def _start(work: Workspace, scenario: Scenario) -> None:
    state = st.session_state
    most = read_duration(state["retime-minutes"])
    refuse(whole_problems(say(_MOST), most, 1, 60))
    actions.start_retiming(work, scenario, most, state["retime-trips"], state["retime-time"])


def _found(work: Workspace, run: Run) -> None:
    found: Retimings | None = run.job.latest
    base = run.project.scenario
    if not found or not base or (run.job.active and not found.suggestions):
        return
    lead = Text("Against {name} ({n:,} duties): {text}", "「{name}」（{n:,}仕業）に対して：{text}")
    st.info(md(lead.format(name=base.name, n=base.result.duties, text=found.text)))
    offers = [(str(place), retiming) for place, retiming in enumerate(found.suggestions, 1)]
    if found.combined:
        offers.append((" + ".join(str(place + 1) for place in found.combinable), found.combined))
    for name, retiming in offers:
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.badge(md(name))
            with st.container(gap="xxsmall"):
                st.markdown(md(with_trips_described(retiming.text, base.timetable.by_id)))
                for trip in (retiming.timetable.by_id[trip_id] for trip_id in retiming.shifts):
                    st.caption(md(trip_name(trip)))
            key = f"apply-{hash(frozenset(retiming.shifts.items()))}"  # The order changes as the search goes on.
            if st.button(label("Apply as a new scenario", "新しいシナリオとして適用"), key):
                action(_apply)(work, base, retiming)
                st.rerun()


def _apply(work: Workspace, base: Scenario, retiming: Retiming) -> None:
    name = words("Retimed", "時刻変更案")
    actions.adopt(work, Scenario(name, retiming.timetable, base.deadheads, base.rules, retiming.result))
    go("solve")
