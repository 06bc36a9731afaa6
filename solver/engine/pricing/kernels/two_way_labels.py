"""Two-way pricing: labels grow from both ends of a duty, and are joined at the trip in its middle."""

from solver.engine.compile.jit import Flags, Ints, helper, kernel
from solver.engine.kernels.arrays import NONE, Limits, Paths
from solver.engine.kernels.connections import is_break
from solver.engine.pricing.kernels.two_way_arrays import (
    BATCHES_USED,
    DEADLINE,
    JOINS_USED,
    LABELS_USED,
    OFFERS_USED,
    RECLAIMED,
    RESTED,
    STARTED,
    STEPS_LEFT,
    Breaks,
    Direction,
    Earnings,
    HalfBounds,
    Halves,
    Sweep,
)
from solver.engine.pricing.kernels.two_way_bounds import bound_near_halves, connection_cost, first_from
from solver.engine.pricing.kernels.two_way_dominance import admit_offers, at_least, resources_of


@helper
def _offer(
    halves: Halves, sweep: Sweep, trip: int, value: float, parent: int, rest_end: int, rest_length: int, merit: int
) -> None:
    number = halves.counters[OFFERS_USED]
    if number == len(sweep.offers):
        halves.counters[STEPS_LEFT] = -1
        return
    offer = sweep.offers[number]
    offer["value"], offer["parent"], offer["next"], offer["merit"] = value, parent, sweep.first_offer[trip], merit
    offer["rest_end"], offer["rest_length"] = rest_end, rest_length
    sweep.first_offer[trip], halves.counters[OFFERS_USED] = number, number + 1


@helper
def _extend(
    way: Direction,
    limits: Limits,
    breaks: Breaks,
    earns: Earnings,
    bounds: HalfBounds,
    halves: Halves,
    sweep: Sweep,
    first: int,
    beyond: int,
    cut: float,
) -> None:
    """Offer the newest batch of labels, which begins at `first`, to each trip before `beyond` that may follow it."""
    labels, resources, ample, used = halves.labels, halves.resources, limits.ample_break, halves.counters[LABELS_USED]
    last, best, most_rested, minutes = labels[first]["trip"], labels[first]["value"], 0, len(sweep.most_rested)
    for label in range(first, used):
        most_rested = max(most_rested, resources[resources_of(halves, label) + RESTED])
    for arc in range(way.first_arc[last], way.first_arc[last + 1]):
        trip, move = way.arcs[arc]["to"], way.arcs[arc]["move"]
        there, resting = way.arrival[last] + move, is_break(limits, way.arcs[arc]["idle"], True)
        while trip < beyond:
            idle = way.departure[trip] - there
            cost, rest, row = connection_cost(limits, earns, move, idle), idle * resting, trip * bounds.stride
            if best + bounds.wait[row + min(most_rested + rest, ample)] <= cut + cost:
                break
            ceiling, resets = bounds.take[row + min(most_rested + rest, ample)], rest >= breaks.window_break
            for minute in range(minutes if resets and best + ceiling > cut + cost else 0):
                sweep.most_rested[minute] = NONE
            for label in range(first, used):
                value, own = labels[label]["value"] - cost, resources_of(halves, label)
                if value + ceiling <= cut:
                    break
                rested, start = min(resources[own + RESTED] + rest, ample), resources[own + STARTED]
                if value + bounds.take[row + rested] <= cut:
                    continue
                moves_first = there <= resources[own + DEADLINE]  # The later break serves the rest of the duty better.
                rest_end = way.departure[trip] - (0 if moves_first else move)
                deadline = rest_end + breaks.unbroken if resets else resources[own + DEADLINE + rest] + rest
                if way.arrival[trip] > min(deadline, start + limits.max_span):
                    continue
                if resets:  # The deadlines no longer tell these labels apart, so most are dominated at sight.
                    if rested <= sweep.most_rested[start & (minutes - 1)]:
                        continue
                    for minute in range((start & (minutes - 1)) + 1 if moves_first else 0):
                        sweep.most_rested[minute] = max(sweep.most_rested[minute], rested)
                _offer(halves, sweep, trip, value, label, rest_end, rest, rested + start + deadline)
            trip = way.later[trip] if resting else beyond


