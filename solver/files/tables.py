"""One table of a file while it is being read: its sheet, its rows, and what was found in them."""

import re
from collections.abc import Iterator, Sequence

from solver.files.fields import FIELDS, SHEET_WORDS
from solver.files.headers import filled_rows, find_header, header_problems
from solver.files.options import TABLES, Note, ReadOptions, Table, Understood, shortened, some
from solver.files.places import fold
from solver.files.shapes import TOTALS, find_matrix, find_trips_across
from solver.files.sheets import Row, Sheet
from solver.files.sources import reject
from solver.model import InputError, Problem, Text, refuse

MOST_PROBLEMS = 1000
_REMARK = re.compile(
    r"[#※*`]|(?:(?:grand |sub)?totals?|notes?|source|end of|printed|generated|exported)\b|[合小総]?計|注|備考|以上"
)


class Reading:
    """Collects all of a table's problems, so that they come in one message."""

    def __init__(self, sheet: Sheet, table: Table, options: ReadOptions, sheets: Sequence[Sheet]) -> None:
        self.sheet, self.table, self.options = sheet, table, options
        self.sheets = tuple(other.name for other in sheets if other.name is not None)
        self.picks = {key.partition(".")[2]: label for key, label in options.columns.items() if key.startswith(table)}
        self.header = find_header(sheet, table, self.picks)
        self.corner: int | None = None
        """For a deadhead matrix, the column that names each row's place."""
        self.across: list[int] = []
        """For a roster with a row a duty, the columns of its trips."""
        if table == "deadheads" and not self.picks and "minutes" not in self.header.columns:
            self.header, self.corner = find_matrix(sheet, self.header)
        if table == "roster" and "trip_id" not in self.picks:
            self.across = find_trips_across(self.header)
        self.problems: list[Problem] = []
        self.notes: list[Note] = []
        self.count = 0

    @property
    def lacking(self) -> int:
        """How many required columns are missing."""
        found = {*self.header.columns, *self.header.unclear}
        return 0 if self.corner is not None else sum(f.required and f.name not in found for f in FIELDS[self.table])

    def require_columns(self) -> None:
        if self.corner is None:
            refuse(header_problems(self.sheet, self.header, self.table, self.picks))

    def rows(self, *, ragged: bool = False) -> Iterator[tuple[int, Row]]:
        """The data rows with their numbers. Repeated headers, remarks and totals are left out."""
        header, skipped = self.header.cells, []
        width = max((at + 1 for at, cell in enumerate(header) if cell), default=len(header))
        widths = () if ragged or not any(header) else self.sheet.widths
        needed = [self.header.columns.get(field.name) for field in FIELDS[self.table] if field.required]
        columns = [column for column in needed if column is not None] or range(len(header))
        titles = set(self.sheet.rows[: self.header.at + 1])
        for at, row in filled_rows(self.sheet, self.header.at):
            if row in titles:
                continue
            if ("" in row or self.corner is not None) and self._is_remark(at, row, columns):
                skipped.append(at + 1)
            elif widths and widths[at] > widths[self.header.at] and any(row[width:]):
                what = Text("This row has more cells than the header.", "この行は見出しより列が多くなっています。")
                fix = Text(
                    "Put quotes around a name with a comma in it, or give the column a header.",
                    "カンマを含む名前を引用符で囲むか、その列に見出しを付けてください。",
                )
                self.fault(at + 1, None, next(cell for cell in row[width:] if cell), what, fix)
            else:
                self.count += 1
                yield at + 1, row
        if skipped:
            text = Text("Rows left out as remarks or totals: {rows}", "注記や合計とみなして除いた行: {rows}")
            self.note(text.format(rows=some(skipped)), warning=True)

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

    def cell(self, row: Row, field: str) -> str:
        column = self.header.columns.get(field)
        return "" if column is None else row[column]

    def filled(self, number: int, row: Row, *fields: str) -> bool:
        """Whether the row has all of these cells; each that is empty is a problem."""
        empty = [field for field in fields if not row[self.header.columns[field]]]
        for field in empty:
            fix = Text("Fill it in, or delete the row.", "入力するか、行を削除してください。")
            self.fault(number, field, None, Text("The cell is empty.", "空欄です。"), fix)
        return not empty

    def fault(self, row: int | None, field: str | None, value: str | None, what: Text, fix: Text) -> None:
        column = self.header.columns.get(field or "")
        header = field if column is None else self.header.cells[column] or field
        self.problems.append(Problem(what, fix, value and shortened(value), self.sheet.label, row, header))
        if len(self.problems) >= MOST_PROBLEMS:
            self.finish()

    def note(self, text: Text, *, warning: bool = False) -> None:
        label = self.sheet.label
        self.notes.append(Note(Text(f"{label}: {text.en}", f"{label}: {text.ja}"), warning))

    def finish(self) -> None:
        refuse(sorted(self.problems, key=lambda problem: problem.row or 0))

    def understood(self) -> Understood:
        sheet, labels = self.sheet, self.header.labels
        found = self.header.columns
        columns = {field.name: labels[found[field.name]] for field in FIELDS[self.table] if field.name in found}
        form = Text("{columns}", "列: {columns}").format(
            columns=", ".join(name if name == label else f"{name} = {label}" for name, label in columns.items())
        )
        if self.corner is not None:
            form = Text("a matrix of places", "地点×地点の表")
        elif len(self.across) > 1:
            form = Text("a row a duty, with its trips across", "1行1仕業で、便を横に並べた形")
        summary = Text("{file}: {table}, {rows:,} rows ({form})", "{file}: {table}、{rows:,}行（{form}）").format(
            file=sheet.label if sheet.encoding in (None, "utf-8") else f"{sheet.label} [{sheet.encoding}]",
            table=TABLES[self.table],
            rows=self.count,
            form=form,
        )
        return Understood(
            table=self.table,
            file=sheet.file,
            sheet=sheet.name,
            sheets=self.sheets,
            encoding=sheet.encoding,
            header_row=self.header.at + 1 if any(self.header.cells) else None,
            headers=labels,
            columns=columns,
            rows=self.count,
            summary=summary,
            notes=tuple(self.notes),
        )


