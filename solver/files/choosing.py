"""Which sheets of a file hold a table. Where several do, their names say how they belong together, or else we ask."""

import re
from collections.abc import Sequence

from solver.files.captions import caption
from solver.files.extract import Extract
from solver.files.fields import SHEET_WORDS
from solver.files.options import ALL_TABLES, CUTTING_TABLES, TABLES, ReadOptions, Table, listed, some
from solver.files.places import fold
from solver.files.questions import Choice, Misplaced, answer, question, verbatim
from solver.files.sheets import Sheet
from solver.files.sources import reject
from solver.files.tables import Reading
from solver.files.times import is_clock
from solver.files.units import stated_unit
from solver.model import Text, refuse

_SUPERSEDED = re.compile(
    r"\b(?:draft|backup|copy|previous|example|template)\b|\bold\b(?! (?!time|trip|sched|dead|rost|dut|vers)[a-z])"
    r"|旧(?![^\W\d_])|旧(?:ダイヤ|時刻|版|回送|仕業|平日|土曜|休日)|案(?![^\W\d_a-z])|下書き|コピー|記入例|ひな形",
    re.IGNORECASE,
)
"""Not Old Town, 旧道線 or 案内所前, which are routes and places."""
_HEADSIGNS = ("行先", "行き先", "行先表示", "destination", "headsign", "ziel")
"""These head a column of stops' names in a timetable too."""
_COPY = re.compile(r"\(\d\d?\)$")
"""How Excel names a sheet's copy."""


class Book:
    """A file's sheets, each tried as each table at most once."""

    def __init__(self, sheets: Sequence[Sheet], options: ReadOptions) -> None:
        self.sheets, self.options = sheets, options
        self._tried: dict[tuple[int, Table], Reading] = {}

    def _as(self, sheet: Sheet, table: Table) -> Reading:
        if (id(sheet), table) not in self._tried:
            self._tried[id(sheet), table] = Reading(sheet, table, self.options)
        return self._tried[id(sheet), table]

    @property
    def _shown(self) -> Sequence[Sheet]:
        return [sheet for sheet in self.sheets if not sheet.hidden] or self.sheets

    def holder(self, sheet: Sheet) -> Table | None:
        """The table that a sheet holds most likely, if it has all the columns of any."""
        fits = [table for table in TABLES if not self._as(sheet, table).lacking]
        name = fold(sheet.name or "")
        if len(fits) > 1 and (named := [t for t in fits if any(word in name for word in SHEET_WORDS[t])]):
            return named[-1] if "timetable" not in named or "roster" in named else "timetable"
        if "roster" in fits and "kind" in self._as(sheet, "roster").header.columns:
            return "roster"
        trips = self._as(sheet, "timetable")
        if "deadheads" in fits and trips.unfolded:
            return "deadheads" if _is_square(self._as(sheet, "deadheads")) else "timetable"
        if "deadheads" in fits and not {"trip_id", "route"} & trips.header.columns.keys():
            return "deadheads"
        return fits[0] if fits else None

    def holds(self, table: Table) -> bool:
        holder = self._cutting_holder if table in CUTTING_TABLES else self.holder
        return any(holder(sheet) == table for sheet in self._shown)

    def _cutting_holder(self, sheet: Sheet) -> Table | None:
        """Pieces have all the columns of blocks, and so do the events of a roster."""
        fits = [table for table in CUTTING_TABLES if not self._as(sheet, table).lacking]
        if "pieces" in fits and "trip_id" in self._as(sheet, "blocks").header.columns:
            return None if "kind" in self._as(sheet, "blocks").header.columns else "blocks"
        return "pieces" if "pieces" in fits else next(iter(fits), None)

    def may_hold_trips(self, sheet: Sheet) -> bool:
        """Whether a sheet that is no table has times in it, in a workbook of timetables."""
        if sheet.hidden or self.holder(sheet) or "duty_id" in self._as(sheet, "roster").header.columns:
            return False
        return self.holds("timetable") and sum(is_clock(cell) for row in sheet.rows[:200] for cell in row) > 1

    def candidates(self, table: Table) -> list[Reading]:
        """The sheets asked for; or those that hold the table; or else the one that comes nearest."""
        if (asked := listed(self.options.sheets.get(table))) and self.sheets[0].name is not None:
            return [self._as(self._named(name), table) for name in dict.fromkeys(asked)]
        readings = [self._as(sheet, table) for sheet in self._shown]
        fitting = [reading for reading in readings if not reading.lacking or self._is_faulty_part(reading)]
        if len(fitting) > 1:
            holder = self._cutting_holder if table in CUTTING_TABLES else self.holder
            fitting = [reading for reading in fitting if holder(reading.source) in (table, None)] or fitting
        if table in CUTTING_TABLES:
            fitting = [reading for reading in fitting if not _misfit(reading)[0]] or fitting
        if table == "roster":
            fitting = [one for one in fitting if fold(one.sheet.name or "") in SHEET_WORDS[table][:2]] or fitting
        if table == "deadheads":
            fitting = [one for one in fitting if stated_unit(one) != "distance"] or fitting
        return fitting or [min(readings, key=_misfit)]

    def _is_faulty_part(self, reading: Reading) -> bool:
        """A sheet for a route, a direction or a day that lacks one column is a fault, not some other table."""
        is_near = reading.table == "timetable" and reading.lacking == 1 and "departure" in reading.header.columns
        return is_near and caption(reading.sheet.name or "").telling and self.may_hold_trips(reading.source)

    def _named(self, name: str) -> Sheet:
        exact = [sheet for sheet in self.sheets if sheet.name == name]
        if not (found := exact or [sheet for sheet in self.sheets if fold(sheet.name or "") == fold(name)]):
            what = Text("The workbook has no such sheet, or it is empty.", "このシートは存在しないか、空です。")
            fix = Text("Its sheets are: {names}", "現在のシート: {names}")
            reject(self.sheets[0].file, what, fix.format(names=some([s.name for s in self.sheets], 12)), value=name)
        return found[0]

    def open(self, table: Table) -> Extract:
        readings = self.candidates(table)
        if table not in self.options.sheets:
            self.refuse_misplaced(readings[0])
        how = self.options.answers.get(f"{table}.sheets")
        if len(readings) == 1 or how or table in self.options.sheets:
            extract = Extract(readings, self.sheets, self.options)
            extract.sheets_are_days = how == "days"
            return extract
        current = _without_spares(readings)
        extract = Extract(current, self.sheets, self.options)
        if spare := [reading.sheet.name for reading in readings if reading not in current]:
            text = Text(
                "These sheets fit too, but are empty or were taken for drafts or copies: {names}",
                "次のシートも該当しますが、空であるか、案や写しとみなしたため使いません: {names}",
            )
            extract.note(text.format(names=some(spare)), warning=True)
        if len(current) > 1 and not _belong_together(current):
            wanted = set(map(fold, listed(self.options.day)))
            extract.sheets_are_days = any(fold(reading.sheet.name or "") in wanted for reading in current)
            if not extract.sheets_are_days:
                _ask_which(current, table)
        return extract

    def refuse_misplaced(self, reading: Reading) -> None:
        table = reading.table
        kin: Sequence[Table] = (*CUTTING_TABLES, "deadheads") if table in CUTTING_TABLES else tuple(TABLES)
        others = [other for other in kin if other != table]
        may_be_trips = table == "deadheads" and (reading.spare or reading.corner is not None)
        if reading.picks or not (reading.lacking or may_be_trips or reading.unfolded) or self.holds(table):
            return
        if table == "roster" and len(self._shown) == 1 and self.holds("pieces"):
            what = Text("This lists pieces of blocks, not trips.", "便ではなく、運用の乗務が書かれています。")
            fix = Text(
                "If drivers relieve each other, give it with the blocks. If not, list each duty's trips.",
                "途中交代がある場合は車両運用表と一緒に読み込み、ない場合は各仕業の便を入力してください。",
            )
            reject(reading.sheet.label, what, fix)
        for other in (other for other in others if self.holds(other)):
            if len(self._shown) == 1 or not reading.header.columns:
                what = Text("This looks like a {other}, not a {table}.", "これは{table}ではなく{other}のようです。")
                fix = Text("Give it as the {other}.", "{other}として読み込んでください。")
                what, fix = (text.format(other=ALL_TABLES[other], table=ALL_TABLES[table]) for text in (what, fix))
                refuse([Misplaced(what, fix, file=reading.sheet.file, given_as=table, holds=other)])


