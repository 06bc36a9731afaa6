"""Changing a roster by hand. An edit may break a rule: the check says so, and it can be undone."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import NoReturn

from solver.analysis.draft import Draft, Edit
from solver.analysis.locks import kept_duties
from solver.analysis.weighing import Changes, Option, Weigher, recheck
from solver.audit import Checker, DutyReport, Report
from solver.model import Duty, InputError, Piece, Problem, Roster, Segment, Text, clock, pieces_of, place_name

__all__ = ["Draft", "Edit", "Editor", "Option", "recheck"]


class Editor:
    """The edits that can be made to a draft. Each gives a new draft, and none touches a locked duty."""

    def __init__(
        self, checker: Checker, draft: Draft, locked: Iterable[Duty] = (), report: Report | None = None
    ) -> None:
        """`report` is this checker's on the draft's roster, if that is at hand."""
        self.checker, self.draft, self.locked = checker, draft, tuple(locked)
        self.roster, self.trips = draft.roster, checker.timetable.by_id
        self.locked_ids = frozenset(kept_duties(Roster(self.locked), self.roster))
        self._weigher = Weigher(checker, self.roster, report)

    @cached_property
    def new_id(self) -> str:
        """The name that a new duty gets."""
        taken = {*self.roster.by_id, *self.draft.base.by_id, *(duty.id for duty in self.locked)}
        return next(name for n in count(len(self.draft.base) + 1) if (name := f"D{n:03d}") not in taken)

    def move(self, trip_id: str, to: str | None, onward: bool = False) -> Draft:
        """Give a trip to a duty, or to a new duty if `to` is None. The trip may have had no driver.

        In run cutting, `trip_id` is a segment, and here as in `homes` and `left_behind` its whole piece goes. With
        `onward`, only the rest of the piece goes, which makes a new relief before the segment.
        """
        target = None if to is None else self._duty(to)
        sources = self._drivers(trip_id)
        if target and sources == [target]:
            what = Text("This duty drives the trip already.", "この便はすでにこの仕業の担当です。")
            _refuse(what, Text("Choose another duty.", "別の仕業を選んでください。"), target.id)
        text = Text("Move trip {trip} to duty {duty}", "便{trip}を仕業{duty}へ移動")
        if piece := self.piece(trip_id, onward):
            text = Text("Move {piece} to duty {duty}", "{piece}を仕業{duty}へ移動")
        text = text.format(trip=trip_id, piece=piece and piece.name, duty=to or self.new_id)
        return self._edit(text, self._moved(self._going(trip_id, onward), sources, target))

    def piece(self, segment_id: str, onward: bool = False) -> Piece | None:
        """The piece that holds a segment, or the part of its block that nobody drives. None on an ordinary day."""
        if not isinstance(segment := self.trips.get(segment_id), Segment):
            return None
        block = self.checker.timetable.blocks[segment.block][segment.position if onward else 0 :]
        if drivers := self._drivers(segment_id):
            held = set(drivers[0].trips)
        else:
            held = {one.id for one in block}.difference(*(duty.trips for duty in self.roster))
        return next(one for one in pieces_of(one for one in block if one.id in held) if segment_id in one.ids)

    def move_relief(self, segment_id: str, to: str) -> Draft:
        """The piece that holds the first segment begins with the second instead, and the piece before it follows."""
        before, piece = self._at_relief(segment_id)
        if to not in self._new_starts(before, piece):
            what = Text("The relief cannot move there.", "交代をそこへは移せません。")
            fix = Text("Choose another moment within the two pieces.", "前後の乗務の中から、別の時刻を選んでください。")
            _refuse(what, fix, to)
        text = Text(
            "Move the relief on block {block} from {old} to {new} at {place}",
            "運用{block}の交代を{old}から{new}（{place}）へ変更",
        )
        new, old = self.trips[to], clock(piece.start)
        text = text.format(block=piece.block, old=old, new=clock(new.departure), place=place_name(new.origin))
        return self._edit(text, self._relieved(before, piece, to))

    def reliefs(self, segment_id: str) -> Mapping[str, Option | None]:
        """Each segment at a relief place that `move_relief` could go to, in order. None where that breaks a rule."""
        before, piece = self._at_relief(segment_id)
        duties = [self._drivers(one.ids[0])[0].id for one in (piece, before)]
        places, found = self.checker.rules.relief_places, {}
        for start in self._new_starts(before, piece):
            if self.trips[start].origin in places and self.locked_ids.isdisjoint(duties):
                options = self._weigher.options(
                    {duties[0]: self._relieved(before, piece, start)}, must_be_legal=duties[1:]
                )
                found[start] = next(iter(options), None)
        return found

    def swap_tails(self, first: str, second: str | None, at: int) -> Draft:
        """Exchange the trips and rides that depart at or after the minute `at`. None is a new duty."""
        one, other = self._duty(first), None if second is None else self._duty(second)
        if first == second or not (self._tail(one, at) or (other and self._tail(other, at))):
            what = Text("This swap would change nothing.", "この入れ替えでは何も変わりません。")
            fix = Text("Choose two duties and an earlier time.", "2つの仕業と、より早い時刻を選んでください。")
            _refuse(what, fix, clock(at))
        if other and self._tail(other, at):
            text = Text("Swap duties {a} and {b} from {at}", "仕業{a}と{b}の{at}以降を入れ替え")
        else:
            text = Text("Move duty {a} from {at} on to duty {b}", "仕業{a}の{at}以降を仕業{b}へ移動")
        return self._edit(text.format(a=first, b=second or self.new_id, at=clock(at)), self._swapped(one, other, at))

    def left_behind(self, trip_id: str, onward: bool = False) -> DutyReport | None:
        """The trip's present duty without it, which may be illegal. None if nothing would be left."""
        rest = next((self._without(source, self._going(trip_id, onward)) for source in self._drivers(trip_id)), None)
        return self._weigher.fitted(rest) if rest else None

    def homes(self, trip_id: str, new: bool = False, onward: bool = False) -> tuple[Option, ...]:
        """The duties that are legal with this trip added, cheapest first. See `left_behind` for the other side.

        None takes the roster further beyond a limit on the whole. With `new`, a new duty is weighed too.
        """
        sources, going = self._drivers(trip_id), self._going(trip_id, onward)
        edits = {name: self._moved(going, sources, duty) for name, duty in self._others(sources, new)}
        return self._weigher.options(edits, must_be_legal=())

    def swaps(self, duty_id: str, at: int, new: bool = False) -> tuple[Option, ...]:
        """The same for a swap at this minute, which must leave both legal and be more than a change of names."""
        one = self._duty(duty_id)

        def is_real(other: Duty | None) -> bool:
            both = [one, other] if other else [one]
            return 0 < sum(len(self._tail(duty, at)) for duty in both) < sum(len(d.trips + d.rides) for d in both)

        edits = {name: self._swapped(one, other, at) for name, other in self._others([one], new) if is_real(other)}
        return self._weigher.options(edits, must_be_legal=(duty_id,))

    def _edit(self, text: Text, changes: Changes) -> Draft:
        for name in changes:
            if name in self.locked_ids:
                what = Text("This duty is locked.", "この仕業は固定されています。")
                _refuse(what, Text("Unlock it first.", "先に固定を外してください。"), name)
        removed = tuple(name for name, duty in changes.items() if duty is None and name in self.roster.by_id)
        return self.draft.then(Edit(text, tuple(self._weigher.typed(changes)), removed))

    def _duty(self, name: str) -> Duty:
        if name not in self.roster.by_id:
            what = Text("The roster has no such duty.", "この仕業は仕業表にありません。")
            _refuse(what, Text("Choose one of its duties.", "仕業表にある仕業を選んでください。"), name)
        return self.roster.by_id[name]

    def _drivers(self, trip_id: str) -> list[Duty]:
        if trip_id not in self.trips:
            what = Text("The timetable has no such trip.", "この便は時刻表にありません。")
            _refuse(what, Text("Choose one of its trips.", "時刻表にある便を選んでください。"), trip_id)
        return [duty for duty in self.roster if trip_id in duty.trips]

    def _others(self, these: Sequence[Duty], new: bool) -> Iterator[tuple[str, Duty | None]]:
        """The duties that may exchange trips with these, by id."""
        if self.locked_ids.isdisjoint(own := {duty.id for duty in these}):
            barred = own | self.locked_ids
            yield from ((duty.id, duty) for duty in self.roster if duty.id not in barred)
            if new:
                yield self.new_id, None

    def _going(self, trip_id: str, onward: bool) -> tuple[str, ...]:
        return piece.ids if (piece := self.piece(trip_id, onward)) else (trip_id,)

    def _at_relief(self, segment_id: str) -> tuple[Piece, Piece]:
        """The segment's piece, and the one that it takes the bus over from."""
        piece = self.piece(segment_id) if self._drivers(segment_id) else None
        earlier = self.checker.timetable.blocks[piece.block][: piece.segments[0].position] if piece else ()
        last = next((one.id for one in reversed(earlier) if one.minutes), None)
        before = self.piece(last) if last and self._drivers(last) else None
        if not piece or not before or self._drivers(before.ids[0])[0] == self._drivers(segment_id)[0]:
            what = Text("This is no piece that begins with a relief.", "これは交代で始まる乗務ではありません。")
            _refuse(what, Text("Choose one that does.", "交代で始まる乗務を選んでください。"), segment_id)
        return before, piece

    def _both(self, before: Piece, piece: Piece) -> tuple[str, ...]:
        block = self.checker.timetable.blocks[piece.block]
        return Piece(block[before.segments[0].position : piece.segments[-1].position + 1]).ids

    def _new_starts(self, before: Piece, piece: Piece) -> list[str]:
        starts = (name for name in self._both(before, piece) if name != piece.ids[0])
        return [name for name in starts if before.start < self.trips[name].departure < piece.end]

    def _relieved(self, before: Piece, piece: Piece, start: str) -> Changes:
        both = self._both(before, piece)
        shares = (before, both[: both.index(start)]), (piece, both[both.index(start) :])
        duties = ((self._drivers(old.ids[0])[0], new) for old, new in shares)
        return {
            duty.id: self._made(duty, [*(trip for trip in duty.trips if trip not in both), *new], duty.rides)
            for duty, new in duties
        }

    def _tail(self, duty: Duty, at: int) -> set[str]:
        """In run cutting, whole pieces."""
        if self.checker.timetable.is_blocks:
            return {name for piece in self._weigher.duty(duty).pieces if piece.start >= at for name in piece.ids}
        return {trip for trip in duty.trips + duty.rides if trip in self.trips and self.trips[trip].departure >= at}

    def _moved(self, going: Sequence[str], sources: Sequence[Duty], target: Duty | None) -> Changes:
        home = self._with(target, going) if target else Duty(self.new_id, going)
        return {source.id: self._without(source, going) for source in sources} | {home.id: home}

    def _swapped(self, one: Duty, other: Duty | None, at: int) -> Changes:
        def joined(like: Duty, head: Duty | None, tail: Duty | None) -> Duty | None:
            trips: list[str] = []
            rides: list[str] = []
            for duty, is_tail in ((head, False), (tail, True)):
                if duty:
                    late = self._tail(duty, at)
                    trips += [trip for trip in duty.trips if (trip in late) == is_tail]
                    rides += [trip for trip in duty.rides if (trip in late) == is_tail]
            return self._made(like, trips, rides)

        second = other or replace(one, id=self.new_id, type=None)
        return {one.id: joined(one, one, other), second.id: joined(second, other, one)}

    def _with(self, duty: Duty, trips: Sequence[str]) -> Duty:
        rides = [ride for ride in duty.rides if ride not in trips]
        return replace(duty, trips=tuple(self._in_order([*duty.trips, *trips])), rides=tuple(rides))

    def _without(self, duty: Duty, trips: Sequence[str]) -> Duty | None:
        return self._made(duty, [trip for trip in duty.trips if trip not in trips], duty.rides)

    def _made(self, like: Duty, trips: Sequence[str], rides: Sequence[str]) -> Duty | None:
        """A duty that drives nothing is of no use, whatever it rides on."""
        return Duty(like.id, self._in_order(trips), rides, like.depot, like.type) if trips else None

    def _in_order(self, trips: Sequence[str]) -> list[str]:
        return sorted(dict.fromkeys(trips), key=lambda trip: self.trips[trip].order if trip in self.trips else ())


def _refuse(what: Text, fix: Text, value: str) -> NoReturn:
    raise InputError([Problem(what, fix, value)])
