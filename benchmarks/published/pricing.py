"""Pricing: the table q(i, t), which ignores the break rules, and the backward search that it prunes."""

from typing import NamedTuple

import numpy as np

from benchmarks.published.legality import Breaks, Floats, Graph, Ints, compiled, is_legal, room_for_breaks

WORTHWHILE = 1 + 1e-6
LEVELS = (0.9, 0.7, 0.5, 0.25, 0.0)
"""Thresholds, as shares of the way from 1 to the best value in the table. The last is the method's own test."""
FOUND, NONE_EXISTS, CUT_SHORT = 0, 1, 2


class Walk(NamedTuple):
    """The search's stack. It fills from the far end, so that `trip[top:]` is a path in time order."""

    trip: Ints
    minute: Ints
    """How far into the duty the trip ends."""
    value: Floats
    """The prices of this trip and all later ones."""
    tried: Ints
    breaks: Breaks


@compiled
def new_walk(trips: int) -> Walk:
    trip, minute, tried = np.zeros(trips, np.int64), np.zeros(trips, np.int64), np.zeros(trips, np.int64)
    return Walk(trip, minute, np.zeros(trips), tried, room_for_breaks(trips))


@compiled
def _follows(graph: Graph, before: int, after: int) -> bool:
    move = graph.moves[graph.destination[before], graph.origin[after]]
    return bool(graph.arrival[before] + move <= graph.departure[after])


@compiled
def _as_first(graph: Graph, trip: int) -> int:
    """How far into the duty a first trip ends."""
    return int(graph.moves[0, graph.origin[trip]] + graph.arrival[trip] - graph.departure[trip])


@compiled
def fill_table(graph: Graph, prices: Floats) -> Floats:
    """q[i, t]: the best sum of prices up to the end of trip i, exactly t minutes into the duty."""
    q = np.full((len(prices), graph.max_span + 1), -np.inf)
    for trip in range(len(prices)):
        for before in range(graph.earliest[trip], trip):
            if _follows(graph, before, trip):
                row, earlier = q[trip, graph.arrival[trip] - graph.arrival[before] :], q[before]
                for minute in range(len(row)):
                    row[minute] = max(row[minute], earlier[minute])
        first = _as_first(graph, trip)
        if first <= graph.max_span:
            q[trip, first] = max(q[trip, first], 0.0)
        q[trip, :] += prices[trip]
    return q


@compiled
def search_from(
    graph: Graph, prices: Floats, q: Floats, last: int, steps: int, salt: int, walk: Walk
) -> tuple[int, Ints]:
    """A legal duty worth more than 1 that ends with trip `last`. Each threshold and length gets so many steps."""
    ends = q[last, : max(0, graph.max_span + 1 - graph.moves[graph.destination[last], 0])]
    order = np.argsort(-ends)
    outcome = NONE_EXISTS
    for level in LEVELS:
        outcome = NONE_EXISTS
        for minute in order:
            threshold = WORTHWHILE + level * max(0.0, ends[order[0]] - WORTHWHILE)
            if ends[minute] <= threshold:
                break
            walk.trip[-1], walk.minute[-1], walk.value[-1], walk.tried[-1] = last, minute, prices[last], -1
            result, top = _walk_back(graph, prices, q, threshold, steps, salt + minute, walk)
            if result == FOUND:
                return FOUND, walk.trip[top:].copy()
            outcome = max(outcome, result)
    return outcome, walk.trip[:0].copy()


@compiled
def _walk_back(
    graph: Graph, prices: Floats, q: Floats, threshold: float, steps: int, salt: int, walk: Walk
) -> tuple[int, int]:
    """Depth first from the trip on the stack, entering a predecessor only if the sum so far plus its q is enough."""
    top = len(walk.trip) - 1
    while top < len(walk.trip):
        trip, minute = walk.trip[top], walk.minute[top]
        if walk.tried[top] < 0:
            walk.tried[top] = 0
            at_source = minute == _as_first(graph, trip) and walk.value[top] > threshold
            if at_source and is_legal(graph, walk.trip[top:], walk.breaks):
                return FOUND, top
            steps -= 1
            if steps < 0:
                return CUT_SHORT, top
        before = _next_predecessor(graph, q, threshold, salt, walk, top)
        if before < 0:
            top += 1
        else:
            top -= 1
            walk.trip[top], walk.minute[top] = before, minute - graph.arrival[trip] + graph.arrival[before]
            walk.value[top], walk.tried[top] = walk.value[top + 1] + prices[before], -1
    return NONE_EXISTS, top


@compiled
def _next_predecessor(graph: Graph, q: Floats, threshold: float, salt: int, walk: Walk, top: int) -> int:
    """The salt says where in the ring of candidates to begin, so that rounds differ."""
    trip = walk.trip[top]
    begin = graph.arrival[trip] - walk.minute[top]
    oldest = np.searchsorted(graph.departure, begin)
    count = trip - oldest
    if count <= 0:
        return -1
    offset = (salt * 7919 + trip * 104_729) % count
    for tried in range(walk.tried[top], count):
        before = trip - 1 - offset - tried
        before += count if before < oldest else 0
        if _follows(graph, before, trip) and walk.value[top] + q[before, graph.arrival[before] - begin] > threshold:
            walk.tried[top] = tried + 1
            return int(before)
    return -1
