"""The proof as sentences and pictures."""

import streamlit as st

from pages.parts.charts.day import ranking, share_by_hour
from pages.parts.charts.timeline import View, hours_of
from pages.parts.duties import board
from pages.parts.duties.shown import Shown
from pages.parts.texts import label, language, md, words
from pages.parts.widgets import Cell, chart, long_table, number, table
from solver.analysis.figures import FIGURES
from solver.analysis.why import Explanation
from solver.model import Text, clock
from solver.reports.trip_names import trip_number

_MOST_ROUTES = 12


def show(shown: Shown, why: Explanation) -> None:
    st.info(md(why.text), icon=":material/lightbulb:")
    if shown.rules.objective == "cost":
        _cost(why)
    if why.apart and (shown.rules.objective == "duties" or why.proves_count):
        _apart(shown, why)
    if why.by_trip:
        _prices(shown, why)
    st.subheader(label("Rules that the duties press against", "仕業が限度に達している規則"))
    for pressure in why.pressures:
        st.progress(min(1.0, len(pressure.duties) / max(1, len(shown.roster))), md(pressure.text))
    if not why.pressures:
        st.caption(label("No duty comes close to a limit.", "限度に近い仕業はありません。"))


def _cost(why: Explanation) -> None:
    st.subheader(label("What the cost is made of", "コストの内訳"))
    total = sum(why.cost_parts.values())
    header = Cell(FIGURES["cost"].label, "number"), Cell(Text("Share", "割合"), "number")
    rows = ((name, number(round(part)), number(f"{part / total:.1%}")) for name, part in why.cost_parts.items())
    with st.container(width=560):
        table(["", *header], rows)


def _apart(shown: Shown, why: Explanation) -> None:
    apart, trips = frozenset(why.apart), shown.timetable.by_id
    with st.container(horizontal=True, vertical_alignment="center"):
        text = label("{n:,} trips, no two of which fit in one duty", "どの2便も同じ仕業に入らない{n:,}便", n=len(apart))
        st.subheader(text, width="stretch")
        overview = board.wants_overview("why-zoom", usually=len(shown.roster) > 30)

    def when(duty_id: str) -> tuple[bool, int]:
        own = [trips[trip].departure for trip in shown.roster.by_id[duty_id].trips if trip in apart]
        return (False, own[0]) if own else (True, shown.rows[duty_id].report.start)

    view = View(
        timetable=shown.timetable,
        hours=hours_of(shown.report.duties),
        language=language(),
        marked=apart,
        marked_as=Text("Each needs its own driver", "それぞれ別の運転士が必要な便"),
        overview=overview,
    )
    board.show([shown.rows[name] for name in sorted(shown.rows, key=when)], view, "apart")


def _prices(shown: Shown, why: Explanation) -> None:
    st.subheader(label("Where the need for drivers comes from", "運転士が必要になる時間帯・系統・便"))
    st.caption(
        label(
            "The proof gives each trip a share of a driver, such that no legal duty holds more than one whole driver. "
            "The shares add up to the duties needed.",
            "証明では各便に「運転士何人分か」を割り振ります。どの仕業も合計が1人分を超えないため、全便の合計が必要な仕業数の下限になります。",
        )
    )
    left, right = st.columns(2, gap="large")
    with left:
        about = Text("By hour", "時間帯別")
        st.markdown(f"**{md(about)}**")
        chart(share_by_hour(why.by_hour, language()), "by-hour", about)
    with right:
        about = Text("By route", "系統別")
        st.markdown(f"**{md(about)}**")
        routes = [(route or words("(no route)", "（系統なし）"), share) for route, share in why.by_route.items()]
        chart(ranking(routes[:_MOST_ROUTES], language()), "by-route", about)
    header = [Text("Trip", "便番号"), Text("Share of a driver", "運転士の割合"), Text("Departs", "出発時刻")]
    header += [Text("Arrives", "到着時刻"), Text("From", "出発地点"), Text("To", "到着地点"), Text("Route", "系統")]
    priced = ((shown.timetable.by_id[trip], round(share, 2)) for trip, share in why.by_trip.items())
    if shown.timetable.is_blocks:
        header[0] = Text("Block", "運用")
    rows = [
        (
            t.block if shown.timetable.is_blocks else trip_number(t),
            share,
            clock(t.departure),
            clock(t.arrival),
            t.origin,
            t.destination,
            t.route,
        )
        for t, share in priced
    ]
    first = 0 if any(row[0] for row in rows) else 1
    long_table(header[first:], [row[first:] for row in rows], 250)
