"""Improve the expert's roster in one action, and say afterwards whether that worked."""

from dataclasses import replace

import streamlit as st

from pages.parts.guards import solve_under
from pages.parts.session import action
from pages.parts.texts import label, md, words
from pages.parts.work.intake import has_blocks
from pages.parts.work.workspace import Workspace
from solver.analysis import wording
from solver.analysis.improve import Improvement, improving_rules, solve_to_improve
from solver.model import Budget, InputError, Roster, Rules, Text
from solver.project import Project, Scenario


def offer(work: Workspace, expert: Roster) -> None:
    about = [
        Text(
            "Starts from the expert's roster, and looks for a cheaper one that is no worse in duties, buses, pay, "
            "deadhead or route changes. Those five figures become the cap and the budget in your rules.",
            "現行の仕業表から出発し、仕業数・車両数・支払時間・回送・系統の変更のどれも悪化させずにコストを下げます。"
            "この5つの値は、規則の「車両数と予算」に設定されます。",
        )
    ]
    if has_blocks(work.project):
        about[0] = Text(
            "Starts from the expert's roster, and looks for a cheaper one that is no worse in duties, pay, travel or "
            "route changes. Those figures become the budget in your rules.",
            "現行の仕業表から出発し、仕業数・支払時間・移動・系統の変更のどれも悪化させずにコストを下げます。"
            "これらの値は、規則の「車両数と予算」に設定されます。",
        )
    if illegal := len(work.judge(expert).illegal):
        text = Text("It must also mend {duties} against your rules.", "現在の規則に違反する{duties}の修正も必要です。")
        about.append(text.format(duties=wording.duties(illegal)))
    if illegal and _are_too_few(work.project, len(expert)):
        text = Text(
            "Your rules need more than the expert's {duties}. To improve that roster, take the rules that it keeps:",
            "現在の規則では、現行の{duties}以内に収まりません。改善するには、下の欄で現行の仕業表が守っている規則に切り替えてください。",
        )
        st.caption(md(text.format(duties=wording.duties(len(expert)))))
        return
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, border=True):
        button(work, expert, work.project.rules, label("Improve this roster", "現行の仕業表を改善する"), "improve")
        st.caption(md(wording.sentences(about)))


def _are_too_few(project: Project, duties: int) -> bool:
    """Whether a solve of the whole day has proven it."""
    free = (one for one in project.scenarios if not (one.result.locked or one.result.uncovered))
    return any((one.proven_minimum or 0) > duties and project.is_current(one) for one in free)


def button(work: Workspace, expert: Roster, rules: Rules, text: str, key: str) -> None:
    def start() -> None:
        within = improving_rules(*work.day(), expert, replace(rules, budget=Budget()))
        solve_under(work, within, words("From the expert's", "現行ベース"), keep=None, how=solve_to_improve)

    st.button(text, key, on_click=action(start), icon=":material/trending_up:", disabled=bool(work.active("solve")))


def outcome(work: Workspace, scenario: Scenario) -> None:
    """For a scenario that was solved within the expert's figures."""
    project, rules = work.project, scenario.rules
    if not project.expert or rules.budget.pay is None or not scenario.holds_for(*work.day(), rules):
        return
    try:
        if work.remember(improving_rules, *work.day(), project.expert, rules) != rules:
            return
    except InputError:  # The roster is of another day.
        return
    found = Improvement(rules, scenario.result, work.judge(project.expert, rules), scenario.report)
    (st.success if found.improved else st.warning)(md(found.text), icon=":material/balance:")
