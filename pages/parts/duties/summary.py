"""A roster as a whole: its figures, its shape over the day, a row a duty, and what is wrong with it."""

from collections.abc import Sequence

import streamlit as st

from pages.parts.answers import totals
from pages.parts.charts.day import by_time, spread
from pages.parts.charts.rows import Row
from pages.parts.duties import edit, facts, lists
from pages.parts.duties.overlay import Pick
from pages.parts.duties.shown import Shown
from pages.parts.naming import piece_name, trip_in_brief, trip_names, what_runs
from pages.parts.texts import label, language, md, say, words
from pages.parts.widgets import Cell, Line, chart, long_table, named, number, table
from pages.parts.work.workspace import Workspace
from solver.analysis.figures import FIGURES, figures
from solver.analysis.profiles import drivers_on_duty, trips_in_service
from solver.audit import RULES, Report
from solver.audit.duty_types import quota
from solver.model import DutyType, Segment, Text, clock, place_name
from solver.model.durations import hours_and_minutes
from solver.reports.trip_names import with_trips_described


def key_figures(report: Report) -> None:
    own = figures(report)
    with st.container(horizontal=True):
        for name, kind in totals.main_figures(report).items():
            st.metric(md(kind.label), kind.show(getattr(own, name)), border=True)


def in_brief(report: Report) -> dict[Text, str]:
    values = {"buses": report.buses, "pay": report.pay, "route_changes": report.route_changes}
    return {FIGURES[name].label: FIGURES[name].show(value) for name, value in values.items()}


def _types(shown: Shown) -> None:
    def line(kind: DutyType) -> Line:
        own = [duty for duty in shown.report.duties if duty.type == kind.name]
        least, most = quota(kind, len(shown.roster))
        count = number(len(own), "" if least <= len(own) <= most else "bad")
        means = (sum(getattr(duty, name) for duty in own) / max(1, len(own)) for name in ("span", "work", "pay"))
        allowed = number(f"{least}–{most}" if kind.has_quota else "")
        return [kind.name, count, allowed, *(number(hours_and_minutes(round(mean)) if own else "") for mean in means)]

    header = [FIGURES["duties"].label, Text("Quota", "許容範囲"), Text("Mean span", "平均拘束")]
    header += [Text("Mean work", "平均労働"), Text("Mean pay", "平均支払時間")]
    table([facts.TYPE, *(Cell(name, "number") for name in header)], map(line, shown.rules.duty_types))


def shape(shown: Shown) -> None:
    key_figures(shown.report)
    left, right = st.columns(2, gap="large")
    with left:
        totals.pay_parts(figures(shown.report), shown.rules.pay.hourly_rate)
        totals.pay_caveat(shown.rules.pay)
    if shown.rules.duty_types:
        with right:
            _types(shown)
    about = Text("Drivers on duty by time of day", "時間帯別の勤務人数")
    st.subheader(md(about))
    drivers = words("Drivers on duty", "勤務中の運転士"), drivers_on_duty(shown.report)
    chart(
        by_time([drivers, (say(what_runs(shown.timetable)), trips_in_service(shown.timetable))]),
        "drivers",
        about,
    )
    duties, rules = shown.report.duties, shown.rules
    spreads = {
        "span": (Text("Spread of span", "拘束時間の分布"), rules.max_span),
        "work": (Text("Spread of work", "労働時間の分布"), rules.max_work),
        "breaks": (Text("Spread of break", "休憩時間の分布"), None),
    }
    for column, (name, (title, limit)) in zip(st.columns(3), spreads.items(), strict=True):
        with column:
            st.subheader(md(title))
            chart(spread([getattr(duty, name) for duty in duties], language(), limit), f"spread-{name}", title)


