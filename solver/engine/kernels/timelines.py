"""The departures from each place in time order, from which a trip's successors are read."""

from solver.engine.compile.jit import Ints, helper, kernel
from solver.engine.kernels.arrays import NONE, Network, Timelines


@helper
def first_after(net: Network, lines: Timelines, last: int, place: int, ready: int) -> int:
    """The first departure from the place that follows the trip `last` and leaves no earlier than `ready`."""
    if ready >> 2 >= lines.first_at.shape[0]:
        return NONE
    trip = lines.first_at[ready >> 2, place]
    while trip != NONE and (net.departure[trip] < ready or trip <= last):
        trip = lines.later[trip]
    return int(trip)


@kernel
def link_timelines(net: Network, first_at: Ints, later: Ints) -> None:
    """Fill `Timelines.first_at` and `Timelines.later`."""
    trip, slots = len(net.trip) - 1, first_at.shape[0]
    for slot in range(slots - 1, -1, -1):
        for place in range(first_at.shape[1]):
            first_at[slot, place] = first_at[slot + 1, place] if slot + 1 < slots else NONE
        while trip >= 0 and net.departure[trip] >> 2 == slot:
            later[trip] = first_at[slot, net.origin[trip]]
            first_at[slot, net.origin[trip]] = trip
            trip -= 1
