"""Judges given duties under pricing's rules, and picks among them."""

from solver.engine.compile.jit import Flags, Floats, Ints, helper, kernel
from solver.engine.kernels.arrays import WORTHLESS, Labels, Limits, Network, Paths, PricingCosts
from solver.engine.kernels.labels import begin, close, dominates, extend, ways


@helper
def _value(
    net: Network, limits: Limits, costs: PricingCosts, labels: Labels, legs: Ints, start: int, end: int
) -> float:
    """The value of the duty legs[start:end] in its best legal layout, or WORTHLESS."""
    oldest = used = 0
    for position in range(start, end):
        ride = legs[position] < 0
        trip = ~legs[position] if ride else legs[position]
        if ride and not limits.rides_allowed:
            return WORTHLESS
        fresh = used
        if position == start:
            used += begin(net, limits, costs, labels, used, trip, ride)
        for parent in range(oldest, fresh):
            for way in ways(net, limits, labels, parent, trip):
                if used < len(labels) and extend(net, limits, costs, labels, used, parent, trip, way, ride):
                    beaten = False
                    for other in range(fresh, used):
                        beaten = beaten or dominates(net, limits, costs, labels, other, used)
                    used += not beaten
        oldest = fresh
    best = WORTHLESS
    for at in range(oldest, used):
        best = max(best, close(net, limits, costs, labels, at))
    return best


@kernel
def judge(
    net: Network, limits: Limits, costs: PricingCosts, labels: Labels, paths: Paths, which: Ints, values: Floats
) -> None:
    """Write the value of each of the paths named in `which`. The network holds the whole day."""
    for path in which:
        values[path] = _value(net, limits, costs, labels, paths.legs, paths.first[path], paths.first[path + 1])


@kernel
def gather(paths: Paths, which: Ints, out: Paths) -> None:
    """Copy the paths named in `which`."""
    used = 0
    for position in range(len(which)):
        for leg in paths.legs[paths.first[which[position]] : paths.first[which[position] + 1]]:
            out.legs[used] = leg
            used += 1
        out.first[position + 1] = used


@kernel
def pack(paths: Paths, order: Ints, most: int, driven: Flags, chosen: Ints) -> int:
    """Choose up to `most` paths, in the given order, that drive no trip twice. Count them."""
    count = 0
    for path in order:
        legs = paths.legs[paths.first[path] : paths.first[path + 1]]
        free = count < most
        for leg in legs:
            free = free and (leg < 0 or not driven[leg])
        if free:
            for leg in legs:
                if leg >= 0:
                    driven[leg] = True
            chosen[count] = path
            count += 1
    return count