def listing(shown: Shown, rows: Sequence[Row], on_pick: Pick) -> None:
    duties = [row.report for row in rows]
    in_minutes = Text("{name} (min)", "{name}（分）").format
    columns: dict[Text, Sequence[object]] = {Text("Duty", "仕業"): [row.name for row in rows]}
    if shown.rules.duty_types:
        columns[facts.TYPE] = [duty.type for duty in duties]
    if len({duty.depot for duty in shown.report.duties}) > 1:
        columns[Text("Depot", "車庫")] = [place_name(duty.depot) for duty in duties]
    counted = Text("Pieces", "乗務回数") if shown.timetable.is_blocks else Text("Trips", "便数")
    columns |= {
        facts.vehicle(shown): [facts.buses(shown, duty) for duty in duties],
        Text("Start", "始業"): [clock(duty.start) for duty in duties],
        Text("End", "終業"): [clock(duty.end) for duty in duties],
        counted: [len(duty.pieces or duty.duty.trips) for duty in duties],
        Text("Violations", "違反"): [len(row.violations) for row in rows],
        **{
            in_minutes(name=title): [getattr(duty, name) for duty in duties]
            for name, title in facts.times(shown).items()
        },
        facts.ROUTE_CHANGES: [duty.route_changes for duty in duties],
        in_minutes(name=facts.PAY): [duty.pay for duty in duties],
    }
    for name, title in facts.PAY_PARTS.items():
        if any(part := [getattr(duty.pay_parts, name) for duty in duties]):
            columns.setdefault(in_minutes(name=title), part)
    lines = list(zip(*columns.values(), strict=True))
    lists.show(list(columns), lines, 490, "duty-list", lambda place: on_pick(duties[place].duty.id, ""))
    st.caption(
        label(
            "Click a row to open its duty's card, or a heading to sort.",
            "行をクリックで仕業の詳細、見出しをクリックで並べ替え。",
        )
    )


def violations(shown: Shown, height: int = 420, on_pick: Pick | None = None) -> None:
    if shown.report.legal:
        st.success(
            label(
                "No violations: every duty is legal, and every trip is driven once.",
                "違反はありません。すべての便を1回ずつ担当しています。",
            )
        )
        return
    uncovered = shown.scenario.result.uncovered if shown.scenario else ()
    reasons = {trip.trip_id: with_trips_described(trip.reason, shown.timetable.by_id) for trip in uncovered}
    rows = [
        (
            found.duty_id or _subject(shown, found.trip_id or ""),
            "" if found.at is None else clock(found.at),
            RULES[found.rule],
            reasons.get(found.trip_id or "", found.text) if found.rule == "missing_trip" else found.text,
        )
        for found in shown.violations
    ]
    header = [Text("Duty or trip", "仕業・便"), Text("At", "時刻"), Text("Rule", "規則"), Text("What is wrong", "内容")]

    def picked(place: int) -> None:
        found = shown.violations[place]
        if on_pick and found.duty_id:
            on_pick(found.duty_id, found.trip_id or "")

    if on_pick:
        lists.show(header, rows, height, "violation-list", picked)
    else:
        long_table(header, rows, height)


def _subject(shown: Shown, trip_id: str) -> Text | str:
    """A segment's id would mean nothing to a planner."""
    if isinstance(trip := shown.timetable.by_id.get(trip_id), Segment):
        return Text("Block {id}", "運用{id}").format(id=trip.block)
    return trip_in_brief(trip) if trip else trip_id


def place_missing(work: Workspace, shown: Shown) -> None:
    if shown.scenario and shown.report.missing:
        with st.container(border=True):
            editor = edit.editor_of(work, shown.scenario)
            firsts = trip_names(editor.trips[gap.trip_id] for gap in shown.report.gaps if gap.trip_id)
            trips = {
                first: piece_name(piece) if (piece := editor.piece(first, onward=True)) else name
                for first, name in firsts.items()
            }
            trip_id = st.selectbox(
                label("Give a driver to", "担当のない便を割り当てる"), **named(trips), key="missing-trip"
            )
            edit.move(work, shown.scenario, trip_id)
