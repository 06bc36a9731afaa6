"""Every rule in plain words. A change goes straight into the project, or is refused with the reason."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from pages.parts.texts import label, md, words
from pages.parts.widgets import bound, named
from pages.parts.work.workspace import Workspace
from solver.model import ContinuousDriving, InputError, Problem, RequiredBreak, Text
from solver.model.rules import DEFAULT_DEPOT, LONGEST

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
        Text("In any stretch of (min)", "どの区間でも（分）"),
        Text(
            "The window slides: it does not reset after a break.",
            "区間は連続的に動かして判定し、休憩後もリセットしません。",
        ),
    ),
    "break_in_window": (
        Text("breaks of at least (min)", "必要な休憩（分）"),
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
_USUAL_DRIVING = ContinuousDriving(240, break_total=30, shortest_part=10)


def change(work: Workspace, **settings: Any) -> None:
    if "split_gap" in settings and settings["split_gap"] is None:
        settings["max_split_duties"] = None
    work.update(lambda project: replace(project, rules=replace(project.rules, **settings)))


def _setting(work: Workspace, name: str) -> dict[str, Any]:
    return bound(name, getattr(work.project.rules, name), lambda value: change(work, **{name: value}))


def _minutes(title: str, key: str, value: int, on_change: Callable[[int], None], **more: Any) -> None:
    st.number_input(title, 0, LONGEST, step=5, **bound(key, value, on_change), **more)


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
                **_setting(work, name),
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
        _thresholds(work)
    with _group(Text("Continuous driving", "連続運転時間")):
        _continuous_driving(work)
    with _group(Text("At the depot", "車庫")):
        depot_picker(work)
        _numbers(work, "sign_on", "sign_off", "split_gap", "max_split_duties")
    with _group(Text("Between trips", "便と便の間")):
        _numbers(work, "min_turnaround", "changeover")
        rides = label("Drivers may ride on another's trip", "他の仕業の便への便乗を認める")
        st.toggle(rides, **_setting(work, "allow_rides"))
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


def _thresholds(work: Workspace) -> None:
    needs = work.project.rules.required_breaks

    def put(place: int, *rows: RequiredBreak) -> None:
        now = work.project.rules.required_breaks
        change(work, required_breaks=(*now[:place], *rows, *now[place + 1 :]))

    def amend(place: int, field: str, value: int) -> None:
        for need in work.project.rules.required_breaks[place : place + 1]:
            put(place, replace(need, **{field: value}))

    bases = {"span": Text("Count the span", "拘束時間で判定"), "work": Text("Count the work", "労働時間で判定")}
    basis = {**named(bases, markdown=True), **_setting(work, "required_breaks_basis")}
    st.radio(label("Basis", "判定の基準"), **basis, horizontal=True, label_visibility="collapsed")
    for place, need in enumerate(needs):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            shown = {"label_visibility": "collapsed" if place else "visible"}
            over, least = (
                label("Over (min)", "この時間を超えたら（分）"),
                label("Break of at least (min)", "必要な休憩（分）"),
            )
            _minutes(over, f"over-{place}", need.over, partial(amend, place, "over"), **shown)
            _minutes(least, f"minutes-{place}", need.minutes, partial(amend, place, "minutes"), **shown)
            st.button(label("Remove", "削除"), f"remove-{place}", on_click=put, args=(place,))
    last = needs[-1] if needs else RequiredBreak(240, 30)
    row = RequiredBreak(min(last.over + 120, LONGEST), min(last.minutes + 15, LONGEST))
    st.button(
        label("Add a row", "行を追加"), "add-threshold", on_click=put, args=(len(needs), row), icon=":material/add:"
    )


def whole_numbers(text: str) -> list[int]:
    """The numbers in something typed, in digits of either width, whatever parts them."""
    plain = unicodedata.normalize("NFKC", text)
    if not re.fullmatch(r"[\s,、;+]*([0-9]{1,6}([\s,、;+]+|$))+", plain):
        what = Text("This is not a list of whole numbers.", "整数の並びとして読めません。")
        raise InputError([Problem(what, Text("Write it like 15, 30.", "「15, 30」のように入力してください。"), text)])
    return [int(digits) for digits in re.findall("[0-9]+", plain)]


def _continuous_driving(work: Workspace) -> None:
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
    _minutes(label("At most (min)", "上限（分）"), "driving-limit", driving.limit, lambda n: amend(limit=n))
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
        _minutes(total, "break-total", driving.break_total, lambda n: amend(break_total=n))
        _minutes(part, "shortest-part", driving.shortest_part, lambda n: amend(shortest_part=n))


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
