"""Brings the roster and the bound together. One worker raises the bound, and whoever is free dives for fewer duties."""

import logging
import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from solver.engine.heuristics.annealing import fewer_duties
from solver.engine.heuristics.landscape import Landscape
from solver.engine.heuristics.tie_dive import Outcome, Stall, dive_again, first_dive, free_dive
from solver.engine.master.restricted import Master
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Columns
from solver.engine.problem.request import Request
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


@dataclass
class _Standing:
    """How far the dives have come."""

    guide: Master
    """The root as it was before this turn, for the dives to start from."""
    target: float
    """One duty fewer than the best roster has."""
    stalls: dict[float, Stall] = field(default_factory=dict)
    """By target: the dive that came nearest to a roster."""
    dived: bool = False
    """Whether any dive has made a roster."""

    def learn(self, outcome: Outcome) -> None:
        if isinstance(outcome, Columns):
            self.target, self.dived = min(self.target, len(outcome) - 1), True
        elif outcome and outcome.master.rows.sum() <= self.distance(outcome.target):
            self.stalls = self.stalls | {outcome.target: outcome}

    def distance(self, target: float) -> float:
        """The chains that the nearest dive had left."""
        return int(self.stalls[target].master.rows.sum()) if target in self.stalls else math.inf


class GapSearch:
    """The workers take turns of equal work, and learn of each other only in between. So timing decides nothing."""

    def __init__(
        self, request: Request, root: Master, landscape: Landscape, best: Incumbent, workers: Workers, hasty: bool
    ) -> None:
        """`hasty` says whether a careful dive would be long in giving a first fair roster."""
        self.hasty = hasty
        self.request, self.params, self.best, self.workers = request, request.params.count, best, workers
        self.root, self.landscape, self.turn = root, landscape, self.params.turn * max(int(root.wanted.sum()), 2)
        self.shared = _Standing(root, math.inf)
        self._own: dict[Worker, _Standing] = {}
        self._dives = {worker: self._dive(worker) for worker in workers.pair}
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
        patience = Patience(self.request, self.best, self.workers)
        shared = self.shared
        while self._may_gain and patience.lasts(shared.distance(shared.target), waiting=not shared.dived):
            self._share([outcome for own in self.workers.each(self._dive_for(self.turn)) for outcome in own])
            yield

    @property
    def _may_gain(self) -> bool:
        return self.shared.target >= max(self.best.state.bound, self.root.count)

    def _dive_for(self, work: int) -> Callable[[Worker], list[Outcome]]:
        least, wanted = self.root.count, self._may_gain

        def take_steps(worker: Worker) -> list[Outcome]:
            own, outcomes, until = self._own[worker], list[Outcome](), worker.clock + work
            while wanted and worker.clock < until and own.target >= least:
                outcomes.append(next(self._dives[worker]))
                own.learn(outcomes[-1])
            return outcomes

        return take_steps

    def _share(self, outcomes: list[Outcome]) -> None:
        for outcome in outcomes:
            self.shared.learn(outcome)
            if isinstance(outcome, Columns):
                self.best.offer(outcome)
        self.shared.guide = self.root.copy()
        self.shared.target = len(self.best.duties) - 1 if self.best.complete else math.inf
        self._own = {worker: replace(self.shared) for worker in self.workers.pair}
        log.debug("diving for %s duties: %s chains left", self.shared.target, self.shared.distance(self.shared.target))

    def _next_dive(self, own: _Standing, worker: Worker) -> Iterator[Outcome]:
        params = self.params
        if stall := own.stalls.get(own.target):
            return dive_again(own.guide, stall, worker, params.tie_dive)
        if self.hasty and not own.dived and own.target >= (1 + params.near) * own.guide.count:
            return free_dive(own.guide, worker, params.hasty_tie_dive)
        return first_dive(own.guide, worker, params.tie_dive)

    def _dive(self, worker: Worker) -> Iterator[Outcome]:
        """Dive again from the nearest stall at the target, or else afresh. Annealing then tries to save a duty more."""
        while True:
            own = self._own[worker]
            guide = own.guide
            for outcome in self._next_dive(own, worker):
                if isinstance(outcome, Columns):
                    log.info("dive for the count: %d duties, from a master of %.2f", len(outcome), guide.value)
                    rosters, landscape = [outcome], self.landscape.guided(guide.columns, guide.x)
                    patience = self.params.brief_repair
                    fewer_duties(landscape, outcome, guide.prices.trips, guide.count, patience, worker, rosters.append)
                    outcome = rosters[-1]
                yield outcome
            worker.work += self.turn // 100  # Every dive counts as work, however little is left to do in it.


class Patience:
    """How long the search goes on without progress. It is counted in work, and is longer under a time limit."""

    def __init__(self, request: Request, best: Incumbent, workers: Workers) -> None:
        self.params, self.limited = request.params.count.patience, request.time_limit is not None
        self.best, self.workers, self.spent, self.since = best, workers, workers.work, workers.work
        self.standing = (best.rank.size, math.inf)
        share = 1.0 if request.count_only else self.params.time_share
        self.deadline = math.inf if request.time_limit is None else request.began + share * request.time_limit

    def lasts(self, distance: float = math.inf, at_most: float = math.inf, waiting: bool = False) -> bool:
        """Progress is a smaller roster, or less `distance` to the next one. `waiting` for a first result is free."""
        if waiting:
            self.spent = self.since = self.workers.work
            return True
        if (standing := (self.best.rank.size, distance)) < self.standing:
            self.standing, self.since = standing, self.workers.work
        granted = self.params.near if self.best.over(self.best.state.bound) <= 1 else self.params.far
        share = min(granted if self.limited else self.params.unlimited, at_most)
        return self.workers.work - self.since < share * self.spent and time.monotonic() < self.deadline
