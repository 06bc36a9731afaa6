"""The loaded day: its depot, its problems, its shape, and its rows."""

from dataclasses import replace
from functools import partial

import streamlit as st

from pages.parts.charts.day import by_time
from pages.parts.data import blocks, estimates, reading
from pages.parts.naming import day_name, trip_name, what_runs
from pages.parts.rules import inputs
from pages.parts.session import action
from pages.parts.texts import label, md, say, words
from pages.parts.widgets import bound, chart, download, long_table, named, tabs, typed_duration
from pages.parts.work import blocking, uploading
from pages.parts.work.workspace import Workspace
from solver.analysis.preflight import preflight
from solver.analysis.profiles import trips_in_service
from solver.model import Deadheads, Text, Timetable, clock, place_name
from solver.model.durations import read_duration
from solver.reports import deadheads_csv, timetable_csv

_MOST_PAIRS_SHOWN = 20_000
_MOST_ITEMS_INLINE = 2


def show(work: Workspace) -> None:
    timetable, deadheads = work.day()
    steps = work.remember(trips_in_service, timetable)
    left, right = st.columns([3, 2], gap="medium")
    with left:
        st.subheader(md(what_runs(timetable)))
        with st.container(horizontal=True):
            if timetable.is_blocks:
                st.metric(label("Blocks", "運用数"), f"{len(timetable.blocks):,}")
            st.metric(label("Trips", "便数"), f"{timetable.trip_count:,}")
            st.metric(label("Places", "地点数"), f"{len(timetable.places):,}")
            minutes = sum(trip.minutes for trip in timetable if trip.name)
            st.metric(label("Hours in service", "実車時間（時間）"), f"{minutes / 60:,.0f}")
            st.metric(label("Most at once", "同時運行の最大"), max((count for _, count in steps), default=0))
        chart(by_time([("", steps)], 220), "in-service", what_runs(timetable))
    with right:
        st.subheader(label("Before solving", "計算前の確認"))
        _name(work)
        inputs.show(work, "depot")
        if timetable.is_blocks:
            blocks.choose_reliefs(work)
        _findings(work)
    if timetable.is_blocks:
        _tables_of_blocks(work)
        return
    views = {
        "trips": Text("Timetable", "時刻表"),
        "deadheads": Text("Deadheads", "回送表"),
        "change": Text("Change a trip", "便を変更"),
    }
    match tabs(views, "data-view"):
        case "trips":
            _trips(timetable)
        case "deadheads":
            _deadheads(deadheads)
        case _:
            _change_trip(work, timetable)


def _name(work: Workspace) -> None:
    st.text_input(
        label("Name on the printouts", "帳票に載せるダイヤ名"),
        **bound("day-name", say(day_name(work.project)), lambda name: work.label(day_name=name.strip())),
        max_chars=60,
        autocomplete="off",
    )


def _tables_of_blocks(work: Workspace) -> None:
    timetable, travel = work.day()
    views = {"blocks": Text("Blocks", "車両運用"), "travel": Text("Travel times", "移動時間")}
    with st.container(horizontal=True, vertical_alignment="center"):
        view = tabs(views, "data-view-of-blocks")
        text = label("To change a trip, load the blocks anew.", "便を変更するには、車両運用を読み込み直してください。")
        st.caption(text, width="stretch")
        if uploading.staged(work).unblocked:
            again = label("Make the blocks again", "車両運用を作り直す")
            st.button(again, "unmake-blocks", on_click=action(blocking.start_again), args=(work,), type="tertiary")
    if view == "blocks":
        blocks.listing(work, timetable)
    else:
        _deadheads(travel, is_travel=True)


