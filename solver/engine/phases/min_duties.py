"""Settles the number of duties: brings the best roster and the proven bound together."""

import logging
import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from solver.engine import params
from solver.engine.bounds.driving import mean_driving_master, prove_driving
from solver.engine.bounds.enumeration import enumerate_rosters
from solver.engine.bounds.farley import certify, settle, target_value_for
from solver.engine.bounds.relaxation import hand_over, relaxed_bound, relaxed_master
from solver.engine.heuristics.annealing import fewer_duties, repair
from solver.engine.heuristics.dive import dive, is_whole, thorough_dive
from solver.engine.heuristics.landscape import Landscape
from solver.engine.master.generation import generate
from solver.engine.master.restricted import Master
from solver.engine.params import DiveParams, ProofParams
from solver.engine.phases.close_gap import anneal_on, improve
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Columns
from solver.engine.problem.request import Request
from solver.engine.state import round_up
from solver.engine.workers import Worker, Workers
from solver.model import Result

log = logging.getLogger(__name__)


class Counting:
    def __init__(self, request: Request, root: Master, best: Incumbent, workers: Workers) -> None:
        self.request, self.root, self.best, self.workers, self.state = request, root, best, workers, best.state
        self.latest = root
        """The master whose value is shown: the root, unless only a relaxed one has been solved."""

    @property
    def gap(self) -> float:
        return self.best.over(self.state.bound)

    def run(self) -> None:
        self._post()
        for step in (
            *[self._old_proof] * any(isinstance(start, Result) for start in self.request.starts),
            self._first_pass,
            self._enumerate,
            self._second_pass,
            self._enumerate,
            self._improve,
        ):
            if self.gap > 0:
                step()
                self._post()
                figures = len(self.best.duties), self.state.bound, self.latest.value
                log.info("after %s: %d duties, bound %d, master %.2f", step.__name__[1:].replace("_", " "), *figures)

    @property
    def _only_anneals(self) -> bool:
        """On a large day that is full of driving, pricing under all the rules takes minutes and gains nothing."""
        relaxed = self.latest is not self.root and self.root.wanted.sum() > params.FEW_TRIPS
        return relaxed and self.best.complete and self._landscape.fills_driving(len(self.best.duties))

    def _is_near(self, target: int) -> bool:
        return self.best.over(target) <= params.NEAR * target

    def _post(self) -> None:
        value = self.latest.value  # While trips are left out, it may hold the penalties for that.
        known = self.best.complete and math.isfinite(value)
        self.state.lp_value = float(min(value, len(self.best.duties))) if known else None
        self.state.generated = self.workers.generated
        self.state.changed.set()

    @cached_property
    def _landscape(self) -> Landscape:
        return Landscape(self.root.objective.day, self.root.wanted, self.root.side)

    def _old_proof(self) -> None:
        """An earlier solve's prices often prove the same bound again, and then annealing may do the rest."""
        count = round_up(self.root.revenue(self.root.prices))
        proof = certify(self.root, self.workers.first, params.QUICK_PROOF, target_value_for(self.root, count))
        self.state.prove(proof.certificate)
        if self.state.bound >= count:
            self._anneal(self.root, self.workers, self.state.bound, params.BRIEF_PATIENCE)

    def _first_pass(self) -> None:
        """Cheap pricing, then a quick proof beside a quick dive. This is all that a peak-bound day needs."""
        root, workers = self.root, self.workers
        self.state.enter("bounding")
        if relaxed := relaxed_master(root):
            self._relaxed_pass(relaxed)
            return
        root.solve(100 if self.request.starts else 1)
        for generation in params.FIRST_PASS:
            generate(root, workers, generation, self.state.bound + 0.1)
        target = settle(root)
        self._dive_and_prove(
            target, params.BRISK_DIVE if is_whole(root.value) else params.HASTY_DIVE, self._prove_quickly
        )
        proven = self.state.bound >= root.value - params.WHOLE
        self._anneal(root, workers, self.state.bound, params.PATIENCE if proven else params.BRIEF_PATIENCE)

    def _relaxed_pass(self, relaxed: Master) -> None:
        """Under rules that mislead cheap pricing, prove and dive without them, and anneal the roster into line."""
        generate(relaxed, self.workers, params.FIRST_PASS[0])
        self.state.prove(relaxed_bound(relaxed, self.workers, params.QUICK_RELAXED_PROOFS))
        count = math.ceil(relaxed.value - params.WHOLE)
        if self.gap > 0 and self._landscape.fills_driving(count):
            limit = self.root.objective.day.limits.max_driving
            if tighter := mean_driving_master(relaxed, limit, self.state.bound, self.workers):
                self._driving_pass(tighter)
                return
        if self.state.bound < count:
            self.state.prove(relaxed_bound(relaxed, self.workers, params.MIDDLING_RELAXED_PROOFS))
        hand_over(relaxed, self.root)
        self.latest = relaxed
        self._post()
        if self.gap > 0:
            self.state.enter("building")
            rough = dive(relaxed, self.workers, params.BRISK_DIVE, settle(relaxed))
            landscape = self._landscape.guided(relaxed.columns, relaxed.x)
            if repaired := repair(landscape, rough, params.BRIEF_PATIENCE, self.workers):
                self.best.offer(repaired)
            self._anneal(relaxed, self.workers, self.state.bound, params.PATIENCE)

    def _driving_pass(self, master: Master) -> None:
        """Where the limit on driving sets the count, a dive is no better a start for annealing than any roster."""
        self.latest, guide = master, master.copy()
        self._post()
        self.state.enter("building")
        self.workers.both(
            lambda worker: self._anneal(guide, worker, math.floor(guide.value), params.PATIENCE),
            lambda worker: prove_driving(master, self.state, worker),
        )
        hand_over(master, self.root)

    def _second_pass(self) -> None:
        """Thorough pricing, then a full proof beside a careful dive."""
        if self._only_anneals:
            return
        self.state.enter("bounding")
        self.latest = self.root
        for generation in params.SECOND_PASS:
            generate(self.root, self.workers, generation, self.state.bound + 0.01, self._post)
            if is_whole(self.root.value):
                target = settle(self.root)
                self._dive_and_prove(target, None if self._is_near(target) else params.BRISK_DIVE, self._prove_quickly)
                self._anneal(self.root, self.workers, target, params.LONG_PATIENCE)
                break
        if self.gap > 0:
            self._dive_and_prove(settle(self.root), thorough_dive(self.root), self._prove_fully)

    def _dive_and_prove(self, target: int, how: DiveParams | None, prove: Callable[[Worker], None]) -> None:
        """The worker that builds reads neither the root nor the bound, which the other changes meanwhile."""
        start = self.root.copy()
        patience = params.PATIENCE if how and how.reports else params.BRIEF_PATIENCE

        def build(workers: Workers | Worker) -> None:
            if self._is_near(target):
                self._anneal(start, workers, target, params.BRIEF_PATIENCE)
            if how and self.best.over(target) > 0:
                dived = dive(start, workers, how, target, self.best.offer)
                log.info("dive for the count: %d duties, aiming at %d", len(dived), target)
                self.best.offer(dived)
                self._anneal(start, workers, target, patience, dived)

        self._post()
        self.state.enter("building")
        if self.state.bound >= target:
            build(self.workers)
        else:
            self.workers.both(build, prove)

    def _anneal(
        self, guide: Master, workers: Workers | Worker, target: int, patience: int, duties: Columns | None = None
    ) -> None:
        """Bring these duties, or else the best roster, down towards the target."""
        if self.best.over(target) > 0:
            landscape = self._landscape.guided(guide.columns, guide.x)
            duties = duties or self.best.duties
            fewer_duties(landscape, duties, guide.prices.trips, target, patience, workers, self.best.offer)

    def _certify(self, worker: Worker, attempt: ProofParams) -> bool:
        """Try to raise the bound to the count that the master points to. True if the prices were found wanting."""
        count = settle(self.root)
        if self.state.bound >= count:
            return False
        certificate, news, _ = certify(self.root, worker, attempt, target_value_for(self.root, count))
        self.state.prove(certificate)
        return news and self.state.bound < count

    def _prove_quickly(self, worker: Worker) -> None:
        hurried = (self.request.time_limit or math.inf) <= params.HURRIED
        worth_more = hurried or is_whole(self.root.value)
        for attempt, tries in (
            (params.QUICK_PROOF, params.QUICK_TRIES),
            (params.MIDDLING_PROOF, params.MIDDLING_TRIES * worth_more),
        ):
            for _ in range(tries):
                if not (self._certify(worker, attempt) and is_whole(self.root.value)):
                    break
                self.root.solve(100)

    def _prove_fully(self, worker: Worker) -> None:
        """Exact pricing is slow on a work-bound day, so it is tried only once the widest beam finds too little."""
        root, generation = self.root, params.BEFORE_FULL_PROOF
        self._certify(worker, params.MIDDLING_PROOF)
        for _ in range(params.FULL_TRIES):
            count = settle(root)
            if self.state.bound >= count:
                break
            bearable = 0.6 * (target_value_for(root, count) - 1)
            generate(root, worker, replace(generation, tolerance=max(bearable, generation.tolerance)))
            if not self._certify(worker, params.FULL_PROOF) and self.state.bound < settle(root):
                break

    def _enumerate(self) -> None:
        """On a small day, or with a narrow gap, all rosters that could be better can be tried."""
        to_beat = len(self.best.duties) if self.best.complete else None
        enumerated = enumerate_rosters(self.root, self.state.certificate, to_beat, self.workers.first)
        if enumerated.duties is not None:
            self.best.offer(enumerated.duties)
        self.state.exhausted = max(self.state.exhausted, int(enumerated.bound))

    def _improve(self) -> None:
        if self._only_anneals:
            landscape = self._landscape.guided(self.latest.columns, self.latest.x)
            anneal_on(self.request, landscape, self.root.prices.trips, self.best, self.workers)
            return
        target = max(self.state.bound, math.ceil(self.root.value - params.WHOLE))
        landscape = self._landscape.guided(self.root.columns, self.root.x)
        improve(self.request, self.root, landscape, self.best, target, self.workers)
