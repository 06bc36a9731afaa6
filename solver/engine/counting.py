"""Settles the number of duties: brings the best roster and the proven bound together."""

import math
import time

from solver.engine.closing import close_gap
from solver.engine.crew import Crew, Lane
from solver.engine.dive import SLACK, Pace, dive
from solver.engine.generation import Plan, generate
from solver.engine.incumbent import Incumbent
from solver.engine.master import Master
from solver.engine.proof import QUICK, THOROUGH, Attempt, certify, settle, wish_for
from solver.engine.request import Request
from solver.engine.rework import rework

BRISK = Pace(0.2, Plan(0, 1, 4, 0.003), retries=4)
CAREFUL = Pace(0.02, Plan(2, 2, 5, 0.002, 150), retries=10)
import os


def log(*a):
    if os.environ.get("LOG"):
        print(f"{time.monotonic() - T0:6.2f}", *a, flush=True)


T0 = time.monotonic()


class Counting:
    def __init__(self, request: Request, root: Master, best: Incumbent, crew: Crew) -> None:
        self.request, self.root, self.best, self.crew, self.board = request, root, best, crew, best.board

    @property
    def gap(self) -> float:
        return len(self.best.duties) - self.board.bound if self.best.complete else math.inf

    def run(self) -> None:
        for step in (self._first_pass, self._close, self._converge, self._dive, self._close, self._improve):
            if self.gap <= 0:
                break
            log(step.__name__, self.best.rank, self.board.bound)
            step()
            self._post()
        log("end", self.best.rank, self.board.bound)

    def _post(self) -> None:
        self.board.lp_value, self.board.generated = self.root.value, self.crew.generated
        self.board.changed.set()

    def _first_pass(self) -> None:
        """Cheap pricing, then a quick proof beside a quick dive. This is all that a peak-bound day needs."""
        root = self.root
        self.board.enter("bounding")
        root.solve(100 if root.x.sum() and self.request.starts else 1)
        generate(root, self.crew, Plan(0, 0, 30, 0.03))
        log("rung0", root.value, root.rounds)
        generate(root, self.crew, Plan(1, 1, 8, 0.02))
        target = settle(root)
        log("rung1", root.value, root.rounds)
        self._post()
        self.board.enter("building")
        start = root.copy()
        self.crew.both(lambda lane: self._brisk_dive(start, lane, target), lambda lane: self._prove(lane, QUICK, 4))
        if abs(root.value - round(root.value)) < SLACK:
            self._rework(BRISK, 4, lambda: len(self.best.duties) > round(root.value))

    def _brisk_dive(self, start: Master, lane: Lane, target: int) -> None:
        if not self.best.complete or len(self.best.duties) > target:
            self.best.offer(dive(start, lane, BRISK, target))
        log("dived", self.best.rank)

    def _prove(self, lane: Lane, attempt: Attempt, tries: int) -> None:
        """Raise the bound to the count that the master points to. A failed try leaves duties that mend the prices."""
        root = self.root
        for _ in range(tries):
            count, size = settle(root), len(root.x)
            if self.board.bound >= count:
                break
            self.board.prove(c := certify(root, lane, attempt, wish_for(root, count)))
            log("certify", root.value, c.revenue, c.most, self.board.bound, len(root.x) - size)
            if self.board.bound >= count or len(root.x) == size:
                break
            root.solve(100)
            generate(root, lane, Plan(1, 1, 3, 0.002))

    def _converge(self) -> None:
        """Solve the relaxation closely, with ever more thorough pricing, until the bound has caught up with it."""
        root, lane = self.root, self.crew.lanes[0]
        self.board.enter("bounding")
        for rung, tolerance in ((2, 0.004), (3, 0.002), (4, 0.001), (4, 0.0005), (4, 0.0002), (4, 0.0001)):
            generate(root, self.crew, Plan(min(rung, 3), rung, 100, tolerance, 200), self.board.bound)
            log("rung", rung, root.value, root.rounds)
            self._post()
            if rung > 2 or root.value - math.floor(root.value + SLACK) < SLACK:
                self._prove(lane, THOROUGH, 1)
            if self.gap <= 0 or self.board.bound >= settle(root):
                break

    def _dive(self) -> None:
        self.board.enter("building")
        self.best.offer(dive(self.root, self.crew, CAREFUL, math.ceil(self.root.value - SLACK)))

    def _close(self) -> None:
        """On a small day, or with a narrow gap, all rosters that could be better can be tried."""
        to_beat = len(self.best.duties) if self.best.complete else None
        closed = close_gap(self.root, self.board.certificate, to_beat, self.crew.lanes[0])
        if closed.duties is not None:
            self.best.offer(closed.duties)
        self.board.exhausted = max(self.board.exhausted, closed.bound)

    def _improve(self) -> None:
        """Go on while it pays. Patience is counted in work done, and is longer where the caller has granted time."""
        request, spent, limit = self.request, self.crew.work, self.request.time_limit
        self.board.enter("improving")
        rank, since = self.best.rank[:2], spent

        def go_on() -> bool:
            nonlocal rank, since
            if self.best.rank[:2] < rank:
                rank, since = self.best.rank[:2], self.crew.work
            hopeful = not self.best.complete or len(self.best.duties) > math.ceil(self.root.value - SLACK)
            patience = (0.3 if self.gap <= 1 else 1.0) * (1 if limit is None else 8) * spent
            tidy_now = limit is not None and not request.count_only and time.monotonic() > request.began + 0.8 * limit
            return hopeful and self.crew.work - since < patience and not tidy_now

        self._rework(CAREFUL._replace(share=0.04, retries=6), 10_000, go_on)

    def _rework(self, pace: Pace, tries: int, go_on) -> None:
        duties = self.best.duties
        for attempt in range(tries):
            if self.gap <= 0 or not go_on():
                break
            size = (20, 30, 45, 70)[attempt % 4]
            for made in rework(self.root, duties, size, self.crew, pace):
                if self.best.offer(made) or self.best.ranked(made)[0][:2] <= self.best.rank[:2]:
                    duties = made
                log("rework", size, len(made), len(duties))
            self._post()
