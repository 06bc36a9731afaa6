"""Thorough pricing: labels carried through the day in time order, pruned by the bound and by dominance."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Flags, Floats, Ints, Singles, helper, kernel
from solver.engine.kernels.arrays import (
    NONE,
    WORTHLESS,
    Labels,
    Limits,
    Network,
    Paths,
    PricingCosts,
    Timelines,
)
from solver.engine.kernels.labels import begin, close, dominates, extend, ways, write_path
from solver.engine.pricing.kernels.successors import AnyBounds, successors

ROUNDING = 2e-5
"""Covers the error of adding up the bound in single precision, relative to the best duty's value."""


class LabelSetting(NamedTuple):
    threshold: float
    top: Floats
    """The bound on the duties that start with each trip."""
    width: int
    """The labels kept in a cell: a trip and a range of start times. With no limit the search is exact."""
    cell_shift: int
    spread: float
    shortlist: int
    """As in `span_successors`."""
    budget: NDArray[np.int64]
    """The steps left: extensions and comparisons. It ends below 0 if the search was cut short, for whatever reason."""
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
def _release(search: LabelSetting, labels: Labels, at: int) -> None:
    labels[at]["sibling"], search.spare[0] = search.spare[0], at


@helper
def _claim(search: LabelSetting, labels: Labels) -> int:
    at = search.spare[0]
    if at == NONE:
        at = search.spare[1]
        search.spare[1] += 1
    else:
        search.spare[0] = labels[at]["sibling"]
    return int(at)


@helper
def _admit(
    net: Network, limits: Limits, costs: PricingCosts, search: LabelSetting, labels: Labels, at: int, cell: int
) -> bool:
    """Put the label into its cell, by score, unless one there dominates it. Drop those that it pushes out."""
    trip = labels[at]["trip"]
    before, other, size = NONE, search.head[trip, cell], 1
    while other != NONE and labels[other]["score"] >= labels[at]["score"] and not search.listing:
        search.budget[0] -= 1
        if dominates(net, limits, costs, labels, other, at):
            return False
        before, other, size = other, labels[other]["sibling"], size + 1
    if size > search.width:
        return False
    labels[at]["sibling"] = other
    if before == NONE:
        search.head[trip, cell] = at
    else:
        labels[before]["sibling"] = at
    before = at
    while other != NONE and not search.listing:
        following = labels[other]["sibling"]
        search.budget[0] -= 1
        if size >= search.width or dominates(net, limits, costs, labels, at, other):
            labels[before]["sibling"] = following
            _release(search, labels, other)
        else:
            before, size = other, size + 1
        other = following
    search.floor[trip, cell] = labels[before]["score"] if size >= search.width else WORTHLESS
    return True


@helper
def _offer(
    net: Network,
    limits: Limits,
    costs: PricingCosts,
    search: LabelSetting,
    labels: Labels,
    parent: int,
    trip: int,
    score: float,
) -> None:
    """Try every way to take the trip after the parent's duty, or as a first trip if the parent is NONE."""
    start = net.departure[trip] - net.pull_out[trip] - limits.sign_on if parent == NONE else labels[parent]["start"]
    cell = (net.departure[trip] >> search.cell_shift) - (start >> search.cell_shift)
    if cell >= search.head.shape[1] or score <= search.floor[trip, cell]:
        return
    for ride in range(int(costs.taken[trip]), 1 + int(costs.taken[trip] or search.choose_rides)):
        for way in range(1) if parent == NONE else ways(net, limits, labels, parent, trip):
            at = _claim(search, labels)
            if parent == NONE:
                legal = begin(net, limits, costs, labels, at, trip, ride == 1)
            else:
                legal = extend(net, limits, costs, labels, at, parent, trip, way, ride == 1)
            labels[at]["score"] = score
            if not (legal and _admit(net, limits, costs, search, labels, at, cell)):
                _release(search, labels, at)


@helper
def _survivors(
    net: Network,
    limits: Limits,
    costs: PricingCosts,
    search: LabelSetting,
    labels: Labels,
    trip: int,
) -> int:
    """List the trip's labels that no label of a later start dominates."""
    count, best = 0, WORTHLESS
    for cell in range(search.head.shape[1]):
        at = search.head[trip, cell]
        while at != NONE:
            following, value = labels[at]["sibling"], labels[at]["value"]
            beaten = False
            if not search.listing and value <= best and search.budget[0] >= 0:
                for other in range(count - 1, -1, -1):
                    search.budget[0] -= 1
                    if search.kept_values[other] >= value and dominates(
                        net, limits, costs, labels, search.kept[other], at
                    ):
                        beaten = True
                        break
            if beaten:
                _release(search, labels, at)
            else:
                search.kept[count], search.kept_values[count] = at, value
                count, best = count + 1, max(best, value)
            at = following
    return count


@kernel
def set_labels(
    net: Network,
    lines: Timelines,
    limits: Limits,
    costs: PricingCosts,
    bound: AnyBounds,
    search: LabelSetting,
    labels: Labels,
    halt: Flags,
) -> int:
    """Count the duties written to `search.ends`. They are all only if some budget is left."""
    cut, found = search.threshold - ROUNDING * max(1.0, abs(search.threshold)), 0
    room = len(labels) - 4 * len(net.trip) - 8
    for trip in range(len(net.trip)):
        if search.top[trip] > cut:
            _offer(net, limits, costs, search, labels, NONE, trip, search.top[trip])
        for position in range(_survivors(net, limits, costs, search, labels, trip)):
            if search.spare[1] > room or search.budget[0] < 0 or halt[0]:
                search.budget[0] = -1
                return found
            at = search.kept[position]
            value = close(net, limits, costs, labels, at)
            if value > search.threshold:
                search.ends[found], search.values[found] = at, value
                found += 1
            count = successors(
                net,
                lines,
                limits,
                costs,
                bound,
                labels,
                at,
                cut,
                search.spread,
                search.shortlist,
                search.handicap,
                search.trips,
                search.scores,
            )
            search.budget[0] -= count
            for option in range(count):
                _offer(net, limits, costs, search, labels, at, search.trips[option], search.scores[option])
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
