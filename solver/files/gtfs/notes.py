"""What a user should know about an import: what was left out, guessed or estimated."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date

from solver.files.gtfs.feed import Feed, FeedTrip, Names
from solver.files.gtfs.terminals import SETTING_OFF, Terminal
from solver.model import Text

MOST_NAMED = 10


def some(names: Sequence[str]) -> str:
    return ", ".join(names[:MOST_NAMED]) + (", …" if len(names) > MOST_NAMED else "")


def left_out(feed: Feed, selected: Sequence[FeedTrip], day: date) -> Iterator[Text]:
    yield from feed.notes
    if untimed := [trip.id for trip in selected if not trip.journey and feed.services.runs(trip.service, day)]:
        yield Text(
            "Trips left out because the feed has no stop times for both of their ends ({count}): {ids}.",
            "始発・終着の時刻がGTFSにないため除いた便（{count}便）: {ids}。",
        ).format(count=len(untimed), ids=some(untimed))
    services = feed.services.ids
    if undated := [trip.id for trip in selected if trip.service not in services]:
        yield Text(
            "Trips that run on no date, because their service is in neither calendar file ({count}): {ids}.",
            "運行日がカレンダーに定義されていないため除いた便（{count}便）: {ids}。",
        ).format(count=len(undated), ids=some(undated))
    if others := sum(count for service, count in feed.other_modes.items() if feed.services.runs(service, day)):
        yield Text(
            "Trips left out because they are not by bus or trolleybus: {count:,}.",
            "バス・トロリーバス以外の{count:,}便は除きました。",
        ).format(count=others)


def taken_as_ids(feed: Feed, routes: Names) -> Iterator[Text]:
    """Feeds often number their routes' ids apart from the numbers on the buses."""
    for given in [routes] if isinstance(routes, str) else routes:
        namesakes = [key for key, line in feed.lines.items() if line.short_name == given and key != given]
        if namesakes and given in feed.lines:
            yield Text(
                'Route "{given}" was taken as the id of {name}. For the route called {given}, give its id: {ids}.',
                "「{given}」は{name}のIDとして扱いました。系統名が{given}のものはID（{ids}）で指定してください。",
            ).format(given=given, name=feed.routes[given], ids=some(namesakes))


def merged(terminals: Sequence[Terminal]) -> Iterator[Text]:
    if (poles := sum(len(terminal.poles) for terminal in terminals)) > len(terminals):
        yield Text(
            "The {poles} stops where trips begin or end were joined into {places} places.",
            "起終点の標柱{poles}本を{places}地点にまとめました。",
        ).format(poles=poles, places=len(terminals))


def guessed(terminal: str) -> Text:
    return Text(
        "The depot is a guess: it was put at {name}, the most central terminal. Give the real one if you know it.",
        "車庫の位置は推定です。最も中心にある起終点「{name}」に置きました。分かる場合は実際の位置を指定してください。",
    ).format(name=terminal)


def unplaced(feed: Feed, working: Collection[str], placed: Collection[str]) -> Iterator[Text]:
    names = [name for key, name in feed.offices.items() if key in working and key not in placed]
    if names and len(working) > 1:
        yield Text(
            "These offices have no position, so their trips are tied to no depot: {names}.",
            "次の営業所は位置が未指定のため、便の担当車庫を限定していません: {names}。",
        ).format(names=some(names))


def estimated(speed: float, detour: float) -> Text:
    return Text(
        "Deadheads are estimates: {start} minutes plus {detour:g} times the straight line at {speed:g} km/h.",
        "回送時間は推定値です（直線距離の{detour:g}倍を時速{speed:g} kmで走る時間に{start}分を加算）。",
    ).format(start=SETTING_OFF, speed=speed, detour=detour)


def overridden(pairs: int, strangers: Sequence[str]) -> Iterator[Text]:
    yield Text(
        "Estimates replaced by your own deadhead times: {pairs:,}.",
        "{pairs:,}区間の推定値を、指定された回送時間に置き換えました。",
    ).format(pairs=pairs)
    if strangers:
        yield Text(
            "Your deadhead table names places that the imported day does not have: {names}.",
            "回送表の次の地点は、取り込んだダイヤにありません: {names}。",
        ).format(names=some(strangers))
