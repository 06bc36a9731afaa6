"""Settles the number of duties: brings the best roster and the proven bound together."""

import math
import time
from collections.abc import Callable

from solver.engine.closing import close_gap
from solver.engine.crew import Crew, Lane
from solver.engine.dive import SLACK, Pace, dive
from solver.engine.generation import Plan, generate
from solver.engine.incumbent import Incumbent
from solver.engine.master import Master
from solver.engine.proof import MIDDLING, QUICK, THOROUGH, Attempt, certify, settle, wish_for
from solver.engine.request import Request
from solver.engine.rework import rework

BRISK = Pace(0.2, Plan(0, 1, 4, 0.003), retries=4)
CAREFUL = Pace(0.02, Plan(2, 2, 5, 0.002, 150), retries=10)


class Counting:
    def __init__(self, request: Request, root: Master, best: Incumbent, crew: Crew) -> None:
        self.request, self.root, self.best, self.crew, self.board = request, root, best, crew, best.board

    @property
    def gap(self) -> float:
        return len(self.best.duties) - self.board.bound if self.best.complete else math.inf

    def run(self) -> None:
        for step in (self._first_pass, self._close, self._second_pass, self._close, self._improve):
            if self.gap <= 0:
                break
            step()
            self._post()

    def _post(self) -> None:
        self.board.lp_value, self.board.generated = self.root.value, self.crew.generated
        self.board.changed.set()

    def _first_pass(self) -> None:
        """Cheap pricing, then a quick proof beside a quick dive. This is all that a peak-bound day needs."""
        root = self.root
        self.board.enter("bounding")
        root.solve(100 if self.request.starts else 1)
        generate(root, self.crew, Plan(0, 0, 30, 0.03))
        generate(root, self.crew, Plan(1, 1, 8, 0.02))
        self._dive_and_prove(BRISK, self._prove_quickly)
        if self.board.bound >= root.value - SLACK:
            self._rework(BRISK, 4, lambda: True)

    def _second_pass(self) -> None:
        """Thorough pricing, then a full proof beside a careful dive."""
        self.board.enter("bounding")
        for rung, rounds in ((2, 120), (3, 40)):
            generate(self.root, self.crew, Plan(rung, rung, rounds, 0.003, 200), self.board.bound - 0.5)
            self._post()
        self._dive_and_prove(CAREFUL, self._prove_fully)

    def _dive_and_prove(self, pace: Pace, prove: Callable[[Lane], None]) -> None:
        target = settle(self.root)
        start = self.root.copy()

        def build(lane: Lane) -> None:
            if not self.best.complete or len(self.best.duties) > target:
                self.best.offer(dive(start, lane, pace, target))

        self._post()
        self.board.enter("building")
        self.crew.both(build, prove)

    def _certify(self, lane: Lane, attempt: Attempt) -> bool:
        """Try to raise the bound to the count that the master points to. True if the prices were found wanting."""
        count = settle(self.root)
        if self.board.bound >= count:
            return False
        certificate, news = certify(self.root, lane, attempt, wish_for(self.root, count))
        self.board.prove(certificate)
        return news and self.board.bound < count

    def _prove_quickly(self, lane: Lane) -> None:
        for attempt in (QUICK, QUICK, MIDDLING, MIDDLING, MIDDLING):
            whole = abs(self.root.value - round(self.root.value)) < SLACK
            if self._certify(lane, attempt) and whole:
                self.root.solve(100)
                generate(self.root, lane, Plan(1, 1, 3, 0.002))
            elif attempt is MIDDLING:
                break

    def _prove_fully(self, lane: Lane) -> None:
        """Exact pricing is slow on a work-bound day, so it is tried only once the widest beam finds too little."""
        root = self.root
        self._certify(lane, MIDDLING)
        for _ in range(10):
            count = settle(root)
            if self.board.bound >= count:
                break
            generate(root, lane, Plan(4, 4, 25, max(0.6 * (wish_for(root, count) - 1), 0.001), 600))
            if not self._certify(lane, THOROUGH) and self.board.bound < settle(root):
                break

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

    def _rework(self, pace: Pace, tries: int, go_on: Callable[[], bool]) -> None:
        duties = self.best.duties
        for attempt in range(tries):
            if self.gap <= 0 or not go_on():
                break
            size = (20, 30, 45, 70)[attempt % 4]
            for made in rework(self.root, duties, size, self.crew, pace):
                if self.best.offer(made) or self.best.ranked(made)[0][:2] <= self.best.rank[:2]:
                    duties = made
            self._post()
