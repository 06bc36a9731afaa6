"""The best that is known so far. The search writes it, and the caller's thread reads it at any moment."""

import math
import threading
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.problem.tasks import Task
from solver.model import Phase, Pool, Rules

if TYPE_CHECKING:  # It imports numba, which the caller's thread need not wait for.
    from solver.engine.problem.side_constraints import SideConstraints

Legs = tuple[int, tuple[int, ...]]
"""A duty: its base's number, and its trips' numbers, complemented (~) for rides."""


class Certificate(NamedTuple):
    """No legal duty is worth more than `most` at these prices, and the duties of any roster earn at least `revenue`."""

    prices: NDArray[np.float64]
    revenue: float
    most: float
    side: NDArray[np.float64] | None = None
    """The side constraints' duals that go with the prices; None for 0."""
    rows: "SideConstraints | None" = None
    """The side constraints that those duals are for. Each copy of a master adds its own rows for buses."""

    def duties(self, left_out: Sequence[int] = ()) -> float:
        """The bound on the count, for rosters that drive all but these trips."""
        return (self.revenue - float(self.prices[list(left_out)].sum())) / self.most

    @property
    def whole(self) -> int:
        return round_up(self.duties())


def round_up(bound: float) -> int:
    return max(0, math.ceil(bound - 1e-6))


def plain_certificate(trips: Sequence[Task], wanted: NDArray[np.bool_], rules: Rules) -> Certificate:
    """The better of two bounds that need no search: the most trips under way at once, and the hours to be driven."""
    departure, arrival, driving = np.array([(trip.departure, trip.arrival, trip.driving) for trip in trips]).T
    departure, arrival = departure - departure.min(), arrival - departure.min()
    slots = int(arrival.max()) + 1
    running = np.cumsum(np.bincount(departure[wanted], minlength=slots) - np.bincount(arrival[wanted], minlength=slots))
    peak = (wanted & (departure <= running.argmax()) & (running.argmax() < arrival)).astype(float)
    work = wanted * (arrival - departure) / min(rules.max_span, rules.max_work or rules.max_span)
    prices = max(peak, work, wanted * driving / (rules.max_driving or rules.max_span), key=np.sum)
    return Certificate(prices, float(prices.sum()), 1.0)


class SearchState:
    """Counts and costs here leave the locked duties out."""

    def __init__(self, certificate: Certificate) -> None:
        self.changed = threading.Event()
        self.phase: Phase = "starting"
        self.duties: tuple[Legs, ...] | None = None
        self.certificate = certificate
        self.exhausted = 0
        """A bound on the count that came from trying all rosters."""
        self._cost_bounds: dict[int, float] = {}
        self.least_cost: float | None = None
        """A bound on the cost of a roster of any size."""
        self.impossible: frozenset[int] = frozenset()
        """The trips proven to fit no legal duty."""
        self.lp_value: float | None = None
        self.generated = 0
        self.pool: Pool | None = None
        self.error: BaseException | None = None

    @property
    def bound(self) -> int:
        return max(self.certificate.whole, self.exhausted)

    def prove(self, certificate: Certificate) -> None:
        if certificate.duties() > self.certificate.duties():
            self.certificate = certificate
            self.changed.set()

    def prove_cost(self, duties: int, bound: float) -> None:
        self._cost_bounds[duties] = max(self._cost_bounds.get(duties, 0.0), float(bound))

    def prove_least_cost(self, bound: float) -> None:
        self.least_cost = max(self.least_cost or 0.0, bound)
        self.changed.set()

    def cost_bound(self, duties: int) -> float | None:
        """No roster of exactly this many duties costs less."""
        return max(self._cost_bounds.get(duties, 0.0), self.least_cost or 0.0) or self.least_cost

    def enter(self, phase: Phase) -> None:
        self.phase = phase
        self.changed.set()
