"""Turns the offers to a trip into labels, most valuable first, and drops those that another label dominates."""

from solver.engine.compile.jit import Shorts, helper
from solver.engine.kernels.arrays import NONE, Limits
from solver.engine.pricing.kernels.simd import SHORTS, copy_shorts, none_lower, shift_shorts
from solver.engine.pricing.kernels.two_way_arrays import (
    DEADLINE,
    LABELS_USED,
    RECLAIMED,
    RESTED,
    STARTED,
    STEPS_LEFT,
    Breaks,
    Earnings,
    Halves,
    Sweep,
)

_TIE_BREAK = 1e-15
_STEPS_PER_OFFER = 12
"""Making and sorting an offer takes about as long as so many comparisons."""


@helper
def resources_of(halves: Halves, label: int) -> int:
    """Where the resources of a label of the present slot begin."""
    return int((label - halves.counters[RECLAIMED]) * halves.width)


@helper
def at_least(width: int, one: Shorts, at: int, other: Shorts, start: int) -> bool:
    """Whether each resource of the one is as high as the other's."""
    if not none_lower(one, at, other, start):
        return False
    block = SHORTS
    while block < width and none_lower(one, at + block, other, start + block):
        block += SHORTS
    return block >= width


@helper
def _copy(width: int, to: Shorts, at: int, source: Shorts, start: int, labels: int) -> None:
    for block in range(0, labels * width, SHORTS):
        copy_shorts(to, at + block, source, start + block)


@helper
def _sink(sweep: Sweep, at: int, size: int, offer: int, key: float) -> None:
    """Put the offer into the binary heap, at this place or below it."""
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and sweep.heap_keys[child + 1] > sweep.heap_keys[child]
        if sweep.heap_keys[child] <= key:
            break
        sweep.heap[at], sweep.heap_keys[at], at = sweep.heap[child], sweep.heap_keys[child], child
    sweep.heap[at], sweep.heap_keys[at] = offer, key


@helper
def _heap_of_offers(sweep: Sweep, trip: int) -> int:
    size, number = 0, sweep.first_offer[trip]
    while number != NONE:
        offer = sweep.offers[number]
        sweep.heap[size], sweep.heap_keys[size] = number, offer["value"] + _TIE_BREAK * offer["merit"]
        size, number = size + 1, offer["next"]
    sweep.first_offer[trip] = NONE
    for at in range(size // 2 - 1, -1, -1):
        _sink(sweep, at, size, sweep.heap[at], sweep.heap_keys[at])
    return size


@helper
def _write_resources(limits: Limits, breaks: Breaks, halves: Halves, sweep: Sweep, number: int, at: int) -> None:
    """Write the offer's resources among the rivals. A break uses up the first deadlines, and puts off the others."""
    offer, old = sweep.offers[number], halves.resources
    parent, minutes = resources_of(halves, offer["parent"]), offer["rest_length"]
    if offer["parent"] != NONE and not minutes:
        _copy(halves.width, sweep.rivals, at, old, parent, 1)
        return
    start, rested, kept = offer["rest_end"], 0, 0  # Time off duty counts as break.
    if offer["parent"] != NONE:
        start, rested, kept = old[parent + STARTED], old[parent + RESTED], DEADLINE + breaks.window_break - minutes
    fresh, latest = offer["rest_end"] + breaks.unbroken, start + limits.max_span
    for block in range(0, halves.width, SHORTS):
        source = parent + minutes + block if block < kept else 0
        shift_shorts(sweep.rivals, at + block, old, source, kept - block, minutes, fresh, latest)
    sweep.rivals[at + RESTED], sweep.rivals[at + STARTED] = min(rested + minutes, limits.ample_break), start


@helper
def _take_from_front(halves: Halves, sweep: Sweep, trip: int, taken: int, rivals: int, least: float, room: int) -> int:
    """Copy the next labels of the front to the rivals, while they are worth `least`, and count them."""
    first, count = trip * sweep.front_room + taken, 0
    while count < min(sweep.front_size[trip] - taken, room) and sweep.front_values[first + count] >= least:
        sweep.rival_values[rivals + count] = sweep.front_values[first + count]
        count += 1
    _copy(halves.width, sweep.rivals, rivals * halves.width, sweep.front, first * halves.width, count)
    return count


@helper
def admit_offers(limits: Limits, breaks: Breaks, earns: Earnings, halves: Halves, sweep: Sweep, trip: int) -> None:
    """Append the trip's new labels to the halves. The rivals of an offer are all the labels that are worth as much."""
    width, first, size = halves.width, halves.counters[LABELS_USED], _heap_of_offers(sweep, trip)
    used, rivals, taken, steps = first, 0, 0, _STEPS_PER_OFFER * size
    while size and used - first < sweep.beam:
        full = used == len(halves.labels) or resources_of(halves, used + 2) > len(halves.resources)
        if full or rivals + sweep.front_room >= len(sweep.rival_values):
            halves.counters[STEPS_LEFT] = -1
            break
        number, size = sweep.heap[0], size - 1
        _sink(sweep, 0, size, sweep.heap[size], sweep.heap_keys[size])
        value = sweep.offers[number]["value"] + earns.trip[trip]
        more = _take_from_front(halves, sweep, trip, taken, rivals, value - sweep.tolerance, sweep.front_room)
        taken, rivals = taken + more, rivals + more
        _write_resources(limits, breaks, halves, sweep, number, rivals * width)
        rival = rivals - 1
        while rival >= 0 and not at_least(width, sweep.rivals, rival * width, sweep.rivals, rivals * width):
            rival -= 1
        steps += rivals - rival
        if rival < 0:
            _copy(width, halves.resources, resources_of(halves, used), sweep.rivals, rivals * width, 1)
            label = halves.labels[used]
            label["value"], label["parent"], label["trip"] = value, sweep.offers[number]["parent"], trip
            sweep.rival_values[rivals], rivals, used = value, rivals + 1, used + 1
    halves.counters[LABELS_USED] = used
    halves.counters[STEPS_LEFT] -= steps
    if used > first:
        rivals += _take_from_front(halves, sweep, trip, taken, rivals, -1e300, sweep.front_room - rivals)
        kept = sweep.front_size[trip] = min(rivals, sweep.front_room)
        _copy(width, sweep.front, trip * sweep.front_room * width, sweep.rivals, 0, kept)
        for rival in range(kept):
            sweep.front_values[trip * sweep.front_room + rival] = sweep.rival_values[rival]
