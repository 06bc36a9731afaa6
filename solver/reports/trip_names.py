"""Trips as a planner knows them: by time, route and stop, and by number only if that is short enough to be one.

The library's sentences name a trip by its id, which a program can look up. Pages and cards pass them through here.
"""

import re
from collections.abc import Mapping

from solver.model import Language, Text, Trip, clock, place_name

LONGEST_NUMBER = 10
"""A longer id, such as most feeds have, is a key for programs."""

_MENTION = {"en": re.compile(r"\b[Tt]rip "), "ja": re.compile(r"(?:\d\d:\d\d発の)?便")}
"""What stands before an id. In English the departure may follow the id instead."""
_END_OF_ID = re.compile(r"(?![\w-])", re.ASCII)
_UNKNOWN = "is not in the timetable"
"""Such a sentence stays as it is: its id may only begin like a known one, and the planner has to find it."""


def trip_number(trip: Trip) -> str:
    """Empty if it has none that a planner would use."""
    return trip.name if len(trip.name) <= LONGEST_NUMBER else ""


def described(trip: Trip) -> Text:
    """For the middle of a sentence: "the 07:42 trip (route 21 from Station)", "trip 104 (07:42, route 21 from ...)"."""
    way = Text("route {route} from {stop}", "{route}・{stop}発") if trip.route else Text("from {stop}", "{stop}発")
    route = Text(trip.route, f"{trip.route}系統" if trip.route.isascii() else trip.route)
    way = way.format(route=route, stop=place_name(trip.origin_label or trip.origin))
    if number := trip_number(trip):
        text = Text("trip {number} ({at}, {way})", "便{number}（{at}、{way}）")
    else:
        text = Text("the {at} trip ({way})", "{at}の便（{way}）")
    return text.format(number=number, at=clock(trip.departure), way=way)


def with_trips_described(text: Text, trips: Mapping[str, Trip]) -> Text:
    """The same sentence, with each of these trips that it names by id described instead."""
    if _UNKNOWN in text.en:
        return text
    return Text(_reworded(text.en, "en", trips), _reworded(text.ja, "ja", trips))


def _reworded(words: str, language: Language, trips: Mapping[str, Trip]) -> str:
    if not (mention := _MENTION[language].search(words)):
        return words
    before, rest = words[: mention.start()], words[mention.end() :]
    ids = [name for end in _END_OF_ID.finditer(rest) if (name := rest[: end.start()]) in trips]
    if not ids:
        return before + mention[0] + _reworded(rest, language, trips)
    trip = trips[ids[-1]]
    name = described(trip).say(language)
    name = name[0].upper() + name[1:] if mention[0].istitle() else name
    rest = rest.removeprefix(trip.id).removeprefix(f" at {clock(trip.departure)}")
    if rest.startswith("（"):  # One pair of brackets reads better than two.
        name, rest = name.removesuffix("）") + "、", rest.removeprefix("（")
    return before + name + _reworded(rest, language, trips)
