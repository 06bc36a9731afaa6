"""Why this many duties? The proof, for a planner."""

import streamlit as st

from pages.parts import progress
from pages.parts.answers import reasons, totals
from pages.parts.duties.shown import of_scenario
from pages.parts.guards import need_scenario, warn_if_stale
from pages.parts.session import workspace
from pages.parts.texts import label
from pages.parts.work.actions import start_explaining
from pages.parts.work.workspace import Run
from solver.model import Text

work = workspace()
st.title(label("Why this many?", "なぜこの仕業数か"))
scenario = need_scenario(work)
warn_if_stale(work, scenario)
totals.lead(scenario.headline, scenario.result, scenario.report.legal)


def is_about_it(run: Run) -> bool:
    return bool(run.project.scenario and run.project.scenario.result is scenario.result)


def draw(run: Run) -> None:
    if run.job.latest and is_about_it(run):
        reasons.show(of_scenario(scenario), run.job.latest)
    elif not run.job.active and st.button(label("Try again", "もう一度試す"), "explain"):
        start_explaining(work, scenario)
        st.rerun()


run = work.runs.get("why")
if run is None or not (run.job.active or is_about_it(run)):
    start_explaining(work, scenario)
    st.rerun()
if scenario.edited:
    st.caption(
        label("This explains the count as solved, before your edits.", "以下は、編集前の計算結果についての説明です。")
    )
progress.follow(run, lambda _: Text("Reading the proof", "証明を確認しています"), draw)
