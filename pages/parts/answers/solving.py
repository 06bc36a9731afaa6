"""Starting a solve, watching it, and reading its result."""

import streamlit as st

from pages.parts import progress
from pages.parts.answers import improving, totals
from pages.parts.charts.bounds import closing_in
from pages.parts.charts.timeline import View, hours_of
from pages.parts.duties import board, card, downloads, edit
from pages.parts.duties.shown import of_scenario
from pages.parts.guards import keeps_duties, solve_now
from pages.parts.naming import trip_names
from pages.parts.navigation import go, link
from pages.parts.session import action, show_error
from pages.parts.texts import label, language, md, words
from pages.parts.widgets import chart, folded, long_table, number, remembered, table, time_limits
from pages.parts.work import actions
from pages.parts.work.workspace import Run, Workspace
from solver.analysis import headline as sentences
from solver.analysis.figures import FIGURES
from solver.analysis.locks import kept_duties
from solver.analysis.reliefs import left_out
from solver.engine.compile.cache_folder import cache_folder, compiled
from solver.model import PHASES, Result, Text
from solver.project import Scenario
from solver.reports.trip_names import with_trips_described

_CLOSING_IN = Text("The best roster and the proven minimum over time", "最良の仕業表と下限の推移")
_COST_BOUNDS = {
    "duties": Text("Proven bound on the cost, at this count", "この仕業数でのコストの下限"),
    "cost": Text("Proven bound on the cost", "証明済みのコストの下限"),
}
_KEEPING = {
    "duties": Text(
        "Keep as many duties of {name} as the best count allows",
        "仕業数を最少に保ちつつ、「{name}」の仕業をできるだけ残す",
    ),
    "cost": Text(
        "Keep the duties of {name}, but for a few near the change",
        "変更箇所に近い一部を除き、「{name}」の仕業を残す",
    ),
}
_SHORTCUTS = {
    "duties": (
        Text("Only the count", "仕業数だけ求める"),
        Text(
            "Skips cutting work and deadhead time at that count.",
            "仕業数の確定後に行う、労働時間と回送の削減を省きます。",
        ),
    ),
    "cost": (
        Text("A quick roster", "短時間で概算する"),
        Text("Skips the long search for the least cost.", "コストを最小にするための長い探索を省きます。"),
    ),
}


def controls(work: Workspace) -> None:
    project, scenario = work.project, work.project.scenario
    suggested = actions.next_name(project, words("Run", "計算"))
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.text_input(
                label("Name of this run", "この計算の名前"),
                key=f"name-{suggested}",
                placeholder=suggested,
                max_chars=60,
            )
            limits = time_limits(10, 30, 60, actions.USUAL_TIME_LIMIT, 600, 1800, 3600, None)
            st.selectbox(label("Time limit", "制限時間"), **limits, index=3, **remembered("time-limit"), width=140)
            name, about = _SHORTCUTS[project.rules.objective]
            st.checkbox(md(name), help=md(about), **remembered("count-only"))
            st.button(
                label("Solve", "計算する"),
                "solve",
                on_click=action(_solve),
                args=(work, suggested),
                type="primary",
                icon=":material/play_arrow:",
                width=150,
            )
        if scenario and project.rules.objective == "cost" and not (project.locked or keeps_duties(project)):
            st.caption(
                label(
                    "It starts from {name}. To keep a duty as it is, lock it.",
                    "「{name}」から出発して計算します。そのまま残したい仕業は固定してください。",
                    name=scenario.name,
                )
            )
        elif scenario:
            usual, text = keeps_duties(project), _KEEPING[project.rules.objective].format(name=scenario.name)
            st.checkbox(md(text), usual, key=f"keep-{usual}")
        if project.locked:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(
                    label(
                        "Locked duties, which stay as they are: {n}",
                        "固定した{n}仕業はそのまま残します。",
                        n=len(project.locked),
                    )
                )
                st.button(
                    label("Unlock all", "すべての固定を外す"),
                    "unlock-all",
                    on_click=edit.unlock,
                    args=(work, project.locked),
                    type="tertiary",
                    icon=":material/lock_open:",
                )


def _solve(work: Workspace, suggested: str) -> None:
    state, scenario = st.session_state, work.project.scenario
    keep = scenario.roster if scenario and state.get(f"keep-{keeps_duties(work.project)}") else None
    solve_now(work, state[f"name-{suggested}"], count_only=state["count-only"], keep=keep)


def live(run: Run) -> None:
    progress.follow(run, _phase, _so_far)


def _phase(run: Run) -> Text:
    return PHASES[run.job.latest.phase if run.job.latest else "starting"]


def _so_far(run: Run) -> None:
    best: Result | None = run.job.latest
    if best is None:
        return
    totals.lead(sentences.headline(best, trips=run.trips), best)
    st.caption(md(_advice(best, run.job.seconds)))
    now = max(best.seconds, run.job.seconds)
    chart(closing_in(list(run.trace), now, language(), best.estimate, best.objective), "closing-in", _CLOSING_IN)
    _detail(best)


