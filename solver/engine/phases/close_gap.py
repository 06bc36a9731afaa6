"""Brings the roster and the bound together. One worker raises the bound, and whoever is free dives for fewer duties."""

import itertools
import logging
import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from solver.engine.heuristics.annealing import fewer_duties
from solver.engine.heuristics.landscape import Landscape
from solver.engine.heuristics.tie_dive import Outcome, Stall, dive_again, first_dive
from solver.engine.master.restricted import Master
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Columns
from solver.engine.problem.request import Request
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


class _Annealed(NamedTuple):
    duties: Columns


_Step = Outcome | _Annealed


@dataclass
class _Standing:
    """How far the dives have come."""

    guide: Master
    """The root as it was before this turn, for the dives to start from."""
    roster: Columns
    """The smallest so far."""
    target: float
    """One duty fewer than that, or infinite while no roster is complete."""
    stalls: dict[float, Stall] = field(default_factory=dict)
    """By target: the dive that came nearest to a roster."""
    dived: bool = False
    """Whether any dive has made a roster."""

    def learn(self, step: _Step) -> None:
        if (duties := _roster_of(step)) is not None:
            self.dived |= isinstance(step, Columns)
            if len(duties) <= self.target:
                self.roster, self.target = duties, len(duties) - 1
        elif isinstance(step, Stall) and step.master.rows.sum() <= self.distance(step.target):
            self.stalls = self.stalls | {step.target: step}

    def distance(self, target: float) -> float:
        """The chains that the nearest dive had left."""
        return int(self.stalls[target].master.rows.sum()) if target in self.stalls else math.inf


def _roster_of(step: _Step) -> Columns | None:
    return step.duties if isinstance(step, _Annealed) else step if isinstance(step, Columns) else None


class GapSearch:
    """The workers take turns of equal work, and learn of each other only in between. So timing decides nothing."""

    def __init__(self, request: Request, root: Master, landscape: Landscape, best: Incumbent, workers: Workers) -> None:
        self.request, self.params, self.best, self.workers = request, request.params.count, best, workers
        self.root, self.landscape, self.turn = root, landscape, self.params.turn * max(int(root.wanted.sum()), 2)
        self.shared = _Standing(root, best.duties, math.inf)
        self._own: dict[Worker, _Standing] = {}
        self._dives = {worker: self._search(worker) for worker in workers.pair}
        self._share([])

    def beside(self, proof: Iterator[None]) -> Iterator[None]:
        """The first worker dives while the second takes the proof's steps. It pauses after each turn."""
        turn: int | None = self.turn

        def prove(worker: Worker) -> int | None:
            before = worker.clock
            return next((worker.clock - before for _ in proof if worker.clock >= before + self.turn), None)

        while turn:  # A try at a proof cannot pause, so the dive's turn is as long as the proof's last one.
            outcomes, turn = self.workers.both(self._dive_for(turn), prove)
            self._share(outcomes)
            yield

    def alone(self) -> Iterator[None]:
        """Both workers dive, for as long as that pays."""
        self.best.state.enter("improving")
        shared, least = self.shared, self.params.patience.least_turns * self.turn
        patience = Patience(self.request, self.best, self.workers, least)
        while self._may_gain and patience.lasts(shared.distance(shared.target), waiting=not shared.dived):
            self._share([outcome for own in self.workers.each(self._dive_for(self.turn)) for outcome in own])
            yield

    @property
    def _may_gain(self) -> bool:
        return self.shared.target >= max(self.best.state.bound, self.root.count)

    def _dive_for(self, work: int) -> Callable[[Worker], list[_Step]]:
        least, wanted = self.root.count, self._may_gain

        def take_steps(worker: Worker) -> list[_Step]:
            own, outcomes, until = self._own[worker], list[_Step](), worker.clock + work
            while wanted and worker.clock < until and own.target >= least:
                outcomes.append(next(self._dives[worker]))
                own.learn(outcomes[-1])
            return outcomes

        return take_steps

    def _share(self, outcomes: list[_Step]) -> None:
        for outcome in outcomes:
            self.shared.learn(outcome)
            if (duties := _roster_of(outcome)) is not None:
                self.best.offer(duties)
        self.shared.guide, self.shared.roster = self.root.copy(), self.best.duties
        self.shared.target = len(self.best.duties) - 1 if self.best.complete else math.inf
        self._own = {worker: replace(self.shared) for worker in self.workers.pair}
        log.debug("diving for %s duties: %s chains left", self.shared.target, self.shared.distance(self.shared.target))

    def _search(self, worker: Worker) -> Iterator[_Step]:
        """Dive again from the nearest stall at the target, or else afresh.

        Where the master's value is whole, annealing often does as well. So the second worker then anneals the best
        roster while the first dive is under way, and after that in turn with its own dives.
        """
        for attempt in itertools.count():
            own, how = self._own[worker], self.params.tie_dive
            guide, stall = own.guide, own.stalls.get(own.target)
            worker.work += self.turn // 100  # Every attempt counts as work, however little is left to do in it.
            if worker is not self.workers.first and guide.is_whole and (attempt % 2 or not own.dived):
                yield _Annealed(self._annealed(own.roster, len(own.roster) - 1, guide, worker))
                continue
            for outcome in dive_again(guide, stall, worker, how) if stall else first_dive(guide, worker, how):
                if isinstance(outcome, Columns):
                    log.info("dive for the count: %d duties, from a master of %.2f", len(outcome), guide.value)
                    outcome = self._annealed(outcome, guide.count, guide, worker)
                yield outcome

    def _annealed(self, duties: Columns, target: int, guide: Master, worker: Worker) -> Columns:
        rosters, landscape, before = [duties], self.landscape.guided(guide.columns, guide.x), worker.work
        fewer_duties(landscape, duties, guide.prices.trips, target, self.params.brief_repair, worker, rosters.append)
        worker.other_work += worker.work - before  # Its work takes about twice as long as a dive's.
        return rosters[-1]


class Patience:
    """How long the search goes on without progress. It is counted in work, and is longer under a time limit."""

    def __init__(self, request: Request, best: Incumbent, workers: Workers, least_spent: int = 0) -> None:
        self.params, self.limited = request.params.count.patience, request.time_limit is not None
        self.best, self.workers, self.spent, self.since = best, workers, max(workers.work, least_spent), workers.work
        self.standing = (best.rank.size, math.inf)
        share = 1.0 if request.count_only else self.params.time_share
        self.deadline = math.inf if request.time_limit is None else request.began + share * request.time_limit

    def lasts(self, distance: float = math.inf, squeezing: bool = False, waiting: bool = False) -> bool:
        """Progress is a smaller roster, or less `distance` to the next one. `waiting` for a first result is free."""
        if waiting:
            self.spent, self.since = max(self.spent, self.workers.work), self.workers.work
            return True
        if (standing := (self.best.rank.size, distance)) < self.standing:
            self.standing, self.since = standing, self.workers.work
        params = self.params
        if squeezing:
            share = params.squeezing if self.limited else params.squeezing_unlimited
        elif self.best.over(self.best.state.bound) <= 1:
            share = params.near
        else:
            share = params.far if self.limited else params.far_unlimited
        return self.workers.work - self.since < share * self.spent and time.monotonic() < self.deadline