@helper
def _report(halves: Halves, value: float, first_half: int, second_half: int) -> None:
    """Once the joins have no more room, their last place holds the best of the rest."""
    number = min(halves.counters[JOINS_USED], len(halves.joins) - 1)
    join = halves.joins[number]
    if number == halves.counters[JOINS_USED] or value > join["value"]:
        join["value"], join["first_half"], join["second_half"] = value, first_half, second_half
    halves.counters[JOINS_USED] = number + 1


@helper
def _close(way: Direction, breaks: Breaks, earns: Earnings, halves: Halves, sweep: Sweep, first: int) -> None:
    """Report the best of the newest batch that can end here, before the middle."""
    trip = halves.labels[first]["trip"]
    for label in range(first, halves.counters[LABELS_USED]):
        value, own = halves.labels[label]["value"] + earns.end[trip], resources_of(halves, label)
        if value <= sweep.threshold:
            break
        in_time, span = (
            way.end[trip] <= halves.resources[own + DEADLINE],
            way.end[trip] - halves.resources[own + STARTED],
        )
        if in_time and halves.resources[own + RESTED] >= breaks.needed[span]:
            _report(halves, value, label, NONE)
            break


@helper
def _join(
    limits: Limits, breaks: Breaks, earns: Earnings, halves: Halves, sweep: Sweep, first: int, shift: int
) -> None:
    """Report the best legal duty that a label of the newest batch makes with a second half from the same trip."""
    labels, resources, width, wanted = halves.labels, halves.resources, halves.width, sweep.rivals
    trip, best, first_half, second_half, steps = labels[first]["trip"], sweep.threshold, NONE, NONE, 0
    for label in range(first, halves.counters[LABELS_USED]):
        value, own, number = (
            labels[label]["value"] - earns.trip[trip],
            resources_of(halves, label),
            halves.last_batch[trip],
        )
        left = sweep.last_minute - resources[own + STARTED]  # Less a second half's start, this is the span.
        while number != NONE and left - (halves.batches[number]["slot"] + 1 << shift) >= limits.max_span:
            number = halves.batches[number]["previous"]
        if number == NONE or value + halves.batches[number]["best"] <= best:
            continue
        for resource in range(width):
            wanted[resource] = -1
        wanted[STARTED] = left - limits.max_span
        for minute in range(breaks.window_break):  # The window's break is shared between the halves in every way.
            opposite = resources[own + DEADLINE + breaks.window_break - 1 - minute]
            wanted[DEADLINE + minute] = sweep.last_minute + breaks.unbroken - opposite
        while number != NONE and value + halves.batches[number]["best"] > best:
            batch = halves.batches[number]
            for other in range(batch["first"], batch["beyond"]):
                steps += 1
                if value + labels[other]["value"] <= best:
                    break
                if at_least(width, resources, other * width, wanted, 0):
                    rested = resources[own + RESTED] + resources[other * width + RESTED]
                    if rested >= breaks.needed[left - resources[other * width + STARTED]]:
                        best, first_half, second_half = value + labels[other]["value"], label, other
                        break
            number = batch["previous"]
    halves.counters[STEPS_LEFT] -= steps
    if first_half != NONE:
        _report(halves, best, first_half, second_half)


