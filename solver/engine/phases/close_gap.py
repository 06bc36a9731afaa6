"""Brings the roster and the bound together. One worker raises the bound, and whoever is free dives for fewer duties."""

import itertools
import logging
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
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
    """Whether any dive has come to its end: a roster, or a stall at the target."""

    def learn(self, step: _Step) -> None:
        if (duties := _roster_of(step)) is not None:
            self.dived |= isinstance(step, Columns)
            if len(duties) <= self.target:
                self.roster, self.target = duties, len(duties) - 1
        elif isinstance(step, Stall):
            self.dived |= step.target >= self.target
            if step.master.rows.sum() <= self.distance(step.target):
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
        self.root, self.landscape, self.turn = root, landscape, turn_of(request)
        self.shared = _Standing(root, best.duties, math.inf)
        self._own: dict[Worker, _Standing] = {}
        self._dives = {worker: self._search(worker) for worker in workers.pair}
        self._share([])

    def beside(self, proof: Iterator[int | None]) -> Iterator[None]:
        """The first worker dives while the second takes the proof's steps. It pauses after each turn.

        The proof's steps may overrun a turn by far. So the dive's turn is as long as the proof says that its next step
        will be, or else about as long as the proof's last turn.
        """

        def prove(worker: Worker) -> int | None:
            before = worker.work
            for coming in proof:
                if coming or worker.work >= before + self.turn:
                    return coming or min(worker.work - before, 2 * self.turn)
            return None

        def dive(work: int, least: int, worker: Worker) -> list[_Step]:
            """The proof reads no roster, so a new one need not wait for the end of a long try."""
            return [self._offered(step) for step in self._steps(worker, work, least)]

        turn: int | None = self.turn
        while turn:
            outcomes, turn = self.workers.both(partial(dive, turn, self._least), prove)
            self._share(outcomes)
            yield

    def alone(self) -> Iterator[None]:
        """Both workers dive, for as long as that pays."""
        self.best.state.enter("improving")
        shared, patience = self.shared, Patience(self.request, self.best, self.workers)
        while shared.target >= self._least and patience.lasts(shared.distance(shared.target), waiting=not shared.dived):
            turns = self.workers.each(lambda worker: list(self._steps(worker, self.turn, self._least)))
            self._share([self._offered(step) for turn in turns for step in turn])
            yield

    @property
    def _least(self) -> int:
        """No dive can hope for fewer duties."""
        return max(self.best.state.bound, self.root.count)

    def _steps(self, worker: Worker, work: int, least: int) -> Iterator[_Step]:
        """One turn of the worker's search. It ends early with a roster of the least count."""
        own, until = self._own[worker], worker.work + work
        while worker.work < until and own.target >= least:
            own.learn(step := next(self._dives[worker]))
            yield step

    def _offered(self, step: _Step) -> _Step:
        if (duties := _roster_of(step)) is not None:
            self.best.offer(duties)
        return step

    def _share(self, outcomes: list[_Step]) -> None:
        for outcome in outcomes:
            self.shared.learn(outcome)
        self.shared.guide, self.shared.roster = self.root.copy(), self.best.duties
        self.shared.target = len(self.best.duties) - 1 if self.best.complete else math.inf
        self._own = {worker: replace(self.shared) for worker in self.workers.pair}
        log.debug("diving for %s duties: %s chains left", self.shared.target, self.shared.distance(self.shared.target))

    def _search(self, worker: Worker) -> Iterator[_Step]:
        """Dive again from the nearest stall at the target. Dive afresh if there is none, or if the guide has improved.

        Where the master's value is whole, annealing often does as well. So the second worker then anneals the best
        roster while the first dive is under way, and after that in turn with its own dives.
        """
        dived_from = math.inf
        for attempt in itertools.count():
            own, params = self._own[worker], self.params
            guide, stall = own.guide, own.stalls.get(own.target)
            worker.work += self.turn // 100  # Every attempt counts as work, however little is left to do in it.
            if worker is not self.workers.first and guide.is_whole and (attempt % 2 or not own.dived):
                yield _Annealed(self._annealed(own.roster, len(own.roster) - 1, guide, worker))
                continue
            how = params.tie_dive if own.dived else params.first_tie_dive
            if stall and guide.value > dived_from - params.better_guide:
                steps = dive_again(guide, stall, worker, how)
            else:
                steps, dived_from = first_dive(guide, own.target, worker, how), guide.value
            for outcome in steps:
                if isinstance(outcome, Columns):
                    log.info("dive for the count: %d duties, from a master of %.2f", len(outcome), guide.value)
                    outcome = self._annealed(outcome, guide.count, guide, worker)
                yield outcome

    def _annealed(self, duties: Columns, target: int, guide: Master, worker: Worker) -> Columns:
        rosters, landscape = [duties], self.landscape.guided(guide.columns, guide.x)
        fewer_duties(landscape, duties, guide.prices.trips, target, self.params.brief_repair, worker, rosters.append)
        return rosters[-1]


def turn_of(request: Request) -> int:
    """The work after which the two workers compare their results."""
    return request.params.count.turn * max(int(request.wanted.sum()), 2)


class Patience:
    """How long the search goes on without progress. It is counted in work, and is longer under a time limit."""

    def __init__(self, request: Request, best: Incumbent, workers: Workers) -> None:
        self.params, self.limited = request.params.count.patience, request.time_limit is not None
        self.best, self.workers, self.turn, self.since = best, workers, 2 * turn_of(request), workers.work
        self.standing = (best.rank.size, math.inf)
        share = 1.0 if request.count_only else self.params.time_share
        self.deadline = math.inf if request.time_limit is None else request.began + share * request.time_limit

    def lasts(self, distance: float = math.inf, squeezing: bool = False, waiting: bool = False) -> bool:
        """Progress is a smaller roster, or less `distance` to the next one. `waiting` for a first result is free."""
        if (standing := (self.best.rank.size, distance)) < self.standing or waiting:
            self.standing, self.since = standing, self.workers.work
        params = self.params
        if squeezing:
            turns = params.squeezing if self.limited else params.squeezing_unlimited
        elif self.best.over(self.best.state.bound) <= 1:
            turns = params.near
        else:
            turns = params.far if self.limited else params.far_unlimited
        return self.workers.work - self.since < turns * self.turn and time.monotonic() < self.deadline
