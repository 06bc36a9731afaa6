"""Two-way pricing: fast and exact for the rules on spans, breaks and work, with any costs by the minute.

Half a duty has far fewer ways to place its breaks than a whole one. So the second halves are found first, in a mirrored
day, and the first halves are then grown only towards a second half that is known to be legal.
"""

import logging

import numpy as np

from solver.engine.compile.jit import Ints
from solver.engine.kernels.arrays import END, NEVER, NONE, START, Limits, Network, Paths, PricingCosts
from solver.engine.params.pricing import TwoWayParams
from solver.engine.pricing.directions import LONGEST_SLOT, breaks_of, directions
from solver.engine.pricing.kernels.label_setting import ROUNDING
from solver.engine.pricing.kernels.simd import SHORTS, WIDTH
from solver.engine.pricing.kernels.two_way_arrays import (
    BATCH,
    COUNTERS,
    DEADLINE,
    HALF,
    JOIN,
    JOINS_USED,
    LABELS_USED,
    OFFER,
    STEPS_LEFT,
    Direction,
    Earnings,
    HalfBounds,
    Halves,
    Sweep,
)
from solver.engine.pricing.kernels.two_way_bounds import bound_by_second_halves, bound_far_halves
from solver.engine.pricing.kernels.two_way_labels import grow_halves, write_joins
from solver.engine.pricing.prices import PricedPaths
from solver.engine.pricing.roads import Connections
from solver.engine.problem.day import ints
from solver.engine.workers import Worker
from solver.model import Rules

log = logging.getLogger(__name__)

MOST_CELLS, MOST_RESOURCES, MOST_FRONT = 25_000_000, 130_000_000, 20_000_000
"""The limits on memory: the cells of the largest table, and the resources of all labels and of all fronts."""
MOST_LABELS_PER_TRIP = 20_000
MOST_OFFERS, MOST_RIVALS = 2_000_000, 50_000
"""The most offers that one slot of start times may hold, and the most labels that one trip may compare."""
MOST_ARCS = 4_000_000