def _is_square(reading: Reading) -> bool:
    """Whether a deadhead matrix has most of its rows' places among its columns, as no timetable has."""
    down = {fold(line.row[reading.corner]) for line in reading.lines} if reading.corner is not None else set()
    if reading.corner is not None and fold(reading.header.cells[reading.corner]) in _HEADSIGNS:
        return False
    named = {name for name in down.intersection(map(fold, reading.header.cells)) if not name.isdecimal()}
    return 2 * len(named) >= len(down)


def _misfit(reading: Reading) -> tuple[bool, bool, int]:
    name = fold(reading.sheet.name or "")
    named = [table for table, words in SHEET_WORDS.items() if any(word in name for word in words)]
    return reading.table not in named, bool(named), reading.lacking


def _without_spares(readings: Sequence[Reading]) -> list[Reading]:
    """Without the sheets that have no rows, and those named as drafts."""
    filled = [reading for reading in readings if reading.lines or reading.problems] or [readings[0]]
    return [reading for reading in filled if not _SUPERSEDED.search(reading.sheet.name or "")] or filled


def _belong_together(readings: Sequence[Reading]) -> bool:
    """Whether each sheet is of another day type, route or direction, and its name says nothing else."""
    said = [caption(reading.sheet.name or "") for reading in readings]
    dated = {one.dated or any(line.heading.day for line in own.lines) for one, own in zip(said, readings, strict=True)}
    plain = all(one.telling and not one.rest and (one.days or not one.qualifier) for one in said)
    numbered = any(
        one.route.isdecimal() and one.route == own.sheet.name for one, own in zip(said, readings, strict=True)
    )
    copied = any(_COPY.search(fold(reading.sheet.name or "")) for reading in readings)
    return plain and not numbered and not copied and len(set(said)) == len(said) and len(dated) == 1


def _ask_which(readings: Sequence[Reading], table: Table) -> None:
    names = [reading.sheet.name or "" for reading in readings]
    choices = [
        answer(f"{table}.sheets", "join", Text("join them all", "すべてをつなげて読む")),
        answer(f"{table}.sheets", "days", Text("each is a day type", "シートごとに別のダイヤとする")),
        *(
            Choice(Text("only {name}", "{name} だけ").format(name=verbatim(name)), "sheets", table, name)
            for name in names
        ),
    ]
    what = Text("Several sheets could be the {table}.", "{table}に該当しそうなシートが複数あります。")
    refuse([question(what.format(table=ALL_TABLES[table]), choices, readings[0].sheet.file, value=some(names, 12))])
