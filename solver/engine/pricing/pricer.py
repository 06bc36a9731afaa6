"""Pricing: finds legal duties whose trips' prices add up to more than they cost, or proves that there are none."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

import numpy as np

from solver.engine.compile.jit import Flags
from solver.engine.kernels.arrays import NEVER, NONE, WORTHLESS, PricingCosts
from solver.engine.params.pricing import PricingParams, Resolution, TwoWayParams
from solver.engine.pricing.kernels.completion import fill_completion_bounds
from solver.engine.pricing.kernels.paid_completion import fill_paid_bounds
from solver.engine.pricing.kernels.successors import AnyBounds
from solver.engine.pricing.one_way import BoundedNetwork
from solver.engine.pricing.paid_resolution import ArcNetwork
from solver.engine.pricing.prices import Found, PricedPaths, Prices
from solver.engine.pricing.resolution import shape_completion_bounds
from solver.engine.pricing.roads import Connections, likely_connections, thinned
from solver.engine.pricing.two_way import TwoWayNetwork, carries
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.problem.ties import Ties
from solver.engine.problem.unseen_rules import needs_bounds_by_paid_time, rules_seen
from solver.engine.workers import Worker
from solver.model import Deadheads, Rules, Timetable

log = logging.getLogger(__name__)

ONE_WAY_STEPS, TWO_WAY_STEPS = 150, 1600
"""So many steps of label setting count as one unit of a worker's work."""
BOUNDS_WORK, GLANCE_WORK = 25, 12
"""For each trip: the work of filling the bounds for label setting, and for a glance."""
MOST_WORK = 400
"""For each trip. A search that runs out of room does not say how many steps it took, and counts as this much work."""


