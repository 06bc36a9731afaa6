"""The day as arrays, and the compiled test of a whole path against the core rules."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from solver.model import Deadheads, Rules, Timetable

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
NO_ROAD = 1_000_000
_Function = TypeVar("_Function", bound=Callable[..., object])


def compiled(function: _Function) -> _Function:
    return cast(_Function, numba.njit(cache=True)(function))


class Graph(NamedTuple):
    """Trips in time order. An arc joins two wherever the later can be reached from the earlier."""

    departure: Ints
    arrival: Ints
    origin: Ints
    destination: Ints
    moves: Ints
    """Deadhead minutes between places; the depot is place 0."""
    earliest: Ints
    """For each trip, the first trip that is close enough in time to share a duty with it."""
    max_span: int
    min_break: int
    window: int
    most_work: int
    """In a window."""
    break_due: Ints
    """By span."""


def make_graph(timetable: Timetable, deadheads: Deadheads, rules: Rules) -> Graph:
    places = [rules.depots[0], *sorted(timetable.places - {rules.depots[0]})]
    number = {place: index for index, place in enumerate(places)}
    moves = [[NO_ROAD if (move := deadheads.minutes(a, b)) is None else move for b in places] for a in places]
    columns = [(trip.departure, trip.arrival, number[trip.origin], number[trip.destination]) for trip in timetable]
    departure, arrival, origin, destination = np.array(columns, np.int64).T.copy()
    due = [
        max((need.minutes for need in rules.required_breaks if span > need.over), default=0)
        for span in range(rules.max_span + 1)
    ]
    return Graph(
        departure,
        arrival,
        origin,
        destination,
        np.array(moves, np.int64),
        np.searchsorted(departure, arrival - rules.max_span).astype(np.int64),
        rules.max_span,
        max(rules.min_break, 1),
        rules.break_window,
        rules.break_window - rules.break_in_window,
        np.array(due, np.int64),
    )


class Breaks(NamedTuple):
    """Room for a duty's breaks. Each starts at `soonest`, or `slack` later if its deadhead runs first."""

    soonest: Ints
    slack: Ints
    length: Ints
    start: Ints


@compiled
def room_for_breaks(size: int) -> Breaks:
    return Breaks(
        np.zeros(size, np.int64), np.zeros(size, np.int64), np.zeros(size, np.int64), np.zeros(size, np.int64)
    )


@compiled
def is_legal(graph: Graph, path: Ints, breaks: Breaks) -> bool:
    """Whether the trips, which are joined by arcs, make a legal duty."""
    begin = graph.departure[path[0]] - graph.moves[0, graph.origin[path[0]]]
    end = graph.arrival[path[-1]] + graph.moves[graph.destination[path[-1]], 0]
    if end - begin > graph.max_span:
        return False
    count = total = 0
    for step in range(1, len(path)):
        before, after = path[step - 1], path[step]
        move = graph.moves[graph.destination[before], graph.origin[after]]
        idle = graph.departure[after] - graph.arrival[before] - move
        if idle >= graph.min_break:
            breaks.soonest[count], breaks.slack[count], breaks.length[count] = graph.arrival[before], move, idle
            count, total = count + 1, total + idle
    breaks.soonest[count], breaks.slack[count] = end, 0
    return bool(total >= graph.break_due[end - begin]) and _windows_hold(graph, begin, breaks, count)


@compiled
def _windows_hold(graph: Graph, begin: int, breaks: Breaks, last: int) -> bool:
    """Tries the placements of the deadheads by backtracking. The duty's end stands as break number `last`."""
    at = 0
    breaks.start[0] = breaks.soonest[0] + breaks.slack[0]
    while True:
        if _work_before(graph, begin, breaks, at) <= graph.most_work:
            if at == last:
                return True
            at += 1
            breaks.start[at] = breaks.soonest[at] + breaks.slack[at]
            continue
        while breaks.start[at] == breaks.soonest[at]:
            at -= 1
            if at < 0:
                return False
        breaks.start[at] = breaks.soonest[at]


@compiled
def _work_before(graph: Graph, begin: int, breaks: Breaks, at: int) -> int:
    """The work in the window that ends where this break starts."""
    opens = breaks.start[at] - graph.window
    work = breaks.start[at] - max(begin, opens)
    for earlier in range(at):
        work -= max(0, min(breaks.length[earlier], breaks.start[earlier] + breaks.length[earlier] - opens))
    return int(work)
