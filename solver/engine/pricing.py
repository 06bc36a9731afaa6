"""Pricing: finds legal duties whose trips' prices add up to more than they cost, or proves that there are none."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.engine.columns import Columns, Rates
from solver.engine.crew import Lane
from solver.engine.day import Day, ints
from solver.engine.kernels.bound import fill_bound
from solver.engine.kernels.jit import Flags, Floats
from solver.engine.kernels.shapes import LABEL, NEVER, NONE, WORTHLESS, Bound, Network, Paths, Tariff, Timelines
from solver.engine.kernels.sweep import OVERFLOW, ROUNDING, Sweep, harvest, sweep_day
from solver.engine.kernels.walk import Walk, take_walks
from solver.engine.resolution import Resolution, shape_bound

MOST_LABELS = 4_000_000
"""In one search. With its side arrays a label takes 88 bytes."""


class Prices(NamedTuple):
    trips: Floats
    split: float = 0.0
    """The charge on a split duty."""


class Effort(NamedTuple):
    """How hard a heuristic round looks."""

    resolution: Resolution
    width: int = 0
    """The labels in each cell of a beam search; 0 for greedy walks alone."""
    cell_shift: int = 7
    plenty: int = 32
    uses: int = 3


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
    """One depot's network with the bound filled in. It is good until the next one is made."""

    depot: int
    net: Network
    lines: Timelines
    tariff: Tariff
    bound: Bound
    top: Floats
    lane: Lane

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

    def __init__(self, day: Day, wanted: Flags, rates: Rates, passing: Flags | None = None) -> None:
        self.day, self.wanted, self.rates = day, wanted, rates
        trips = wanted | passing if passing is not None and day.limits.rides_allowed else wanted
        self._parts = [day.part(depot, trips) for depot in range(len(day.depots))]
        self.size = sum(len(net.trip) for net, _ in self._parts)
        self.toll = 0.0
        """As in `Bound`."""

    def search(self, prices: Prices, effort: Effort, lane: Lane, threshold: float = 1.0) -> Found:
        """Many different duties worth more than the threshold."""
        found = Found(Columns.of(), threshold)
        limits, toll = self.day.limits, None
        if effort.resolution.paced and min(limits.max_driving, limits.max_stint) < NEVER:
            toll = max(
                2 * self.toll, 0.3 / limits.max_span
            )  # Or the search spends its driving on trips that pay little.
        for view in self._views(prices, effort.resolution, lane, toll):
            found = found.merge(self._walk(view, prices, threshold, effort.uses))
            if effort.width:
                cells = (self.day.limits.max_span >> effort.cell_shift) + 2
                room = min(len(view.top) * cells * effort.width, MOST_LABELS) + 5 * len(view.top) + 16
                sweep = self._sweep(view, threshold, room, effort.cell_shift)._replace(
                    width=effort.width, spread=0.1 * view.scale, plenty=effort.plenty
                )
                found = found.merge(
                    self._run(view, prices, sweep, effort.uses * effort.width) or Found(Columns.of(), threshold)
                )
        return found

    def exact(
        self, prices: Prices, resolution: Resolution, threshold: float, room: int, lane: Lane, listing: bool = False
    ) -> Found | None:
        """The best duty over the threshold and many others, or with `listing` all. None if `room` is too small."""
        assert resolution.proves
        found, limits = Found(Columns.of(), threshold, np.full(self.day.size, threshold)), self.day.limits
        for view in self._views(prices, resolution, lane):
            cell_shift = (limits.max_span * len(view.top) // min(room, 1_000_000)).bit_length()
            sweep = self._sweep(view, threshold, room + 4 * len(view.top) + 16, cell_shift)
            sweep = sweep._replace(listing=listing, patience=60 * room, choose_rides=self.day.rides_save_driving)
            if (more := self._run(view, prices, sweep, NEVER if listing else 12)) is None:
                return None
            found = found.merge(more)
        return found

    def glance(self, prices: Prices, resolution: Resolution, threshold: float, lane: Lane) -> Found:
        """The duties that walks find, with the bound table's limit on any duty's value as `best`."""
        assert resolution.proves
        found = Found(Columns.of(), threshold)
        for view in self._views(prices, resolution, lane):
            found = found.merge(self._walk(view, prices, threshold, 3)._replace(best=view.ceiling))
        return found

    def ceiling(self, prices: Prices, resolution: Resolution, lane: Lane) -> float:
        """The bound table's limit on any duty's value. It is proven if the resolution `proves`."""
        return max((view.ceiling for view in self._views(prices, resolution, lane)), default=WORTHLESS)

    def tune_toll(self, prices: Prices, resolution: Resolution, lane: Lane) -> float:
        """Take the toll on driving that gives the lowest bound, of a few. Any toll gives a valid one."""
        limits, ceilings = self.day.limits, {}
        if limits.max_driving < min(limits.max_span, limits.max_work):
            for share in (0.0, 0.03, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5):
                self.toll = share / limits.max_driving
                ceilings[self.toll] = self.ceiling(prices, resolution, lane)
            self.toll = min(ceilings, key=ceilings.__getitem__)
        return self.toll

    def _views(self, prices: Prices, resolution: Resolution, lane: Lane, toll: float | None = None) -> Iterator[_View]:
        for depot, (net, lines) in enumerate(self._parts):
            if not (size := len(net.trip)):
                continue
            tariff = Tariff(prices.trips[net.trip], ~self.wanted[net.trip], *self.rates, float(prices.split))
            bound = shape_bound(self.day, resolution, size, toll or self.toll, lane.array)
            top, live = np.empty(size), np.empty(bound.lanes, np.int32)
            fill_bound(net, lines, self.day.limits, tariff, bound, live, top, lane.halt.flag)
            lane.halt.check()
            yield _View(depot, net, lines, tariff, bound, top, lane)

    def _walk(self, view: _View, prices: Prices, threshold: float, uses: int) -> Found:
        size = len(view.top)
        firsts = ints(np.argsort(-view.top, kind="stable")[: np.count_nonzero(view.top > threshold)])
        walk = Walk(
            firsts=firsts,
            threshold=float(threshold),
            patience=100,
            most_uses=uses,
            wear=0.1,
            spread=0.02 * view.scale,
            uses=np.zeros(size, np.int32),
            handicap=np.zeros(size, np.float32),
            trips=np.empty(size, np.int32),
            scores=np.empty(size, np.float32),
        )
        paths, values = _room_for(size, uses * size), np.empty(size)
        labels = view.lane.array("labels", size + 2, LABEL)
        count = take_walks(view.net, view.lines, self.day.limits, view.tariff, view.bound, walk, labels, paths, values)
        return self._found(view, prices, paths, values[:count], threshold)

    def _sweep(self, view: _View, threshold: float, room: int, cell_shift: int) -> Sweep:
        size, array = len(view.top), view.lane.array
        shape = (size, (self.day.limits.max_span >> cell_shift) + 2)
        return Sweep(
            threshold=float(threshold),
            top=view.top,
            width=1 << 30,
            cell_shift=cell_shift,
            spread=-WORTHLESS,
            plenty=NEVER,
            patience=1 << 60,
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

    def _run(self, view: _View, prices: Prices, sweep: Sweep, uses: int) -> Found | None:
        size, labels = len(view.top), view.lane.array("labels", len(sweep.ends), LABEL)
        count = sweep_day(
            view.net, view.lines, self.day.limits, view.tariff, view.bound, sweep, labels, view.lane.halt.flag
        )
        view.lane.halt.check()
        if count == OVERFLOW:
            return None
        order = np.argsort(-sweep.values[:count], kind="stable")
        paths = _room_for(count, 40 * count + size) if sweep.listing else _room_for(size, 8 * size)
        chosen = np.zeros(count, bool)
        written = harvest(view.net, labels, sweep.ends[order], uses, np.zeros(size, np.int32), paths, chosen)
        if sweep.listing and written < count:
            return None
        endings = np.full(self.day.size, sweep.threshold)
        np.maximum.at(endings, view.net.trip[labels["trip"][sweep.ends[:count]]], sweep.values[:count])
        return self._found(view, prices, paths, sweep.values[order[chosen]], sweep.threshold)._replace(endings=endings)

    def _found(self, view: _View, prices: Prices, paths: Paths, values: Floats, threshold: float) -> Found:
        first = paths.first[: len(values) + 1]
        columns = Columns(
            first, paths.legs[: first[-1]], np.full(len(values), view.depot, np.int32), np.ones(len(values))
        )
        if any(self.rates):
            columns.cost[:] += columns.earnings(prices.trips) - prices.split * columns.splits(self.day) - values
        return Found(columns, float(values.max(initial=threshold)))


def _room_for(paths: int, legs: int) -> Paths:
    return Paths(np.zeros(paths + 1, np.int32), np.empty(legs, np.int32))