def candidates(sheets: Sequence[Sheet], table: Table, options: ReadOptions) -> list[Reading]:
    """The sheets that fit the table best, by their columns and then by their names; or the one asked for."""
    if (asked := options.sheets.get(table)) and sheets[0].name is not None:
        names = [sheet.name or "" for sheet in sheets]
        chosen = [
            sheet
            for sheet in sheets
            if sheet.name == asked or (asked not in names and fold(sheet.name or "") == fold(asked))
        ]
        if not chosen:
            what = Text("The workbook has no such sheet, or it is empty.", "このシートは存在しないか、空です。")
            fix = Text("Its sheets are: {names}", "現在のシート: {names}").format(names=some(names, 12))
            reject(sheets[0].file, what, fix, value=asked)
        return [Reading(chosen[0], table, options, sheets)]
    readings = [Reading(sheet, table, options, sheets) for sheet in [s for s in sheets if not s.hidden] or sheets]

    def misfit(reading: Reading) -> tuple[int, int]:
        name = fold(reading.sheet.name or "")
        words = SHEET_WORDS[table]
        if any(word in name for word in words):
            return reading.lacking, 0 if table == "roster" and name in words[:2] else 1
        return reading.lacking, 3 if any(word in name for words in SHEET_WORDS.values() for word in words) else 2

    best = min(map(misfit, readings))
    return [reading for reading in readings if misfit(reading) == best]


def open_table(sheets: Sequence[Sheet], table: Table, options: ReadOptions) -> Reading:
    first, *others = candidates(sheets, table, options)
    if others and not first.lacking:
        what = Text("Several sheets could be the {table}.", "{table}に該当しそうなシートが複数あります。")
        fix = Text("Pick one (--sheet {table}=NAME).", "シートを指定してください（--sheet {table}=シート名）。")
        names = some([reading.sheet.name for reading in (first, *others)], 12)
        raise InputError([Problem(what.format(table=TABLES[table]), fix.format(table=table), names, first.sheet.file)])
    return first
