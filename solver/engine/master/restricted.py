"""The restricted master: cover the trips with fractions of the columns at hand. Its duals are the prices."""

import copy
import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Flags, Floats
from solver.engine.kernels.arrays import NONE
from solver.engine.master.objective import PENALTY, Objective
from solver.engine.master.pdlp import solve_with_pdlp
from solver.engine.master.programme import Point, Programme
from solver.engine.params.master import MasterParams
from solver.engine.pricing.pricer import Pricer
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import ints
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.problem.ties import Ties
from solver.engine.workers import Halt

WHOLE = 0.03
"""A master's value that is this near a whole number counts as that number."""


class Master:
    """Its arrays are replaced, never changed, so a shallow copy is a snapshot."""

    def __init__(
        self,
        objective: Objective,
        wanted: Flags,
        side: SideConstraints,
        prices: Prices,
        halt: Halt,
        params: MasterParams,
    ) -> None:
        self.objective, self.wanted, self.side, self.halt, self.params = objective, wanted, side, halt, params
        # A trip's own duty would weigh on the side constraints, so with those it takes a column to cover it.
        self.highest = np.full(len(wanted), PENALTY) if side.soft else objective.highest
        self.highest = np.where(objective.day.optional, 0.0, self.highest)
        self.lowest = objective.lowest
        self.prices = Prices(np.where(wanted, np.clip(prices.trips, objective.lowest, self.highest), 0.0), prices.side)
        self.ties = Ties.none(len(wanted))
        self.columns = Columns.of()
        self.x: Floats = np.zeros(0)
        self.value = np.inf
        """An estimate of the optimum over the columns that the last sifting kept."""
        self.error = np.inf
        """How far the estimate may be off."""
        self.primal_weight = 1.0
        self.rounds = 0
        self.driving_multiplier = 0.0
        """As in `CompletionBounds`."""

    @property
    def count(self) -> int:
        """The number of duties that the value points to."""
        return math.ceil(self.value - 0.01)

    @property
    def is_whole(self) -> bool:
        """Whether the value is a whole number, as it is on a peak-bound day."""
        return abs(self.value - round(self.value)) < max(WHOLE, 3 * self.params.settled * self.value)

    @property
    def rows(self) -> Flags:
        """The trips that have a row. The first trip of a chain stands for all of it, and carries its price."""
        return self.wanted & self.ties.leads

    def _in_rows(self, columns: Columns) -> Flags:
        return np.asarray((columns.legs >= 0) & self.ties.leads[columns.trips])

    def copy(self) -> "Master":
        return copy.copy(self)

    def under(self, objective: Objective, prices: Prices) -> "Master":
        """A master without columns for the same trips and side constraints."""
        return Master(objective, self.wanted, replace(self.side, day=objective.day), prices, self.halt, self.params)

    def ask_for(self, duties: int) -> None:
        """Cover the trips with at least so many duties."""
        self.constrain(self.side.with_at_least(duties))

    def constrain(self, side: SideConstraints) -> None:
        """Go on with these side constraints, which begin with its own."""
        duals = np.append(self.prices.side, np.zeros(len(side) - len(self.side)))
        self.side, self.prices = side, self.prices._replace(side=duals)

    def cap_prices(self) -> None:
        """From now on no price rises, so that mending some prices cannot make a new duty pay elsewhere."""
        self.highest = np.maximum(self.prices.trips.round(9), self.objective.lowest)  # PDLP warns of bounds like 1e-22.

    def revenue(self, prices: Prices) -> float:
        """What the prices say that any roster of the wanted trips earns at least."""
        return float(prices.trips[self.wanted].sum() - (prices.side * self.side.limits).sum())

    def reduced_costs(self, columns: Columns) -> Floats:
        return columns.cost - self.prices.earnings(columns, self.side)

    def pricer(self, exact: bool = False) -> Pricer:
        """Other duties' trips stay in the network, as rides, only for a proof or where a trip cannot do without."""
        objective = self.objective
        with_rides = exact or not np.isfinite(objective.alone.cost[self.wanted]).all()
        passable = objective.passable if with_rides else None
        pricer = Pricer(objective.day, self.wanted, objective.rates, self.side, passable, self.ties)
        pricer.driving_multiplier = self.driving_multiplier
        return pricer

    def add(self, columns: Columns, shares: Floats | float = 0.0) -> None:
        """Add legal columns, with the objective's costs if it has rates. They lose the trips that are not wanted."""
        x = np.broadcast_to(shares, len(columns))
        self._set(self.columns + columns, np.concatenate([self.x, x]))

    def drop_columns(self) -> None:
        self.columns, self.x = Columns.of(), np.zeros(0)

    def _set(self, columns: Columns, x: Floats) -> None:
        """Keep what is usable, and merge equal columns."""
        objective, drives = self.objective, columns.legs >= 0
        if not (self.wanted[columns.legs[drives]].all() and columns.total(drives).all()):
            columns, origins = columns.without(~self.wanted, objective.day, objective.rates)
            x = x[origins]
        if not objective.passable[columns.trips].all():
            runs = columns.total(~objective.passable[columns.trips]) == 0
            columns, x = columns.take(runs), x[runs]
        _, first, merged = np.unique(columns.keys, return_index=True, return_inverse=True)
        fits = self.side.fit(columns)[first]
        self.columns, self.x = columns.take(first[fits]), np.bincount(merged, x, len(first))[fits].astype(float)
        if not any(objective.rates):
            self.columns = objective.costed(self.columns)

    def trim(self) -> None:
        """Keep the columns in use, and of the rest those that come closest to paying."""
        most = self.params.columns_per_trip * int(self.rows.sum()) + self.params.spare_columns
        if len(self.columns) > most:
            rank = np.where(self.x > 1e-6, -1.0 - self.x, self.reduced_costs(self.columns))
            keep = (self.x > 1e-3) | ((self.columns.cost < 1) & (self.objective.favoured is not None))
            keep[np.argpartition(rank, most)[:most]] = True
            self.columns, self.x = self.columns.take(keep), self.x[keep]

    def pick(self, order: NDArray[np.intp], most: int) -> Columns:
        """Up to `most` columns, taken in this order, that can be in one roster."""
        chosen = self.columns.take(self.columns.disjoint(order, most, len(self.wanted)))
        return chosen.take(self.side.fit(chosen, together=True))

    def remove(self, duties: Columns) -> None:
        """Go on without the trips that these duties drive."""
        self.wanted = self.wanted & ~duties.driven(len(self.wanted))
        self.prices = self.prices._replace(trips=np.where(self.wanted, self.prices.trips, 0.0))
        self.side = self.side.after(duties)
        self._set(self.columns, self.x)

    def tie(self, ties: Ties) -> None:
        """Go on with these ties, which include its own. A column drops the trips of the chains that it breaks.

        A chain that is a legal duty becomes a column. Covering it without a column costs a little more than that.
        """
        objective = self.objective
        heads = ints(np.unique(ties.heads[ties.next != self.ties.next]))
        self.prices = self.prices._replace(trips=ties.totals(self.prices.trips))
        self.lowest, self.highest = ties.totals(self.lowest), self.highest.copy()
        self.highest[heads], self.ties = PENALTY, ties
        alone = ties.chains(heads).legal(objective.day, objective.rates)
        self.highest[alone.legs[alone.first[:-1]]] = PENALTY if self.side.soft else alone.cost + 0.01
        shorter, origins = self.columns.less_legs(ties.broken(self.columns), objective.day, objective.rates)
        self._set(shorter + alone, np.append(self.x[origins], np.zeros(len(alone))))

    def solve(self, steps: int, restarts: int = 1) -> None:
        """Improve the solution at hand. The prices need not be optimal: every bound is proven from them afresh."""
        for _ in range(restarts):
            self.halt.check()
            self._take_steps(steps, self.params.primal_weights)

    def settle(self) -> int:
        """Solve closely, as a proof needs, and return the count."""
        params = self.params
        for call in range(params.settling_calls):
            before = self.value
            self.halt.check()
            self._take_steps(params.settling_steps, params.late_weights if call > 1 else params.primal_weights)
            if self.error + abs(self.value - before) < params.settled * self.value:
                break
        return self.count

    def rests_on_a_whole_number(self, earlier_value: float) -> bool:
        """Whether it looks peak-bound. If its value has hardly fallen from the earlier one, it is settled to see."""
        if earlier_value > (1 + self.params.at_rest) * self.value:
            return False
        self.settle()
        return self.is_whole

    def _take_steps(self, steps: int, weights: tuple[float, float]) -> None:
        self.primal_weight = float(np.clip(self.primal_weight, *weights))
        active = self._active_rows()
        constraints, trips = self.side.only(active), int(self.rows.sum())
        working, side = self._sifted(constraints, self.prices.side[active])
        lp = self._programme(self.columns.take(working), constraints, side)
        before = Point(self.x[working], np.append(self.prices.trips[self.rows], -self.prices.side[active]))
        x, y = solve_with_pdlp(lp, before, steps)
        self._rebalance(lp, x - before.x, y - before.y)
        prices = Prices(np.zeros(len(self.wanted)), np.zeros(len(self.side)))
        prices.trips[self.rows], prices.side[active] = y[:trips], -y[trips:]
        self.x, self.prices = np.zeros(len(self.columns)), prices
        self.x[working] = x
        cover = np.bincount(lp.rows, np.repeat(x, np.diff(lp.first)), trips)
        shortfall = y * (lp.demand - np.append(cover, (x[:, None] * lp.side).sum(axis=0)))
        self.value = float((lp.cost * x).sum() + shortfall.sum())
        inside = (y > lp.lowest + 1e-6) & (y < lp.highest - 1e-6)
        self.error = abs(self.value - self.revenue(self.prices)) + float(np.abs(shortfall[inside].sum()))

    def _active_rows(self) -> Flags:
        """Add the rows for buses that the solution passes, and leave out for now those that it is well within."""
        if (fleet := self.side.fleet) is None:
            return np.ones(len(self.side), bool)
        over = fleet.load(self.side.day, self.columns, self.x) - fleet.spare
        self.constrain(self.side.with_passed_bus_rows(over, self.params.bus_rows))
        tight = over[self.side.slots] > -self.params.bus_rows.slack
        return np.asarray((self.side.slots == NONE) | (self.prices.side > 0) | tight)

    def _sifted(self, constraints: SideConstraints, duals: Floats) -> tuple[NDArray[np.intp], Floats]:
        """The columns in use or near to paying, and their side coefficients. PDLP is quicker if sorted by length."""
        columns, side = self.columns, constraints.coefficients(self.columns)
        reduced_costs = columns.cost - columns.earnings(self.prices.trips) + side @ duals  # As `side` is at hand.
        sifting = np.inf if self.objective.day.rules.objective == "cost" else self.params.sifting
        near = np.flatnonzero((self.x > 1e-9) | (reduced_costs < sifting))
        lengths = columns.total(self._in_rows(columns)) + np.count_nonzero(side, axis=1)
        working = near[np.argsort(lengths[near], kind="stable")]
        return working, side[working]

    def _rebalance(self, lp: Programme, x_move: Floats, y_move: Floats) -> None:
        """Give longer steps to the side that has further to go."""
        primal, dual = float((x_move**2 / lp.x_step).sum()), float((y_move**2 / lp.y_step).sum())
        if primal > 1e-12 and dual > 1e-12:
            self.primal_weight *= (0.5 * primal / dual) ** 0.25

    def _programme(self, columns: Columns, constraints: SideConstraints, side: Floats) -> Programme:
        wanted, drives = self.rows, self._in_rows(columns)
        rows, lengths = (np.cumsum(wanted) - 1).astype(np.uint32)[columns.legs[drives]], columns.total(drives)
        row_sums = np.append(np.bincount(rows, minlength=int(wanted.sum())), np.abs(side).sum(axis=0))
        return Programme(
            first=np.concatenate([[0], np.cumsum(lengths)]).astype(np.uint32),
            rows=rows,
            side=side,
            cost=columns.cost,
            demand=np.append(np.ones(int(wanted.sum())), constraints.limits),
            lowest=np.append(self.lowest[wanted], np.full(len(constraints), -PENALTY)),
            highest=np.append(self.highest[wanted], np.zeros(len(constraints))),
            x_step=self.primal_weight / np.maximum(lengths + np.abs(side).sum(axis=1), 1),
            y_step=1.0 / self.primal_weight / np.maximum(row_sums, 1),
        )
