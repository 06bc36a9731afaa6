"""The dynamic programme that bounds what the rest of a duty can be worth, and the search's view of it."""

import numpy as np

from solver.engine.compile.jit import Flags, Floats, Ints, Singles, helper, kernel
from solver.engine.kernels.arrays import (
    END,
    LEAVE,
    NEVER,
    NONE,
    RESUME,
    START,
    WORTHLESS,
    CompletionBounds,
    Labels,
    Limits,
    Network,
    PricingCosts,
    Timelines,
)
from solver.engine.kernels.connections import depot_run, is_break, is_split
from solver.engine.kernels.timelines import first_by_road, roads_after
from solver.engine.pricing.kernels.simd import WIDTH, fill, raise_block


@helper
def _raise_row(
    bound: CompletionBounds, to: Singles, at: int, live: int, source: Singles, row: int, aged: int, add: float
) -> None:
    for age in range(0, min(live, bound.ages - aged), WIDTH):
        raise_block(to, at + age, source, row + aged + age, np.float32(add))


@helper
def _raise_trip(
    bound: CompletionBounds,
    to: Singles,
    trip: int,
    live: Ints,
    source: Singles,
    other: int,
    aged: int,
    credit: int,
    add: float,
) -> None:
    """Offer the trip's rows the rows of a later trip, `aged` older and with `credit` more buckets of break."""
    for bucket in range(bound.break_buckets):
        row = (other * bound.break_buckets + min(bucket + credit, bound.break_buckets - 1)) * bound.stride
        _raise_row(
            bound, to, (trip * bound.break_buckets + bucket) * bound.stride, live[bucket], source, row, aged, add
        )


@helper
def _gain(net: Network, limits: Limits, costs: PricingCosts, bound: CompletionBounds, trip: int) -> float:
    minutes = net.arrival[trip] - net.departure[trip]
    gain = WORTHLESS if costs.taken[trip] else costs.price[trip] - bound.driving_multiplier * minutes
    if limits.rides_allowed:
        gain = max(gain, -costs.ride * minutes)
    return float(gain - costs.work * minutes)


@helper
def _buckets_for(bound: CompletionBounds, minutes: int) -> int:
    return int(bound.bucket_of[min(minutes, len(bound.bucket_of) - 1)])


@helper
def _fill_take(
    net: Network, lines: Timelines, limits: Limits, costs: PricingCosts, bound: CompletionBounds, trip: int, live: Ints
) -> None:
    base, arrival = net.departure[trip] >> bound.shift, net.arrival[trip]
    gain = _gain(net, limits, costs, bound, trip)
    end = arrival + net.pull_in[trip] + limits.sign_off
    home = gain + depot_run(costs, net.pull_in[trip], limits.sign_off, bound.driving_multiplier)
    youngest = max(0, base - ((end - limits.min_span) >> bound.shift))
    for bucket in range(bound.break_buckets):
        row = (trip * bound.break_buckets + bucket) * bound.stride
        may_end = end <= limits.latest_end and (bucket == bound.break_buckets - 1 or not limits.split_required)
        live[bucket] = max(0, base - ((arrival - bound.oldest[bucket]) >> bound.shift) + 1)
        ends = max(0, min(live[bucket], base - ((end - bound.longest[bucket]) >> bound.shift) + 1))
        fill(bound.take, row, row + bound.stride, WORTHLESS)
        fill(bound.take, row + youngest, row + ends * may_end, home - costs.at_depot[trip, END])
    for road in roads_after(lines, trip, bound.reach):
        move, other = first_by_road(net, lines, limits, trip, road)
        add = gain - (costs.work + costs.empty + bound.driving_multiplier) * move
        while other != NONE and not is_split(limits, net.departure[other] - arrival):
            idle, aged = net.departure[other] - arrival - move, (net.departure[other] >> bound.shift) - base
            if is_break(limits, idle, True):
                credit = _buckets_for(bound, idle) + bound.slip
                _raise_trip(bound, bound.take, trip, live, bound.wait, other, aged, credit, add - costs.rest * idle)
                break
            _raise_trip(bound, bound.take, trip, live, bound.take, other, aged, 0, add - costs.work * idle)
            other = lines.later[other]
    other = lines.after_split[trip]
    for bucket in range(bound.break_buckets):
        row = (trip * bound.break_buckets + bucket) * bound.stride
        if other != NONE:
            aged = (net.departure[other] >> bound.shift) - base
            # A duty that has had a split is looked up in the top bucket, so below it the charge is surely still due.
            charge = costs.split if bucket < bound.break_buckets - 1 else min(costs.split, 0.0)
            add = home - costs.at_depot[trip, LEAVE] - charge
            _raise_row(bound, bound.take, row, live[bucket], bound.resume, other * bound.stride, aged, add)
        fill(bound.take, row + live[bucket], row + min(live[bucket] + WIDTH, bound.stride), WORTHLESS)
        if bucket:
            for age in range(min(bound.earliest[bucket] >> bound.shift, live[bucket])):
                bound.take[row + age] = bound.take[row - bound.stride + age]


