"""One sheet while it is being read as a table: its layout, its rows, and what was found in them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise

from solver.files.captions import Heading, caption, is_footnote, names_depot
from solver.files.fields import FIELDS
from solver.files.headers import filled_rows, find_header, missing_fields
from solver.files.matrix import Unfolded, is_side, unfold
from solver.files.options import Note, ReadOptions, Table, shortened, some
from solver.files.places import fold
from solver.files.questions import Choice, question
from solver.files.shapes import TOTALS, find_matrix, find_trips_across
from solver.files.sheets import Row, Sheet
from solver.files.stamps import split_stamp
from solver.files.times import as_shown, is_clock
from solver.model import Problem, Text, refuse

MOST_PROBLEMS = 1000
_REMARK = re.compile(
    r"[#※*`]|(?:(?:grand |sub)?totals?|notes?|source|end of|printed|generated|exported)\b|[合小総]?計|注|備考|以上"
)
_DITTOS = frozenset(
    {*'〃"″”＂々仝↑同', "''", "同上", "上に同じ", "ditto", "Ditto", "do.", "-do-", "idem", "dito", "dto.", '-"-'}
)


@dataclass(slots=True)
class Line:
    """A row of data, and where it stands."""

    reading: "Reading"
    number: int
    row: Row
    heading: Heading
    hidden: bool = False
    flaw: Problem | None = None
    """What is wrong with it, to be said only if it is wanted."""

    def __getitem__(self, field: str) -> str:
        column = self.reading.header.columns.get(field)
        return "" if column is None else self.row[column]

    def filled(self, *fields: str) -> bool:
        """Whether the row has all of these cells; each that is empty is a problem."""
        empty = [field for field in fields if not self[field]]
        for field in empty:
            fix = Text("Fill it in, or delete the row.", "入力するか、行を削除してください。")
            self.fault(field, Text("The cell is empty.", "空欄です。"), fix)
        return not empty

    def fault(self, field: str, what: Text, fix: Text) -> None:
        self.reading.fault(self.number, field, self[field] or None, what, fix)


def filled_down(cells: list[str], *, again: bool = False) -> list[str]:
    """Where each of several values is written just once, on the first row of its group. It may come `again` later."""
    said = [cell for cell in cells if cell]
    if not cells[0] or len(said) < 2 or not (again or len(said) == len(set(said))):
        return cells
    latest = ""
    return [latest := cell or latest for cell in cells]


def with_owners(lines: list[Line], field: str, told: Text) -> list[tuple[Line, str]]:
    """Each line with its cell of `field`, filled down. `told` is the note that names the {rows} which had none."""
    pairs = list(zip(lines, filled_down([line[field] for line in lines]), strict=True))
    if carried := [line.number for line, owner in pairs if owner and not line[field]]:
        lines[0].reading.note(told.format(rows=some(carried)))
    return pairs


class Reading:
    """Collects all of a sheet's problems, so that they come in one message."""

    def __init__(self, sheet: Sheet, table: Table, options: ReadOptions) -> None:
        self.source, self.sheet, self.table = sheet, sheet, table
        self.picks = {key.partition(".")[2]: label for key, label in options.columns.items() if key.startswith(table)}
        self.header = find_header(sheet, table, self.picks)
        self.problems: list[Problem] = []
        self.notes: list[Note] = []
        self.corner: int | None = None
        """For a deadhead matrix, the column that names each row's place."""
        self.across: list[int] = []
        """For a roster with a row a duty, the columns of its trips."""
        self.unfolded: Unfolded | None = None
        """For a timetable of stops and trips, its trips as a list."""
        self.is_one_of_several = False
        self.consulted: set[int] = set()
        """The columns that were used, though they are no field's."""
        if table == "timetable" and not self._lists_trips():
            self.unfolded = unfold(sheet, options.answers.get("timetable.layout"))
        if self.unfolded:
            self.sheet = self.unfolded.sheet
            self.header = find_header(self.sheet, table, self.picks)
            self.notes += self.unfolded.notes
        if table == "deadheads" and not self.picks.keys() - {"day"} and missing_fields(self.header, table):
            self.header, self.corner = find_matrix(sheet, self.header)
        if table == "roster" and "trip_id" not in self.picks:
            self.across = find_trips_across(self.header)

    def _lists_trips(self) -> bool:
        found = {*self.header.columns, *self.header.unclear}
        is_picked = any(self.picks.get(name) for name in ("departure", "arrival", "origin", "destination"))
        has_times = {"departure", "arrival"} <= found and not all(map(is_side, filter(None, self.header.cells)))
        return is_picked or not self.lacking or has_times

    @property
    def lacking(self) -> int:
        """How many required columns are missing."""
        return 0 if self.corner is not None else len(missing_fields(self.header, self.table))

    @property
    def spare(self) -> list[int]:
        """The columns that nothing uses."""
        used = {*self.header.columns.values(), *self.across, *self.consulted}
        return [] if self.corner is not None else [at for at in range(len(self.header.cells)) if at not in used]

    @cached_property
    def titles(self) -> list[str]:
        """The text above the header."""
        return [" ".join(filter(None, row)) for row in self.sheet.rows[: max(self.header.at, 0)] if any(row)]

    @cached_property
    def lines(self) -> list[Line]:
        """The data rows, with ditto marks filled in. Repeated headers, titles, remarks and totals are left out."""
        lines = list(self._lines())
        for above, line in pairwise(lines):
            if not _DITTOS.isdisjoint(line.row):
                line.row = [old if new in _DITTOS else new for old, new in zip(above.row, line.row, strict=True)]
                self.note(
                    Text("Ditto marks were read as the cell above.", "「〃」などは上のセルと同じ値として読みました。")
                )
        return lines

    def _lines(self) -> Iterator[Line]:
        sheet, header = self.sheet, self.header.cells
        if self.unfolded:
            for at, heading in enumerate(self.unfolded.headings, 1):
                yield Line(
                    self,
                    sheet.number(at),
                    sheet.rows[at],
                    heading,
                    at in sheet.hidden_rows,
                    self.unfolded.flaws.get(at),
                )
            return
        needed = [self.header.columns.get(field.name) for field in FIELDS[self.table] if field.required]
        columns = [column for column in needed if column is not None] or range(len(header))
        heading, top, order = Heading(), set(sheet.rows[: self.header.at + 1]), None
        for title in self.titles:
            heading = heading.then(title)
        names, skipped, unused_title = set(header), [], None
        for (at, row), (_, following) in pairwise(chain(filled_rows(sheet, self.header.at), [(0, ())])):
            if row[0] in names and sorted(row) == sorted(header):
                order = None if row == header else [row.index(cell) for cell in header]
                heading = replace(heading, repeats=heading.repeats + 1)
            elif "" in row and self._is_title(row, following, columns):
                heading, unused_title = heading.then(" ".join(filter(None, row))), None if row in top else at + 1
            elif row in top:
                continue
            elif ("" in row or self.corner is not None) and self._is_remark(at, row, columns):
                skipped.append(at + 1)
                if len(set(row)) == 2 and not _REMARK.match(max(row).casefold()):
                    heading = replace(heading, title=max(row))
            elif self._fits_the_header(at, row):
                unused_title = None
                yield Line(self, at + 1, [row[to] for to in order] if order else row, heading, at in sheet.hidden_rows)
        if skipped := [*skipped, *filter(None, [unused_title])]:
            text = Text("Rows left out as remarks or totals: {rows}", "注記や合計とみなして除いた行: {rows}")
            self.note(text.format(rows=some(skipped)), warning=True)

    def _is_title(self, row: Row, following: Row, columns: Sequence[int]) -> bool:
        filled = [cell for cell in row if cell]
        if len(filled) > (1 if self.table == "roster" else 3) or all(row[column] for column in columns):
            return False
        if len(filled) == 1 and (split_stamp(filled[0])[0] and not is_clock(filled[0])):
            return True
        is_remark = _REMARK.match(filled[0].casefold()) and (filled[0][0] not in "#*" or is_footnote(filled[0]))
        if is_remark or any(is_clock(cell) or cell.isdecimal() for cell in filled):
            return False
        said = caption(" ".join(filled))
        names_route = bool(said.route or said.direction) and said.route != filled[0] and len(filled) == 1
        return (
            bool(said.days)
            or (len(filled) == 1 and (said.only_days or filled[0].endswith("ダイヤ")))
            or (self.table == "timetable" and names_route)
            or (self.table == "roster" and names_depot(filled[0]))
            or sorted(following) == sorted(self.header.cells)
        )

    def _is_remark(self, at: int, row: Row, columns: Sequence[int]) -> bool:
        filled = [cell for cell in row if cell]
        used = sum(bool(row[column]) for column in columns)
        if not used or (len(filled) == 1 and not any(self.sheet.rows[at - 1]) and " " in filled[0]):
            return True
        if not _REMARK.match(filled[0].casefold()):
            return False
        if fold(filled[0]) in TOTALS:
            return self.corner is not None or (used < len(columns) and len(filled) <= 3)
        return len(filled) == 1 or len(filled) == 2 < len(columns) - 1

    def _fits_the_header(self, at: int, row: Row) -> bool:
        header, widths = self.header.cells, self.sheet.widths
        if not widths or widths[at] <= widths[self.header.at] or self.table == "roster" or self.corner is not None:
            return True
        width = max((column + 1 for column, cell in enumerate(header) if cell), default=len(header))
        if extra := next((cell for cell in row[width:] if cell), None):
            what = Text("This row has more cells than the header.", "この行は見出しより列が多くなっています。")
            fix = Text(
                "Put quotes around a name with a comma in it, or give the column a header.",
                "カンマを含む名前を引用符で囲むか、その列に見出しを付けてください。",
            )
            self.fault(at + 1, None, extra, what, fix)
        return not extra

    def title_of(self, field: str | None) -> str | None:
        """A field's header, as a message names it."""
        column = self.header.columns.get(field or "")
        return field if column is None else self.header.cells[column] or field

    def fault(self, row: int | None, field: str | None, value: str | None, what: Text, fix: Text) -> None:
        self.problems.append(
            Problem(what, fix, value and shortened(as_shown(value)), self.sheet.label, row, self.title_of(field))
        )
        if len(self.problems) >= MOST_PROBLEMS:
            refuse(self.problems)

    def ask(self, what: Text, choices: Sequence[Choice], row: int | None, field: str | None, value: str | None) -> None:
        self.problems.append(question(what, choices, self.sheet.label, row=row, field=field, value=value))

    def note(self, text: Text, *, warning: bool = False) -> None:
        if Note(text, warning) not in self.notes:
            self.notes.append(Note(text, warning))
