"""Reads a day for run cutting: the blocks, the travel times, and perhaps passing times and a roster of pieces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.files.activities import kind_of
from solver.files.day import Day, day_types_in, each_day, respelled
from solver.files.opened import Files
from solver.files.options import TRAVEL, Note, ReadOptions
from solver.files.places import reconcile, respell, respell_rules
from solver.files.sources import Source
from solver.files.sparse import filled
from solver.model import Deadheads, InputError, Problem, Roster, Rules, Text, Timetable, place_problems, refuse
from solver.model.applying import set_in_vain
from solver.model.rules import DEFAULT_DEPOT
from solver.model.stretches import relief_warnings

_GUESSED = Text(
    "The depot is taken to be {depot}, which all blocks pull out of.", "すべての運用が出庫する{depot}を車庫としました。"
)


def read_blocks(
    blocks: Source | Timetable,
    travel: Source | Deadheads | None = None,
    pieces: Source | Roster | None = None,
    rules: Source | Rules | None = None,
    *,
    passing: Source | None = None,
    depot: str | Sequence[str] = (),
    options: ReadOptions | None = None,
) -> Day:
    """Like `read_day`. Its timetable holds the blocks' segments, and its deadheads are the travel times.

    Without `travel`, the blocks' workbook gives the other tables, if it has sheets for them.
    Unless one is named, the depot is the place that all blocks pull out of.
    """
    return _read(Files(options), blocks, travel, pieces, rules, passing, depot)


def read_block_days(
    blocks: Source,
    travel: Source | Deadheads | None = None,
    pieces: Source | Roster | None = None,
    rules: Source | Rules | None = None,
    *,
    passing: Source | None = None,
    depot: str | Sequence[str] = (),
    options: ReadOptions | None = None,
) -> dict[str, Day]:
    """Like `read_days`."""
    return each_day(lambda files: _read(files, blocks, travel, pieces, rules, passing, depot), options)


def holds_blocks(source: Source, options: ReadOptions | None = None) -> bool:
    """Whether a file plainly is one of blocks, and no timetable: some of its rows are pull-outs."""
    try:
        book = Files(options).book(source)
        readings = book.candidates("blocks") if book.holds("blocks") else ()
        return any(kind_of(line["kind"]) == "pull_out" for one in readings for line in one.lines)
    except InputError:
        return False


def holds_pieces_of(blocks: Source, pieces: Source, options: ReadOptions | None = None) -> bool:
    """Whether the two files have the columns of blocks and of pieces."""
    files = Files(options)
    try:
        return files.book(blocks).holds("blocks") and files.book(pieces).holds("pieces")
    except InputError:
        return False


def _read(
    files: Files,
    blocks: Source | Timetable,
    travel: Source | Deadheads | None,
    pieces: Source | Roster | None,
    rules: Source | Rules | None,
    passing: Source | None,
    depot: str | Sequence[str],
) -> Day:
    if passing is not None and isinstance(blocks, Timetable):
        what = Text("Passing times are read together with their blocks.", "通過時刻は車両運用と一緒に読み込みます。")
        refuse(
            [
                Problem(
                    what, Text("Give the blocks' file too.", "車両運用のファイルも指定してください。"), field="passing"
                )
            ]
        )
    if travel is None and not isinstance(blocks, Timetable):
        travel = blocks if files.has_sheet(blocks, "deadheads") else None
        passing = passing or (blocks if files.has_sheet(blocks, "passing") else None)
        pieces = blocks if pieces is None and files.has_sheet(blocks, "pieces") else pieces
    day = blocks if isinstance(blocks, Timetable) else files.attempt(lambda s: files.blocks(s, passing), blocks)
    if any(map(day_types_in, files.problems)):
        refuse(dict.fromkeys(files.problems))
    times = travel if isinstance(travel, Deadheads | None) else files.attempt(files.deadheads, travel)
    settings = rules if isinstance(rules, Rules | None) else files.attempt(files.rules, rules)
    if day is None or (times is None and travel is not None):
        raise InputError(dict.fromkeys(files.problems))
    if "deadheads" in files.extracts:
        files.extracts["deadheads"].title = TRAVEL
    label = files.extracts["blocks"].label if "blocks" in files.extracts else None
    timetable, times, across = reconcile(day, times or Deadheads(), label)
    known = timetable.places | times.places
    guess = None if depot else _unnamed_depot(settings or Rules(), timetable, known)
    spelled = respell_rules(_with_depot(settings or Rules(), guess or depot), known)
    closed = {(respell(a, known), respell(b, known)) for a, b in files.closed if files.options.estimates}
    times, estimates = filled(timetable, times, spelled.depots, files.options, closed)
    if settings is not None or depot:
        files.problems += (files.placed(p, timetable, bool(depot)) for p in place_problems(timetable, times, spelled))
    if not isinstance(pieces, Roster | None):
        pieces = files.attempt(lambda source: files.pieces(source, timetable, spelled.relief_places), pieces)
    refuse(dict.fromkeys(files.problems))
    understood = tuple(extract.understood() for extract in files.extracts.values())
    notes = [note for one in understood for note in one.notes]
    notes += [*files.unused(), *across, *estimates, *relief_notes(timetable, times, spelled)]
    notes += [Note(_GUESSED.format(depot=guess))] if guess else []
    roster = None if pieces is None else respelled(pieces, known, spelled)
    return Day(timetable, times, roster, spelled, understood, tuple(notes))


def _unnamed_depot(rules: Rules, timetable: Timetable, known: frozenset[str]) -> str | None:
    """A block that begins with a trip begins at a terminal, which says nothing of the depot."""
    if rules.depot != DEFAULT_DEPOT or respell(DEFAULT_DEPOT, known) in known:
        return None
    starts = {None if block[0].kind == "trip" else block[0].origin for block in timetable.blocks.values()}
    return starts.pop() if len(starts) == 1 else None


def _with_depot(rules: Rules, depot: str | Sequence[str]) -> Rules:
    return replace(rules, depot=depot if isinstance(depot, str) else tuple(depot)) if depot else rules


def relief_notes(timetable: Timetable, travel: Deadheads, rules: Rules) -> Iterator[Note]:
    texts = *relief_warnings(timetable, travel, rules), *set_in_vain(timetable, rules)
    return (Note(text, warning=True) for text in texts)
