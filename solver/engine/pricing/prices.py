"""What pricing is given, and what it gives back."""

from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Floats
from solver.engine.kernels.arrays import Paths
from solver.engine.problem.columns import Columns
from solver.engine.problem.side_constraints import SideConstraints


class Prices(NamedTuple):
    trips: Floats
    side: Floats
    """The side constraints' duals, 0 or more."""

    def smoothed(self, earlier: "Prices", share: float) -> "Prices":
        """These prices, with this share of the earlier ones mixed in. Those may lack the newest side constraints."""
        if not share:
            return self
        side = np.append(earlier.side, self.side[len(earlier.side) :])
        return Prices(self.trips + share * (earlier.trips - self.trips), self.side + share * (side - self.side))

    def earnings(self, columns: Columns, side: SideConstraints) -> Floats:
        """What each column's trips earn, less what the side constraints charge it."""
        charged = self.side != 0
        return np.asarray(columns.earnings(self.trips) - side.only(charged).coefficients(columns) @ self.side[charged])


class Found(NamedTuple):
    columns: Columns
    best: float
    """The greatest value found, or the threshold. After an exact search, no legal duty is worth more."""
    endings: Floats | None = None
    """From exact one-way pricing: the same, for the duties that end with each trip of the day."""

    def merge(self, other: "Found") -> "Found":
        return Found(self.columns + other.columns, max(self.best, other.best))


class PricedPaths(NamedTuple):
    """What one search finds in one base's network."""

    paths: Paths
    values: Floats
    steps_left: int = 0
    """Below 0 if the search ran out of room or of steps, so that there may be better duties."""
    endings: Floats | None = None
    """As in `Found`, but for the trips of the network."""
