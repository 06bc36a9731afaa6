"""With the bound as high as it will go, looks for a roster of fewer duties for as long as that pays."""

import itertools
import logging
import math
import time

from solver.engine import params
from solver.engine.compile.jit import Floats
from solver.engine.heuristics.annealing import fewer_duties
from solver.engine.heuristics.dive import dive, thorough_dive
from solver.engine.heuristics.landscape import Landscape
from solver.engine.heuristics.lns import lns_step
from solver.engine.master.restricted import Master
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Columns
from solver.engine.problem.request import Request
from solver.engine.workers import Workers

log = logging.getLogger(__name__)


def improve(
    request: Request, root: Master, landscape: Landscape, best: Incumbent, target: int, workers: Workers
) -> None:
    """Solve parts of the roster again, and anneal it. Given time, also dive afresh: dives differ by a duty or two."""
    best.state.enter("improving")
    patience, duties = _Patience(request, best, target, workers), best.duties

    def step_to(made: Columns) -> None:
        """A roster of the same size is a step too: it shifts the waste."""
        nonlocal duties
        if best.offer(made) or best.ranked(made)[0].size <= best.rank.size:
            duties = made
        best.state.generated = workers.generated

    def anneal(start: Columns) -> None:
        fewer_duties(landscape, start, root.prices.trips, target, params.PATIENCE, workers, step_to)

    while patience.lasts():
        for size in itertools.takewhile(lambda _: patience.lasts(), params.LNS_SIZES):
            for made in lns_step(root, duties, size, workers, params.LNS_DIVE):
                step_to(made)
        if patience.lasts():
            anneal(duties)
        if patience.lasts() and patience.allows_a_dive:
            dives = workers.each(lambda worker: dive(root, worker, thorough_dive(root), target))
            log.info("fresh dives: %d and %d duties", *map(len, dives))
            anneal(min(dives, key=len))


def anneal_on(request: Request, landscape: Landscape, prices: Floats, best: Incumbent, workers: Workers) -> None:
    """The same without pricing. Each try goes another way, but few of the later ones gain."""
    best.state.enter("improving")
    target = best.state.bound
    patience = _Patience(request, best, target, workers)
    while patience.lasts(at_most=params.IDLE_SHARE_NEAR):
        fewer_duties(landscape, best.duties, prices, target, params.LONGER_PATIENCE, workers, best.offer)


class _Patience:
    """It is counted in work done, and is longer where the caller has granted time."""

    def __init__(self, request: Request, best: Incumbent, target: int, workers: Workers) -> None:
        self.best, self.target, self.workers, self.limited = best, target, workers, request.time_limit is not None
        self.size, self.spent, self.since = best.rank.size, workers.work, workers.work
        self.elapsed = time.monotonic() - request.began
        share = 1.0 if request.count_only else params.COUNTING_SHARE
        self.deadline = math.inf if request.time_limit is None else request.began + share * request.time_limit

    def lasts(self, at_most: float = math.inf) -> bool:
        if self.best.rank.size < self.size:
            self.size, self.since = self.best.rank.size, self.workers.work
        near = self.best.over(self.best.state.bound) <= 1
        share = params.IDLE_SHARE if not self.limited else params.IDLE_SHARE_NEAR if near else params.IDLE_SHARE_FAR
        idle, share = self.workers.work - self.since, min(share, at_most)
        return self.best.over(self.target) > 0 and idle < share * self.spent and time.monotonic() < self.deadline

    @property
    def allows_a_dive(self) -> bool:
        """A dive cannot be cut short to any use, and may take as long as a third of the search before it."""
        if not self.limited:
            return self.best.over(self.target) > 1
        return time.monotonic() + self.elapsed / 3 < self.deadline
