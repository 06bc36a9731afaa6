"""Two rosters side by side."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from pages.parts import naming
from pages.parts.charts.day import by_time
from pages.parts.charts.timeline import View, hours_of, left_margin
from pages.parts.duties import board, summary
from pages.parts.duties.filters import Filters
from pages.parts.duties.shown import Shown
from pages.parts.session import as_before
from pages.parts.texts import label, language, md, say, words
from pages.parts.widgets import Cell, Line, chart, number, remembered, table
from solver.analysis import wording
from solver.analysis.compare import CONTEST, VERDICTS, Comparison, Row, where_trips_went
from solver.analysis.figures import PAY_PARTS, money
from solver.analysis.profiles import drivers_on_duty
from solver.model import Text, pieces_of

Pair = tuple[Shown, Shown]

_TRACED = "traced"
_ONLY_IF_ANY = ("missing", "bus_changes", "split_duties", "riding", *PAY_PARTS[1:])


def verdict(comparison: Comparison, pair: Pair) -> None:
    if comparison.caveats:
        proof = Text("{name}: {headline}", "{name}：{headline}")
        proofs = [proof.format(name=one.name, headline=one.scenario.headline) for one in pair if one.scenario]
        paragraphs = wording.sentences([*comparison.caveats, *proofs]), comparison.balance
        st.warning("\n\n".join(map(md, paragraphs)), icon=":material/balance:")
    else:
        same = Text("Both are legal, under the same rules.", "どちらも同じ規則を満たしています。")
        st.info(md(wording.sentences([same, comparison.verdict])), icon=":material/balance:")


def conditions(pair: Pair) -> None:
    """What else sets the two apart, besides their duties."""
    notes = []
    for one, other in (pair, pair[::-1]):
        if phrases := naming.rule_differences(one.rules, other.rules):
            notes.append(
                Text("{name}: {rules}.", "{name}：{rules}。").format(name=one.name, rules=naming.joined(phrases))
            )
        if one.scenario and one.scenario.result.stopped:
            text = Text(
                "The search for {name} was stopped early; more time may improve it.",
                "「{name}」は探索を途中で停止した結果です。時間をかければ改善する可能性があります。",
            )
            notes.append(text.format(name=one.name))
        elif one.scenario and one.scenario.result.cost_bound is None and not one.scenario.result.unmet:
            text = Text(
                "The search for {name} ended before its hours were cut; solving again may cut them.",
                "「{name}」は労働時間の削減を終える前の結果です。再計算すると減らせる場合があります。",
            )
            notes.append(text.format(name=one.name))
    if notes:
        st.caption(md(wording.sentences(notes)))


def differences(comparison: Comparison, pair: Pair) -> None:
    def line(row: Row) -> Line:
        style = {"better": "good", "worse": "bad", "same": ""}[row.verdict]
        values = (number(row.kind.show(value)) for value in (row.first, row.second))
        change = number(row.kind.show(row.difference, signed=True), style)
        return [Cell(row.label, "short"), *values, change, Cell(VERDICTS[row.verdict], f"short {style}")]

    left, right = st.columns([6, 5], gap="large")
    with left:
        header = (Cell(name, "number") for name in (pair[0].name, pair[1].name, Text("Difference", "差")))
        rows = [row for row in comparison.rows if row.name not in _ONLY_IF_ANY or row.first or row.second]
        rows.sort(key=lambda row: row.name not in CONTEST)
        lines = list(map(line, rows))
        if rate := pair[1].rules.pay.hourly_rate:
            place, pay = next((place, row) for place, row in enumerate(rows, 1) if row.name == "pay")
            amounts = (
                money(pay.first, rate),
                money(pay.second, rate),
                "+" * (pay.difference > 0) + money(pay.difference, rate),
            )
            lines.insert(place, [Text("Pay (amount)", "賃金（金額）"), *map(number, amounts), ""])
        table(["", *header, ""], lines)
    with right:
        about = Text("Drivers on duty by time of day", "時間帯別の勤務人数")
        st.markdown(f"**{md(about)}**")
        steps = [as_before(f"drivers-{side}", drivers_on_duty, one.report) for side, one in enumerate(pair)]
        chart(by_time([(say(one.name), own) for one, own in zip(pair, steps, strict=True)], 330), "both-drivers", about)


def timelines(pair: Pair) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            label(
                "Click a duty to see where its trips went.",
                "仕業をクリックすると、その便がもう一方のどの仕業に入ったかを表示します。",
            ),
            width="stretch",
        )
        illegal = st.toggle(label("Only violations", "違反のみ"), **remembered("only-violations"))
        overview = board.wants_overview("compare-zoom", usually=max(len(one.roster) for one in pair) > 40)
    hours = hours_of(*(one.report.duties for one in pair))
    sides = [Filters(traits=["illegal"] if illegal else []).apply(one.rows.values(), one.timetable) for one in pair]
    # Both sides get the same margin and the same thickness of row, so that times and counts can be compared by eye.
    beside = [row for rows in sides for row in rows]
    for side, (column, one, rows) in enumerate(zip(st.columns(2, gap="medium"), pair, sides, strict=True)):
        with column:
            st.markdown(f"**{md(one.name)}** · {md(wording.duties(len(one.roster)))}")
            view = View(timetable=one.timetable, hours=hours, language=language(), overview=overview, ticks=6)
            view = replace(
                view, left=left_margin(beside, view), height=max(1, view.height * len(rows) // max(1, *map(len, sides)))
            )
            board.show(rows, view, f"side-{side}", partial(_trace, side), words("Choose a duty", "仕業を選択"))
    if traced := st.session_state.get(_TRACED):
        side, duty_id = traced
        if duty_id in pair[side].rows:
            title = label("Where the trips of duty {id} went", "仕業{id}の便の行き先", id=duty_id)
            st.dialog(title, width="large", on_dismiss=forget_trace)(_trips_went)(duty_id, pair[side], pair[1 - side])


def _trace(side: int, duty_id: str, _trip_id: str) -> None:
    st.session_state[_TRACED] = side, duty_id


def forget_trace() -> None:
    st.session_state.pop(_TRACED, None)


def _trips_went(duty_id: str, own: Shown, other: Shown) -> None:
    row = own.rows[duty_id]
    went = where_trips_went(row.report.duty, other.roster)
    rows = [other.rows[name] for name in went if name is not None]
    view = View(
        timetable=own.timetable,
        hours=hours_of([one.report for one in (row, *rows)]),
        language=language(),
        marked=frozenset(row.report.duty.trips),
        marked_as=Text("Trips of duty {id}", "仕業{id}の便").format(id=duty_id),
        axis=True,
    )
    view = replace(view, left=left_margin([row, *rows], view))
    st.markdown(f"**{md(own.name)}**")
    board.show([row], view, "traced-own")
    for violation in row.violations:
        st.error(md(violation.text))
    st.markdown(f"**{md(other.name)}**")
    board.show(rows, replace(view, timetable=other.timetable), "traced-other")
    lines = ((Cell(name or Text("No duty", "担当なし"), "short"), _work(own, trips)) for name, trips in went.items())
    table([Text("Duty", "仕業"), Text("What it drives", "担当する便")], lines)


def _work(shown: Shown, trips: Sequence[str]) -> Text | str:
    known = shown.timetable.by_id
    pieces = pieces_of(known[name] for name in trips if name in known)
    if pieces:
        return naming.joined([piece.name for piece in pieces])
    return ", ".join(naming.trip_in_brief(known[name]) if name in known else name for name in trips)


def violations(pair: Pair) -> None:
    for one in pair:
        st.subheader(md(one.name))
        summary.violations(one, 280)
