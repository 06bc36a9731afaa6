"""The one reading path, for the dashboard, the command line and the API."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from solver.files.deadheads import one_way_notes, parse_deadheads
from solver.files.fields import FIELDS
from solver.files.headers import filled_rows
from solver.files.options import TABLES, Note, ReadOptions, Table, Understood, some
from solver.files.places import fold, near_misses, reconcile, respell, respell_rules
from solver.files.rosters import parse_roster
from solver.files.rules import located, read_rules
from solver.files.sheets import Sheet, read_sheets
from solver.files.sources import MEGABYTE, Source, load
from solver.files.tables import Reading, candidates, open_table
from solver.files.timetables import parse_timetable
from solver.model import Deadheads, Duty, InputError, Problem, Roster, Rules, Text, Timetable, place_problems, refuse

_Read = TypeVar("_Read")


@dataclass(frozen=True)
class Day:
    """A day's input, with each place spelled one way throughout."""

    timetable: Timetable
    deadheads: Deadheads
    roster: Roster | None
    rules: Rules
    understood: tuple[Understood, ...]
    notes: tuple[Note, ...]


def read_day(
    timetable: Source | Timetable,
    deadheads: Source | Deadheads | None = None,
    roster: Source | Roster | None = None,
    rules: Source | Rules | None = None,
    *,
    depot: str | Sequence[str] = (),
    options: ReadOptions | None = None,
) -> Day:
    """Read a day's files, and raise one InputError for all that is wrong in them.

    Without `deadheads`, the timetable's workbook gives them, and the roster too, if it has sheets for them.
    `depot` overrides the rules' own, which has to be a known place only if `rules` or `depot` is given.
    """
    files = _Files(options)
    trips = timetable if isinstance(timetable, Timetable) else files.attempt(files.timetable, timetable)
    if deadheads is None and not isinstance(timetable, Timetable) and trips:
        deadheads = timetable if files.has_sheet(timetable, "deadheads") else None
        roster = timetable if roster is None and files.has_sheet(timetable, "roster") else roster
    moves = deadheads if isinstance(deadheads, Deadheads | None) else files.attempt(files.deadheads, deadheads)
    duties = roster if isinstance(roster, Roster | None) else files.attempt(lambda s: files.roster(s, trips), roster)
    settings = rules if isinstance(rules, Rules | None) else files.attempt(files.rules, rules)
    if trips is None or (moves is None and deadheads is not None):
        raise InputError(dict.fromkeys(files.problems))
    if depot:
        settings = replace(settings or Rules(), depot=depot if isinstance(depot, str) else tuple(depot))
    moves = moves or Deadheads()
    trips, moves, across = reconcile(files.without_false_depots(trips, moves), moves, files.timetable_label)
    known = trips.places | moves.places
    spelled = respell_rules(settings or Rules(), known)
    if settings is not None:
        files.problems += (files.placed(p, trips, bool(depot)) for p in place_problems(trips, moves, spelled))
    refuse(dict.fromkeys(files.problems))
    understood = tuple(reading.understood() for reading in files.readings.values())
    notes = [note for one in understood for note in one.notes]
    notes += [*across, *near_misses(trips, moves), *one_way_notes(trips, moves)]
    duties = None if duties is None else _with_known_depots(duties, known)
    return Day(trips, moves, duties, spelled, understood, tuple(notes))


def read_timetable(source: Source, options: ReadOptions | None = None) -> Timetable:
    return _Files(options).timetable(source)


def read_deadheads(source: Source, options: ReadOptions | None = None) -> Deadheads:
    return _Files(options).deadheads(source)


def read_roster(source: Source, options: ReadOptions | None = None, timetable: Timetable | None = None) -> Roster:
    """With the timetable, loosely written trip ids and unnamed trip columns are understood too."""
    return _Files(options).roster(source, timetable)


def peek(source: Source, table: Table, options: ReadOptions | None = None) -> Understood:
    """The sheets, headers and guessed columns, also of a table that cannot be read until some are picked."""
    files = _Files(options)
    reading = candidates(files.sheets(source), table, files.options)[0]
    reading.count = sum(1 for _ in filled_rows(reading.sheet, reading.header.at))
    return reading.understood()


