"""Takes one day out of a GTFS feed."""

import calendar
import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from statistics import median_high
from typing import Any

import streamlit as st

from pages.parts.charts.day import trips_by_date
from pages.parts.session import action
from pages.parts.texts import label, md, words
from pages.parts.widgets import chart, folded, named, remembered, slow_button, uploader
from pages.parts.work import intake
from pages.parts.work.staging import Upload
from pages.parts.work.workspace import Workspace
from solver.files.gtfs import Feed, SeveralFeeds, read_feed
from solver.files.gtfs.archive import MOST_BYTES
from solver.files.gtfs.day import DETOUR, MERGE_WITHIN, RANGES, SPEED
from solver.files.gtfs.doubts import copies
from solver.files.gtfs.feed import FeedTrip, departures_by_service
from solver.model import Text, clock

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
_DAY_STARTS = (0, 60, 120, 180, 240)
_BUNDLE, _PART, _IMPORTS = "bundle-of-feeds", "part-of-bundle", "feed-imports"


def show(work: Workspace) -> None:
    uploader(
        Text("GTFS or GTFS-JP feed (zip)", "GTFS・GTFS-JP データ（zip）"),
        "upload-feed",
        ["zip"],
        partial(_open, work),
        MOST_BYTES,
    )
    if _BUNDLE in st.session_state:
        _parts(work)
    if (feed := work.staging.feed) is None:
        st.caption(
            label("Deadheads are estimated from the stops' coordinates.", "回送時間は停留所の座標から推定します。")
        )
        return
    imports = st.session_state.get(_IMPORTS, 0)
    again = label("{name}: import again, with other choices", "{name}：条件を変えて取り込み直す", name=feed.name)
    title = again if imports else f"**{md(feed.name)}**"
    folded(title, f"feed-form-{imports}", partial(_form, work, feed), needed=not imports)


def _form(work: Workspace, feed: Feed) -> None:
    """It folds once a day is imported, to bring that into sight."""
    choices = _filters(feed)
    counts = feed.trips_by_date(**choices)
    if not counts:
        st.warning(label("No bus trips match this choice.", "この条件に合うバスの便はありません。"))
        return
    date = _date(counts)
    choices |= {"services": _services(feed, feed.running(feed.select(**choices), date))}
    choices |= {"date": date, **_depots(work, feed), **_estimates(), **_reading(feed)}

    def take() -> Text:
        done = intake.import_feed(work, feed, **choices)
        st.session_state[_IMPORTS] = st.session_state.get(_IMPORTS, 0) + 1
        return done

    slow_button(Text("Import this day", "この日を取り込む"), "import-feed", Text("Importing", "取り込み中"), take)


def _open(work: Workspace, upload: Upload) -> None:
    try:
        feed = read_feed(upload[1], upload[0])
    except SeveralFeeds as several:
        st.session_state[_BUNDLE], st.session_state[_PART] = (upload, several.parts), None
        _use(work, None)
    else:
        st.session_state.pop(_BUNDLE, None)
        _use(work, feed)


def _parts(work: Workspace) -> None:
    (name, data), parts = st.session_state[_BUNDLE]

    def choose() -> None:
        _use(work, None)
        if part := st.session_state[_PART]:
            _use(work, read_feed(data, name, part))

    st.selectbox(
        label(
            "{name} holds several feeds. Which one?", "{name} には複数のGTFSがあります。どれを使いますか。", name=name
        ),
        parts,
        None,
        **remembered(_PART),
        placeholder=words("Choose a feed", "GTFSを選択"),
        on_change=action(choose),
    )


def _use(work: Workspace, feed: Feed | None) -> None:
    work.staging = replace(work.staging, feed=feed)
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


def _services(feed: Feed, running: Sequence[FeedTrip]) -> list[str]:
    """Offered where several run on the date, with a warning while those chosen copy each other's trips."""
    sizes = departures_by_service(running)
    if len(sizes) < 2:
        return []
    option = Text("{service} ({n:,} trips)", "{service}（{n:,}便）")
    st.session_state["feed-services"] = [key for key in st.session_state.get("feed-services", ()) if key in sizes]
    chosen: list[str] = st.multiselect(
        label("Services", "運行区分"),
        **named({key: option.format(service=key, n=count) for key, count in sorted(sizes.items())}),
        **remembered("feed-services"),
        placeholder=words("All that run on this date", "この日に運行するものすべて"),
        select_all=False,
    )
    for warning in copies(feed, [trip for trip in running if not chosen or trip.service in chosen]):
        st.warning(md(warning), icon=":material/warning:")
    return chosen


def _reading(feed: Feed) -> dict[str, Any]:
    """Each control is there only if the feed has trips that it bears on."""
    choices: dict[str, Any] = {}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if any(trip.journey and trip.journey.starts[0][0] < _DAY_STARTS[-1] * 60 for trip in feed.trips):
            choices["day_start"] = st.selectbox(
                label("The service day begins at", "営業日の開始時刻"),
                **named({minutes: clock(minutes) for minutes in _DAY_STARTS}),
                **remembered("feed-day-start"),
                help=label(
                    "Trips that depart earlier are its last.", "これより前に出発する便は1日の終わりに回します。"
                ),
                width=220,
            )
        if feed.through:
            choices["split_links"] = st.toggle(
                label("Drivers may change between linked trips", "直通する便の間での乗務員の交代を認める"),
                **remembered("feed-split-links"),
            )
    return choices


def usual_date(counts: Mapping[datetime.date, int]) -> datetime.date:
    """The first ordinary weekday. The busiest date tends to have a festival's extra trips."""
    weekdays = {date: count for date, count in counts.items() if date.weekday() < calendar.SATURDAY} or counts
    usual = median_high(weekdays.values())
    return min(date for date, count in weekdays.items() if count == usual)


def _date(counts: Mapping[datetime.date, int]) -> datetime.date:
    if st.session_state.get("feed-date") not in counts:
        st.session_state["feed-date"] = usual_date(counts)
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
