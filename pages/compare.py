"""Any two rosters side by side: the expert's, and the scenarios."""

from functools import partial

import streamlit as st

from pages.parts import naming
from pages.parts.answers import comparison, fitting, improving
from pages.parts.duties.downloads import compared, workbook_of
from pages.parts.duties.shown import EXPERT, choices, of_choice
from pages.parts.guards import need_day, warn_if_stale
from pages.parts.navigation import link
from pages.parts.session import as_before, workspace
from pages.parts.texts import label, language
from pages.parts.widgets import download, named, tabs
from solver.model import Text

work = workspace()
project = work.project
top = st.container(horizontal=True, vertical_alignment="center")
top.title(label("Compare", "比較"), width="content")
need_day(work)
names = choices(project)
if len(names) < 2:
    st.info(
        label(
            "This page needs two rosters: a solve and an expert's roster, or two solves.",
            "比較には仕業表が2つ必要です。計算結果と現行の仕業表、または2つの計算結果を用意してください。",
        ),
        icon=":material/info:",
    )
    with st.container(horizontal=True):
        link("solve", Text("Go to Solve", "「計算」へ"))
        if not project.expert:
            link("data", Text("Add an expert's roster", "現行の仕業表を読み込む"))
    if project.expert:
        improving.offer(work, project.expert)
        fitting.offer(work, project.expert)
    st.stop()

latest = project.current or list(names)[-1]
others = [name for name in names if name != latest]
usual = (EXPERT if project.expert else others[-1], latest)
with top:
    first, second = (
        st.selectbox(
            title,
            **named(names),
            index=list(names).index(name),
            key=f"side-{side}-{usual}",
            persist_state="session",
            label_visibility="collapsed",
        )
        for side, (title, name) in enumerate(zip((label("Left", "左"), label("Right", "右")), usual, strict=True))
    )
    pair = as_before("pair", lambda *same: same, of_choice(work, first, second), of_choice(work, second, first))
    make = partial(workbook_of, pair[1], pair[0], language(), naming.printed_title(project, pair[1].name, language()))
    download(Text("Excel workbook", "Excel ブック"), "comparison.xlsx", make)
if project.scenario and second == project.current:
    warn_if_stale(work, project.scenario)
figures = as_before("compared", compared, *pair)
comparison.verdict(figures, pair)
comparison.conditions(pair)
if project.expert and EXPERT in (first, second):
    improving.offer(work, project.expert)
    fitting.offer(work, project.expert)
views = {"figures": Text("Figures", "集計"), "timelines": Text("Timelines", "タイムライン")}
views["violations"] = Text("Violations ({n:,})", "違反（{n:,}）").format(n=sum(len(p.report.violations) for p in pair))
match tabs(views, "compare-view"):
    case "timelines":
        comparison.timelines(pair)
    case "violations":
        comparison.violations(pair)
    case _:
        comparison.differences(figures, pair)