class _Files:
    """Opens each file once, however many tables it holds."""

    def __init__(self, options: ReadOptions | None) -> None:
        self.options = options or ReadOptions()
        self._rules_file: tuple[str, bytes] | None = None
        refuse(_option_problems(self.options))
        self.problems: list[Problem] = []
        self.readings: dict[Table, Reading] = {}
        self._loaded: dict[Source, tuple[str, bytes]] = {}
        self._sheets: dict[Source, Sequence[Sheet]] = {}

    def attempt(self, read: Callable[[Source], _Read], source: Source) -> _Read | None:
        try:
            return read(source)
        except InputError as error:
            self.problems += error.problems
            return None

    def sheets(self, source: Source) -> Sequence[Sheet]:
        if source not in self._sheets:
            self._loaded[source] = load(source)
            self._sheets[source] = read_sheets(self._loaded[source], self.options.encoding)
        return self._sheets[source]

    def _open(self, source: Source, table: Table) -> Reading:
        self.readings[table] = open_table(self.sheets(source), table, self.options)
        return self.readings[table]

    def has_sheet(self, source: Source, table: Table) -> bool:
        """Whether the timetable's workbook has another sheet that holds the table."""
        others = [sheet for sheet in self.sheets(source) if sheet is not self.readings["timetable"].sheet]
        if not others or table in self.options.sheets:
            return bool(others)
        fitting = [reading for reading in candidates(others, table, self.options) if not reading.lacking]
        return any(Reading(one.sheet, "timetable", self.options, ()).lacking for one in fitting)

    def timetable(self, source: Source) -> Timetable:
        return parse_timetable(self._open(source, "timetable"))

    def deadheads(self, source: Source) -> Deadheads:
        return parse_deadheads(self._open(source, "deadheads"))

    def roster(self, source: Source, timetable: Timetable | None) -> Roster:
        reading = self._open(source, "roster")
        if not {"run_id", "event_sequence"} <= {fold(cell) for cell in reading.header.cells}:
            return parse_roster(reading, timetable)
        from solver.files.tods import read_run_events

        name, data = self._loaded[source]
        reading.count = sum(1 for _ in filled_rows(reading.sheet, reading.header.at))
        reading.note(Text("Read as TODS run events.", "TODS の run_events として読みました。"))
        left_out: list[Text] = []
        roster = read_run_events(data, timetable, name=name, notes=left_out)
        for text in left_out:
            reading.note(text, warning=True)
        return roster

    def rules(self, source: Source) -> Rules:
        self._rules_file = load(source, MEGABYTE)
        return read_rules(self._rules_file)

    @property
    def timetable_label(self) -> str | None:
        return self.readings["timetable"].sheet.label if "timetable" in self.readings else None

    def placed(self, problem: Problem, timetable: Timetable, depot_given: bool) -> Problem:
        """A problem with an unknown place, with the file and row that name the place."""
        if problem.field == "depot" and problem.value in timetable.depots and "timetable" in self.readings:
            reading = self.readings["timetable"]
            rows = filled_rows(reading.sheet, reading.header.at)
            row = next((at + 1 for at, cells in rows if reading.cell(cells, "depot") == problem.value), None)
            return replace(problem, file=self.timetable_label, row=row)
        if self._rules_file and not (depot_given and problem.field == "depot"):
            return located([problem], *self._rules_file)[0]
        return problem

    def without_false_depots(self, timetable: Timetable, deadheads: Deadheads) -> Timetable:
        """A column such as 営業所 ties trips to depots only if it names places; else it is just an extra column."""
        reading = self.readings.get("timetable")
        if not reading or not timetable.depots or "depot" in reading.picks:
            return timetable
        label = reading.header.cells[reading.header.columns["depot"]]
        places = set(map(fold, timetable.places | deadheads.places))
        if fold(label) == "depot" or not places.isdisjoint(map(fold, timetable.depots)):
            return timetable
        text = Text(
            'The column "{label}" was not used for depots, since {names} are not among the places.',
            "列「{label}」の {names} は地点にないため、車庫の指定としては使いません。",
        )
        reading.note(text.format(label=label, names=some(timetable.depots)), warning=True)
        del reading.header.columns["depot"]
        return Timetable(replace(trip, depot="") for trip in timetable)


def _with_known_depots(roster: Roster, known: frozenset[str]) -> Roster:
    spelled = {depot: respell(depot, known) for depot in {duty.depot for duty in roster} if depot}
    return Roster(Duty(duty.id, duty.trips, duty.rides, spelled.get(duty.depot or "")) for duty in roster)


def _option_problems(options: ReadOptions) -> Iterator[Problem]:
    columns = [f"{table}.{field.name}" for table, fields in FIELDS.items() for field in fields]
    for name, given, known in (("columns", options.columns, columns), ("sheets", options.sheets, list(TABLES))):
        fix = Text("Use one of: {known}.", "次のいずれかを指定してください: {known}").format(known=", ".join(known))
        what = Text("There is no such table or field.", "この名前の表や項目はありません。")
        yield from (Problem(what, fix, key, field=name) for key in given if key not in known)
