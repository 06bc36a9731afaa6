"""Takes one day out of a GTFS feed."""

import datetime
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from pages.parts.charts.day import trips_by_date
from pages.parts.session import action
from pages.parts.texts import label, md, words
from pages.parts.widgets import chart, named, remembered, uploader
from pages.parts.work import intake
from pages.parts.work.staging import Upload
from pages.parts.work.workspace import Workspace
from solver.files.gtfs import Feed, read_feed
from solver.files.gtfs.archive import MOST_BYTES
from solver.files.gtfs.day import DETOUR, MERGE_WITHIN, RANGES, SPEED
from solver.model import Text

_FILTERS = {
    "agencies": Text("Agencies", "事業者"),
    "offices": Text("Offices", "営業所"),
    "routes": Text("Routes", "系統"),
}
_ESTIMATES = {
    "speed": (Text("Deadhead speed (km/h)", "回送の速度（km/h）"), SPEED, 5.0),
    "detour": (Text("Detour over the straight line", "迂回率（直線距離比）"), DETOUR, 0.05),
    "merge_within": (Text("Poles are one place within (m)", "同じ地点とみなす距離（m）"), MERGE_WITHIN, 50.0),
}


def show(work: Workspace) -> None:
    uploader(
        Text("GTFS or GTFS-JP feed (zip)", "GTFS・GTFS-JP データ（zip）"),
        "upload-feed",
        ["zip"],
        partial(_open, work),
        MOST_BYTES,
    )
    if (feed := work.staging.feed) is None:
        st.caption(
            label("Deadheads are estimated from the stops' coordinates.", "回送時間は停留所の座標から推定します。")
        )
        return
    with st.container(border=True):
        st.markdown(f"**{md(feed.name)}**")
        choices = _filters(feed)
        counts = feed.trips_by_date(**choices)
        if not counts:
            st.warning(label("No bus trips match this choice.", "この条件に合うバスの便はありません。"))
            return
        choices |= {"date": _date(counts), **_depots(work, feed), **_estimates()}
        take = action(partial(intake.import_feed, work, feed, **choices))
        if st.button(label("Import this day", "この日を取り込む"), "import-feed", type="primary"):
            with st.spinner(label("Importing", "取り込み中")):
                take()
            st.rerun()


def _open(work: Workspace, upload: Upload) -> None:
    work.staging = replace(work.staging, feed=read_feed(upload[1], upload[0]))
    for key in [key for key in st.session_state if str(key).startswith("feed-")]:
        del st.session_state[key]


def _with_ids(names: Mapping[str, str]) -> dict[str, str]:
    return {key: name if name == key else f"{name} ({key})" for key, name in names.items()}


def _filters(feed: Feed) -> dict[str, Any]:
    offered = {name: options for name in _FILTERS if len(options := getattr(feed, name)) > 1}
    with st.container(horizontal=True):
        return {
            name: st.multiselect(
                md(_FILTERS[name]),
                **named(_with_ids(options)),
                **remembered(f"feed-{name}"),
                placeholder=words("All", "すべて"),
                select_all=False,
            )
            for name, options in offered.items()
        }


def _date(counts: Mapping[datetime.date, int]) -> datetime.date:
    if st.session_state.get("feed-date") not in counts:
        st.session_state["feed-date"] = max(counts, key=lambda date: counts[date])
    days = words("Mon Tue Wed Thu Fri Sat Sun", "月 火 水 木 金 土 日").split()
    option = Text("{date} ({day}): {n:,} trips", "{date}（{day}）{n:,}便")
    dates = {date: option.format(date=date, day=days[date.weekday()], n=count) for date, count in counts.items()}
    left, right = st.columns([1, 2])
    date: datetime.date = left.selectbox(label("Date", "運行日"), **named(dates), **remembered("feed-date"))

    def on_pick(point: dict[str, Any]) -> None:
        st.session_state["feed-date"] = datetime.date.fromisoformat(point["x"][:10])

    with right:
        figure = trips_by_date({str(day): count for day, count in counts.items()}, str(date))
        chart(figure, "dates", Text("Trips on each date", "日別の便数"), on_pick)
    return date


def _stop_names(feed: Feed) -> list[str]:
    return [f"{stop.name} ({stop.id})" for stop in feed.stops.values()]


def _depots(work: Workspace, feed: Feed) -> dict[str, Any]:
    stops = dict(zip(work.remember(_stop_names, feed), feed.stops, strict=True))

    def site(title: str, key: str, otherwise: str) -> str | None:
        chosen = st.selectbox(
            title,
            list(stops),
            None,
            **remembered(key),
            placeholder=otherwise,
            accept_new_options=True,
            filter_mode="contains",
            help=label("Pick a stop, or type latitude,longitude.", "停留所を選ぶか、「緯度,経度」を入力します。"),
        )
        return stops.get(chosen, chosen) if chosen else None

    guess = words(
        "A stop or lat,lon. If empty, a central terminal is guessed.",
        "停留所または「緯度,経度」。空欄なら中心的な起終点と仮定します。",
    )
    depot, offices = site(label("Depot", "車庫"), "feed-depot", guess), {}
    if feed.offices and st.toggle(
        label("Each office has its own depot", "営業所ごとに車庫を指定する"), **remembered("feed-own")
    ):
        with st.grid(3):
            for key, name in feed.offices.items():
                if place := site(
                    md(name), f"feed-depot-{key}", words("A stop or lat,lon", "停留所または「緯度,経度」")
                ):
                    offices[key] = place
    return {"depot": depot, "office_depots": offices}


def _estimates() -> dict[str, float]:
    with st.container(horizontal=True):
        return {
            name: st.number_input(
                md(title),
                float(RANGES[name][0]),
                float(RANGES[name][1]),
                usual,
                step,
                "%g",
                **remembered(f"feed-{name}"),
            )
            for name, (title, usual, step) in _ESTIMATES.items()
        }
