"""Rosters that need no compiled code: the answer at hand while the kernels load or compile."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from solver.audit import Checker, DutyReport
from solver.engine.heuristics.greedy import greedy_duties
from solver.engine.heuristics.room import Room
from solver.engine.heuristics.single_pieces import single_pieces
from solver.engine.problem.request import Request
from solver.model import Duty, Roster, Trip


def coverage_rank(duties: Sequence[DutyReport]) -> tuple[int, int]:
    return -sum(len(report.duty.trips) for report in duties), len(duties)


def fallback(request: Request, hurry: Callable[[], bool] | None = None) -> list[DutyReport]:
    """Duties for the trips that are not locked: those of the best roster to start from, and new ones for the rest.

    The new ones are short and made at once; given `hurry`, they are made greedily for as long as it allows.
    """
    checker = request.checker
    duties = min((_usable(request, roster) for roster in request.rosters), key=coverage_rank, default=[])

    def rest() -> list[Trip]:
        driven = {trip for report in (*request.locked, *duties) for trip in report.duty.trips}
        return [trip for trip in checker.timetable if trip.id not in driven]

    if checker.timetable.is_blocks:
        driven = {trip for report in (*request.locked, *duties) for trip in report.duty.trips}
        return duties + single_pieces(checker, request.tasks, [task.ids[0] not in driven for task in request.tasks])
    room = Room(checker.rules, [*request.locked, *duties])
    if hurry:
        duties += greedy_duties(checker, rest(), room, hurry)
    duties += _short_duties(checker, rest(), room)
    while True:
        undriven = {trip.id for trip in rest()}
        if all(undriven.isdisjoint(report.duty.rides) for report in duties):
            return duties
        duties = [report for report in duties if undriven.isdisjoint(report.duty.rides)]


def _usable(request: Request, roster: Roster) -> list[DutyReport]:
    """The roster's legal duties, less those that clash with a lock, an earlier duty or a limit on the whole roster."""
    driven = {trip for report in request.locked for trip in report.duty.trips}
    usable, room = [], Room(request.checker.rules, request.locked)
    for report in map(request.checker.duty, roster):
        if report.legal and report.duty.trips and driven.isdisjoint(report.duty.trips) and room.take(report):
            usable.append(report)
            driven.update(report.duty.trips)
    return usable


def _short_duties(checker: Checker, trips: Iterable[Trip], room: Room) -> list[DutyReport]:
    """Chains trips that meet at one place for about three hours. A chain that the checker refuses is cut in two."""
    waiting: dict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)  # Heaps of (free from, chain).
    chains: list[list[Trip]] = []
    longest = max(200, checker.rules.min_span + 60)
    for trip in trips:
        queue, number = waiting[trip.origin, trip.depot], len(chains)
        while queue and queue[0][0] <= trip.departure and number == len(chains):
            _, free = heapq.heappop(queue)
            number = free if trip.arrival - chains[free][0].departure <= longest else number
        if number == len(chains):
            chains.append([])
        chains[number].append(trip)
        heapq.heappush(waiting[trip.destination, trip.depot], (trip.arrival + checker.rules.min_turnaround, number))
    duties = []
    while chains:
        chain = chains.pop()
        report = checker.duty(Duty(chain[0].id, [trip.id for trip in chain]))
        if report.legal and room.take(report):
            duties.append(report)
        elif len(chain) > 1:
            chains += chain[: len(chain) // 2], chain[len(chain) // 2 :]
    return duties
