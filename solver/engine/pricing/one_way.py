"""One-way pricing, which knows every rule: walks and label setting from a duty's start, guided by completion bounds."""

from dataclasses import dataclass

import numpy as np

from solver.engine.compile.jit import Floats
from solver.engine.kernels.arrays import LABEL, NEVER, NONE, WORTHLESS, Limits, Network, Paths, PricingCosts, Timelines
from solver.engine.params.pricing import PricingParams
from solver.engine.pricing.kernels.label_setting import ROUNDING, LabelSetting, harvest, set_labels
from solver.engine.pricing.kernels.successors import AnyBounds
from solver.engine.pricing.kernels.walk import Walk, take_walks
from solver.engine.pricing.prices import PricedPaths
from solver.engine.problem.day import ints
from solver.engine.workers import Worker

MOST_LABELS = 4_000_000
"""In one search. With its side arrays a label takes 112 bytes."""
STEPS_PER_EFFORT = 5000
"""A beam search ends, with what it has, after this many steps for each trip and unit of its effort."""


@dataclass
class BoundedNetwork:
    """One base's network with its completion bounds filled in. It is good until the worker makes the next one."""

    limits: Limits
    net: Network
    lines: Timelines
    costs: PricingCosts
    bound: AnyBounds
    top: Floats
    """By trip: the bound on the duties that start with it."""
    worker: Worker

    @property
    def ceiling(self) -> float:
        """The bounds' limit on any duty's value."""
        top = float(self.top.max())
        return top + ROUNDING * max(1.0, abs(top))

    @property
    def _scale(self) -> float:
        """Above 1 while the prices are far from settled."""
        return max(1.0, float(self.top.max()) / 4)

    def walk(self, threshold: float, uses: int) -> PricedPaths:
        size = len(self.top)
        walk = Walk(
            firsts=ints(np.argsort(-self.top, kind="stable")[: np.count_nonzero(self.top > threshold)]),
            threshold=float(threshold),
            patience=100,
            most_uses=uses,
            reuse_penalty=0.1,
            spread=0.02 * self._scale,
            uses=np.zeros(size, np.int32),
            handicap=np.zeros(size, np.float32),
            trips=np.empty(size, np.int32),
            scores=np.empty(size, np.float32),
        )
        paths, values = _room_for(size, uses * size), np.empty(size)
        labels = self.worker.array("labels", size + 2, LABEL)
        count = take_walks(self.net, self.lines, self.limits, self.costs, self.bound, walk, labels, paths, values)
        return PricedPaths(paths, values[:count])

    def beam(self, threshold: float, how: PricingParams) -> PricedPaths:
        size, cells = len(self.top), (self.limits.max_span >> how.cell_shift) + 2
        room = min(size * cells * how.width, MOST_LABELS) + 5 * size + 16
        search = self._label_setting(threshold, room, STEPS_PER_EFFORT * how.effort * size, how.cell_shift)
        search = search._replace(width=how.width, spread=0.1 * self._scale, shortlist=how.shortlist)
        return self._run(search, how.uses * how.width)

    def exact(self, threshold: float, room: int, steps: int, listing: bool, choose_rides: bool) -> PricedPaths:
        size = len(self.top)
        cell_shift = (self.limits.max_span * size // min(room, 1_000_000)).bit_length()
        search = self._label_setting(threshold, room + 4 * size + 16, steps, cell_shift)
        return self._run(search._replace(listing=listing, choose_rides=choose_rides), NEVER if listing else 12)

    def _label_setting(self, threshold: float, room: int, steps: int, cell_shift: int) -> LabelSetting:
        size, array = len(self.top), self.worker.array
        shape = (size, (self.limits.max_span >> cell_shift) + 2)
        return LabelSetting(
            threshold=float(threshold),
            top=self.top,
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

    def _run(self, search: LabelSetting, uses: int) -> PricedPaths:
        size, labels, halt = len(self.top), self.worker.array("labels", len(search.ends), LABEL), self.worker.halt
        count = set_labels(self.net, self.lines, self.limits, self.costs, self.bound, search, labels, halt.flag)
        halt.check()
        order = np.argsort(-search.values[:count], kind="stable")
        paths = _room_for(count, 40 * count + size) if search.listing else _room_for(size, 8 * size)
        chosen = np.zeros(count, bool)
        written = harvest(self.net, labels, search.ends[order], uses, np.zeros(size, np.int32), paths, chosen)
        endings = np.full(size, search.threshold)
        np.maximum.at(endings, labels["trip"][search.ends[:count]], search.values[:count])
        steps_left = -1 if search.listing and written < count else int(search.budget[0])
        return PricedPaths(paths, search.values[order[chosen]], steps_left, endings)


def _room_for(paths: int, legs: int) -> Paths:
    return Paths(np.zeros(paths + 1, np.int32), np.empty(legs, np.int32))
