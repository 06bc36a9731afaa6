"""How the day, the rules and the rosters are called on screen."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from solver.files.samples import CUTTING_SAMPLE, ROSTER_NAME, SAMPLES
from solver.model import Language, Piece, Rules, Setting, Text, Timetable, Trip, clock, place_name
from solver.model.kinds import Places
from solver.model.settings import entries, value_of
from solver.model.text import in_language
from solver.project import Project
from solver.reports.trip_names import trip_number

ALL_SAMPLES = {**SAMPLES, CUTTING_SAMPLE.key: CUTTING_SAMPLE}
STOPPED = Text("{what} (stopped early)", "{what}（途中で停止）")
_MOST_PLACES = 3


def day_name(project: Project) -> Text | str:
    return project.labels.get("day_name") or source_name(project)


def printed_title(project: Project, roster: Text | str, language: Language) -> str:
    parts = project.day_type, day_name(project), roster
    return " · ".join(in_language(part, language) for part in parts if part)


def source_name(project: Project) -> Text | str:
    if sample := ALL_SAMPLES.get(project.labels.get("sample", "")):
        return sample.name
    return project.labels.get("timetable") or project.name or Text("Timetable", "時刻表")


def expert_name(project: Project) -> Text:
    return ROSTER_NAME if project.labels.get("sample_roster") else Text("Expert's roster", "現行の仕業表")


def what_runs(timetable: Timetable) -> Text:
    """The name of the curve that `trips_in_service` gives."""
    return Text("Buses out", "出庫中の車両") if timetable.is_blocks else Text("Trips in service", "運行中の便")


def trip_name(trip: Trip, with_id: bool = False) -> str:
    way = f"{trip.origin_label or trip.origin} → {trip.destination_label or trip.destination}"
    number = trip.id if with_id else trip_number(trip)
    times, route = f"{clock(trip.departure)}–{clock(trip.arrival)}", trip.route and f"{trip.route} · "
    return f"{times}  {route}{way}" + (number and f"  ({number})")


def trip_in_brief(trip: Trip) -> str:
    return trip_number(trip) or f"{clock(trip.departure)} {trip.route or trip.origin}"


def trip_names(trips: Iterable[Trip]) -> dict[str, str]:
    """By id, for a list to choose from, in which no two may read alike."""
    names = {trip: trip_name(trip) for trip in trips}
    alike = Counter(names.values())
    return {trip.id: name if alike[name] == 1 else trip_name(trip, with_id=True) for trip, name in names.items()}


def piece_name(piece: Piece) -> Text:
    text = Text("{start}–{end}  {a} → {b}  (block {block})", "{start}–{end}  {a} → {b}（運用{block}）")
    way = {"a": place_name(piece.origin), "b": place_name(piece.destination)}
    return text.format(start=clock(piece.start), end=clock(piece.end), block=piece.block, **way)


def place_names(places: Collection[str]) -> dict[str, Text | str]:
    """For a list to choose from, in which no two may read alike."""
    return {place: place if place_name(place).ja in places else place_name(place) for place in places}


def _in_brief(setting: Setting, value: Any) -> Text:
    if isinstance(value, tuple) and isinstance(setting.kind, Places) and len(value) > _MOST_PLACES:
        return Text("{n} places", "{n}か所").format(n=len(value))
    return setting.show(value)


def rules_in_force(rules: Rules) -> Iterator[tuple[Text, Text]]:
    """The labels and values of the core limits, and of each other setting that is set. The depot goes with the day."""
    for name, setting, value in entries(rules):
        is_limit = setting.core and setting.in_presets
        if name != "depot" and (setting.is_on(value) if is_limit else value != setting.default):
            yield setting.label, _in_brief(setting, value)


def rule_differences(rules: Rules, others: Rules) -> list[Text]:
    """The first rules' settings, where the others differ."""
    return [phrase(setting, value) for name, setting, value in entries(rules) if value != value_of(others, name)]


def phrase(setting: Setting, value: Any) -> Text:
    return Text("{rule}: {value}", "{rule}：{value}").format(rule=setting.label, value=_in_brief(setting, value))


def joined(phrases: list[Text]) -> Text:
    return Text("; ".join(one.en for one in phrases), "、".join(one.ja for one in phrases))
