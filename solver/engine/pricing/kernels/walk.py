"""Quick pricing: from many first trips, follow the bound greedily under the real rules."""

from typing import NamedTuple

from solver.engine.compile.jit import Floats, Ints, Singles, helper, kernel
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
from solver.engine.kernels.labels import begin, close, extend, ways, write_path
from solver.engine.pricing.kernels.successors import AnyBounds, successors


class Walk(NamedTuple):
    firsts: Ints
    """The first trips to try, in order."""
    threshold: float
    patience: int
    """It gives up once the walks that found nothing outnumber the others by this many."""
    most_uses: int
    """How often a trip is handed out. Spreading the duties over the day is what makes the master converge."""
    reuse_penalty: float
    """The share of its price that a trip loses each time."""
    spread: float
    """As in `span_successors`. Where no trip within it fits, the walk looks again without it."""
    uses: Ints
    handicap: Singles
    trips: Ints
    scores: Singles


@helper
def _step(net: Network, limits: Limits, costs: PricingCosts, walk: Walk, labels: Labels, at: int, count: int) -> bool:
    """Extend labels[at] by the most promising of the listed trips that the rules allow."""
    for _ in range(count):
        best = 0
        for option in range(1, count):
            if walk.scores[option] > walk.scores[best]:
                best = option
        trip, walk.scores[best] = walk.trips[best], WORTHLESS
        for way in ways(net, limits, labels, at, trip):
            if extend(net, limits, costs, labels, at + 1, at, trip, way, costs.taken[trip]):
                return True
    return False


@kernel
def take_walks(
    net: Network,
    lines: Timelines,
    limits: Limits,
    costs: PricingCosts,
    bound: AnyBounds,
    walk: Walk,
    labels: Labels,
    paths: Paths,
    values: Floats,
) -> int:
    """Write the duties found that are worth more than the threshold, and count them."""
    found = misses = 0
    for first in walk.firsts:
        if misses > walk.patience + found:
            break
        at = 0
        if walk.uses[first] >= walk.most_uses or not begin(net, limits, costs, labels, at, first, costs.taken[first]):
            continue
        best, best_value, stuck = NONE, walk.threshold, False
        while True:
            value = close(net, limits, costs, labels, at)
            if value > best_value:
                best, best_value = at, value
            spread, shortlist = (-WORTHLESS, 200) if stuck else (walk.spread, 8)
            count = successors(
                net,
                lines,
                limits,
                costs,
                bound,
                labels,
                at,
                best_value,
                spread,
                shortlist,
                walk.handicap,
                walk.trips,
                walk.scores,
            )
            if _step(net, limits, costs, walk, labels, at, count):
                at, stuck = at + 1, False
            elif count and not stuck:
                stuck = True
            else:
                break
        if best == NONE or not write_path(net, labels, best, paths, found):
            misses += 1
            continue
        values[found] = best_value
        found += 1
        for leg in range(best + 1):
            trip = labels[leg]["trip"]
            walk.uses[trip] += 1
            used_up = walk.uses[trip] >= walk.most_uses
            walk.handicap[trip] = (
                -2 * WORTHLESS if used_up else walk.reuse_penalty * walk.uses[trip] * abs(costs.price[trip])
            )
    return found