@helper
def _fill_wait(
    net: Network, lines: Timelines, costs: PricingCosts, bound: CompletionBounds, trip: int, live: Ints
) -> None:
    size = bound.break_buckets * bound.stride
    for cell in range(np.uint64(trip * size), np.uint64((trip + 1) * size)):
        bound.wait[cell] = bound.take[cell]
    other = lines.later[trip]
    if other != NONE:
        now, then = net.departure[trip], net.departure[other]
        for bucket in range(bound.break_buckets):
            live[bucket] = bound.ages
        aged, credit = (then >> bound.shift) - (now >> bound.shift), then // bound.step - now // bound.step
        _raise_trip(bound, bound.wait, trip, live, bound.wait, other, aged, credit, -costs.rest * (then - now))


@helper
def _fill_resume(net: Network, limits: Limits, costs: PricingCosts, bound: CompletionBounds, trip: int) -> None:
    row, rested = trip * bound.stride, ((trip + 1) * bound.break_buckets - 1) * bound.stride
    fill(bound.resume, row, row + bound.stride, WORTHLESS)
    out = depot_run(costs, net.pull_out[trip], limits.sign_on, bound.driving_multiplier) - costs.at_depot[trip, RESUME]
    _raise_row(bound, bound.resume, row, bound.ages, bound.take, rested, 0, out)
    if trip + 1 < len(net.trip):
        aged = (net.departure[trip + 1] >> bound.shift) - (net.departure[trip] >> bound.shift)
        _raise_row(bound, bound.resume, row, bound.ages, bound.resume, row + bound.stride, aged, 0.0)


@kernel
def fill_completion_bounds(
    net: Network,
    lines: Timelines,
    limits: Limits,
    costs: PricingCosts,
    bound: CompletionBounds,
    live: Ints,
    top: Floats,
    halt: Flags,
) -> None:
    """Fill the tables, last trip first. top[i] gets the bound on any duty that starts with trip i."""
    for trip in range(len(net.trip) - 1, -1, -1):
        if halt[0]:
            return
        _fill_take(net, lines, limits, costs, bound, trip, live)
        _fill_wait(net, lines, costs, bound, trip, live)
        if limits.splits_allowed:
            _fill_resume(net, limits, costs, bound, trip)
        start = net.departure[trip] - net.pull_out[trip] - limits.sign_on
        age = (net.departure[trip] >> bound.shift) - (start >> bound.shift)
        top[trip] = WORTHLESS
        if age < bound.ages and limits.earliest_start <= start <= limits.latest_start:
            out = depot_run(costs, net.pull_out[trip], limits.sign_on, bound.driving_multiplier)
            out += bound.driving_multiplier * min(limits.max_driving, limits.max_span)
            top[trip] = bound.take[trip * bound.break_buckets * bound.stride + age] + out - costs.at_depot[trip, START]


@helper
def _resume(net: Network, bound: CompletionBounds, start_cell: int, trip: int) -> float:
    age = (net.departure[trip] >> bound.shift) - start_cell
    return float(bound.resume[trip * bound.stride + age]) if age < bound.ages else WORTHLESS


