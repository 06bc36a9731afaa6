"""What a screen says when it lacks something, and the one-click ways on from there."""

from typing import Any, NoReturn

import streamlit as st

from pages.parts.navigation import Screen, go, link
from pages.parts.session import action, show_error
from pages.parts.texts import label, md, words
from pages.parts.work import actions, intake
from pages.parts.work.workspace import Workspace
from solver.analysis.locks import is_locked, kept_duties
from solver.model import InputError, Roster, Rules, Text
from solver.project import Project, Scenario


def keeps_duties(project: Project) -> bool:
    """Whether the next solve had best keep what it can: after a timetable change, or new locks on a finished roster."""
    if (scenario := project.scenario) is None:
        return False
    result = scenario.result
    earlier = [result.roster.by_id[name] for name in result.locked]
    finished = project.is_current(scenario) and not result.stopped and not result.unmet
    new_locks = not all(is_locked(earlier, duty) for duty in project.locked)
    return scenario.timetable != project.timetable or (finished and new_locks and _is_tidied(project, result.roster))


def _is_tidied(project: Project, roster: Roster) -> bool:
    """Whether most of it comes from a solve that went on to the cost. A quick solve's duties are not worth keeping."""
    tidied = (scenario.result.roster for scenario in project.scenarios if scenario.result.cost_bound is not None)
    return any(2 * len(kept_duties(other, roster)) > len(roster) for other in tidied)


def solve_now(work: Workspace, name: str = "", **options: Any) -> None:
    """Unless told otherwise, it has the Solve page's time limit, and keeps duties as that page would."""
    scenario = work.project.scenario
    options.setdefault("time_limit", st.session_state.get("time-limit", actions.USUAL_TIME_LIMIT) or None)
    options.setdefault("keep", scenario.roster if scenario and keeps_duties(work.project) else None)
    actions.start_solve(work, name.strip() or actions.next_name(work.project, words("Run", "計算")), **options)
    go("solve")


def solve_under(work: Workspace, rules: Rules, name: str, **options: Any) -> None:
    """Take these rules and solve. If the solve is refused, the planner's own stay."""
    own = work.project.rules
    work.set(rules=rules)
    try:
        solve_now(work, name, **options)
    except InputError:
        work.set(rules=own)
        raise


def solve_sample(work: Workspace, key: str) -> None:
    intake.load_sample(work, key)
    solve_now(work)


def solve_button(work: Workspace, key: str = "solve-now") -> None:
    text = label("Solve again", "再計算する") if work.project.scenario else label("Solve", "計算する")
    busy = bool(work.active("solve"))
    st.button(
        text, key, on_click=action(solve_now), args=(work,), type="primary", disabled=busy, icon=":material/play_arrow:"
    )


def lack(what: Text, screen: Screen, way: Text) -> NoReturn:
    st.info(md(what), icon=":material/info:")
    link(screen, way)
    st.stop()


def need_day(work: Workspace) -> None:
    """Ends the screen unless there is a timetable, and a depot that it knows."""
    if work.project.timetable is None:
        what = Text(
            "This page needs a timetable, and none is loaded yet.",
            "この画面には時刻表が必要です。まだ読み込まれていません。",
        )
        lack(what, "data", Text("Load a timetable or a sample", "時刻表またはサンプルを読み込む"))
    try:
        work.checker()
    except InputError as error:
        show_error(error)
        if any(problem.field == "depot" for problem in error.problems):
            link("data", Text("Choose the depot", "車庫を選ぶ"))
        else:
            link("rules", Text("Correct the rules", "規則を直す"))
        st.stop()


def need_scenario(work: Workspace) -> Scenario:
    if scenario := work.project.scenario:
        return scenario
    need_day(work)
    if work.active("solve"):
        lack(Text("The solve is still running.", "計算中です。"), "solve", Text("Watch it", "経過を見る"))
    what = Text(
        "This page needs a roster, and the day is not solved yet.",
        "この画面には仕業表が必要です。まだ計算していません。",
    )
    lack(what, "solve", Text("Go to Solve", "「計算」へ"))


def warn_if_stale(work: Workspace, scenario: Scenario) -> None:
    if work.project.is_current(scenario):
        return
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        text = label(
            "Out of date: {name} was solved for other data or rules, and is shown as it was then.",
            "再計算が必要です。「{name}」は変更前のデータまたは規則で計算したもので、当時の条件で表示しています。",
            name=scenario.name,
        )
        st.warning(text, icon=":material/history:")
        solve_button(work, "solve-stale")
