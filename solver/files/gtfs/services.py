"""The dates on which each service runs: calendar.txt and calendar_dates.txt."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from solver.files.gtfs.table import Table
from solver.model import Text
from solver.model.problems import IMPOSSIBLE

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
LISTED = range(date(1970, 1, 1).toordinal(), date(2100, 1, 1).toordinal())
"""The dates that are counted. Some calendars never end."""
_DATE = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})|([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})")


def date_of(text: str) -> date | None:
    """Reads the forms that begin with the year; no other is certain."""
    if match := _DATE.fullmatch(text.strip()):
        with suppress(ValueError):
            return date(*(int(part) for part in match.groups() if part))
    return None


class Week(NamedTuple):
    days: tuple[bool, ...]
    first: date
    last: date


@dataclass(frozen=True)
class Services:
    weeks: Mapping[str, Week]
    exceptions: Mapping[tuple[str, date], bool]
    """True where a service is added on a date, False where it is removed."""

    @property
    def ids(self) -> set[str]:
        return {*self.weeks, *(service for service, _ in self.exceptions)}

    def runs(self, service: str, day: date) -> bool:
        return self.exceptions.get((service, day), self._usually_runs(service, day))

    def totals(self, trips: Mapping[str, int]) -> dict[date, int]:
        """The trips on each date that has any, given each service's."""
        changes: dict[int, Counter[int]] = defaultdict(Counter)
        for service, week in self.weeks.items():
            first, after = max(week.first.toordinal(), LISTED.start), min(week.last.toordinal() + 1, LISTED.stop)
            if first < after and (count := trips.get(service)):
                weekly = {weekday: count for weekday, runs in enumerate(week.days) if runs}
                changes[first].update(weekly)
                changes[after].subtract(weekly)
        totals: Counter[date] = Counter()
        current: Counter[int] = Counter()
        for ordinal in range(min(changes, default=0), max(changes, default=0)):
            current.update(changes.get(ordinal, ()))
            day = date.fromordinal(ordinal)
            totals[day] = current[day.weekday()]
        for (service, day), added in self.exceptions.items():
            if day.toordinal() in LISTED:
                totals[day] += (added - self._usually_runs(service, day)) * trips.get(service, 0)
        return {day: count for day, count in sorted(totals.items()) if count}

    def _usually_runs(self, service: str, day: date) -> bool:
        week = self.weeks.get(service)
        return week is not None and week.first <= day <= week.last and week.days[day.weekday()]


def read_services(calendar: Table, calendar_dates: Table) -> Services:
    weeks: dict[str, Week] = {}
    for service, (row, (start, end, *days)) in calendar.keyed(
        ["service_id", "start_date", "end_date", *WEEKDAYS]
    ).items():
        first, last = _date(calendar, row, "start_date", start), _date(calendar, row, "end_date", end)
        runs = tuple(_is_one(calendar, row, *cell, "0") for cell in zip(WEEKDAYS, days, strict=True))
        if first and last:
            weeks[service] = Week(runs, first, last)
    exceptions: dict[tuple[str, date], bool] = {}
    for row, (service, when, kind) in calendar_dates.rows(["service_id", "date", "exception_type"]):
        added = _is_one(calendar_dates, row, "exception_type", kind, "2")
        day = _date(calendar_dates, row, "date", when)
        if day and exceptions.setdefault((service, day), added) != added:
            what = Text(
                "This service is both added and removed on {day}.", "{day}に追加と運休の両方が指定されています。"
            )
            fix = Text("Remove one of the rows.", "どちらかの行を削除してください。")
            calendar_dates.blame(what.format(day=day), fix, service, row, "service_id")
    return Services(weeks, exceptions)


def _date(table: Table, row: int, column: str, text: str) -> date | None:
    if (day := date_of(text)) is None:
        fix = Text("Write it as YYYYMMDD.", "YYYYMMDD の形で書いてください。")
        table.blame(Text("This is not a date.", "日付として読めません。"), fix, text, row, column)
    return day


def _is_one(table: Table, row: int, column: str, text: str, other: str) -> bool:
    if text not in ("1", other):
        fix = Text("Use 1 or {other}.", "1 か {other} にしてください。").format(other=other)
        table.blame(IMPOSSIBLE, fix, text, row, column)
    return text == "1"
