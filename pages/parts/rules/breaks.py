"""The rules on breaks that take more than one number."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from pages.parts.rules.inputs import change, minutes, setting, whole_numbers
from pages.parts.texts import label
from pages.parts.widgets import bound, named
from pages.parts.work.workspace import Workspace
from solver.model import ContinuousDriving, RequiredBreak, Text
from solver.model.rules import LONGEST

_USUAL_DRIVING = ContinuousDriving(240, break_total=30, shortest_part=10)


def thresholds(work: Workspace) -> None:
    needs = work.project.rules.required_breaks

    def put(place: int, *rows: RequiredBreak) -> None:
        now = work.project.rules.required_breaks
        change(work, required_breaks=(*now[:place], *rows, *now[place + 1 :]))

    def amend(place: int, field: str, value: int) -> None:
        for need in work.project.rules.required_breaks[place : place + 1]:
            put(place, replace(need, **{field: value}))

    bases = {"span": Text("Count the span", "拘束時間で判定"), "work": Text("Count the work", "労働時間で判定")}
    basis = {**named(bases, markdown=True), **setting(work, "required_breaks_basis")}
    st.radio(label("Basis", "判定の基準"), **basis, horizontal=True, label_visibility="collapsed")
    for place, need in enumerate(needs):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            shown = {"label_visibility": "collapsed" if place else "visible"}
            over, least = (
                label("Over (min)", "この時間を超えたら（分）"),
                label("Break of at least (min)", "必要な休憩（分）"),
            )
            minutes(over, f"over-{place}", need.over, partial(amend, place, "over"), **shown)
            minutes(least, f"minutes-{place}", need.minutes, partial(amend, place, "minutes"), **shown)
            st.button(label("Remove", "削除"), f"remove-{place}", on_click=put, args=(place,))
    last = needs[-1] if needs else RequiredBreak(240, 30)
    row = RequiredBreak(min(last.over + 120, LONGEST), min(last.minutes + 15, LONGEST))
    st.button(
        label("Add a row", "行を追加"), "add-threshold", on_click=put, args=(len(needs), row), icon=":material/add:"
    )


def continuous_driving(work: Workspace) -> None:
    driving = work.project.rules.continuous_driving

    def amend(**fields: Any) -> None:
        change(work, continuous_driving=replace(work.project.rules.continuous_driving or _USUAL_DRIVING, **fields))

    def switch(on: bool) -> None:
        change(work, continuous_driving=_USUAL_DRIVING if on else None)

    def reset_by(way: str) -> None:
        if way == "total":
            amend(patterns=(), break_total=30, shortest_part=10)
        else:
            amend(patterns=((45,), (15, 30)), break_total=None, shortest_part=0)

    def take_patterns(text: str) -> None:
        amend(patterns=[whole_numbers(part) for part in re.split("[/／]", text)])

    st.toggle(
        label("Limit driving between breaks", "連続運転時間を制限する"), **bound("continuous", bool(driving), switch)
    )
    if driving is None:
        return
    minutes(label("At most (min)", "上限（分）"), "driving-limit", driving.limit, lambda n: amend(limit=n))
    ways = {"total": Text("A total of breaks", "休憩の合計"), "patterns": Text("Breaks in order", "休憩の組み合わせ")}
    way = bound("reset-by", "patterns" if driving.patterns else "total", reset_by)
    st.radio(label("It is reset by", "リセットの条件"), **named(ways, markdown=True), **way, horizontal=True)
    if driving.break_total is None:
        typed = " / ".join(" + ".join(map(str, parts)) for parts in driving.patterns)
        title = label(
            "Least break lengths (min); / parts the alternatives", "休憩の最低時間（分）。別の組み合わせは / で区切る"
        )
        st.text_input(title, **bound("patterns", typed, take_patterns))
        return
    with st.container(horizontal=True):
        total, part = label("In all (min)", "合計（分）"), label("In parts of at least (min)", "1回あたり最低（分）")
        minutes(total, "break-total", driving.break_total, lambda n: amend(break_total=n))
        minutes(part, "shortest-part", driving.shortest_part, lambda n: amend(shortest_part=n))
