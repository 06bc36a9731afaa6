"""One base's network as two-way pricing reads it: in time order and mirrored, with its arcs and its rules on breaks."""

import numpy as np

from solver.engine.compile.jit import Ints
from solver.engine.kernels.arrays import NEVER, NONE, Limits, Network
from solver.engine.pricing.kernels.two_way_arrays import ARC, Breaks, Direction
from solver.engine.pricing.roads import Connections, roads_of
from solver.engine.problem.day import ints, window_break_in
from solver.model import Rules

LONGEST_SLOT = 32
"""Minutes. The day is a whole number of these long, so that slots of any size mirror each other."""
SPAN_CLASSES = 8


def directions(net: Network, limits: Limits, tied: Ints, likely: Connections | None) -> tuple[Direction, Direction]:
    """The forward direction and the mirrored one, with the roads of the `likely` connections or else with all.

    `tied` is as in `Timelines`.
    """
    start, end = net.departure - net.pull_out - limits.sign_on, net.arrival + net.pull_in + limits.sign_off
    starts = (
        (limits.earliest_start <= start) & (start <= limits.latest_start) & (net.arrival - start <= limits.max_span)
    )
    ends = (end <= limits.latest_end) & (end - net.departure <= limits.max_span)
    zero = int(net.departure[0]) - limits.max_span
    last = zero + (int(net.arrival.max()) + limits.max_span + LONGEST_SLOT - zero) // LONGEST_SLOT * LONGEST_SLOT - 1
    order = ints(np.argsort(net.arrival, kind="stable")[::-1])
    twin, tied_back = ints(np.argsort(order)), np.full(len(order), NONE, np.int32)
    tied_back[twin[tied[tied != NONE]]] = twin[tied != NONE]

    forward = net._replace(departure=net.departure - zero, arrival=net.arrival - zero)
    mirrored = net._replace(
        departure=last - net.arrival[order],
        arrival=last - net.departure[order],
        origin=net.destination[order],
        destination=net.origin[order],
        deadhead=net.deadhead.T,
    )
    times = [
        ints(np.where(allowed, minutes, NEVER))
        for allowed, minutes in ((starts, start - zero), (ends, end - zero), (ends, last - end), (starts, last - start))
    ]
    likely_back = likely and Connections(twin[likely.later], twin[likely.earlier])
    return (
        _direction(forward, limits, tied, likely, times[0], times[1], twin, last - zero),
        _direction(mirrored, limits, tied_back, likely_back, times[2][order], times[3][order], order, last - zero),
    )


def _direction(
    net: Network, limits: Limits, tied: Ints, likely: Connections | None, start: Ints, end: Ints, twin: Ints, last: int
) -> Direction:
    size, first_from = len(tied), ints(np.searchsorted(net.departure, np.arange(last + 1)))
    free = np.setdiff1d(np.arange(size), tied)
    first_at = np.full((size + 1, len(net.restful)), size, np.int32)
    first_at[free, net.origin[free]] = free
    first_at = np.minimum.accumulate(first_at[::-1])[::-1]  # [trip, place]: the first departure from that trip on.
    later = np.full(size, size, np.int32)
    later[free] = first_at[free + 1, net.origin[free]]

    loose, places = roads_of(net, likely) if likely else np.nonzero(first_at[1:] < size)
    loose, places = loose[tied[loose] == NONE], places[tied[loose] == NONE]
    ready = net.arrival[loose] + net.deadhead[net.destination[loose], places] + limits.turnaround
    reached = first_at[np.maximum(first_from[np.minimum(ready, last)], loose + 1), places]
    trips, successors = np.append(loose, np.flatnonzero(tied != NONE)), np.append(reached, tied[tied != NONE])
    found = [(trips[:0],) * 4]
    while len(trips):  # After a wait, the next departure from the same place gets an arc too.
        near = np.append(net.departure, NEVER)[successors] - net.departure[trips] <= limits.max_span
        trips, successors = trips[near], successors[near]
        move = net.deadhead[net.destination[trips], net.origin[successors]]
        idle = net.departure[successors] - net.arrival[trips] - move
        found.append((trips, successors, move, idle))
        trips, successors = trips[idle < limits.min_break], later[successors[idle < limits.min_break]]

    trips, *fields = map(np.concatenate, zip(*found, strict=True))
    arcs, order = np.empty(len(trips), ARC), np.argsort(trips, kind="stable")
    arcs["to"], arcs["move"], arcs["idle"] = (field[order] for field in fields)
    first_arc = ints(np.searchsorted(trips[order], np.arange(size + 1)))
    return Direction(ints(net.departure), ints(net.arrival), start, end, first_arc, arcs, later, first_from, twin)


def breaks_of(rules: Rules, limits: Limits) -> Breaks:
    spans = np.arange(limits.max_span + 1)
    forced = np.maximum([window_break_in(rules, span) for span in range(len(spans))], spans - limits.max_work)
    needed = forced
    for over, minutes in zip(limits.need_over, limits.need_minutes, strict=True):
        # Where the need depends on the work, break that brings the work down to `over` is enough too.
        needed = np.maximum(
            needed, np.clip(spans - over, 0, minutes) if limits.need_by_work else minutes * (spans > over)
        )
    classes, longest = [], limits.max_span
    while longest >= 0:
        shortest = int(np.searchsorted(needed, needed[longest] - limits.ample_break // SPAN_CLASSES))
        classes.append((longest, needed[shortest]))
        longest = shortest - 1
    unbroken = min(limits.window - limits.window_break, limits.max_span) if limits.window_break else limits.max_span
    return Breaks(max(limits.window_break, 1), unbroken, ints(forced), ints(needed), ints(classes))
