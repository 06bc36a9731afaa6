"""The runs that are kept: show, rename, go back to, or delete one."""

import streamlit as st

from pages.parts import naming
from pages.parts.session import action
from pages.parts.texts import label
from pages.parts.widgets import Cell, Line, bound, number, table
from pages.parts.work.intake import go_back
from pages.parts.work.workspace import Workspace
from solver.analysis.figures import FIGURES
from solver.analysis.reliefs import left_out
from solver.model import Text
from solver.project import Project, Scenario


def show(work: Workspace) -> None:
    project = work.project
    st.subheader(label("Scenarios", "シナリオ"))
    counts = (Text("Duties", "仕業数"), Text("Proven minimum", "下限"), FIGURES["buses"].label, FIGURES["pay"].label)
    header: Line = [
        Text("Name", "名前"),
        *(Cell(name, "number") for name in counts),
        Text("Solved with", "現在の設定との違い"),
    ]
    table(header, (_line(project, scenario) for scenario in reversed(project.scenarios)))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        on_show = bound("scenario", project.current, lambda name: work.set(current=name))
        hint = label("Choose a scenario", "シナリオを選択")
        st.selectbox(
            label("On show", "表示するシナリオ"),
            list(project.by_name),
            0 if project.scenario else None,
            **on_show,
            placeholder=hint,
        )
        if scenario := project.scenario:
            _tools(work, scenario)


def _line(project: Project, scenario: Scenario) -> Line:
    differences = naming.rule_differences(scenario.rules, project.rules)
    if not scenario.holds_for(project.timetable, project.deadheads, scenario.rules):
        differences.insert(0, Text("other data", "データが異なる"))
    if scenario.result.locked:
        differences.append(Text("{n} locked", "{n}仕業を固定").format(n=len(scenario.result.locked)))
    if count := len(left_out(scenario.result.uncovered, scenario.timetable.by_id)):
        parts = Text("parts of blocks left out: {n}", "担当のない区間 {n}")
        trips = Text("trips left out: {n}", "担当のない便 {n}")
        differences.append((parts if scenario.timetable.is_blocks else trips).format(n=count))
    if scenario.edited:
        differences.append(Text("edited", "編集済み"))
    settings = (
        naming.joined(differences) if differences else Text("the present data and rules", "現在のデータ・規則と同じ")
    )
    name = naming.STOPPED.format(what=scenario.name) if scenario.result.stopped else scenario.name
    report = scenario.report
    if scenario.result.unmet and not report.legal:
        name = Text("{name}: not legal", "{name}：規則違反").format(name=name)
    figures = len(scenario.roster), scenario.proven_minimum or "–", report.buses, FIGURES["pay"].show(report.pay)
    return [name, *map(number, figures), settings]


def _tools(work: Workspace, scenario: Scenario) -> None:
    name = scenario.name
    rename = bound("rename", name, lambda new: work.update(lambda project: project.renamed(name, new.strip())))
    st.text_input(label("Rename", "名前を変更"), **rename, max_chars=60)
    st.button(
        label("Go back to its data and rules", "このデータと規則に戻す"),
        "restore",
        on_click=action(lambda: work.update(lambda project: go_back(project, name))),
        disabled=work.project.is_current(scenario),
        icon=":material/history:",
    )
    with st.popover(label("Delete", "削除"), icon=":material/delete:", key=f"deleting-{name}"):
        delete = action(lambda: work.update(lambda project: project.without_scenario(name)))
        st.button(
            label("Delete {name} for good", "「{name}」を削除する", name=name),
            "delete-scenario",
            on_click=delete,
            type="primary",
        )
