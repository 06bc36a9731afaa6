"""Duties as columns of the master problem."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Flags, Floats, Ints
from solver.engine.kernels.arrays import LABEL, MOMENTS, START, WORTHLESS, Paths, PricingCosts
from solver.engine.kernels.judge import gather, judge, pack
from solver.engine.problem.day import Day, ints
from solver.model import Costs


class Rates(NamedTuple):
    """What is added to a duty's cost of 1. All are 0 while only the count matters."""

    work: float = 0.0
    rest: float = 0.0
    empty: float = 0.0
    pay: float = 0.0
    """These are by the minute."""
    route_change: float = 0.0
    duty: float = 0.0
    deadhead: float = 0.0
    """By the minute that the driver drives empty. It comes on top of `empty`, which is for rides too."""

    @classmethod
    def of(cls, costs: Costs, weight: float) -> "Rates":
        """In units of the weight."""
        each = costs.work, costs.breaks, costs.deadhead, costs.pay, costs.route_change, costs.duty
        return cls(*(cost / weight for cost in each))

    def within(self, day: Day) -> Floats:
        """By trip: the cost of the deadheads and the changes of route inside it, which only a stretch has."""
        return np.asarray(self.empty * day.empty + self.route_change * day.route_changes, float)

    def costs(self, prices: Floats, taken: Flags, split: float, at_depot: Floats) -> PricingCosts:
        """It adds the duty's own rate to `at_depot`."""
        at_depot[:, START] += self.duty
        work, rest, empty, pay, route_change, _, deadhead = map(float, self)
        return PricingCosts(prices, taken, work, rest, empty + deadhead, empty, pay, route_change, split, at_depot)


@dataclass(frozen=True)
class Columns:
    first: Ints
    legs: Ints
    """As in `Paths`. No column is empty."""
    base: Ints
    cost: Floats

    @classmethod
    def of(cls, duties: Iterable[tuple[int, Sequence[int]]] = ()) -> "Columns":
        """From (base, legs) pairs. They are not judged yet."""
        pairs = list(duties)
        first = ints(np.cumsum([0, *(len(legs) for _, legs in pairs)]))
        legs = ints([leg for _, legs in pairs for leg in legs])
        return cls(first, legs, ints([base for base, _ in pairs]), np.ones(len(pairs)))

    def __len__(self) -> int:
        return len(self.base)

    def __add__(self, other: "Columns") -> "Columns":
        return Columns(
            np.concatenate([self.first, other.first[1:] + self.first[-1]]),
            np.concatenate([self.legs, other.legs]),
            np.concatenate([self.base, other.base]),
            np.concatenate([self.cost, other.cost]),
        )

    @property
    def paths(self) -> Paths:
        return Paths(self.first, self.legs)

    @cached_property
    def lengths(self) -> Ints:
        return np.diff(self.first)

    @cached_property
    def trips(self) -> Ints:
        """The trip of each leg."""
        return np.where(self.legs < 0, ~self.legs, self.legs)

    @cached_property
    def owners(self) -> NDArray[np.intp]:
        """The column of each leg."""
        return np.repeat(np.arange(len(self)), self.lengths)

    @property
    def followed(self) -> NDArray[np.intp]:
        """The legs that are not the last of their column."""
        return np.delete(np.arange(len(self.legs)), self.first[1:] - 1)

    def legs_of(self, column: int) -> Ints:
        return self.legs[self.first[column] : self.first[column + 1]]

    def total(self, per_leg: NDArray[Any]) -> NDArray[Any]:
        """Add a figure up over each column's legs."""
        figures = per_leg.astype(np.int32) if per_leg.dtype == bool else per_leg
        return np.add.reduceat(figures, self.first[:-1]) if len(self) else figures

    def earnings(self, prices: Floats) -> Floats:
        return self.total(np.where(self.legs < 0, 0.0, prices[self.trips]))

    def driven(self, size: int) -> Flags:
        return np.bincount(self.legs[self.legs >= 0], minlength=size) > 0

    def after_split(self, day: Day) -> Flags:
        """By leg: whether a split comes before it."""
        long_gap = day.departure[self.trips] - np.roll(day.arrival[self.trips], 1) >= day.limits.split_gap
        long_gap[self.first[:-1]] = False
        return long_gap

    @cached_property
    def keys(self) -> NDArray[np.uint64]:
        """A hash of each column. A collision could only hide a column from a heuristic."""
        mixed = (self.legs.astype(np.int64) + (1 << 20)).astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
        mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)
        keys: NDArray[np.uint64] = self.total(mixed ^ (mixed >> np.uint64(32)))
        return keys + self.base.astype(np.uint64)

    def take(self, which: NDArray[Any]) -> "Columns":
        """The columns named by indices or a mask."""
        chosen = ints(np.flatnonzero(which) if which.dtype == bool else which)
        out = Paths(np.zeros(len(chosen) + 1, np.int32), np.empty(int(self.lengths[chosen].sum()), np.int32))
        gather(self.paths, chosen, out)
        return Columns(out.first, out.legs, self.base[chosen], self.cost[chosen])

    def disjoint(self, order: NDArray[Any], most: int, size: int) -> Ints:
        """Up to `most` columns, taken in this order, that drive no trip twice."""
        chosen = np.empty(len(order), np.int32)
        return chosen[: pack(self.paths, ints(order), most, np.zeros(size, bool), chosen)]

    def judged(self, day: Day, rates: Rates) -> "Columns":
        """The same columns with their true costs: infinite where a duty is illegal."""
        values = np.full(len(self), WORTHLESS)
        costs = rates.costs(-rates.within(day), np.zeros(day.size, bool), 0.0, np.zeros((day.size, MOMENTS)))
        allowed = self.total(~day.allowed[np.repeat(self.base // day.types, self.lengths), self.trips]) == 0
        for number, base in enumerate(day.bases):
            which = ints(np.flatnonzero(allowed & (self.base == number)))
            judge(base.net, base.limits, costs, np.empty(1 << 16, LABEL), self.paths, which, values)
        return replace(self, cost=np.where(values > WORTHLESS / 2, 1.0 - values, np.inf))

    def legal(self, day: Day, rates: Rates) -> "Columns":
        judged = self.judged(day, rates)
        return judged.take(np.isfinite(judged.cost))

    def without(self, gone: Flags, day: Day, rates: Rates) -> tuple["Columns", Ints]:
        """The columns once others drive the `gone` trips, and where each came from."""
        return self.less_legs(gone[self.trips], day, rates)

    def less_legs(self, lost: Flags, day: Day, rates: Rates) -> tuple["Columns", Ints]:
        """The columns once they may not drive the `lost` legs, and where each came from.

        A duty drops those legs if it stays legal, else rides them if it may, and is lost otherwise.
        """
        drives = self.legs >= 0
        useful, touched = self.total(drives & ~lost) > 0, self.total(drives & lost) > 0
        whole, changed = np.flatnonzero(useful & ~touched), np.flatnonzero(useful & touched)
        kept = replace(self, first=ints(np.append(0, np.cumsum(self.total(~lost)))), legs=self.legs[~lost])
        shorter = kept.take(changed).judged(day, rates)
        fits = np.isfinite(shorter.cost)
        riding = replace(self, legs=np.where(lost, ~self.trips, self.legs)).take(changed[~fits]).judged(day, rates)
        rides = np.isfinite(riding.cost)
        origins = np.concatenate([whole, changed[fits], changed[~fits][rides]])
        return self.take(whole) + shorter.take(fits) + riding.take(rides), ints(origins)