def _findings(work: Workspace) -> None:
    notices = work.remember(preflight, *work.day(), work.project.rules)
    notes = uploading.notes(work)
    if not work.day()[1].pairs and work.day()[0].is_blocks:
        notices = ()
        text = label(
            "The blocks are in. Now add the travel times, or have them estimated.",
            "車両運用を読み込みました。次に移動時間を追加するか、推定してください。",
        )
        st.info(text, icon=":material/arrow_upward:")
    elif not work.day()[1].pairs and any(notice.serious for notice in notices):
        notices = ()  # They would only repeat, for each place, that there are no deadheads yet.
        text = label(
            "The timetable is in. Now add the deadheads, or have them estimated.",
            "時刻表を読み込みました。次に回送表を追加するか、回送時間を推定してください。",
        )
        st.info(text, icon=":material/arrow_upward:")
    elif not notices and not work.staging.error and not any(note.warning for note in notes):
        st.success(label("No problems found.", "問題は見つかりませんでした。"), icon=":material/check_circle:")
    for notice in notices:
        few = len(notice.items) <= _MOST_ITEMS_INLINE
        (st.warning if notice.serious else st.info)("  \n".join(map(md, (notice.text, *(notice.items if few else ())))))
        if not few:
            with st.expander(label("Which", "該当する項目"), type="compact"):
                long_table([Text("Item", "項目")], [(item,) for item in notice.items], 240)
    estimates.show(work)
    for note in sorted(notes, key=lambda note: not note.warning):
        (st.warning if note.warning else st.caption)(md(reading.as_on_screen(note.text)))


def _trips(timetable: Timetable) -> None:
    header = [Text("Trip", "便番号"), Text("Departs", "出発時刻"), Text("Arrives", "到着時刻")]
    header += [Text("From", "出発地点"), Text("To", "到着地点")]
    extras = {"route": Text("Route", "系統"), "depot": Text("Depot", "車庫"), "block": Text("Bus", "車両")}
    used = [name for name in extras if any(getattr(trip, name) for trip in timetable)]
    rows = [
        (
            *(t.id, clock(t.departure), clock(t.arrival), place_name(t.origin), place_name(t.destination)),
            *(place_name(t.depot or "") if name == "depot" else getattr(t, name) for name in used),
        )
        for t in timetable
    ]
    long_table(header + [extras[name] for name in used], rows)
    download(
        Text("Timetable as read (CSV)", "読み込んだ時刻表（CSV）"), "timetable.csv", partial(timetable_csv, timetable)
    )


def _deadheads(deadheads: Deadheads, is_travel: bool = False) -> None:
    header = [
        Text("From", "出発地点"),
        Text("To", "到着地点"),
        Text("Minutes", "所要時間（分）"),
        Text("Estimate", "推定値"),
    ]
    pairs = list(deadheads.pairs.items())[:_MOST_PAIRS_SHOWN]
    long_table(header, [(*map(place_name, pair), minutes, pair in deadheads.estimated) for pair, minutes in pairs])
    if len(pairs) < len(deadheads.pairs):
        st.caption(
            label(
                "The first {n:,} pairs. The download has all.",
                "最初の{n:,}区間です。全件はダウンロードできます。",
                n=len(pairs),
            )
        )
    make = partial(deadheads_csv, deadheads)
    if is_travel:
        download(Text("Travel times (CSV)", "移動時間（CSV）"), "travel.csv", make)
    else:
        download(Text("Deadheads as read (CSV)", "読み込んだ回送表（CSV）"), "deadheads.csv", make)


def _change_trip(work: Workspace, timetable: Timetable) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        trip_id = st.selectbox(
            label("Trip", "便"),
            **named({trip.id: trip_name(trip, with_id=True) for trip in timetable}),
            index=None,
            key="change-trip",
            placeholder=words("Type an id, a time or a place", "便番号・時刻・地点を入力"),
            filter_mode="contains",
        )
        with st.container(width=240):
            title = Text("Later by (− for earlier)", "繰り下げる時間（−で繰り上げ）")
            shift = typed_duration(title, "", signed=True, key="shift")
        retime, cancel = action(partial(_amend, work, trip_id, shift)), action(partial(_amend, work, trip_id, None))
        st.button(label("Retime", "時刻を変更"), "retime-trip", on_click=retime, disabled=not (trip_id and shift))
        st.button(label("Cancel the trip", "運休にする"), "cancel-trip", on_click=cancel, disabled=not trip_id)
    st.caption(
        label(
            "Solve can then keep as many of the existing duties as the best count allows.",
            "変更後は「計算」で、仕業数を最少に保ちつつ既存の仕業をできるだけ残せます。",
        )
    )


def _amend(work: Workspace, trip_id: str, typed: str | None) -> Text:
    shift = None if typed is None else read_duration(typed, signed=True)
    timetable, _ = work.day()
    trips = [trip for trip in timetable if trip.id != trip_id]
    if shift is not None and (trip := timetable.by_id.get(trip_id)):
        trips.append(replace(trip, departure=trip.departure + shift, arrival=trip.arrival + shift))
    work.set(timetable=Timetable(trips))
    return Text("The timetable is changed.", "時刻表を変更しました。")
