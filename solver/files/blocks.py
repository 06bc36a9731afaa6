"""Reads the buses' blocks, and the times at which their trips pass places on the way."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import pairwise
from typing import NamedTuple

from solver.files.activities import kind_of
from solver.files.expansion import check_text
from solver.files.extract import Extract
from solver.files.ids import TripIds
from solver.files.moments import Moments
from solver.files.options import DAY, some
from solver.files.places import fold, nearest
from solver.files.sources import reject
from solver.files.tables import Line, with_owners
from solver.model import Text, clock
from solver.model.blocks import Move, Passing
from solver.model.timetable import LATEST, Activity

_PRINTED = ("route", "origin_label", "destination_label", "headsign", "timing_points")
_MOVING: Mapping[str | None, Activity] = {kind: kind for kind in ("trip", "deadhead", "pull_out", "pull_in")}
_ADD_EMPTY_RUNS = Text(
    "If this is a timetable, have its pull-outs, deadheads and pull-ins added first (shigyo blocks).",
    "これが時刻表であれば、先に出庫・回送・入庫を加えてください（shigyo blocks）。",
)
_BLOCK_ABOVE = Text(
    "Rows without a block id belong to the block above: {rows}", "運用番号が空欄の行は上の運用に含めました: {rows}"
)
_TRIP_ABOVE = Text(
    "Rows without a trip id belong to the trip above: {rows}", "便番号が空欄の行は上の便に含めました: {rows}"
)


class _Row(NamedTuple):
    line: Line
    move: Move


def parse_blocks(extract: Extract) -> list[Move]:
    """Rows of layovers are passed over: the time between two moves is one anyway."""
    moments = Moments(extract, "start", "end")
    blocks: dict[str, list[_Row]] = defaultdict(list)
    faulty = set()
    for _, lines in extract.by_sheet():
        for line, block in with_owners(lines, "block_id", _BLOCK_ABOVE):
            if kind_of(line["kind"]) in ("wait", "break"):
                continue
            if move := _move(line, block, moments):
                blocks[block].append(_Row(line, move))
            else:
                faulty.add(block)
    only_trips = all(row.move.kind == "trip" for rows in blocks.values() for row in rows)
    ordered = [_in_order(extract, rows) for name, rows in blocks.items() if name not in faulty]
    for before, after in (pair for rows in ordered for pair in pairwise(rows)):
        if fault := _fault_between(before, after):
            if fault[0] == "origin" and only_trips:
                fault = *fault[:2], _ADD_EMPTY_RUNS
            after.line.fault(*fault)
    moves = list(_with_trip_ids([row for rows in ordered for row in _spelled_alike(rows)]))
    extract.finish()
    if not moves:
        fix = Text("Add a row for each move of each bus.", "各車両の出庫・実車・回送・入庫を1行ずつ入力してください。")
        reject(extract.label, Text("There are no blocks.", "車両運用がありません。"), fix)
    check_text(extract.label, sum(len(str(cell)) for move in moves for cell in move))
    moments.report()
    _report_returns(extract, moves)
    return moves


def _move(line: Line, block: str, moments: Moments) -> Move | None:
    named = line.filled(*([] if block else ["block_id"]), "origin", "destination")
    span, kind = moments.span(line), _kind(line)
    if not (named and span and kind):
        return None
    trip = (line["trip_id"], *(line[field] for field in _PRINTED)) if kind == "trip" else ()
    return Move(block, kind, *span, line["origin"], line["destination"], *trip)


def _kind(line: Line) -> Activity | None:
    if not line["kind"]:
        is_empty = "trip_id" in line.reading.header.columns and not line["trip_id"]
        return "deadhead" if is_empty else _MOVING.get(kind_of(line["trip_id"]), "trip")
    if not (kind := _MOVING.get(kind_of(line["kind"]))):
        fix = Text("Write pull_out, trip, deadhead or pull_in.", "出庫、実車、回送、入庫のいずれかにしてください。")
        line.fault("kind", Text("This is no kind of move.", "この種別は使えません。"), fix)
    return kind


def _in_order(extract: Extract, rows: Sequence[_Row]) -> list[_Row]:
    """By time. A block whose clock starts again at midnight is read on past 24:00."""
    by_time = sorted(rows, key=lambda row: (row.move.start, row.move.end))
    onward = [rows[0]]
    for line, move in rows[1:]:
        late = DAY if move.start < onward[-1].move.end - DAY // 2 and move.end + DAY <= LATEST else 0
        onward.append(_Row(line, move._replace(start=move.start + late, end=move.end + late)))
    if any(_fault_between(*pair) for pair in pairwise(onward)) or _length(onward) >= min(_length(by_time), DAY):
        return by_time
    text = Text("Times after midnight were read as 24:00 and later.", "0時を過ぎた時刻は、24:00以降として読みました。")
    extract.first.note(text)
    return onward


def _length(rows: Sequence[_Row]) -> int:
    return rows[-1].move.end - rows[0].move.start


def _fault_between(before: _Row, after: _Row) -> tuple[str, Text, Text] | None:
    said = {"block": after.move.block, "row": before.line.number}
    if after.move.start < before.move.end:
        what = Text(
            "Block {block} overlaps itself: row {row} lasts until {end}.",
            "運用{block}の時刻が重なっています。{row}行目は{end}までです。",
        )
        fix = Text(
            "Correct the times, or give one of the rows to another block.",
            "時刻を直すか、どちらかの行を別の運用にしてください。",
        )
        return "start", what.format(**said, end=clock(before.move.end)), fix
    if fold(after.move.origin) != fold(before.move.destination):
        what = Text(
            "Block {block} jumps between places: row {row} leaves the bus at {place}.",
            "運用{block}の地点がつながっていません。{row}行目は{place}で終わっています。",
        )
        fix = Text(
            "Correct the place, or add a row for the deadhead between them.",
            "地点を直すか、その間の回送の行を追加してください。",
        )
        return "origin", what.format(**said, place=before.move.destination), fix
    return None


def _spelled_alike(rows: Sequence[_Row]) -> Iterator[_Row]:
    yield rows[0]
    for before, (line, move) in pairwise(rows):
        yield _Row(line, move._replace(origin=before.move.destination))


def _with_trip_ids(rows: Sequence[_Row]) -> Iterator[Move]:
    """A trip without an id is named after its block and time."""
    seen: dict[str, int] = {}
    for line, move in rows:
        if move.kind == "trip":
            name = move.trip_id or f"{move.block} {clock(move.start)}"
            if name in seen:
                what = Text("Row {row} has this trip id too.", "{row}行目と便番号が重複しています。")
                fix = Text("Give each trip its own id.", "便ごとに別の番号を付けてください。")
                line.fault("trip_id", what.format(row=seen[name]), fix)
            seen.setdefault(name, line.number)
            yield move._replace(trip_id=name)
        else:
            yield move


def _report_returns(extract: Extract, moves: Sequence[Move]) -> None:
    returns = (a.block for a, b in pairwise(moves) if a.block == b.block and a.kind == "pull_in" and a.end < b.start)
    if names := list(dict.fromkeys(returns)):
        text = Text(
            "These blocks go on after a pull-in, so a driver stays with the bus at the depot. If none does, give "
            "each outing its own block id: {names}",
            "次の運用は入庫の後も続いているため、車庫にいる間も運転士が付きます。不要であれば、出庫ごとに別の"
            "運用番号にしてください: {names}",
        )
        extract.note(text.format(names=some(names)), warning=True)


def parse_passing(extract: Extract, moves: Sequence[Move], elsewhere: Set[str] = frozenset()) -> list[Passing]:
    """The trips `elsewhere` are in rows of the blocks that were not wanted."""
    trips = {move.trip_id: move for move in moves if move.trip_id}
    ids, moments, passings = TripIds(trips, set()), Moments(extract, "time"), []
    for _, lines in extract.by_sheet():
        for line, name in with_owners(lines, "trip_id", _TRIP_ABOVE):
            named, time = line.filled(*([] if name else ["trip_id"]), "place"), moments.of(line, "time")
            if not named or time is None or (name in elsewhere and name not in trips):
                continue
            if (trip := trips.get(ids.find(name) or "")) is None:
                what = Text("No block has this trip.", "この便はどの運用にもありません。")
                line.fault("trip_id", what, unknown_fix(name, trips, len(line.reading.problems)))
            elif within := [at for at in (time, time + DAY) if trip.start <= at <= trip.end]:
                passings.append(Passing(trip.trip_id, line["place"], within[0], line["label"]))
            else:
                what = Text("This is outside trip {trip}.", "便{trip}の運行時間外です。").format(trip=trip.trip_id)
                fix = Text("Give a time from {start} to {end}.", "{start}～{end}の時刻にしてください。")
                line.fault("time", what, fix.format(start=clock(trip.start), end=clock(trip.end)))
    extract.finish()
    moments.report()
    return passings


def unknown_fix(name: str, known: Mapping[str, object], problems_so_far: int) -> Text:
    """Only the first few get a suggestion, which takes long to find."""
    if problems_so_far < 5 and (near := nearest(name, known, 0.8)):
        return Text('Did you mean "{near}"?', "「{near}」ではありませんか。").format(near=near)
    return Text("Write it as the blocks do, or delete the row.", "車両運用表と同じ表記にするか、行を削除してください。")
