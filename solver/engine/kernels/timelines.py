"""The departures from each place in time order, from which a trip's successors are read."""

from solver.engine.compile.jit import Flags, Ints, helper, kernel, wide
from solver.engine.kernels.arrays import NONE, Limits, Network, Timelines


@helper
def roads_after(lines: Timelines, last: int, reach: int) -> range:
    """The roads to the nearest `reach` places after the trip. A tied trip has just one road, to its successor."""
    first, beyond = lines.near_first[lines.road_list[last]], lines.near_first[lines.road_list[last] + 1]
    return range(first, first + 1 if lines.tied[last] != NONE else min(beyond, first + reach))


@helper
def first_by_road(net: Network, lines: Timelines, limits: Limits, last: int, road: int) -> tuple[int, int]:
    """The minutes of the road, and the first departure at its end that can follow the trip `last`, or NONE."""
    trip = lines.tied[last]
    place = lines.near[road] if trip == NONE else net.origin[trip]
    move = net.deadhead[net.destination[last], place]
    ready = net.arrival[last] + move + limits.turnaround
    if trip == NONE and ready >> 2 < lines.first_at.shape[0]:
        trip = lines.first_at[ready >> 2, place]
        while trip != NONE and (net.departure[trip] < ready or trip <= last):
            trip = lines.later[trip]
    return wide(move), wide(trip)


@kernel
def link_timelines(net: Network, free: Flags, first_at: Ints, later: Ints) -> None:
    """Fill `Timelines.first_at` and `Timelines.later` with the `free` trips."""
    trip, slots = len(net.trip) - 1, first_at.shape[0]
    for slot in range(slots - 1, -1, -1):
        for place in range(first_at.shape[1]):
            first_at[slot, place] = first_at[slot + 1, place] if slot + 1 < slots else NONE
        while trip >= 0 and net.departure[trip] >> 2 == slot:
            later[trip] = NONE
            if free[trip]:
                later[trip], first_at[slot, net.origin[trip]] = first_at[slot, net.origin[trip]], trip
            trip -= 1
