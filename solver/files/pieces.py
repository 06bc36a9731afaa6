"""Reads a roster of pieces: a row for each part of a block that a duty drives."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Sequence

from solver.files.blocks import unknown_fix
from solver.files.duty_ids import DUTY_ABOVE
from solver.files.extract import Extract
from solver.files.ids import TripIds
from solver.files.moments import Moments
from solver.files.options import DAY, some
from solver.files.places import fold
from solver.files.sources import reject
from solver.files.tables import Line, with_owners
from solver.model import Duty, Roster, Segment, Text, Timetable, clock


class Cuts:
    """The moments at which a block can be cut. Cut n lies before segment n."""

    def __init__(self, block: Sequence[Segment], relief_places: Collection[str] = ()) -> None:
        self.block, self._relief_places = block, relief_places
        self.times = [block[0].departure, *(segment.arrival for segment in block)]
        self.places = [block[0].origin, *(segment.destination for segment in block)]

    def at(self, time: int) -> range:
        return range(bisect_left(self.times, time), bisect_right(self.times, time))

    def find(self, time: int, place: str, *, ends: bool) -> int | None:
        """Of several in one minute: the block's own end, or else the first at a relief place."""
        found = [cut for cut in self.at(time) if not place or fold(self.places[cut]) == fold(place)]
        own = len(self.block) if ends else 0
        return min(found, key=lambda cut: (cut != own, self.places[cut] not in self._relief_places), default=None)

    def near(self, time: int) -> str:
        after = bisect_left(self.times, time)
        cuts = (cut for cut in (after - 1, after) if 0 <= cut < len(self.times))
        return ", ".join(f"{clock(self.times[cut])} ({self.places[cut]})" for cut in cuts)


def parse_pieces(
    extract: Extract, timetable: Timetable, relief_places: Collection[str] = (), elsewhere: Collection[str] = ()
) -> Roster | None:
    """Gaps, overlaps and reliefs at the wrong places are left for the checker to find.

    Pieces of the blocks `elsewhere`, whose rows were not wanted, are left out; if all are, there is no roster.
    """
    why = Text(
        "Pieces of blocks that were not read are left out ({count:,}): {rows}",
        "読み込まなかった運用の乗務（{count:,}行）は除きました: {rows}",
    )
    if extract.lines and all(line["block_id"] in elsewhere for line in extract.lines):
        return None
    extract.leave_out(lambda line: line["block_id"] in elsewhere, why)
    blocks = {name: Cuts(block, relief_places) for name, block in timetable.blocks.items()}
    ids, moments = TripIds(blocks, set()), Moments(extract, "start", "end")
    duties: dict[str, list[Sequence[Segment]]] = defaultdict(list)
    types: dict[str, str] = {}
    for _, lines in extract.by_sheet():
        for line, name in with_owners(lines, "duty_id", DUTY_ABOVE):
            named, span = line.filled(*([] if name else ["duty_id"]), "block_id"), moments.span(line)
            if not named or not span:
                continue
            if (cuts := blocks.get(ids.find(line["block_id"]) or "")) is None:
                fix = unknown_fix(line["block_id"], blocks, len(line.reading.problems))
                line.fault("block_id", Text("There is no such block.", "この運用はありません。"), fix)
            else:
                duties[name].append(_segments(line, cuts, *span))
            if line["duty_type"] not in ("", "-") and types.setdefault(name, line["duty_type"]) != line["duty_type"]:
                what = Text(
                    "An earlier row gives this duty another type.", "この仕業には、前の行で別の種別が指定されています。"
                )
                line.fault("duty_type", what, Text("Give a duty one type.", "1つの仕業の種別は1つにしてください。"))
    extract.finish()
    if not duties:
        fix = Text("Add a row for each piece of each duty.", "各仕業の乗務を1行ずつ入力してください。")
        reject(extract.label, Text("The roster has no duties.", "仕業表に仕業がありません。"), fix)
    moments.report()
    if touching := [name for name, rows in duties.items() if _meet(rows)]:
        text = Text(
            "Rows that meet in one block were read as one piece, in these duties: {names}",
            "同じ運用で連続する行は、1回の乗務として読みました: {names}",
        )
        extract.note(text.format(names=some(touching)))
    return Roster(
        Duty(name, (segment.id for row in rows for segment in row), type=types.get(name))
        for name, rows in duties.items()
    )


def _meet(rows: Sequence[Sequence[Segment]]) -> bool:
    """Whether one begins where another ends. Rows that repeat or overlap are the checker's to report."""
    ends = {(row[-1].block, row[-1].position + 1) for row in rows}
    return any((row[0].block, row[0].position) in ends for row in rows)


def _segments(line: Line, cuts: Cuts, start: int, end: int) -> Sequence[Segment]:
    if start < cuts.times[0] and end + DAY <= cuts.times[-1]:
        start, end = start + DAY, end + DAY
    first, last = _cut(line, cuts, "start", start), _cut(line, cuts, "end", end)
    if first is None or last is None:
        return ()
    if last <= first:
        what = Text("This piece holds nothing.", "この乗務には中身がありません。")
        line.fault("end", what, Text("Correct the times, or delete the row.", "時刻を直すか、行を削除してください。"))
    return cuts.block[first:last]


def _cut(line: Line, cuts: Cuts, field: str, time: int) -> int | None:
    place = f"{field}_place"
    if (found := cuts.find(time, line[place], ends=field == "end")) is not None:
        return found
    said = {"block": cuts.block[0].block, "at": clock(time)}
    if not cuts.times[0] <= time <= cuts.times[-1]:
        what = Text("Block {block} is not out at {at}.", "運用{block}は{at}には出庫していません。")
        fix = Text("Give a time from {start} to {end}.", "{start}～{end}の時刻にしてください。")
        if cuts.block[0 if time < cuts.times[0] else -1].kind == "trip":
            fix = Text(
                "Add its pull-out and pull-in to the blocks, or give a time from {start} to {end}.",
                "車両運用表に出庫・入庫の行を追加するか、{start}～{end}の時刻にしてください。",
            )
        line.fault(field, what.format(**said), fix.format(start=clock(cuts.times[0]), end=clock(cuts.times[-1])))
    elif there := cuts.at(time):
        what = Text("At {at}, block {block} is at {place}.", "{at}に運用{block}がいるのは{place}です。")
        fix = Text("Correct the place or the time.", "地点か時刻を直してください。")
        line.fault(place, what.format(**said, place=cuts.places[there[0]]), fix)
    else:
        what = Text(
            "Block {block} does not arrive at, leave or pass a known place at {at}.",
            "運用{block}には、{at}の発着も通過もありません。",
        )
        fix = Text(
            "Add this relief to the passing times (--passing), or use one of: {near}.",
            "この交代を通過時刻表（--passing）に追加するか、次のいずれかにしてください: {near}",
        )
        line.fault(field, what.format(**said), fix.format(near=cuts.near(time)))
    return None
