"""Settles the number of duties: brings the best roster and the proven bound together."""

import itertools
import math
import time
from collections.abc import Callable, Iterable

from solver.engine.board import round_up
from solver.engine.closing import close_gap
from solver.engine.crew import Crew, Lane
from solver.engine.dive import SLACK, Pace, dive, is_whole
from solver.engine.generation import Plan, generate
from solver.engine.incumbent import Incumbent
from solver.engine.master import Master
from solver.engine.proof import MIDDLING, QUICK, THOROUGH, Attempt, certify, settle, wish_for
from solver.engine.relaxing import head_start, loosened
from solver.engine.request import Request
from solver.engine.rework import rework
from solver.model import Result

BRISK = Pace(0.2, Plan(0, 1, 4, 0.003), retries=4)
STEADY = Pace(0.08, Plan(2, 2, 4, 0.002, 150), retries=8)
CAREFUL = Pace(0.02, Plan(3, 3, 4, 0.002, 250), retries=10)
CLOSE = Pace(0.03, Plan(2, 3, 4, 0.002, 150), retries=6)
SIZES = (20, 30, 45, 25, 70)
"""How many duties are reworked at a time."""


class Counting:
    def __init__(self, request: Request, root: Master, best: Incumbent, crew: Crew) -> None:
        self.request, self.root, self.best, self.crew, self.board = request, root, best, crew, best.board

    @property
    def gap(self) -> float:
        return len(self.best.duties) - self.board.bound if self.best.complete else math.inf

    def run(self) -> None:
        self._post()
        steps = (self._old_proof, self._first_pass, self._close, self._second_pass, self._close, self._improve)
        for step in steps:
            if self.gap > 0:
                step()
                self._post()

    def _post(self) -> None:
        value = min(self.root.value, len(self.best.duties) if self.best.complete else math.inf)
        self.board.lp_value = float(value) if math.isfinite(value) else None
        self.board.generated = self.crew.generated
        self.board.changed.set()

    def _old_proof(self) -> None:
        """An earlier solve's prices often prove the same bound again, and if not, show which duties are new."""
        if any(isinstance(start, Result) for start in self.request.starts):
            wish = wish_for(self.root, round_up(self.root.revenue(self.root.prices)))
            self.board.prove(certify(self.root, self.crew.lanes[0], QUICK, wish).certificate)

    def _first_pass(self) -> None:
        """Cheap pricing, then a quick proof beside a quick dive. This is all that a peak-bound day needs."""
        root = self.root
        self.board.enter("bounding")
        if loose := loosened(root):
            self.board.prove(head_start(root, loose, self.crew))
            root.solve(100)
            return  # Under such rules the cheap rungs miss too much.
        root.solve(100 if self.request.starts else 1)
        for plan in (Plan(0, 0, 30, 0.03), Plan(1, 1, 8, 0.02)):
            generate(root, self.crew, plan, self.board.bound + 0.1)
        self._dive_and_prove(BRISK, self._prove_quickly)
        if self.board.bound >= root.value - SLACK:
            sizes = [max(20, len(self.best.duties) // part) for part in (12, 6, 3)]
            self._rework(root, self.crew, STEADY, sizes, lambda: self.gap > 0)

    def _second_pass(self) -> None:
        """Thorough pricing, then a full proof beside a careful dive."""
        self.board.enter("bounding")
        for rung, rounds, tolerance in ((2, 120, 0.003), (3, 40, 0.003), (4, 10, 0.005)):
            generate(self.root, self.crew, Plan(rung, rung, rounds, tolerance, 250), self.board.bound + 0.01)
            self._post()
            if is_whole(self.root.value):
                self._dive_and_prove(BRISK, self._prove_quickly)
                break
        if self.gap > 0:
            roomy = self.root.value > 400 or is_whole(self.root.value)
            self._dive_and_prove(STEADY if roomy else CAREFUL, self._prove_fully, linger=True)

    def _dive_and_prove(self, pace: Pace, prove: Callable[[Lane], None], linger: bool = False) -> None:
        """The lane that dives reads neither the root nor the bound, which the other lane changes meanwhile.

        With `linger` it goes on to rework its roster, since a full proof takes longer than a dive.
        """
        target = settle(self.root)
        start = self.root.copy()

        def short(by: int = 0) -> bool:
            return not self.best.complete or len(self.best.duties) > target + by

        def build(hands: Crew | Lane) -> None:
            if short():
                self.best.offer(dive(start, hands, pace, target, None if pace is BRISK else self.best.offer))
            if linger and isinstance(hands, Lane):
                self._rework(start, hands, CLOSE, SIZES * 2, short)
                self._rework(start, hands, CLOSE, SIZES * 10, lambda: short(by=1))

        self._post()
        self.board.enter("building")
        if self.board.bound >= target:
            build(self.crew)
        else:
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
        hurried = (self.request.time_limit or math.inf) <= 30  # Then a rough bound is worth the wait.
        for attempt, tries in ((QUICK, 8), (MIDDLING, 3 * (hurried or is_whole(self.root.value)))):
            for _ in range(tries):
                if not (self._certify(lane, attempt) and is_whole(self.root.value)):
                    break
                self.root.solve(100)

    def _prove_fully(self, lane: Lane) -> None:
        """Exact pricing is slow on a work-bound day, so it is tried only once the widest beam finds too little."""
        root = self.root
        self._certify(lane, MIDDLING)
        for _ in range(10):
            count = settle(root)
            if self.board.bound >= count:
                break
            generate(root, lane, Plan(4, 5, 20, max(0.6 * (wish_for(root, count) - 1), 0.001), 600))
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
            patience = (0.15 if limit is None else 1.0 if self.gap <= 1 else 8.0) * spent
            tidy_now = limit is not None and not request.count_only and time.monotonic() > request.began + 0.8 * limit
            return self.gap > 0 and hopeful and self.crew.work - since < patience and not tidy_now

        self._rework(self.root, self.crew, CLOSE, itertools.cycle(SIZES), go_on)

    def _rework(
        self, root: Master, hands: Crew | Lane, pace: Pace, sizes: Iterable[int], go_on: Callable[[], bool]
    ) -> None:
        """Rework one part of the roster after another. A roster of the same size is a step too: it shifts the waste."""
        duties = self.best.duties
        for size in itertools.takewhile(lambda _: go_on(), sizes):
            for made in rework(root, duties, size, hands, pace):
                if self.best.offer(made) or self.best.ranked(made)[0][:2] <= self.best.rank[:2]:
                    duties = made
            self.board.generated = self.crew.generated
