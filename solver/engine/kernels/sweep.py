"""Thorough pricing: labels carried through the day in time order, pruned by the bound and by dominance."""

from typing import NamedTuple

from solver.engine.kernels.bound import successors
from solver.engine.kernels.jit import Flags, Floats, Ints, Singles, helper, kernel
from solver.engine.kernels.labels import begin, close, dominates, extend, ways, write_path
from solver.engine.kernels.shapes import NONE, WORTHLESS, Bound, Labels, Limits, Network, Paths, Tariff, Timelines

ROUNDING = 2e-5
"""Covers the error of adding up the bound in single precision, relative to the best duty's value."""
OVERFLOW = -1


class Sweep(NamedTuple):
    threshold: float
    top: Floats
    """The bound on the duties that start with each trip."""
    width: int
    """The labels kept in a cell: a trip and a range of start times. With no limit the search is exact."""
    cell_shift: int
    spread: float
    plenty: int
    """As in `successors`."""
    patience: int
    """The most extensions to try."""
    listing: bool
    """Whether to find every duty over the threshold, dominated or not."""
    choose_rides: bool
    """Whether a trip that could be driven is also tried as a ride."""
    head: Ints
    """[trip, cell]: the cell's best label; the rest follow by `sibling`."""
    floor: Singles
    """[trip, cell]: the score that a label must beat to enter."""
    handicap: Singles
    trips: Ints
    scores: Singles
    kept: Ints
    kept_values: Floats
    ends: Ints
    """Out: the labels of duties worth more than the threshold."""
    values: Floats
    spare: Ints
    """The first label of the free list, and the first label never used."""


@helper
def _release(sweep: Sweep, labels: Labels, at: int) -> None:
    labels[at]["sibling"], sweep.spare[0] = sweep.spare[0], at


@helper
def _claim(sweep: Sweep, labels: Labels) -> int:
    at = sweep.spare[0]
    if at == NONE:
        at = sweep.spare[1]
        sweep.spare[1] += 1
    else:
        sweep.spare[0] = labels[at]["sibling"]
    return int(at)


@helper
def _admit(net: Network, limits: Limits, tariff: Tariff, sweep: Sweep, labels: Labels, at: int, cell: int) -> bool:
    """Put the label into its cell, by score, unless one there dominates it. Drop those that it pushes out."""
    trip = labels[at]["trip"]
    before, other, size = NONE, sweep.head[trip, cell], 1
    while other != NONE and labels[other]["score"] >= labels[at]["score"] and not sweep.listing:
        if dominates(net, limits, tariff, labels, other, at):
            return False
        before, other, size = other, labels[other]["sibling"], size + 1
    if size > sweep.width:
        return False
    labels[at]["sibling"] = other
    if before == NONE:
        sweep.head[trip, cell] = at
    else:
        labels[before]["sibling"] = at
    before = at
    while other != NONE and not sweep.listing:
        following = labels[other]["sibling"]
        if size >= sweep.width or dominates(net, limits, tariff, labels, at, other):
            labels[before]["sibling"] = following
            _release(sweep, labels, other)
        else:
            before, size = other, size + 1
        other = following
    sweep.floor[trip, cell] = labels[before]["score"] if size >= sweep.width else WORTHLESS
    return True


@helper
def _offer(
    net: Network, limits: Limits, tariff: Tariff, sweep: Sweep, labels: Labels, parent: int, trip: int, score: float
) -> None:
    """Try every way to take the trip after the parent's duty, or as a first trip if the parent is NONE."""
    start = net.departure[trip] - net.pull_out[trip] - limits.sign_on if parent == NONE else labels[parent]["start"]
    cell = (net.departure[trip] >> sweep.cell_shift) - (start >> sweep.cell_shift)
    if cell >= sweep.head.shape[1] or score <= sweep.floor[trip, cell]:
        return
    for ride in range(int(tariff.taken[trip]), 1 + int(tariff.taken[trip] or sweep.choose_rides)):
        for way in range(1) if parent == NONE else ways(net, limits, labels, parent, trip):
            at = _claim(sweep, labels)
            if parent == NONE:
                legal = begin(net, limits, tariff, labels, at, trip, ride == 1)
            else:
                legal = extend(net, limits, tariff, labels, at, parent, trip, way, ride == 1)
            labels[at]["score"] = score
            if not (legal and _admit(net, limits, tariff, sweep, labels, at, cell)):
                _release(sweep, labels, at)


@helper
def _survivors(
    net: Network,
    limits: Limits,
    tariff: Tariff,
    sweep: Sweep,
    labels: Labels,
    trip: int,
) -> int:
    """List the trip's labels that no label of a later start dominates."""
    count, best = 0, WORTHLESS
    for cell in range(sweep.head.shape[1]):
        at = sweep.head[trip, cell]
        while at != NONE:
            following, value = labels[at]["sibling"], labels[at]["value"]
            beaten = False
            if not sweep.listing and value <= best:
                for other in range(count - 1, -1, -1):
                    if sweep.kept_values[other] >= value and dominates(
                        net, limits, tariff, labels, sweep.kept[other], at
                    ):
                        beaten = True
                        break
            if beaten:
                _release(sweep, labels, at)
            else:
                sweep.kept[count], sweep.kept_values[count] = at, value
                count, best = count + 1, max(best, value)
            at = following
    return count


@kernel
def sweep_day(
    net: Network,
    lines: Timelines,
    limits: Limits,
    tariff: Tariff,
    bound: Bound,
    sweep: Sweep,
    labels: Labels,
    halt: Flags,
) -> int:
    """Count the duties written to `sweep.ends`. OVERFLOW: labels or patience ran out, and nothing is proven."""
    cut, found = sweep.threshold - ROUNDING * max(1.0, abs(sweep.threshold)), 0
    room, patience = len(labels) - 4 * len(net.trip) - 8, sweep.patience
    for trip in range(len(net.trip)):
        if sweep.top[trip] > cut:
            _offer(net, limits, tariff, sweep, labels, NONE, trip, sweep.top[trip])
        for position in range(_survivors(net, limits, tariff, sweep, labels, trip)):
            if sweep.spare[1] > room or patience < 0 or halt[0]:
                return OVERFLOW
            at = sweep.kept[position]
            value = close(net, limits, tariff, labels, at)
            if value > sweep.threshold:
                sweep.ends[found], sweep.values[found] = at, value
                found += 1
            count = successors(
                net,
                lines,
                limits,
                tariff,
                bound,
                labels,
                at,
                cut,
                sweep.spread,
                sweep.plenty,
                sweep.handicap,
                sweep.trips,
                sweep.scores,
            )
            patience -= count
            for option in range(count):
                _offer(net, limits, tariff, sweep, labels, at, sweep.trips[option], sweep.scores[option])
    return found


@kernel
def harvest(net: Network, labels: Labels, ends: Ints, most_uses: int, uses: Ints, paths: Paths, chosen: Flags) -> int:
    """Write the duties in `ends`, best first, skipping those whose trips have mostly been handed out enough."""
    found = 0
    for position in range(len(ends)):
        at, balance = ends[position], 0
        while at != NONE:
            balance += 1 if uses[labels[at]["trip"]] >= most_uses else -1
            at = labels[at]["parent"]
        at = ends[position]
        if balance > 0 or not write_path(net, labels, at, paths, found):
            continue
        chosen[position] = True
        found += 1
        while at != NONE:
            uses[labels[at]["trip"]] += 1
            at = labels[at]["parent"]
    return found
