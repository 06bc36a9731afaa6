"""A fair contest: the tightest rules that the expert's roster keeps, and a solve under them."""

from functools import partial

import streamlit as st

from pages.parts.answers import improving
from pages.parts.charts.day import spread
from pages.parts.guards import solve_under
from pages.parts.session import action
from pages.parts.texts import label, language, md, words
from pages.parts.widgets import chart, download, long_table
from pages.parts.work.workspace import Workspace
from solver.analysis.fit import Fit, fit_rules
from solver.files import rules_toml
from solver.model import Roster, Text, Timetable
from solver.reports.trip_names import with_trips_described


def offer(work: Workspace, expert: Roster) -> None:
    title = label("Solve under the rules this roster keeps", "現行の仕業表が守っている規則で計算する")
    panel = st.expander(title, icon=":material/straighten:", key="fitting", on_change="rerun")
    if not panel.open:
        return
    with panel:
        with st.spinner(label("Measuring the roster", "仕業表を分析中")):
            fit = work.remember(fit_rules, *work.day(), expert, work.project.rules)
        for note in fit.notes:
            st.caption(md(note))
        with st.container(horizontal=True, vertical_alignment="center"):
            text, busy = label("Take these rules and solve", "この規則に切り替えて計算する"), bool(work.active("solve"))
            st.button(text, "solve-fitted", on_click=action(_solve), args=(work, fit), type="primary", disabled=busy)
            text = label("Take these rules and improve the roster", "この規則に切り替えて現行を改善する")
            improving.button(work, expert, fit.rules, text, "improve-fitted")
            download(Text("Save these rules", "この規則を保存"), "fitted-rules.toml", partial(rules_toml, fit.rules))
        _spreads(fit, work.day()[0])


def _solve(work: Workspace, fit: Fit) -> None:
    solve_under(work, fit.rules, words("Fitted rules", "現行に合わせた規則"))


def _spreads(fit: Fit, timetable: Timetable) -> None:
    grid = st.grid(3, min_column_width=290, border=True)
    for place, limit in enumerate(fit.limits):
        with grid.cell():
            figure = spread(list(limit.spread.values()), language(), limit.value, pieces=limit.rule == "max_pieces")
            chart(figure, f"limit-{place}", limit.label)
            st.markdown(md(limit.text))
    if fit.inexcusable:
        header = [Text("Duty", "仕業"), Text("Wrong under any limits", "規則を緩めても残る問題")]
        rows = [(found.duty_id or "", with_trips_described(found.text, timetable.by_id)) for found in fit.inexcusable]
        long_table(header, rows, 220)
