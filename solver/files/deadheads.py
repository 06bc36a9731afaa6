"""Reads deadhead times, from a list or a matrix."""

import math
import re
from collections.abc import Iterator, Sequence

from solver.files.options import Note, some
from solver.files.places import fold
from solver.files.shapes import TOTALS
from solver.files.sheets import Row
from solver.files.tables import Reading
from solver.files.times import read_length
from solver.model import Deadheads, Text, Timetable
from solver.model.deadheads import Pair
from solver.model.timetable import LATEST

Entry = tuple[int, str, Pair, str, bool]
"""The row, the column, the pair, the time as written, and whether it is an estimate."""

_NO_ROAD = frozenset({"", "-", "--", "—", "–", "―", "ー", "−", "x", "×", "/", "\\", "n/a", "na", "なし", "不可"})
_YES = frozenset({"yes", "y", "true", "1", "x", "はい", "○", "〇", "推定"})
_COLUMNS_ARE_ORIGINS = re.compile(r"(?:to|到着|着)\w*[\\/](?:from|出発|発)\w*")
_SUSPICIOUSLY_LONG = 5 * 60


def parse_deadheads(reading: Reading) -> Deadheads:
    reading.require_columns()
    lengths = _Lengths(reading)
    pairs: dict[Pair, int] = {}
    rows: dict[Pair, int] = {}
    estimated, circular = set(), []
    for number, column, pair, text, is_estimate in _listed(reading) if reading.corner is None else _matrix(reading):
        if (minutes := lengths.of(number, column, text)) is None:
            continue
        if pair[0] == pair[1]:
            circular += [pair[0]] * bool(minutes)
        elif pairs.setdefault(pair, minutes) != minutes:
            what = Text("Row {row} gives {minutes} minutes for {a} → {b}.", "{a} → {b} は{row}行目で{minutes}分です。")
            fix = Text("Keep one time for each pair.", "同じ区間の回送時間は1つにしてください。")
            reading.fault(
                number, column, text, what.format(row=rows[pair], minutes=pairs[pair], a=pair[0], b=pair[1]), fix
            )
        else:
            rows.setdefault(pair, number)
            if is_estimate:
                estimated.add(pair)
    lengths.report()
    reading.finish()
    if circular:
        ignored = Text(
            "A place to itself takes 0 minutes; other times were ignored for {names}.",
            "同じ地点への回送は0分です。{names} の値は使いません。",
        )
        reading.note(ignored.format(names=some(circular)))
    if reading.options.both_ways:
        return _both_ways(reading, pairs, estimated)
    return Deadheads(pairs, estimated)


def one_way_notes(timetable: Timetable, deadheads: Deadheads) -> Iterator[Note]:
    """A warning if buses turn round at places, and yet no deadhead has its way back."""
    pairs = deadheads.pairs
    turning = {trip.origin for trip in timetable} & {trip.destination for trip in timetable}
    if not turning.isdisjoint(deadheads.places) and not any((b, a) in pairs for a, b in pairs):
        text = Text(
            "Every deadhead is given in one direction only. If the times hold both ways, say so (--both-ways).",
            "どの回送も片方向しかありません。往復とも同じ時間なら、その旨を指定してください（--both-ways）。",
        )
        yield Note(text, warning=True)


def _both_ways(reading: Reading, pairs: dict[Pair, int], estimated: set[Pair]) -> Deadheads:
    given = {(fold(a), fold(b)) for a, b in pairs}
    added = {(b, a): minutes for (a, b), minutes in pairs.items() if (fold(b), fold(a)) not in given}
    text = Text("Deadheads taken from the opposite direction: {count:,}", "逆方向の時間で補った回送: {count:,}件")
    reading.note(text.format(count=len(added)))
    return Deadheads(pairs | added, estimated | {(a, b) for a, b in added if (b, a) in estimated})


def _listed(reading: Reading) -> Iterator[Entry]:
    origin, destination, minutes = (reading.header.columns[name] for name in ("from", "to", "minutes"))
    mark = reading.header.columns.get("estimated")
    for number, row in reading.rows():
        if "" not in row or reading.filled(number, row, "from", "to", "minutes"):
            is_estimate = mark is not None and row[mark].casefold() in _YES
            yield number, "minutes", (row[origin], row[destination]), row[minutes], is_estimate


