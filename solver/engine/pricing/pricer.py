"""Pricing: finds legal duties whose trips' prices add up to more than they cost, or proves that there are none."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Flags, Floats
from solver.engine.kernels.arrays import (
    LABEL,
    NEVER,
    NONE,
    WORTHLESS,
    Limits,
    Network,
    Paths,
    PricingCosts,
    Timelines,
)
from solver.engine.params import PricingParams
from solver.engine.pricing.kernels.completion import fill_completion_bounds
from solver.engine.pricing.kernels.label_setting import ROUNDING, LabelSetting, harvest, set_labels
from solver.engine.pricing.kernels.paid_completion import fill_paid_bounds
from solver.engine.pricing.kernels.successors import AnyBounds
from solver.engine.pricing.kernels.walk import Walk, take_walks
from solver.engine.pricing.paid_resolution import ArcNetwork
from solver.engine.pricing.resolution import Resolution, shape_completion_bounds
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day, ints
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.problem.unseen_rules import needs_bounds_by_paid_time
from solver.engine.workers import Worker

log = logging.getLogger(__name__)

MOST_LABELS = 4_000_000
"""In one search. With its side arrays a label takes 112 bytes."""
STEPS_PER_EFFORT = 5000
"""A beam search ends, with what it has, after this many steps for each trip and unit of its effort."""


class Prices(NamedTuple):
    trips: Floats
    side: Floats
    """The side constraints' duals, 0 or more."""

    def earnings(self, columns: Columns, side: SideConstraints) -> Floats:
        """What each column's trips earn, less what the side constraints charge it."""
        charged = self.side != 0
        return np.asarray(columns.earnings(self.trips) - side.only(charged).coefficients(columns) @ self.side[charged])


class Found(NamedTuple):
    columns: Columns
    best: float
    """The greatest value found, or the threshold. After an exact search, no legal duty is worth more."""
    endings: Floats | None = None
    """From an exact search: the same, for the duties that end with each trip of the day."""

    def merge(self, other: "Found") -> "Found":
        endings = None if self.endings is None or other.endings is None else np.maximum(self.endings, other.endings)
        return Found(self.columns + other.columns, max(self.best, other.best), endings)


@dataclass
class _View:
    """One base's network with the bound filled in. It is good until the next one is made."""

    base: int
    limits: Limits
    net: Network
    lines: Timelines
    costs: PricingCosts
    bound: AnyBounds
    top: Floats
    worker: Worker

    @property
    def ceiling(self) -> float:
        top = float(self.top.max())
        return top + ROUNDING * max(1.0, abs(top))

    @property
    def scale(self) -> float:
        """Above 1 while the prices are far from settled."""
        return max(1.0, float(self.top.max()) / 4)


