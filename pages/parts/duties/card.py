"""One duty in full: its events, how it stands against each rule, and the means to change it."""

import streamlit as st

from pages.parts.charts.duty import window_chart
from pages.parts.charts.timeline import Row, View, hours_of, whereabouts
from pages.parts.duties import board, edit, facts, reliefs
from pages.parts.duties.shown import Shown
from pages.parts.texts import label, language, md, say
from pages.parts.widgets import Cell, Line, chart, figures, number, table, tabs
from pages.parts.work.workspace import Workspace
from solver.analysis.figures import money
from solver.analysis.profiles import window_work
from solver.audit import KINDS, RULES, DutyReport, Measure
from solver.model import Text, clock, place_name
from solver.model.durations import hours_and_minutes
from solver.reports.stops import printed_stops
from solver.reports.trip_names import trip_number

_OPEN, _TRIP, _FRAGMENT = "card", "card-trip", "card-fragment"


def open_card(duty_id: str, trip_id: str = "") -> None:
    """The trip is the one that Edit offers first."""
    st.session_state[_OPEN], st.session_state[_TRIP] = duty_id, trip_id


def open_at_once(duty_id: str, trip_id: str = "") -> None:
    """From a callback of the Duties page: only the card is drawn, not the page behind it."""
    open_card(duty_id, trip_id)
    st.rerun(_FRAGMENT)


def _close() -> None:
    st.session_state.pop(_OPEN, None)
    st.rerun(_FRAGMENT)


@st.fragment(key=_FRAGMENT)
def show_if_open(work: Workspace, shown: Shown) -> None:
    if (row := shown.rows.get(st.session_state.get(_OPEN, ""))) is None:
        st.session_state.pop(_OPEN, None)
        return
    title = label("Duty {id}", "仕業 {id}", id=row.name)
    st.dialog(title, width="medium", position="right", on_dismiss=_close)(_card)(work, shown, row)


def _card(work: Workspace, shown: Shown, row: Row) -> None:
    duty = row.report
    with st.container(horizontal=True, vertical_alignment="center"):
        if row.violations:
            st.badge(label("Breaks a rule", "違反あり"), icon=":material/error:", color="red")
        else:
            st.badge(label("Legal", "違反なし"), icon=":material/check:", color="green")
        if duty.type:
            st.badge(md(duty.type), color="blue")
        bus = f"{say(facts.vehicle(shown))} {facts.buses(shown, duty)}"
        st.caption(
            md(f"{clock(duty.start)}–{clock(duty.end)} · {say(place_name(duty.depot))} · {bus}"), width="stretch"
        )
        edit.lock_button(work, duty.duty)
    for violation in row.violations:
        st.error(md(violation.text))
    _totals(shown, duty)
    view = View(timetable=shown.timetable, hours=hours_of([duty]), language=language(), axis=True, left=36)
    board.show([row._replace(name="")], view, "card", open_card)
    views = {"rules": Text("Rules", "規則との余裕"), "events": Text("Events", "行路"), "pay": facts.PAY}
    views |= {"edit": Text("Edit", "編集")} if shown.scenario else {}
    if row.turns:
        views = {"reliefs": Text("Reliefs", "交代")} | views
    match tabs(views, "card-view-reliefs" if row.turns else "card-view"):
        case "reliefs":
            reliefs.show(row)
        case "events":
            _events(shown, duty)
        case "pay":
            _pay(shown, duty)
        case "edit" if shown.scenario:
            edit.show(work, shown.scenario, duty, st.session_state.get(_TRIP, ""))
        case _:
            _margins(duty)
            _window(shown, duty, view)


def _totals(shown: Shown, duty: DutyReport) -> None:
    totals = {title: hours_and_minutes(getattr(duty, name)) for name, title in facts.times(shown).items()}
    totals[facts.PAY] = hours_and_minutes(round(duty.pay))
    counts = {facts.ROUTE_CHANGES: duty.route_changes, Text("Bus changes", "乗り継ぎ"): duty.bus_changes}
    figures(totals | {title: str(count) for title, count in counts.items() if count}, "large")


def _pay(shown: Shown, duty: DutyReport) -> None:
    rate = shown.rules.pay.hourly_rate

    def line(title: Text, minutes: float) -> Line:
        amount = [number(money(minutes, rate))] if rate else []
        return [title, number(f"{round(minutes, 2):,g}"), number(hours_and_minutes(round(minutes))), *amount]

    header = [Text("Minutes", "分"), Text("Hours", "時間"), *([Text("Amount", "金額")] if rate else [])]
    parts = [line(facts.PAY_PARTS[name], minutes) for name, minutes in duty.pay_parts._asdict().items() if minutes]
    table(["", *(Cell(name, "number") for name in header)], [*parts, line(Text("Total", "合計"), duty.pay)])


def _margins(duty: DutyReport) -> None:
    def line(measure: Measure) -> Line:
        window = Text("{rule}: most work in it", "{rule}内の労働（最大）").format(rule=RULES["break_window"])
        return [
            window if measure.rule == "break_window" else RULES[measure.rule],
            number(measure.value),
            number(f"{'≥' if measure.at_least else '≤'} {measure.limit}"),
            number(measure.margin, "bad" if measure.margin < 0 else "good"),
        ]

    header = (Text("This duty", "この仕業"), Text("Limit", "基準"), Text("To spare", "余裕"))
    rule = Text("Rule (minutes, or pieces)", "規則（分・回）") if duty.pieces else Text("Rule (minutes)", "規則（分）")
    table([rule, *(Cell(name, "number") for name in header)], map(line, duty.measures))


def _window(shown: Shown, duty: DutyReport, view: View) -> None:
    rules = shown.rules
    if not rules.break_in_window or not duty.events:
        return
    about = Text("Work in the last {n} minutes", "直前{n}分間の労働時間").format(n=rules.break_window)
    st.markdown(f"**{md(about)}**")
    limit = rules.break_window - rules.break_in_window
    chart(window_chart(window_work(duty, rules), limit, view.hours, view.left, view.language), "window", about)


def _events(shown: Shown, duty: DutyReport) -> None:
    header: Line = [
        Text("Time", "時刻"),
        Cell(Text("Min", "分"), "number"),
        Text("What", "内容"),
        Text("Where", "区間・地点"),
    ]
    rows: list[Line] = []
    for event, (origin, destination) in zip(duty.events, printed_stops(duty.events, shown.timetable), strict=True):
        where = whereabouts(event._replace(origin=origin, destination=destination), language())
        trip = shown.timetable.by_id.get(event.trip_id)
        signs = (trip_number(trip), trip.route, trip.headsign) if trip else ()
        when = Cell(f"{clock(event.start)}–{clock(event.end)}", "short")
        kind = Cell(KINDS[event.kind], "short good" if event.kind == "break" else "short")
        rows.append([when, number(event.minutes), kind, where, " · ".join(filter(None, signs))])
    table([*header, Text("Trip and route", "便・系統")], rows)
