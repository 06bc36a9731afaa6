"""How tables are to be read, and what was understood of them."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from solver.model import Text
from solver.model.problems import refuse, whole_problems

Table = Literal["timetable", "deadheads", "roster"]

TABLES: Mapping[Table, Text] = {
    "timetable": Text("timetable", "時刻表"),
    "deadheads": Text("deadhead table", "回送表"),
    "roster": Text("roster", "仕業表"),
}
EXTENSIONS = ("csv", "tsv", "txt", "xlsx", "xlsm")
DAY = 24 * 60


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    columns: Mapping[str, str] = field(default_factory=dict)
    """Picks such as {"timetable.departure": "Dep"}: a header, "#3" for the third column, or "" for none."""
    sheets: Mapping[str, str] = field(default_factory=dict)
    """The workbook sheet for a table, such as {"roster": "Sheet2"}."""
    day_start: int = 0
    """When the service day begins, in minutes. A trip that departs earlier belongs to the day's end."""
    both_ways: bool = False
    """Whether a deadhead given in one direction only serves for the other too."""
    encoding: str | None = None

    def __post_init__(self) -> None:
        refuse(whole_problems("day_start", self.day_start, 0, DAY - 1))


@dataclass(frozen=True, slots=True)
class Note:
    """Something that was assumed or adjusted while reading."""

    text: Text
    warning: bool = False
    """True if the input may well not say what its author meant."""


@dataclass(frozen=True, kw_only=True)
class Understood:
    """How one table was read."""

    table: Table
    file: str
    sheet: str | None
    sheets: tuple[str, ...]
    encoding: str | None
    header_row: int | None
    headers: tuple[str, ...]
    """A distinct label for each column, as ReadOptions.columns takes it."""
    columns: Mapping[str, str]
    """The label of the column used for each field."""
    rows: int
    summary: Text
    notes: tuple[Note, ...] = ()


def shortened(text: str, most: int = 100) -> str:
    return text if len(text) <= most else f"{text[:most]}…"


def some(names: Sequence[object], most: int = 5) -> str:
    """The first few of a list, for a message."""
    return ", ".join(shortened(str(name)) for name in names[:most]) + (", …" if len(names) > most else "")


def display_width(text: str) -> int:
    """In the characters of a terminal or a spreadsheet column."""
    return sum(2 if unicodedata.east_asian_width(sign) in "WF" else not unicodedata.combining(sign) for sign in text)