@helper
def _best_return(net: Network, bound: CompletionBounds, start_cell: int, first: int) -> int:
    """The best trip to come back from a split for, by bisection: `resume` falls once that trip has left."""
    best, beyond = _resume(net, bound, start_cell, first), len(net.trip)
    while beyond - first > 1:
        middle = (first + beyond) // 2
        first, beyond = (middle, beyond) if _resume(net, bound, start_cell, middle) >= best else (first, middle)
    return first


@helper
def span_successors(
    net: Network,
    lines: Timelines,
    limits: Limits,
    costs: PricingCosts,
    bound: CompletionBounds,
    labels: Labels,
    at: int,
    cut: float,
    spread: float,
    shortlist: int,
    handicap: Singles,
    trips: Ints,
    scores: Singles,
) -> int:
    """List the trips after which the label's duty may be worth over `cut`, with that bound, and count them.

    A heuristic caller lowers the scores by `handicap`, and skips those more than `spread` below the best seen.
    Once `shortlist` are listed, it wants only better ones.
    """
    label = labels[at]
    last, start_cell, count = label["trip"], label["start"] >> bound.shift, 0
    arrival, top = net.arrival[last], bound.break_buckets - 1
    value = label["value"] + bound.driving_multiplier * (min(limits.max_driving, limits.max_span) - label["driven"])
    latest = min(label["start"] + limits.max_span, arrival + limits.split_gap - 1)
    rested = max(0, min(label["rested"], label["paced"])) if bound.paced else label["rested"]
    if label["split"] and (costs.split > 0 or limits.split_required):
        rested = limits.ample_break
    bucket_now, floor = _buckets_for(bound, rested), WORTHLESS
    for road in roads_after(lines, last, bound.reach):
        move, trip = first_by_road(net, lines, limits, last, road)
        moved = value - (costs.work + costs.empty + bound.driving_multiplier) * move
        while trip != NONE and net.departure[trip] <= latest:
            idle = net.departure[trip] - arrival - move
            cell = trip * bound.break_buckets * bound.stride + (net.departure[trip] >> bound.shift) - start_cell
            if is_break(limits, idle, True):
                bucket, there = _buckets_for(bound, rested + idle), moved - costs.rest * idle
                if there + bound.wait[cell + min(bucket + bound.slip, top) * bound.stride] <= max(cut, floor):
                    break
                score = there + bound.take[cell + bucket * bound.stride]
            elif net.arrival[trip] <= label["deadline"]:
                score = moved - costs.work * idle + bound.take[cell + bucket_now * bound.stride]
            else:
                score = WORTHLESS
            if score > cut and score - handicap[trip] > floor:
                trips[count], scores[count] = trip, score - handicap[trip]
                floor, count = max(floor, scores[count] - (spread if count < shortlist else -1e-4)), count + 1
            trip = lines.later[trip]
    home = value + depot_run(costs, net.pull_in[last], limits.sign_off, bound.driving_multiplier)
    home -= costs.at_depot[last, LEAVE] + (0.0 if label["split"] else costs.split)
    first = len(net.trip) if lines.after_split[last] == NONE else lines.after_split[last]
    if shortlist < NEVER and first < len(net.trip):
        first = max(first, _best_return(net, bound, start_cell, first) - shortlist)
    for trip in range(first, len(net.trip)):
        age = (net.departure[trip] >> bound.shift) - start_cell
        if home + _resume(net, bound, start_cell, trip) <= max(cut, floor):
            break
        score = (
            home
            + depot_run(costs, net.pull_out[trip], limits.sign_on, bound.driving_multiplier)
            - costs.at_depot[trip, RESUME]
        )
        score += bound.take[(trip * bound.break_buckets + top) * bound.stride + age]
        if score > cut and score - handicap[trip] > floor:
            trips[count], scores[count] = trip, score - handicap[trip]
            floor, count = max(floor, scores[count] - (spread if count < shortlist else -1e-4)), count + 1
    return count
