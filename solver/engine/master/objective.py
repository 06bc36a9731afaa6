"""What a master minimises."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.engine.compile.jit import Flags, Floats
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day

PENALTY = 8.0
"""The cost of leaving out a trip that cannot be a duty on its own, and of each unit over a side constraint."""
TWICE_CUT = 0.01
"""The cost of covering a minute of a block twice. A true partition's prices swing too widely to converge."""


@dataclass(frozen=True)
class Objective:
    """A day and what its duties cost."""

    day: Day
    rates: Rates
    passable: Flags
    """The trips that a duty may ride."""
    favoured: Columns | None = None
    discount: float = 0.0
    """Taken off the cost of each favoured duty. It is for goals without rates."""

    def costed(self, columns: Columns) -> Columns:
        """Legal columns with this objective's costs."""
        if any(self.rates):
            return columns.judged(self.day, self.rates)
        favoured = np.zeros(len(columns)) if self.favoured is None else np.isin(columns.keys, self.favoured.keys)
        return replace(columns, cost=1.0 - self.discount * favoured)

    @cached_property
    def alone(self) -> Columns:
        """Each trip as a duty on its own, from its cheapest base; the cost is infinite where that is illegal."""
        size, bases = self.day.size, len(self.day.bases)
        each = Columns.of((base, [trip]) for base in range(bases) for trip in range(size)).judged(self.day, self.rates)
        return each.take(each.cost.reshape(bases, size).argmin(axis=0) * size + np.arange(size))

    @cached_property
    def highest(self) -> Floats:
        """No price is higher: at this cost the master may cover a trip without a column."""
        return np.minimum(self.alone.cost, PENALTY)

    @cached_property
    def lowest(self) -> Floats:
        """No price is lower: at this cost a second duty may ride the trip. Without rides the cover is a partition."""
        if self.day.limits.rides_allowed:
            return -self.rates.empty * self.day.minutes
        if self.day.cutting:
            return np.where(self.day.optional, 0.0, -TWICE_CUT * (self.day.minutes + 5) * any(self.rates))
        return np.full(self.day.size, -PENALTY)