def _matrix(reading: Reading) -> Iterator[Entry]:
    corner, names = reading.corner or 0, reading.header.cells
    turned = _COLUMNS_ARE_ORIGINS.fullmatch(fold(names[corner]))
    if turned:
        reading.note(Text("Each column is a starting place.", "各列を出発地点として読みました。"))
    else:
        reading.note(Text("Each row is a starting place.", "各行を出発地点として読みました。"))
    rows = list(reading.rows(ragged=True))
    columns = _place_columns(reading, [row for _, row in rows], corner)
    for number, row in rows:
        for name, text in ((names[column], row[column]) for column in columns):
            if text and name and row[corner]:
                yield number, name, (name, row[corner]) if turned else (row[corner], name), text, False
            elif fold(text) not in _NO_ROAD:
                what = Text("This time has no place in its row or column.", "この値の行か列に地点名がありません。")
                reading.fault(number, name or None, text, what, Text("Name the place.", "地点名を入力してください。"))
                break


def _place_columns(reading: Reading, rows: Sequence[Row], corner: int) -> list[int]:
    """All but the row names, what stands to their left, totals and remarks."""
    places = {fold(row[corner]) for row in rows}
    columns, extra = [], []
    for column, name in enumerate(reading.header.cells):
        if column == corner:
            continue
        if fold(name) in places or (
            column > corner and fold(name) not in TOTALS and any(read_length(row[column]) is not None for row in rows)
        ):
            columns.append(column)
        elif name:
            extra.append(name)
    if extra:
        text = Text("Columns left out as not being places: {names}", "地点ではないとみなして除いた列: {names}")
        reading.note(text.format(names=some(extra)), warning=True)
    return columns


class _Lengths:
    """Turns cells into whole minutes. A table has few distinct cells, so each is read once."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.exact: dict[str, float] = {}
        self.whole: dict[str, int] = {}
        self.rows: dict[str, int] = {}
        self.closed: list[int] = []

    def of(self, number: int, column: str, text: str) -> int | None:
        if text in self.whole:
            return self.whole[text]
        if fold(text) in _NO_ROAD:
            self.closed.append(number)
            return None
        minutes = read_length(text)
        if minutes is not None and 0 <= minutes <= LATEST:
            self.exact[text], self.whole[text], self.rows[text] = minutes, math.ceil(minutes - 1e-6), number
            return self.whole[text]
        if minutes is None:
            what = Text("This is not a clear length of time.", "所要時間として読めません。")
        elif minutes < 0:
            what = Text("A deadhead cannot be negative.", "回送時間が負の値です。")
        else:
            what = Text("This is too long for a deadhead.", "回送時間として長すぎます。")
        fix = Text(
            'Write minutes, like 12 or 0:12, or "-" if the pair cannot be driven.',
            "12 や 0:12 の形で入力してください。回送できない区間は「-」とします。",
        )
        self.reading.fault(number, column, text, what, fix)
        return None

    def report(self) -> None:
        reading = self.reading
        longest = max(self.exact, key=self.exact.__getitem__, default="")
        if 0 < self.exact.get(longest, 0) < 1:
            what = Text(
                "Every time is under a minute: are they hours or days?", "すべて1分未満です。単位が分ではないようです。"
            )
            fix = Text("Give the times in minutes.", "分単位で入力してください。")
            reading.fault(self.rows[longest], "minutes", longest, what, fix)
        if self.closed and reading.corner is None:
            text = Text("Pairs marked as not drivable, in rows {rows}.", "回送できない区間として扱った行: {rows}")
            reading.note(text.format(rows=some(self.closed)))
        if any(self.whole[text] - minutes > 1e-6 for text, minutes in self.exact.items()):
            reading.note(Text("Parts of a minute were rounded up.", "1分未満は切り上げました。"))
        if ":" in longest and self.whole[longest] >= _SUSPICIOUSLY_LONG:
            text = Text(
                'Times are read as hours:minutes, so "{cell}" in row {row} is {minutes} minutes.',
                "「時:分」として読むため、{row}行目の「{cell}」は{minutes}分になります。",
            )
            reading.note(text.format(cell=longest, row=self.rows[longest], minutes=self.whole[longest]), warning=True)