def _advice(best: Result, seconds: float) -> Text:
    if best.phase == "tidying":
        return Text("Stop now if you only need the count.", "仕業数だけ分かればよい場合は、ここで停止できます。")
    if (cache_folder() and not compiled()) or (best.phase == "starting" and seconds > 5):
        return Text(
            "The first solve after installing also prepares the solver, which takes about a minute. Until then, "
            "rosters are rough.",
            "インストール後の初回は、ソルバーの準備に1分ほどかかります。それまでの仕業表は簡易的なものです。",
        )
    if best.unmet:
        return Text("The search goes on for a roster within the limits.", "上限を守れる仕業表を引き続き探しています。")
    if best.objective == "cost":
        return Text(
            "Stop when the cost is near enough to its proven minimum.",
            "コストが下限に十分近づいたら、停止してかまいません。",
        )
    return Text(
        "The count is settled when the best roster meets the proven minimum.",
        "最良の仕業数が下限と重なると、最少と確定します。",
    )


def _detail(result: Result, run: Run | None = None) -> None:
    def rounded(value: float | None, digits: int = 0) -> str:
        return "–" if value is None else f"{value:,.{digits}f}"

    by_count = result.objective == "duties"
    facts = {
        Text("Trips", "便数"): result.trips,
        Text("Duties generated", "生成した仕業の候補"): result.columns,
        Text("LP value (an estimate)", "線形緩和の値（推定）"): rounded(result.lp_value, 2),
        **({Text("Proven bound", "証明済みの下限"): result.lower_bound} if by_count else {}),
        Text("Duties", "仕業数"): result.duties,
        FIGURES["cost"].label: rounded(result.cost),
        _COST_BOUNDS[result.objective]: rounded(result.cost_bound),
        Text("Seconds", "計算時間（秒）"): rounded(result.seconds, 1),
    }

    def draw() -> None:
        left, right = st.columns(2, gap="large")
        with left:
            table([Text("Figure", "項目"), ""], [(name, number(value)) for name, value in facts.items()])
        with right:
            if run:
                figure = closing_in(run.trace, result.seconds, language(), result.estimate, result.objective)
                chart(figure, "closed-in", _CLOSING_IN)

    folded(label("Solver detail", "計算の詳細"), "solver-detail", draw)


def result(work: Workspace, scenario: Scenario) -> None:
    run = work.runs.get("solve")
    own_run = run if run and run.job.latest and run.job.latest.roster is scenario.result.roster else None
    shown = of_scenario(scenario)
    with st.container(border=True, key="result"):
        st.caption(md(scenario.name))
        totals.lead(scenario.headline, scenario.result, scenario.report.legal)
        improving.outcome(work, scenario)
        if not work.project.is_current(scenario):
            st.warning(
                label(
                    "Out of date: the data or the rules have changed since.",
                    "再計算が必要です。計算後にデータまたは規則が変わりました。",
                ),
                icon=":material/history:",
            )
        if own_run and own_run.keep:
            kept = len(kept_duties(own_run.keep, scenario.roster))
            st.markdown(
                label(
                    "{kept} of the {n} earlier duties are unchanged.",
                    "変更前の{n}仕業のうち{kept}仕業がそのまま残っています。",
                    kept=kept,
                    n=len(own_run.keep),
                )
            )
        with st.container(horizontal=True, vertical_alignment="center"):
            link("duties", Text("See the duties", "仕業を見る"))
            link("compare", Text("Compare", "比較する"))
            link("why", Text("Why this many?", "なぜこの仕業数か"))
            downloads.show(work, shown)
        totals.show(work, scenario)
        _left_out(scenario)
        rows = sorted(shown.rows.values(), key=lambda row: row.report.start)
        view = View(
            timetable=shown.timetable,
            hours=hours_of(shown.report.duties),
            language=language(),
            overview=len(rows) > 30,
            axis=True,
            height=300,
        )
        board.show(rows, view, "solved", _open_duty)
        _detail(scenario.result, own_run)


def _left_out(scenario: Scenario) -> None:
    trips = scenario.timetable.by_id
    if not (entries := left_out(scenario.result.uncovered, trips)):
        return
    if scenario.timetable.is_blocks:
        long_table([Text("Work left out, and why", "担当のない区間と理由")], [(one.reason,) for one in entries], 220)
    else:
        header = [Text("Trip left out", "担当のない便"), Text("Why", "理由")]
        names = trip_names(trips[one.trip_id] for one in entries if one.trip_id in trips)
        rows = [(names.get(one.trip_id, one.trip_id), with_trips_described(one.reason, trips)) for one in entries]
        long_table(header, rows, 220)


def _open_duty(duty_id: str, trip_id: str) -> None:
    card.open_card(duty_id, trip_id)
    go("duties")


def failure(work: Workspace) -> None:
    if (run := work.runs.get("solve")) and run.job.failure:
        show_error(run.job.failure)
