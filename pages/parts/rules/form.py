"""Every rule in plain words. A change goes straight into the project, or is refused with the reason."""

from dataclasses import replace
from functools import partial

import streamlit as st

from pages.parts.rules.breaks import continuous_driving, thresholds
from pages.parts.rules.inputs import change, setting
from pages.parts.texts import label, md, words
from pages.parts.widgets import bound
from pages.parts.work.workspace import Workspace
from solver.model import Text
from solver.model.rules import DEFAULT_DEPOT

_NUMBERS: dict[str, tuple[Text, Text]] = {
    "max_span": (
        Text("Longest span (min)", "拘束時間の上限（分）"),
        Text("From the start of a duty at the depot to its end there.", "車庫での始業から終業までの時間です。"),
    ),
    "min_span": (
        Text("Shortest span (min)", "拘束時間の下限（分）"),
        Text("No duty may be shorter.", "これより短い仕業は作りません。"),
    ),
    "max_work": (
        Text("Most work (min)", "労働時間の上限（分）"),
        Text("Work is the span less its breaks.", "労働時間は拘束時間から休憩を除いた時間です。"),
    ),
    "max_driving": (
        Text("Most driving (min)", "運転時間の上限（分）"),
        Text("Driving is trips and deadheads.", "運転時間は実車と回送の合計です。"),
    ),
    "min_break": (
        Text("Shortest break (min)", "休憩とみなす長さ（分）"),
        Text("A shorter pause is a wait, and counts as work.", "これより短い空き時間は待機で、労働に数えます。"),
    ),
    "break_window": (
        Text("Sliding window (min)", "休憩を数える区間（分）"),
        Text(
            "The window slides: it does not reset after a break.",
            "区間は連続的に動かして判定し、休憩後もリセットしません。",
        ),
    ),
    "break_in_window": (
        Text("Break in every window (min)", "区間内に必要な休憩（分）"),
        Text(
            "Time off duty counts as break here. 0 turns this rule off.",
            "勤務時間外も休憩に数えます。0でこの規則を使いません。",
        ),
    ),
    "sign_on": (
        Text("Sign-on (min)", "始業点呼（分）"),
        Text("Work at the depot before the pull-out.", "出庫前に車庫で行う作業の時間です。"),
    ),
    "sign_off": (
        Text("Sign-off (min)", "終業点呼（分）"),
        Text("Work at the depot after the pull-in.", "入庫後に車庫で行う作業の時間です。"),
    ),
    "min_turnaround": (
        Text("Least turnaround (min)", "最小折返し時間（分）"),
        Text("Idle time between two trips, besides any deadhead.", "便と便の間に、回送とは別に必要な時間です。"),
    ),
    "changeover": (
        Text("Time to change buses (min)", "乗り換え時間（分）"),
        Text(
            "It applies if the timetable has a block_id column.", "時刻表に block_id（車両）の列がある場合に使います。"
        ),
    ),
    "split_gap": (
        Text("A gap is a split from (min)", "中休とする空き時間（分）"),
        Text(
            "A gap this long is spent off duty at the depot, unpaid.",
            "この長さ以上の空きは車庫に戻り、無給の中休とします。",
        ),
    ),
    "max_split_duties": (
        Text("Most split duties", "中休仕業数の上限"),
        Text("How many duties may have a split.", "中休のある仕業の数の上限です。"),
    ),
}
_OPTIONAL = {"max_work", "max_driving", "split_gap", "max_split_duties"}
_COSTS = {
    "work": Text("A minute of work", "労働1分"),
    "breaks": Text("A minute of break", "休憩1分"),
    "deadhead": Text("Extra for deadhead or ride", "回送・便乗1分の加算"),
}


def _numbers(work: Workspace, *names: str) -> None:
    with st.grid(2, min_column_width=150):
        for name in names:
            title, about = _NUMBERS[name]
            counted = name == "max_split_duties"
            st.number_input(
                md(title),
                min_value=0,
                value=None if name in _OPTIONAL else "min",
                step=1 if counted or name in ("min_turnaround", "changeover") else 5,
                help=md(about),
                placeholder=words("Off", "なし"),
                disabled=counted and work.project.rules.split_gap is None,
                **setting(work, name),
            )


def _group(title: Text) -> st.delta_generator.DeltaGenerator:
    group = st.container(border=True)
    group.markdown(f"**{md(title)}**")
    return group


def show(work: Workspace) -> None:
    with _group(Text("Length of a duty", "仕業の長さ")):
        _numbers(work, "max_span", "min_span", "max_work", "max_driving")
    with _group(Text("Breaks", "休憩")):
        _numbers(work, "break_window", "break_in_window", "min_break")
        _break_places(work)
    with _group(Text("Total break in a long duty", "長い仕業に必要な休憩の合計")):
        thresholds(work)
    with _group(Text("Continuous driving", "連続運転時間")):
        continuous_driving(work)
    with _group(Text("At the depot", "車庫")):
        depot_picker(work)
        _numbers(work, "sign_on", "sign_off", "split_gap", "max_split_duties")
    with _group(Text("Between trips", "便と便の間")):
        _numbers(work, "min_turnaround", "changeover")
        rides = label("Drivers may ride on another's trip", "他の仕業の便への便乗を認める")
        st.toggle(rides, **setting(work, "allow_rides"))
    with _group(Text("Costs", "コスト")):
        _costs(work)


def _places(work: Workspace, chosen: tuple[str, ...]) -> list[str]:
    project = work.project
    known = project.timetable.places | project.deadheads.places if project.timetable and project.deadheads else ()
    return sorted({*known, *chosen})


def depot_picker(work: Workspace) -> None:
    known, depots = _places(work, ()), work.project.rules.depots
    chosen = [depot for depot in depots if depot in known or not known]
    st.multiselect(
        label("Depot", "車庫"),
        known or depots,
        **bound("depot", chosen, lambda names: change(work, depot=tuple(names) or DEFAULT_DEPOT)),
        placeholder=words("Choose the depot", "車庫を選んでください"),
        help=label(
            "With several, a duty ends at the one where it began.", "複数ある場合、仕業は出庫した車庫に戻ります。"
        ),
        select_all=False,
    )


def _break_places(work: Workspace) -> None:
    chosen = work.project.rules.break_places
    st.multiselect(
        label("Breaks only at these places", "休憩できる地点"),
        _places(work, chosen or ()),
        **bound("break_places", list(chosen or ()), lambda names: change(work, break_places=tuple(names) or None)),
        placeholder=words("Anywhere", "どこでも可") if chosen is None else words("Nowhere", "なし"),
    )


def _costs(work: Workspace) -> None:
    def weigh(name: str, weight: float) -> None:
        change(work, costs=replace(work.project.rules.costs, **{name: weight}))

    st.caption(
        label(
            "Of the rosters with the fewest duties, the cheapest is sought.",
            "仕業数が最少の仕業表の中から、コストが最も小さいものを探します。",
        )
    )
    with st.grid(3, min_column_width=130):
        for name, title in _COSTS.items():
            weight = bound(f"cost-{name}", float(getattr(work.project.rules.costs, name)), partial(weigh, name))
            st.number_input(md(title), 0.0, 1000.0, step=0.1, format="%g", **weight)