@helper
def _store(way: Direction, halves: Halves, first: int, slot: int) -> None:
    """Keep the newest batch as second halves."""
    number, trip = halves.counters[BATCHES_USED], way.twin[halves.labels[first]["trip"]]
    batch, previous, best = halves.batches[number], halves.last_batch[trip], halves.labels[first]["value"]
    batch["best"] = best if previous == NONE else max(best, halves.batches[previous]["best"])
    batch["first"], batch["beyond"] = first, halves.counters[LABELS_USED]
    batch["slot"], batch["previous"] = slot, previous
    halves.last_batch[trip], halves.counters[BATCHES_USED] = number, number + 1


@kernel
def grow_halves(
    way: Direction,
    limits: Limits,
    breaks: Breaks,
    earns: Earnings,
    bounds: HalfBounds,
    halves: Halves,
    sweep: Sweep,
    cut: float,
    halt: Flags,
) -> None:
    """Find the halves whose bound is over `cut`. Mirrored, store them; forward, join them to the stored ones."""
    stored = halves.counters[LABELS_USED]
    for slot in sweep.slots:
        opens = slot << bounds.shift
        middle, horizon = opens + sweep.middle, opens + (1 << bounds.shift) + limits.max_span
        beyond = first_from(way, horizon if sweep.forward else min(middle, horizon))
        bound_near_halves(way, limits, breaks, earns, bounds, slot, middle)
        halves.counters[OFFERS_USED] = 0
        halves.counters[RECLAIMED] = (halves.counters[LABELS_USED] - stored) * sweep.forward
        for trip in range(first_from(way, opens), beyond):
            start, first = way.start[trip], halves.counters[LABELS_USED]
            in_time = way.arrival[trip] - start <= min(breaks.unbroken, limits.max_span)
            if (
                start >> bounds.shift == slot
                and in_time
                and earns.start[trip] + bounds.take[trip * bounds.stride] > cut
            ):
                _offer(halves, sweep, trip, earns.start[trip], NONE, start, 0, 2 * start + breaks.unbroken)
            if sweep.first_offer[trip] == NONE:
                continue
            admit_offers(limits, breaks, earns, halves, sweep, trip)
            if halves.counters[STEPS_LEFT] < 0 or halt[0]:
                halves.counters[STEPS_LEFT] = -1
                return
            if halves.counters[LABELS_USED] == first:
                continue
            if not sweep.forward:
                _store(way, halves, first, slot)
            elif way.arrival[trip] < middle:
                _close(way, breaks, earns, halves, sweep, first)
            else:
                _join(limits, breaks, earns, halves, sweep, first, bounds.shift)
            if way.arrival[trip] < middle:
                _extend(way, limits, breaks, earns, bounds, halves, sweep, first, beyond, cut)


@kernel
def write_joins(
    halves: Halves, twin: Ints, order: Ints, most_uses: int, uses: Ints, paths: Paths, chosen: Flags
) -> int:
    """Write the joins in this order, but skip those whose trips have mostly been handed out enough. Count them.

    `twin` is the mirrored direction's. The legs are numbered as in the forward direction.
    """
    found = 0
    for number in order:
        first = end = paths.first[found]
        if found + 1 == len(paths.first) or first + len(twin) > len(paths.legs):
            break
        label = halves.joins[number]["first_half"]
        while label != NONE:
            paths.legs[end], end, label = halves.labels[label]["trip"], end + 1, halves.labels[label]["parent"]
        for leg in range((end - first) // 2):
            paths.legs[first + leg], paths.legs[end - 1 - leg] = paths.legs[end - 1 - leg], paths.legs[first + leg]
        label = halves.joins[number]["second_half"]
        while label != NONE and halves.labels[label]["parent"] != NONE:
            label = halves.labels[label]["parent"]
            paths.legs[end], end = twin[halves.labels[label]["trip"]], end + 1
        balance = 0
        for leg in range(first, end):
            balance += 1 if uses[paths.legs[leg]] >= most_uses else -1
        if balance <= 0:
            for leg in range(first, end):
                uses[paths.legs[leg]] += 1
            chosen[number], paths.first[found + 1], found = True, end, found + 1
    return found
