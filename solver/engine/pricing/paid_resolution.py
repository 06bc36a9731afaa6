"""Shapes the completion bounds by paid time: their arcs, their stages of break, and how finely they are cut."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Ints
from solver.engine.kernels.arrays import NEVER, NONE, UNCHANGED, Limits, Network, PricingCosts
from solver.engine.params.pricing import Resolution
from solver.engine.pricing.kernels.arcs import IDLE_CLASSES, Arcs, choose_arcs, list_arcs
from solver.engine.pricing.kernels.paid_tables import PaidBounds, Returns, Stages
from solver.engine.pricing.kernels.simd import WIDTH
from solver.engine.pricing.resolution import MOST_CELLS
from solver.engine.problem.day import Base, ints, limits_of, window_break_in
from solver.model import DutyType, Rules

MOST_ARCS = 12_000_000
"""Beyond this many, the longest gaps are left out, and the bounds prove nothing."""
LONGEST_ALLOWANCE = 90
"""If at most this much break is unpaid, the clock runs through breaks and all of it is taken off at the end."""
MOST_PROOF_CELLS = 120_000_000
BANDS, FINE_BANDS = 14, 28
PIECE_ARCS = 2
"""So many times as many arcs are kept in run cutting, where it takes a piece of the right length to fill a duty."""
MOST_LEVELS, SPLIT_LEVELS = 6, 3


class ArcNetwork:
    """One base's network with its arcs."""

    def __init__(self, rules: Rules, base: Base, net: Network, tied: Ints) -> None:
        self.tied = tied
        self.rules, self.base, self.net, limits = rules, base, net, base.limits
        self.horizon = needed = min(limits.split_gap, limits.max_span + 1)
        while self._pairs() > MOST_ARCS and self.horizon > 1 and not limits.cutting:
            self.horizon = self.horizon * 3 // 4
        self.complete = self.horizon == needed

    def _pairs(self) -> int:
        net = self.net
        ready = np.maximum(np.searchsorted(net.departure, net.arrival), np.arange(1, len(net.trip) + 1))
        return int(np.maximum(np.searchsorted(net.departure, net.arrival + self.horizon) - ready, 0).sum())

    @cached_property
    def arcs(self) -> Arcs:
        arcs = Arcs(np.zeros(len(self.net.trip) + 1, np.int32), np.empty(self._pairs(), np.int32))
        list_arcs(self.net, self.base.limits, self.horizon, arcs)
        if (self.tied == NONE).all():
            return arcs
        to, trips = arcs.to[: arcs.first[-1]], np.repeat(np.arange(len(self.tied)), np.diff(arcs.first))
        kept = np.where(
            self.tied[trips] == NONE, ~np.isin(np.arange(len(self.tied)), self.tied)[to], self.tied[trips] == to
        )
        return Arcs(ints(np.append(0, np.cumsum(kept))[arcs.first]), to[kept])

    @cached_property
    def returns(self) -> Returns:
        net, size, limits = self.net, len(self.net.trip), self.base.limits
        chain = np.concatenate([np.full(size, NONE - 1, np.int64), net.route])
        keys = chain * NEVER + np.tile(net.departure, 2)
        order = np.argsort(keys, kind="stable")
        beyond, position = np.searchsorted(chain[order], chain[order], side="right"), np.argsort(order)
        onward = np.concatenate([chain[:size], np.maximum(net.last_route, NONE)])
        first = np.searchsorted(
            keys[order], onward * NEVER + np.tile(net.arrival, 2) + min(limits.split_gap, NEVER // 4)
        )
        elsewhere = np.append(chain[order], NEVER)[first] != onward
        first[elsewhere | (not limits.splits_allowed) | np.tile(net.pull_in >= NEVER, 2)] = NONE
        first[size:][net.last_route == UNCHANGED] = NONE  # It is on no route, so the chain of all serves.
        return Returns(
            ints(order % size), ints(beyond), ints(position.reshape(2, size).T), ints(first.reshape(2, size).T)
        )

    def bounds(
        self, costs: PricingCosts, resolution: Resolution, array: Callable[[str, int, Any], NDArray[Any]]
    ) -> PaidBounds:
        """Unfilled tables."""
        net, limits, size = self.net, self.base.limits, len(self.net.trip)
        stopping = costs.pay > 0 and limits.unpaid_break > LONGEST_ALLOWANCE
        longest = min(limits.max_span, limits.max_work) if stopping else limits.max_span
        most_cells, most_bands = resolution.ages, FINE_BANDS if resolution.ages > 100 else BANDS
        while True:
            shift, band_shift = (longest // most_cells).bit_length(), (limits.max_span // most_bands).bit_length()
            cells, bands = (longest >> shift) + 2, (limits.max_span >> band_shift) + 2
            bands = bands if stopping or limits.splits_allowed else 0
            stride = (cells + 2 * WIDTH - 1) // WIDTH * WIDTH
            stages = _stages(self.rules, self.base.type, stopping, costs.pay > 0, resolution.optimistic, bands)
            rows, resume_rows = int(stages.row[-1]), 2 * int(stages.row[-1] - stages.row[stages.unsplit])
            if (
                size * (rows * (1 + limits.cutting) + resume_rows) * stride
                <= (MOST_PROOF_CELLS if resolution.proves else MOST_CELLS)
                or most_cells + most_bands <= 10
            ):
                break
            most_cells, most_bands = max(8, most_cells * 3 // 4), max(2, most_bands * 5 // 6)
        change = np.where((np.minimum(net.route, net.last_route) <= NONE) | costs.taken, 0.0, costs.route_change)
        if resolution.optimistic and limits.rides_allowed:
            change = np.clip((costs.price + costs.ride * (net.arrival - net.departure)) / 2, 0.0, change)
        starts = net.departure - net.pull_out - limits.sign_on
        take = array("take", size * rows * stride, np.float32)
        return PaidBounds(
            take=take,
            last=array("last", len(take), np.float32) if limits.cutting else take,
            resume=array("resume", size * resume_rows * stride, np.float32),
            arcs=self.arcs if resolution.proves else self._chosen(costs, resolution.arcs),
            returns=self.returns,
            stages=stages,
            shift=shift,
            cells=cells,
            stride=stride,
            band_shift=band_shift,
            bands=max(bands, 1),
            optimistic=resolution.optimistic,
            band_rounding=((1 << band_shift) - 1) >> (0 if resolution.optimistic or resolution.paced else 1),
            earliest_start=max(limits.earliest_start, int(starts[net.pull_out < NEVER].min(initial=NEVER))),
            change=change,
            most_change=float(change.max()),
        )

    def _chosen(self, costs: PricingCosts, each: int) -> Arcs:
        size, most = len(self.net.trip), each * IDLE_CLASSES * (PIECE_ARCS if self.base.limits.cutting else 1)
        chosen = Arcs(np.empty(size + 1, np.int32), np.empty(size * most, np.int32))
        choose_arcs(self.net, self.base.limits, costs, self.arcs, chosen, np.empty(size), np.empty(most))
        return chosen


@lru_cache(maxsize=64)
def _stages(rules: Rules, kind: DutyType | None, stopping: bool, paying: bool, optimistic: bool, bands: int) -> Stages:
    """A stage is whether the meal or a split has been had, and a range of the total break.

    A proof takes the top of that range. A search takes the bottom, so that what it is promised can be done. After a
    split only the pay depends on it, and a stage is one total: the next above for a proof, else the nearest.
    """
    limits = limits_of(rules, kind)
    meal = limits.meal_minutes if limits.meal_over < limits.max_span else 0
    allowance = limits.unpaid_break if paying and not stopping else 0
    needed = 0 if stopping else min(limits.ample_break, max([limits.window_break, *limits.need_minutes]))
    early = [need.minutes for need in rules.required_breaks if need.over < limits.meal_over]
    early.append(window_break_in(rules, min(limits.meal_over, limits.max_span)))
    ample, before_meal = max(needed, allowance), max(min(needed, max(needed - meal, *early)), allowance)
    levels = [
        _levels(limits, 0, before_meal, optimistic) if meal else [],
        _levels(limits, min(meal, ample), ample, optimistic),
        sorted({-(-allowance * level // SPLIT_LEVELS) for level in range(SPLIT_LEVELS + 1)}),
    ]
    minutes, firsts = np.arange(max(ample, meal) + 1), np.cumsum([0, *map(len, levels)])
    nudges = 0, 0, allowance // (2 * SPLIT_LEVELS)
    of = np.array(
        [firsts[n] + np.maximum(np.searchsorted(levels[n], minutes + nudges[n], "right") - 1, 0) for n in range(3)]
    )
    if not meal:
        of[0] = of[1]
    if optimistic:
        of[2] = firsts[2] + np.searchsorted(levels[2], np.minimum(minutes, allowance))
    after, on_split, unpaid, spans = [], [], [], []
    for phase, own in enumerate(levels):
        for level, beyond in zip_longest(own, own[1:]):
            rested = beyond - 1 if optimistic and beyond and phase < 2 and level else level
            after.append(of[np.maximum(phase, minutes >= meal), np.minimum(rested + minutes, minutes[-1])])
            on_split.append(of[2, rested])
            unpaid.append(min(rested, allowance))
            spans.append(_spans(rules, limits, phase, rested if beyond and phase < 2 else None, optimistic))
    unsplit = int(firsts[2])
    unbanded = 0 if stopping else unsplit
    rows = [1] * unbanded + [bands] * (unsplit - unbanded) + [bands * limits.splits_allowed] * len(levels[2])
    oldest, longest = map(ints, zip(*spans, strict=True))
    row = ints(np.cumsum([0, *rows]))
    return Stages(
        ints(of), ints(after), ints(on_split), ints(unpaid), oldest, longest, row, unbanded, unsplit, stopping
    )


def _spans(rules: Rules, limits: Limits, phase: int, rested: int | None, optimistic: bool) -> tuple[int, int]:
    """The greatest span at which a duty can be at work, and at which it can end. None is ample break."""
    oldest = longest = limits.max_span
    if rested is not None:
        forced = [window_break_in(rules, span) for span in range(limits.max_span + 1)]
        oldest = min(int(np.searchsorted(forced, rested, side="right")) - 1, limits.max_work + rested)
        if not optimistic and not rested:
            oldest = min(oldest, limits.max_stint * 9 // 8)  # Waits are no driving, so this is only a guess.
        longest = min([oldest, *(limits.need_over + rested * limits.need_by_work)[rested < limits.need_minutes]])
    if phase == 0:
        longest = min(longest, limits.meal_over)
    return oldest, -1 if limits.split_required and phase < 2 else longest


def _levels(limits: Limits, least: int, most: int, optimistic: bool) -> list[int]:
    """Where the ranges begin: at each total that a rule asks for, and evenly between."""
    step = (
        max(4, -(-(most - least) // (2 * MOST_LEVELS)))
        if optimistic
        else max(limits.min_break, -(-(most - least) // MOST_LEVELS))
    )
    asked = {least, most, *(int(need) for need in (limits.window_break, *limits.need_minutes) if least < need < most)}
    even = {level for level in range(least, most, step) if all(abs(level - other) > step // 3 for other in asked)}
    even = {level for level in even if level >= limits.min_break}
    return sorted(asked | even | ({min(limits.min_break, most)} if optimistic and least == 0 else set()))
