"""Run cutting: lays a duty's pieces out in time, and finds the parts of the blocks that have not one driver."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from solver.audit.findings import Measure, Violation
from solver.audit.layout import Layout, Leg, Stretch
from solver.model import Deadheads, Duty, Piece, Rules, Text, Timetable, Trip, clock, pieces_of, place_name
from solver.model.blocks import by_move, joined
from solver.model.events import Event, Kind


class PieceLayout(Layout):
    """Each piece stands where a trip would, and the driver travels where a bus would run empty."""

    _NO_WAY = Text("There is no travel time from {a} to {b} ({at}).", "{a}から{b}への移動時間がありません（{at}）。")
    _LATE = Text(
        "Block {block} at {at} cannot be reached in time: the driver is {by} min late.",
        "{at}の運用{block}への乗務に{by}分間に合いません。",
    )

    def __init__(
        self, duty_id: str, pieces: Sequence[Piece], depot: str, timetable: Timetable, travel: Deadheads, rules: Rules
    ) -> None:
        self._pieces = {piece.segments[0].id: piece for piece in pieces}
        legs: list[Leg] = [(replace(p.segments[0], arrival=p.end, destination=p.destination), "trip") for p in pieces]
        super().__init__(duty_id, legs, depot, (depot,), travel, rules)
        if rules.max_pieces is not None:
            at = pieces[min(rules.max_pieces, len(pieces) - 1)].start
            self.measures.append(Measure("max_pieces", len(pieces), rules.max_pieces, at))
        for piece in pieces:
            self._judge(piece, Piece(timetable.blocks[piece.block]))

    def shown(self, events: Stretch) -> Stretch:
        return tuple(event for event in events if event.kind != "travel" or event.minutes or _moves(event))

    def _judge(self, piece: Piece, block: Piece) -> None:
        rules = self.rules
        if rules.min_piece or not piece.minutes:
            least = max(rules.min_piece, 1)
            self.measures.append(Measure("min_piece", piece.minutes, least, piece.start, at_least=True))
        if rules.max_piece is not None:
            self.measures.append(Measure("max_piece", piece.minutes, rules.max_piece, piece.start))
        ends = (block.start, block.origin), (block.end, block.destination)
        for at, place in (piece.start, piece.origin), (piece.end, piece.destination):
            if place not in rules.relief_places and (at, place) not in ends:
                text = Text(
                    "Block {block} changes drivers at {place} at {at}, which is not a relief place.",
                    "運用{block}は{at}に{place}で交代していますが、ここは交代地点ではありません。",
                )
                text = text.format(block=piece.block, place=place_name(place), at=clock(at))
                self._fault("relief_places", text, at, piece.segments[0])

    def _on_the_bus(self, trip: Trip, kind: Kind) -> Stretch:
        """The moves and the waits between them. A move of 0 minutes is no event."""
        piece, now = self._pieces[trip.id], trip.departure
        events: list[Event] = []
        stands_at = None  # Where the bus has a layover away from the depot, which such a move may follow.
        for parts in by_move(piece.segments):
            move = joined(parts)
            if move.kind == "layover" and move.origin != self.depot:
                stands_at = move.origin
            if move.kind != "layover" and move.end > move.start:
                events += self._wait(now, move.start, stands_at or move.origin)
                name = parts[0].id if move.kind == "trip" else ""
                events.append(Event(move.kind, move.start, move.end, move.origin, move.destination, name))
                now, stands_at = move.end, None
        events += self._wait(now, piece.end, stands_at or piece.destination)
        return tuple(events) or (Event("deadhead", now, now, piece.origin, piece.destination),)

    def _wait(self, start: int, end: int, place: str) -> Stretch:
        if start == end:
            return ()
        if self.rules.max_idle is not None and place != self.depot:
            self.measures.append(Measure("max_idle", end - start, self.rules.max_idle, end))
        return (Event("wait", start, end, place, place),)

    def _move(self, kind: Kind, start: int, end: int, origin: str, destination: str) -> Event:
        return Event("travel", start, end, origin, destination)

    def _needs_changeover(self, before: Trip, after: Trip) -> bool:
        return True


def _moves(event: Event) -> bool:
    return event.origin != event.destination


def repeated_pieces(timetable: Timetable, duty: Duty) -> Iterator[Violation]:
    known, text = timetable.by_id, Text("It has {piece} twice.", "{piece}がこの仕業に2回入っています。")
    listed = Counter(duty.trips + duty.rides)
    for piece in pieces_of(known[name] for name, times in listed.items() if times > 1 and name in known):
        first, *others = piece.ids
        yield Violation("repeated_trip", text.format(piece=piece.name), piece.start, 1, duty.id, first, tuple(others))


def block_coverage(timetable: Timetable, drivers: Mapping[str, Sequence[str]]) -> Iterator[Violation]:
    """Every minute needs just one driver, so a move of 0 minutes needs none."""
    for block in timetable.blocks.values():
        timed = (segment for segment in block if segment.minutes)
        for names, run in groupby(timed, lambda segment: drivers.get(segment.id, ())):
            if len(names) == 1:
                continue
            piece = Piece(tuple(run))
            first, *others = piece.ids
            if names:
                text = Text("{duties} each drive {piece}.", "{piece}を{duties}が重複して担当しています。")
                text = text.format(piece=piece.name, duties=", ".join(names))
                yield Violation("repeated_trip", text, piece.start, len(names) - 1, names[-1], first, tuple(others))
            else:
                text = Text("No duty drives {piece}.", "{piece}を担当する仕業がありません。").format(piece=piece.name)
                yield Violation("missing_trip", text, piece.start, 1, None, first, tuple(others))
