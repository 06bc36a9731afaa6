"""Plain data back to a project. Data of the wrong shape raises LookupError, TypeError or ValueError."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import isclose, isfinite
from typing import Any, TypeVar, get_args

from solver.analysis.draft import Draft, Edit
from solver.analysis.headline import is_as_solved, limits_passed
from solver.audit import check
from solver.files.gtfs.link import FeedLink
from solver.files.rules import rules_from_dict
from solver.model import (
    PHASES,
    Deadheads,
    Duty,
    Result,
    Roster,
    Rules,
    Segment,
    Text,
    Timetable,
    Trip,
    Uncovered,
)
from solver.model.timetable import Activity
from solver.project.state import OtherDay, Project, Scenario

T = TypeVar("T")


def project_from(data: Any, version: int | None = None) -> Project:
    """Without a version, the data is of the latest."""
    if version == 1:  # It holds one day type, without a name.
        data = {**data, "day_type": "", "days_before": [], "days_after": []}
    timetables = _each(data["timetables"], lambda rows: Timetable(_each(rows, _trip)))
    deadheads = _each(data["deadhead_tables"], _deadheads)

    def scenario(item: Any) -> Scenario:
        timetable, table = _at(timetables, item["timetable"]), _at(deadheads, item["deadheads"])
        rules = _rules(item["rules"])
        result = checked_result(item["result"], timetable, table, rules)
        draft = Draft(result.roster, _each(item["done"], _edit), _each(item["undone"], _edit))
        return Scenario(item["name"], timetable, table, rules, result, draft)

    def day(item: Any) -> dict[str, Any]:
        return {
            "day_type": _text_value(item["day_type"]),
            "labels": {name: _text_value(label) for name, label in _as(dict, item["labels"]).items()},
            "timetable": _maybe(item["timetable"], lambda position: _at(timetables, position)),
            "deadheads": _maybe(item["deadheads"], lambda position: _at(deadheads, position)),
            "expert": _maybe(item["expert"], _roster),
            "origin": _maybe(item["origin"], FeedLink.from_data),
            "locked": _roster(item["locked"]).duties,
            "current": _maybe(item["current"], _text_value),
            "scenarios": _each(item["scenarios"], scenario),
        }

    return Project(
        name=_text_value(data["name"]),
        rules=_rules(data["rules"]),
        **day(data),
        days_before=_each(data["days_before"], lambda item: OtherDay(**day(item))),
        days_after=_each(data["days_after"], lambda item: OtherDay(**day(item))),
    )


def checked_result(data: Any, timetable: Timetable, deadheads: Deadheads, rules: Rules) -> Result:
    """A stored roster that today's checker judges otherwise keeps its duties, but nothing that was proven about it."""
    result = _result(data, timetable.trip_count)
    report = check(timetable, deadheads, result.roster, rules)
    same_goal = result.objective == rules.objective
    same_cost = rules.objective != "cost" or result.cost is None or isclose(result.cost, report.cost)
    if is_as_solved(result, report) and same_goal and same_cost:
        return result
    reason = Text("No duty of the saved roster drives it.", "保存された仕業表に担当がありません。")
    uncovered = tuple(Uncovered(trip, reason, proven=False) for trip in report.missing)
    facts = replace(result, uncovered=uncovered, objective=rules.objective, cost=report.cost)
    return replace(facts, lower_bound=0, cost_bound=None, prices={}, unmet=limits_passed(report))


def _result(data: Any, trips: int) -> Result:
    data = {"objective": "duties", "unmet": [], **data}  # Versions 1 and 2 lack these.
    if data["phase"] not in PHASES or data["objective"] not in ("duties", "cost"):
        raise ValueError(data["phase"], data["objective"])
    return Result(
        roster=_roster(data["roster"]),
        trips=trips,
        lower_bound=_as(int, data["lower_bound"]),
        lp_value=_maybe(data["lp_value"], _number),
        columns=_as(int, data["columns"]),
        uncovered=_each(
            data["uncovered"], lambda row: Uncovered(_text_value(row[0]), _text(row[1]), _as(bool, row[2]))
        ),
        seconds=_number(data["seconds"]),
        cost=_maybe(data["cost"], _number),
        cost_bound=_maybe(data["cost_bound"], _number),
        locked=_each(data["locked"], _text_value),
        phase=data["phase"],
        stopped=_as(bool, data["stopped"]),
        prices={trip: _number(price) for trip, price in _as(dict, data["prices"]).items()},
        objective=data["objective"],
        unmet=_each(data["unmet"], _text),
    )


def _rules(data: Any) -> Rules:
    return rules_from_dict(_as(dict, data))


def _trip(row: Any) -> Trip:
    name, departure, arrival, origin, destination, route, depot, block, *printed = row
    way, texts = (departure, arrival, origin, destination), _each([route, depot, block, *printed[:4]], _text_value)
    if len(printed) <= 4:
        return Trip(name, *way, *texts)
    kind, trip_id, position = printed[4:]
    if kind not in get_args(Activity):
        raise ValueError(kind)
    return Segment(name, *way, *texts, kind=kind, trip_id=_text_value(trip_id), position=_as(int, position))


def _deadheads(rows: Any) -> Deadheads:
    pairs = {(here, there): minutes for here, there, minutes, _ in _as(list, rows)}
    return Deadheads(pairs, [(here, there) for here, there, _, estimated in rows if _as(bool, estimated)])


def _roster(duties: Any) -> Roster:
    return Roster(_each(duties, _duty))


def _duty(data: Any) -> Duty:
    depot, kind = _maybe(data["depot"], _text_value), _maybe(_as(dict, data).get("type"), _text_value)
    return Duty(data["id"], _as(list, data["trips"]), _as(list, data["rides"]), depot, kind)


def _edit(data: Any) -> Edit:
    return Edit(_text(data["text"]), _each(data["duties"], _duty), _each(data["removed"], _text_value))


def _text(data: Any) -> Text:
    return Text(_text_value(data["en"]), _text_value(data["ja"]))


def _text_value(value: Any) -> str:
    return _as(str, value)


def _number(value: Any) -> float:
    if type(value) not in (int, float) or not isfinite(value):
        raise TypeError(value)
    return float(value)


def _at(tables: Sequence[T], position: Any) -> T:
    if _as(int, position) < 0:
        raise IndexError(position)
    return tables[int(position)]


def _as(kind: type[T], value: Any) -> T:
    if type(value) is not kind:
        raise TypeError(value)
    return value


def _each(items: Any, read: Callable[[Any], T]) -> tuple[T, ...]:
    return tuple(read(item) for item in _as(list, items))


def _maybe(value: Any, read: Callable[[Any], T]) -> T | None:
    return None if value is None else read(value)
