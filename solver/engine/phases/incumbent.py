"""The best roster so far."""

import logging
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Flags
from solver.engine.master.objective import Objective
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.state import SearchState

log = logging.getLogger(__name__)


class Rank(NamedTuple):
    """Lower is better, and an earlier field outweighs all later ones."""

    missing: int
    excess: float = 0.0
    """Over the limits on the whole roster."""
    duties: int = 0
    """0 if the objective is the cost."""
    favoured_lost: int = 0
    cost: float = 0.0
    route_changes: int = 0
    unevenness: int = 0
    """The sum of the squares of the duties' work."""

    @property
    def size(self) -> tuple[int, float, int]:
        return self.missing, self.excess, self.duties

    def __str__(self) -> str:
        return f"{self.route_changes} changes of route, {self.missing} trips left out, {self.excess:g} over limits"


class Incumbent:
    """Keeps the roster of the lowest rank, and posts it."""

    def __init__(
        self, state: SearchState, tidy: Objective, wanted: Flags, side: SideConstraints, favoured: Columns
    ) -> None:
        self.state, self.tidy, self.wanted, self.side, self.favoured = state, tidy, wanted, side, favoured
        self.by_cost = tidy.day.rules.objective == "cost" and any(tidy.rates)
        self.duties = Columns.of()
        self.rank = self._unusable = Rank(missing=int(wanted.sum()) + 1)

    @property
    def complete(self) -> bool:
        """Whether it drives every trip, within all limits."""
        return self.rank.missing == 0 and not self.rank.excess

    def over(self, target: int) -> float:
        """How many duties the roster has over the target."""
        return len(self.duties) - target if self.complete else math.inf

    def offer(self, duties: Columns) -> bool:
        """Whether the roster is better, and so was kept. Only one worker offers at a time."""
        rank, duties = self.ranked(duties)
        if rank >= self.rank:
            return False
        log.log(
            logging.INFO if rank.size < self.rank.size else logging.DEBUG,
            "best roster: %d duties, %s",
            len(duties),
            rank,
        )
        self.rank, self.duties = rank, duties
        self.state.duties = tuple((int(duties.base[n]), tuple(duties.legs_of(n).tolist())) for n in range(len(duties)))
        self.state.changed.set()
        return True

    def ranked(self, duties: Columns) -> tuple[Rank, Columns]:
        """The rank of what can be used of the duties, and that: each from its cheapest base, with no idle ride."""
        day = self.tidy.day
        duties = self._cheapest_bases(self._fewer_rides(duties.legal(day, self.tidy.rates)))
        while True:
            undriven = self.wanted & ~day.optional & ~duties.driven(day.size)
            if not undriven[duties.trips].any():
                break
            duties = duties.take(duties.total(undriven[duties.trips]) == 0)  # They ride a trip that does not run.
        if not self.side.fit(duties, together=True).all():
            return self._unusable, duties
        work = np.rint(duties.judged(day, Rates(work=1.0)).cost - 1.0)
        rank = Rank(
            missing=int(undriven.sum()),
            excess=self.side.excess(duties),
            duties=0 if self.by_cost else len(duties),
            favoured_lost=0 if self.by_cost else len(self.favoured) - int(self.is_favoured(duties).sum()),
            cost=round(float(duties.cost.sum()) - len(duties), 9),
            route_changes=int(np.rint(duties.judged(day, Rates(route_change=1.0)).cost - 1.0).sum()),
            unevenness=int((work**2).sum()),
        )
        return rank, duties

    def is_favoured(self, duties: Columns) -> Flags:
        return np.isin(duties.keys, self.favoured.keys)

    def besides(self, kept: Columns) -> Columns:
        """The roster's other duties."""
        return self.duties.take(~np.isin(self.duties.keys, kept.keys))

    def _no_more_use(self, changed: Columns, duties: Columns) -> Flags:
        """Whether each changed duty weighs no more on any side constraint, and holds no bus for longer."""
        lighter = np.asarray((self.side.coefficients(changed) <= self.side.coefficients(duties)).all(axis=1))
        if fleet := self.side.fleet:
            for n in np.flatnonzero(lighter & np.isfinite(changed.cost)):
                own = (changed.take(np.array([n])), duties.take(np.array([min(n, len(duties) - 1)])))
                lighter[n] = (fleet.load(self.tidy.day, own[0]) <= fleet.load(self.tidy.day, own[1])).all()
        return lighter

    def _cheapest_bases(self, duties: Columns) -> Columns:
        day = self.tidy.day
        for base in range(len(day.bases)) if len(day.bases) > 1 else ():
            moved = replace(duties, base=np.full_like(duties.base, base)).judged(day, self.tidy.rates)
            better = (moved.cost < duties.cost - 1e-12) & ~self.is_favoured(duties) & self._no_more_use(moved, duties)
            duties = (duties + moved).take(np.arange(len(duties)) + len(duties) * better)
        return duties

    def _fewer_rides(self, duties: Columns) -> Columns:
        """Drop each ride that its duty can do without at no greater cost."""
        day, riding = self.tidy.day, (duties.total(duties.legs < 0) > 0) & ~self.is_favoured(duties)
        result = duties.take(~riding)
        for column in np.flatnonzero(riding):
            duty = duties.take(np.array([column]))
            while True:
                legs, base = duty.legs.tolist(), int(duty.base[0])
                options = [
                    [leg for leg in legs if leg >= 0],
                    *([leg for leg in legs if leg != r] for r in legs if r < 0),
                ]
                shorter = Columns.of((base, o) for o in options if 0 < len(o) < len(legs)).judged(day, self.tidy.rates)
                shorter = shorter.take((shorter.cost <= duty.cost[0] + 1e-12) & self._no_more_use(shorter, duty))
                if not len(shorter):
                    break
                duty = shorter.take(np.array([shorter.cost.argmin()]))
            result += duty
        return result.take(np.argsort(np.argsort(riding, kind="stable")))