class Pricer:
    """Prices the duties that drive `wanted` trips. They may ride on the `passing` ones."""

    def __init__(
        self, day: Day, wanted: Flags, rates: Rates, side: SideConstraints, passing: Flags | None = None
    ) -> None:
        self.day, self.wanted, self.rates, self.side = day, wanted, rates, side
        trips = wanted | passing if passing is not None and day.limits.rides_allowed else wanted
        self._parts = [day.part(base, trips) for base in range(len(day.bases))]
        charged, rules = Rates(*np.add(rates, side.rates.sum(axis=0))), day.rules
        unseen = needs_bounds_by_paid_time(day) or bool(charged.pay or charged.route_change)
        self.by_paid_time = day.cutting or (unseen and (any(rates) or not day.limits.splits_allowed))
        """Which kind of completion bounds it uses. The count needs the exact span, which a split blurs in these."""
        self.chooses_rides = day.rides_save_driving or (rules.allow_rides and charged.route_change > 0)
        """Whether riding a trip may be better than driving it, at a price that is no lower than a ride's."""
        self._arcs = [
            ArcNetwork(rules, base, net)
            for base, (net, _) in zip(day.bases, self._parts, strict=True)
            if self.by_paid_time
        ]
        self.size = sum(len(net.trip) for net, _ in self._parts)
        self.driving_multiplier = 0.0
        """As in `CompletionBounds`."""

    def search(self, prices: Prices, how: PricingParams, worker: Worker, threshold: float = 1.0) -> Found:
        """Many different duties worth more than the threshold."""
        found = Found(Columns.of(), threshold)
        limits, driving_multiplier = self.day.limits, None
        if how.resolution.paced and min(limits.max_driving, limits.max_stint) < NEVER:
            # Or the search spends its driving on trips that pay little.
            driving_multiplier = max(2 * self.driving_multiplier, 0.3 / limits.max_span)
        for view in self._views(prices, how.resolution, worker, driving_multiplier):
            found = found.merge(self._walk(view, prices, threshold, how.uses))
            if how.width:
                cells = (self.day.limits.max_span >> how.cell_shift) + 2
                room = min(len(view.top) * cells * how.width, MOST_LABELS) + 5 * len(view.top) + 16
                steps = STEPS_PER_EFFORT * how.effort * len(view.top)
                search = self._label_setting(view, threshold, room, steps, how.cell_shift)
                search = search._replace(width=how.width, spread=0.1 * view.scale, shortlist=how.shortlist)
                found = found.merge(self._run(view, prices, search, how.uses * how.width))
        return found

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
        found, limits = Found(Columns.of(), threshold, np.full(self.day.size, threshold)), self.day.limits
        for view in self._views(prices, resolution, worker):
            cell_shift = (limits.max_span * len(view.top) // min(room, 1_000_000)).bit_length()
            search = self._label_setting(view, threshold, room + 4 * len(view.top) + 16, steps, cell_shift)
            search = search._replace(listing=listing, choose_rides=self.chooses_rides)
            found = found.merge(self._run(view, prices, search, NEVER if listing else 12))
            log.debug("exact pricing over %.4f: %d of %d steps left", threshold, search.budget[0], steps)
            worker.steps += steps - int(search.budget[0])
            if search.budget[0] < 0:
                return None
        return found

    def glance(self, prices: Prices, resolution: Resolution, threshold: float, worker: Worker) -> Found:
        """The duties that walks find, with the completion bounds' limit on any duty's value as `best`."""
        assert resolution.proves
        found = Found(Columns.of(), threshold)
        for view in self._views(prices, resolution, worker):
            found = found.merge(self._walk(view, prices, threshold, 3)._replace(best=view.ceiling))
        return found

    def ceiling(self, prices: Prices, resolution: Resolution, worker: Worker) -> float:
        """The completion bounds' limit on any duty's value. It is proven if the resolution `proves`."""
        return max((view.ceiling for view in self._views(prices, resolution, worker)), default=WORTHLESS)

    def tune_driving_multiplier(self, prices: Prices, resolution: Resolution, worker: Worker) -> float:
        """Take the multiplier that gives the lowest bound, of a few. Any multiplier gives a valid one."""
        limits, ceilings = self.day.limits, {}
        if limits.max_driving < min(limits.max_span, limits.max_work) and not self.by_paid_time:
            for share in (0.0, 0.03, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5):
                self.driving_multiplier = share / limits.max_driving
                ceilings[self.driving_multiplier] = self.ceiling(prices, resolution, worker)
            self.driving_multiplier = min(ceilings, key=ceilings.__getitem__)
        return self.driving_multiplier

    def _views(
        self, prices: Prices, resolution: Resolution, worker: Worker, driving_multiplier: float | None = None
    ) -> Iterator[_View]:
        side, halt = self.side, worker.halt.flag
        rates, split = Rates(*np.add(self.rates, prices.side @ side.rates)), float((side.split * prices.side).sum())
        for number, (base, (net, lines)) in enumerate(zip(self.day.bases, self._parts, strict=True)):
            if not (size := len(net.trip)):
                continue
            at_depot = np.einsum("tmr,r->tm", side.at_depot[number], prices.side)[net.trip]
            costs, top = (
                rates.costs((prices.trips - rates.within(self.day))[net.trip], ~self.wanted[net.trip], split, at_depot),
                np.empty(size),
            )
            bound: AnyBounds
            if self.by_paid_time and (self._arcs[number].complete or not resolution.proves):
                bound = self._arcs[number].bounds(costs, resolution, worker.array)
                fill_paid_bounds(net, base.limits, costs, bound, np.empty(bound.stages.row[-1], np.int32), top, halt)
            else:
                multiplier = driving_multiplier or self.driving_multiplier
                bound = shape_completion_bounds(self.day.rules, base, resolution, size, multiplier, worker.array)
                live = np.empty(bound.break_buckets, np.int32)
                fill_completion_bounds(net, lines, base.limits, costs, bound, live, top, halt)
            worker.halt.check()
            yield _View(number, base.limits, net, lines, costs, bound, top, worker)

    def _walk(self, view: _View, prices: Prices, threshold: float, uses: int) -> Found:
        size = len(view.top)
        firsts = ints(np.argsort(-view.top, kind="stable")[: np.count_nonzero(view.top > threshold)])
        walk = Walk(
            firsts=firsts,
            threshold=float(threshold),
            patience=100,
            most_uses=uses,
            reuse_penalty=0.1,
            spread=0.02 * view.scale,
            uses=np.zeros(size, np.int32),
            handicap=np.zeros(size, np.float32),
            trips=np.empty(size, np.int32),
            scores=np.empty(size, np.float32),
        )
        paths, values = _room_for(size, uses * size), np.empty(size)
        labels = view.worker.array("labels", size + 2, LABEL)
        count = take_walks(view.net, view.lines, view.limits, view.costs, view.bound, walk, labels, paths, values)
        return self._found(view, prices, paths, values[:count], threshold)

    def _label_setting(self, view: _View, threshold: float, room: int, steps: int, cell_shift: int) -> LabelSetting:
        size, array = len(view.top), view.worker.array
        shape = (size, (self.day.limits.max_span >> cell_shift) + 2)
        return LabelSetting(
            threshold=float(threshold),
            top=view.top,
            width=1 << 30,
            cell_shift=cell_shift,
            spread=-WORTHLESS,
            shortlist=NEVER,
            budget=np.array([steps], np.int64),
            listing=False,
            choose_rides=False,
            head=np.full(shape, NONE, np.int32),
            floor=np.full(shape, WORTHLESS, np.float32),
            handicap=np.zeros(size, np.float32),
            trips=np.empty(size, np.int32),
            scores=np.empty(size, np.float32),
            kept=array("kept", room, np.int32),
            kept_values=array("kept_values", room, np.float64),
            ends=array("ends", room, np.int32),
            values=array("values", room, np.float64),
            spare=ints([NONE, 0]),
        )

    def _run(self, view: _View, prices: Prices, search: LabelSetting, uses: int) -> Found:
        size, labels = len(view.top), view.worker.array("labels", len(search.ends), LABEL)
        count = set_labels(
            view.net, view.lines, view.limits, view.costs, view.bound, search, labels, view.worker.halt.flag
        )
        view.worker.halt.check()
        order = np.argsort(-search.values[:count], kind="stable")
        paths = _room_for(count, 40 * count + size) if search.listing else _room_for(size, 8 * size)
        chosen = np.zeros(count, bool)
        written = harvest(view.net, labels, search.ends[order], uses, np.zeros(size, np.int32), paths, chosen)
        if search.listing and written < count:
            search.budget[0] = -1
        endings = np.full(self.day.size, search.threshold)
        np.maximum.at(endings, view.net.trip[labels["trip"][search.ends[:count]]], search.values[:count])
        return self._found(view, prices, paths, search.values[order[chosen]], search.threshold)._replace(
            endings=endings
        )

    def _found(self, view: _View, prices: Prices, paths: Paths, values: Floats, threshold: float) -> Found:
        first = paths.first[: len(values) + 1]
        columns = Columns(
            first, paths.legs[: first[-1]], np.full(len(values), view.base, np.int32), np.ones(len(values))
        )
        if any(self.rates):
            columns.cost[:] += prices.earnings(columns, self.side) - values
        return Found(columns, float(values.max(initial=threshold)))


def _room_for(paths: int, legs: int) -> Paths:
    return Paths(np.zeros(paths + 1, np.int32), np.empty(legs, np.int32))