class TwoWayNetwork:
    """One base's network in both directions. With `likely` connections it has only their roads, and proves nothing."""

    def __init__(
        self, rules: Rules, limits: Limits, net: Network, tied: Ints, likely: Connections | None = None
    ) -> None:
        self.net, self.limits, self.breaks = net, limits, breaks_of(rules, limits)
        self.forward, self.mirrored = directions(net, limits, tied, likely)
        self.last_minute = len(self.forward.first_from) - 1

    def price(
        self, costs: PricingCosts, threshold: float, params: TwoWayParams, steps: int, worker: Worker
    ) -> PricedPaths:
        """The duties worth more than the threshold: the best one for each slot of start times and each middle trip."""
        limits, breaks, halt = self.limits, self.breaks, worker.halt.flag
        bounds, halves = self._bounds(params, worker), self._halves(steps, worker)
        forward, mirrored = self._earnings(costs)
        first_half = (limits.max_span + 1) // 2
        second_half = limits.max_span - first_half + (2 << bounds.shift)  # It reaches any middle trip of either slot.
        # The bounds are added up in single precision, and their partial sums may be larger than the total.
        cut = threshold - ROUNDING * max(1.0, abs(threshold), float(np.abs(forward.trip).max()))

        def grow(way: Direction, earns: Earnings, middle: int) -> None:
            sweep = self._sweep(way, middle, threshold, params, bounds.shift, halves.width, worker)
            grow_halves(way, limits, breaks, earns, bounds, halves, sweep, cut, halt)

        longest_trip = int((self.net.arrival - self.net.departure).max())
        bound_far_halves(self.mirrored, limits, breaks, mirrored, bounds, longest_trip, halt)
        grow(self.mirrored, mirrored, second_half)
        if halves.counters[STEPS_LEFT] >= 0:
            bound_by_second_halves(self.forward, limits, halves, bounds, self.last_minute)
            grow(self.forward, forward, first_half)
        worker.halt.check()
        log.debug(
            "two-way pricing: %d labels, %d steps", halves.counters[LABELS_USED], steps - halves.counters[STEPS_LEFT]
        )
        return self._duties(halves, costs, params.uses)

    def _earnings(self, costs: PricingCosts) -> tuple[Earnings, Earnings]:
        net, limits, order = self.net, self.limits, self.mirrored.twin
        minutes = net.arrival - net.departure
        trip = np.where(costs.taken, -costs.ride * minutes, costs.price) - costs.work * minutes
        start, end = (
            -costs.work * signing
            - (costs.work + costs.empty) * np.minimum(move, limits.max_span)
            - costs.at_depot[:, when]
            for move, signing, when in ((net.pull_out, limits.sign_on, START), (net.pull_in, limits.sign_off, END))
        )
        rates = costs.work, costs.rest, costs.empty
        return Earnings(trip, start, end, *rates), Earnings(trip[order], end[order], start[order], *rates)

    def _bounds(self, params: TwoWayParams, worker: Worker) -> HalfBounds:
        """Unfilled tables, with longer slots if they would not fit. A row's last block may be read past its end."""
        size, shift = len(self.net.trip), params.slot_shift
        while _cells(self.limits, size, shift) > MOST_CELLS and 2 << shift <= LONGEST_SLOT:
            shift += 1
        stride = _stride(self.limits)
        take, wait = (worker.array(name, (size + 1) * stride, np.float32) for name in ("near", "wait"))
        # The large table takes the room of one-way pricing's, which is idle meanwhile.
        beyond = worker.array("take", _cells(self.limits, size, shift) + stride, np.float32)
        return HalfBounds(take, wait, beyond, stride, _slots(self.limits, shift), shift)

    def _halves(self, steps: int, worker: Worker) -> Halves:
        size, width = len(self.net.trip), -(-(DEADLINE + self.breaks.window_break) // SHORTS) * SHORTS
        room, counters = min(MOST_RESOURCES // width, MOST_LABELS_PER_TRIP * size), np.zeros(COUNTERS, np.int64)
        counters[STEPS_LEFT] = steps
        return Halves(
            labels=worker.array("halves", 4 * room, HALF),
            resources=worker.array("resources", room * width, np.int16),
            width=width,
            batches=worker.array("batches", room, BATCH),
            last_batch=np.full(size, NONE, np.int32),
            joins=worker.array("joins", 100 * size, JOIN),
            counters=counters,
        )

    def _sweep(
        self,
        way: Direction,
        middle: int,
        threshold: float,
        params: TwoWayParams,
        shift: int,
        width: int,
        worker: Worker,
    ) -> Sweep:
        size, array = len(way.start), worker.array
        front = max(1, min(params.front, MOST_FRONT // (size * width)))
        return Sweep(
            forward=way is self.forward,
            slots=ints(np.unique(way.start[way.start < NEVER] >> shift)[::-1].copy()),
            middle=middle,
            last_minute=self.last_minute,
            threshold=float(threshold),
            beam=params.beam or NEVER,
            tolerance=float(params.tolerance),
            offers=array("offers", MOST_OFFERS, OFFER),
            first_offer=np.full(size, NONE, np.int32),
            heap=array("heap", MOST_OFFERS, np.int32),
            heap_keys=array("heap_keys", MOST_OFFERS, np.float64),
            most_rested=np.empty(1 << shift, np.int32),
            front=array("front", size * front * width, np.int16),
            front_values=array("front_values", size * front, np.float64),
            front_size=np.zeros(size, np.int32),
            front_room=front,
            rivals=array("rivals", (MOST_RIVALS + 1) * width, np.int16),
            rival_values=array("rival_values", MOST_RIVALS, np.float64),
        )

    def _duties(self, halves: Halves, costs: PricingCosts, uses: int) -> PricedPaths:
        size, values = len(self.net.trip), halves.joins["value"][: halves.counters[JOINS_USED]]
        order, chosen = ints(np.argsort(-values, kind="stable")), np.zeros(len(values), bool)
        paths = Paths(np.zeros(2 * size + 1, np.int32), np.empty((uses + 2) * size, np.int32))
        count = write_joins(halves, self.mirrored.twin, order, uses, np.zeros(size, np.int32), paths, chosen)
        legs = np.where(costs.taken, ~self.net.trip, self.net.trip)[paths.legs[: paths.first[count]]]
        return PricedPaths(
            Paths(paths.first[: count + 1], legs), values[order[chosen[order]]], int(halves.counters[STEPS_LEFT])
        )


def carries(limits: Limits, net: Network) -> bool:
    """Whether it can price this network, given that only rules which the bounds by span can see are on."""
    if limits.cutting or limits.min_span or limits.split_required or limits.split_gap <= limits.max_span:
        return False
    trips, soon = len(net.trip), np.searchsorted(net.departure, [net.arrival, net.arrival + limits.min_break])
    arcs = trips * len(net.restful) + int((soon[1] - soon[0]).sum())  # About one to each place, and one for each wait.
    return arcs <= MOST_ARCS and _cells(limits, trips, LONGEST_SLOT.bit_length() - 1) <= MOST_CELLS


def _stride(limits: Limits) -> int:
    return (limits.ample_break + WIDTH) // WIDTH * WIDTH


def _slots(limits: Limits, shift: int) -> int:
    """Enough for the longer of the two halves."""
    return ((limits.max_span + 1) // 2 >> shift) + 3


def _cells(limits: Limits, trips: int, shift: int) -> int:
    return trips * _slots(limits, shift) * _stride(limits)
