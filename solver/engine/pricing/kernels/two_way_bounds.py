"""The completion bounds of two-way pricing. Each covers half a duty, and is seeded with what the other can earn."""

import numpy as np

from solver.engine.compile.jit import Flags, Singles, helper, kernel
from solver.engine.kernels.arrays import NEVER, NONE, WORTHLESS, Limits
from solver.engine.kernels.connections import idle_cost, is_break, travel_cost
from solver.engine.pricing.kernels.simd import WIDTH, fill, raise_block_up_to
from solver.engine.pricing.kernels.two_way_arrays import RESTED, Breaks, Direction, Earnings, HalfBounds, Halves


@helper
def first_from(way: Direction, minute: int) -> int:
    return int(way.first_from[min(max(minute, 0), len(way.first_from) - 1)])


@helper
def connection_cost(limits: Limits, earns: Earnings, move: int, idle: int) -> float:
    moving = travel_cost(earns.work_rate, earns.deadhead_rate, move, 0)
    return moving + idle_cost(earns.work_rate, earns.break_rate, idle, is_break(limits, idle, True))


@helper
def _raise_row(
    limits: Limits, stride: int, to: Singles, at: int, source: Singles, row: int, credit: int, add: float
) -> None:
    """Offer the row at `at` the source's row, which is reached with `credit` more minutes of break."""
    credit, ample = min(credit, limits.ample_break), source[row + limits.ample_break]
    for rested in range(0, stride, WIDTH):
        left = limits.ample_break - credit - rested
        raise_block_up_to(to, at + rested, source, row + credit + rested, left, ample, np.float32(add))


@helper
def _raise_by_arcs(way: Direction, limits: Limits, earns: Earnings, bounds: HalfBounds, trip: int, beyond: int) -> None:
    stride = bounds.stride
    for number in range(way.first_arc[trip], way.first_arc[trip + 1]):
        arc = way.arcs[number]
        if arc["to"] < beyond:
            resting = is_break(limits, arc["idle"], True)
            add = earns.trip[trip] - connection_cost(limits, earns, arc["move"], arc["idle"])
            source = bounds.wait if resting else bounds.take
            _raise_row(
                limits, stride, bounds.take, trip * stride, source, arc["to"] * stride, arc["idle"] * resting, add
            )


@helper
def _fill_wait(way: Direction, limits: Limits, earns: Earnings, bounds: HalfBounds, trip: int, beyond: int) -> None:
    stride, later = bounds.stride, way.later[trip]
    for cell in range(np.uint64(trip * stride), np.uint64((trip + 1) * stride)):
        bounds.wait[cell] = bounds.take[cell]
    if later < beyond:
        more = way.departure[later] - way.departure[trip]
        _raise_row(
            limits, stride, bounds.wait, trip * stride, bounds.wait, later * stride, more, -earns.break_rate * more
        )


@helper
def _row_beyond(bounds: HalfBounds, trip: int, slots: int) -> int:
    return (trip * bounds.slots + slots) * bounds.stride


@kernel
def bound_far_halves(
    way: Direction, limits: Limits, breaks: Breaks, earns: Earnings, bounds: HalfBounds, longest_trip: int, halt: Flags
) -> None:
    """Fill `bounds.beyond` under relaxed rules: the rest of a duty holds the break that its own length forces."""
    stride, ample = bounds.stride, limits.ample_break
    for slot in range((len(way.first_from) >> bounds.shift) + 1):
        opens, closes = slot << bounds.shift, (slot + 1) << bounds.shift
        beyond, earliest = first_from(way, closes), (slot - bounds.slots + 1) << bounds.shift
        for trip in range(beyond - 1, -1 if halt[0] else first_from(way, earliest - longest_trip) - 1, -1):
            row, slots = trip * stride, slot - (way.arrival[trip] >> bounds.shift)
            fill(bounds.take, row, row + stride, WORTHLESS)
            if 0 <= slots < bounds.slots:
                if opens <= way.end[trip] < closes:
                    fill(bounds.take, row + ample, row + stride, earns.trip[trip] + earns.end[trip])
                _raise_by_arcs(way, limits, earns, bounds, trip, beyond)
                own = row + ample - breaks.forced[min(max(opens - way.departure[trip], 0), limits.max_span)]
                fill(bounds.take, own, row + stride, bounds.take[own])
                at = _row_beyond(bounds, trip, slots)
                for rested in range(np.uint64(stride)):
                    sooner = bounds.beyond[np.uint64(at - stride) + rested] if slots else np.float32(WORTHLESS)
                    bounds.beyond[np.uint64(at) + rested] = max(sooner, bounds.take[np.uint64(row) + rested])
            _fill_wait(way, limits, earns, bounds, trip, beyond)
        if halt[0]:
            return


@kernel
def bound_by_second_halves(
    way: Direction, limits: Limits, halves: Halves, bounds: HalfBounds, last_minute: int
) -> None:
    """Fill `bounds.beyond` for the forward direction, from the legal second halves that the mirrored one found."""
    stride = bounds.stride
    for trip in range(len(way.arrival)):
        fill(bounds.beyond, _row_beyond(bounds, trip, 0), _row_beyond(bounds, trip + 1, 0), WORTHLESS)
        number = halves.last_batch[trip]
        while number != NONE:
            batch = halves.batches[number]
            slots = (last_minute >> bounds.shift) - batch["slot"] - (way.arrival[trip] >> bounds.shift)
            row, filled = _row_beyond(bounds, trip, slots), stride
            for label in range(batch["first"], batch["beyond"] if slots < bounds.slots else 0):
                enough = limits.ample_break - halves.resources[label * halves.width + RESTED]
                fill(bounds.beyond, row + enough, row + filled, halves.labels[label]["value"])
                filled = min(filled, enough)
            number = batch["previous"]
        for slots in range(1, bounds.slots):
            row = _row_beyond(bounds, trip, slots)
            _raise_row(limits, stride, bounds.beyond, row, bounds.beyond, row - stride, 0, 0.0)


@helper
def bound_near_halves(
    way: Direction, limits: Limits, breaks: Breaks, earns: Earnings, bounds: HalfBounds, slot: int, middle: int
) -> None:
    """Fill `take` and `wait` for the duties that start in the slot. Trips that arrive from `middle` on are seeded."""
    stride, latest = bounds.stride, ((slot + 1) << bounds.shift) - 1
    beyond = first_from(way, latest + limits.max_span + 1)
    for trip in range(beyond - 1, first_from(way, slot << bounds.shift) - 1, -1):
        row, arrival = trip * stride, way.arrival[trip]
        fill(bounds.take, row, row + stride, WORTHLESS)
        if arrival < middle:
            if way.end[trip] < NEVER and way.end[trip] - latest <= limits.max_span:
                needed = breaks.needed[max(way.end[trip] - latest, 0)]
                fill(bounds.take, row + needed, row + stride, earns.trip[trip] + earns.end[trip])
            _raise_by_arcs(way, limits, earns, bounds, trip, beyond)
        for kind in range(len(breaks.span_classes) if arrival >= middle else 0):
            end, credit = latest + breaks.span_classes[kind, 0], limits.ample_break - breaks.span_classes[kind, 1]
            if end >= arrival:
                source = _row_beyond(bounds, trip, (end >> bounds.shift) - (arrival >> bounds.shift))
                _raise_row(limits, stride, bounds.take, row, bounds.beyond, source, credit, 0.0)
        fill(bounds.take, row, row + breaks.forced[min(max(arrival - latest, 0), limits.max_span)], WORTHLESS)
        _fill_wait(way, limits, earns, bounds, trip, beyond)