class Pricer:
    """Prices the duties that drive `wanted` trips. They may ride on the `passing` ones."""

    def __init__(
        self,
        day: Day,
        wanted: Flags,
        rates: Rates,
        side: SideConstraints,
        passing: Flags | None = None,
        ties: Ties | None = None,
    ) -> None:
        self.day, self.wanted, self.rates, self.side = day, wanted, rates, side
        trips = wanted | passing if passing is not None and day.limits.rides_allowed else wanted
        parts = (day.part(base, trips, (ties or Ties.none(day.size)).next) for base in range(len(day.bases)))
        self._parts = {base: (net, lines) for base, (net, lines) in enumerate(parts) if len(net.trip)}
        charged = Rates(*np.add(rates, side.rates.sum(axis=0)))
        self._charges_pay = bool(charged.pay or charged.route_change)
        unseen = needs_bounds_by_paid_time(day) or self._charges_pay
        self.by_paid_time = day.cutting or (unseen and (any(rates) or not day.limits.splits_allowed))
        """Which kind of completion bounds it uses. The count needs the exact span, which a split blurs in these."""
        self.chooses_rides = day.rides_save_driving or (day.rules.allow_rides and charged.route_change > 0)
        """Whether riding a trip may be better than driving it, at a price that is no lower than a ride's."""
        self._arcs = {
            base: ArcNetwork(day.rules, day.bases[base], net, lines.tied)
            for base, (net, lines) in self._parts.items()
            if self.by_paid_time
        }
        self.size = sum(len(net.trip) for net, _ in self._parts.values())
        loose = sum(int((lines.tied == NONE).sum()) for _, lines in self._parts.values())
        self._load = loose**2 // max(self.size, 1) + self.size // 8
        """The work of the cheapest round, with its master. Ties thin out both the labels and the columns."""
        self.driving_multiplier = 0.0
        """As in `CompletionBounds`."""

    @cached_property
    def goes_two_ways(self) -> bool:
        """Whether two-way pricing carries all the rules and charges."""
        day = self.day
        if self._charges_pay or rules_seen(day, by_paid_time=False) != day.rules:
            return False
        return all(carries(day.bases[base].limits, net) for base, (net, _) in self._parts.items())

    def search(
        self, prices: Prices, how: PricingParams, worker: Worker, threshold: float = 1.0, known: Columns | None = None
    ) -> Found:
        """Many different duties worth more than the threshold. The roads of the `known` ones may thin the network."""
        likely = {
            base: likely_connections(net, lines, known, how.new_roads, how.resolution.reach, worker.random)
            for base, (net, lines) in self._parts.items()
            if known is not None and how.new_roads and not self.by_paid_time
        }
        if how.two_way and self.goes_two_ways:
            steps = TWO_WAY_STEPS * how.effort * self.size
            return self._found(prices, threshold, self._two_way(prices, how.two_way, threshold, steps, worker, likely))
        limits, driving_multiplier = self.day.limits, None
        if how.resolution.paced and min(limits.max_driving, limits.max_stint) < NEVER:
            # Or the search spends its driving on trips that pay little.
            driving_multiplier = max(2 * self.driving_multiplier, 0.3 / limits.max_span)
        found = []
        for base, network in self._bounded(prices, how.resolution, worker, driving_multiplier, likely):
            found.append((base, network.walk(threshold, how.uses)))
            if how.width:
                found.append((base, network.beam(threshold, how)))
        worker.work += how.effort * self._load + 200
        return self._found(prices, threshold, found)

    def exact(
        self,
        prices: Prices,
        resolution: Resolution,
        threshold: float,
        room: int,
        steps: int,
        worker: Worker,
        listing: bool = False,
    ) -> Found | None:
        """The best duty over the threshold and many others, or with `listing` all. None if room or steps run out."""
        assert resolution.proves
        found, endings = [], np.full(self.day.size, threshold)
        for base, network in self._bounded(prices, resolution, worker):
            duties = network.exact(threshold, room, steps, listing, self.chooses_rides)
            log.debug("exact pricing over %.4f: %d of %d steps left", threshold, duties.steps_left, steps)
            worker.steps += steps - duties.steps_left
            worker.work += _work(steps, duties, ONE_WAY_STEPS, len(network.top))
            if duties.steps_left < 0 or duties.endings is None:
                return None
            found.append((base, duties))
            np.maximum.at(endings, network.net.trip, duties.endings)
        return self._found(prices, threshold, found)._replace(endings=endings)

    def exact_two_way(
        self, prices: Prices, how: TwoWayParams, threshold: float, steps: int, worker: Worker
    ) -> Found | None:
        """The best duty over the threshold and many others, found by two-way pricing. None if its budget runs out."""
        assert self.goes_two_ways and not (how.beam or how.tolerance)
        found = list(self._two_way(prices, how, threshold, steps, worker))
        return None if any(duties.steps_left < 0 for _, duties in found) else self._found(prices, threshold, found)

    def glance(self, prices: Prices, resolution: Resolution, threshold: float, worker: Worker) -> Found:
        """The duties that walks find, with the completion bounds' limit on any duty's value as `best`."""
        assert resolution.proves
        found, ceiling = [], threshold
        for base, network in self._bounded(prices, resolution, worker):
            found.append((base, network.walk(threshold, 3)))
            ceiling = max(ceiling, network.ceiling)
        worker.work += GLANCE_WORK * self.size
        return self._found(prices, threshold, found)._replace(best=ceiling)

    def ceiling(self, prices: Prices, resolution: Resolution, worker: Worker) -> float:
        """The completion bounds' limit on any duty's value. It is proven if the resolution `proves`."""
        return max((network.ceiling for _, network in self._bounded(prices, resolution, worker)), default=WORTHLESS)

    def tune_driving_multiplier(self, prices: Prices, resolution: Resolution, worker: Worker) -> float:
        """Take the multiplier that gives the lowest bound, of a few. Any multiplier gives a valid one."""
        limits, ceilings = self.day.limits, {}
        if limits.max_driving < min(limits.max_span, limits.max_work) and not self.by_paid_time:
            for share in (0.0, 0.03, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5):
                self.driving_multiplier = share / limits.max_driving
                ceilings[self.driving_multiplier] = self.ceiling(prices, resolution, worker)
            self.driving_multiplier = min(ceilings, key=ceilings.__getitem__)
        return self.driving_multiplier

    def _costs(self, prices: Prices, base: int) -> PricingCosts:
        side, trips = self.side, self._parts[base][0].trip
        rates, split = Rates(*np.add(self.rates, prices.side @ side.rates)), float((side.split * prices.side).sum())
        at_depot = np.einsum("tmr,r->tm", side.at_depot[base], prices.side)[trips]
        return rates.costs((prices.trips - rates.within(self.day))[trips], ~self.wanted[trips], split, at_depot)

    def _bounded(
        self,
        prices: Prices,
        resolution: Resolution,
        worker: Worker,
        driving_multiplier: float | None = None,
        likely: Mapping[int, Connections] | None = None,
    ) -> Iterator[tuple[int, BoundedNetwork]]:
        halt = worker.halt.flag
        for number, (net, lines) in self._parts.items():
            base, costs, top = self.day.bases[number], self._costs(prices, number), np.empty(len(net.trip))
            lines = thinned(net, lines, likely[number]) if likely else lines
            bound: AnyBounds
            if self.by_paid_time and (self._arcs[number].complete or not resolution.proves):
                bound = self._arcs[number].bounds(costs, resolution, worker.array)
                fill_paid_bounds(net, base.limits, costs, bound, np.empty(bound.stages.row[-1], np.int32), top, halt)
            else:
                multiplier = driving_multiplier or self.driving_multiplier
                bound = shape_completion_bounds(self.day.rules, base, resolution, len(top), multiplier, worker.array)
                live = np.empty(bound.break_buckets, np.int32)
                fill_completion_bounds(net, lines, base.limits, costs, bound, live, top, halt)
            worker.halt.check()
            yield number, BoundedNetwork(base.limits, net, lines, costs, bound, top, worker)

    def _two_way(
        self,
        prices: Prices,
        how: TwoWayParams,
        threshold: float,
        steps: int,
        worker: Worker,
        likely: Mapping[int, Connections] | None = None,
    ) -> Iterator[tuple[int, PricedPaths]]:
        for base, (net, lines) in self._parts.items():
            limits = self.day.bases[base].limits
            network = TwoWayNetwork(self.day.rules, limits, net, lines.tied, likely[base] if likely else None)
            duties = network.price(self._costs(prices, base), threshold, how, steps, worker)
            worker.work += _work(steps, duties, TWO_WAY_STEPS, len(net.trip))
            yield base, duties

    def _found(self, prices: Prices, threshold: float, by_base: Iterable[tuple[int, PricedPaths]]) -> Found:
        found = Found(Columns.of(), threshold)
        for base, (paths, values, *_) in by_base:
            first = paths.first[: len(values) + 1]
            columns = Columns(
                first, paths.legs[: first[-1]], np.full(len(values), base, np.int32), np.ones(len(values))
            )
            if any(self.rates):
                columns.cost[:] += prices.earnings(columns, self.side) - values
            found = found.merge(Found(columns, float(values.max(initial=threshold))))
        return found


def _work(budget: int, duties: PricedPaths, steps_in_unit: int, trips: int) -> int:
    searching = (budget - duties.steps_left) // steps_in_unit
    return BOUNDS_WORK * trips + (searching if duties.steps_left >= 0 else min(searching, MOST_WORK * trips))


def compile_two_way(timetable: Timetable) -> None:
    """Price the day once in two ways, which a solve does only on a day that is hard to prove."""
    day = Day(timetable, Deadheads(), Rules())
    pricer = Pricer(day, np.ones(day.size, bool), Rates(), SideConstraints.of(day))
    pricer.exact_two_way(Prices(np.ones(day.size), np.zeros(0)), TwoWayParams(), 1.0, NEVER, Worker())
