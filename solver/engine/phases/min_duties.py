"""Settles the number of duties: brings the best roster and the proven bound together."""

import logging
import math
from collections.abc import Iterator
from functools import cached_property

from solver.engine.bounds.count import CountProof
from solver.engine.bounds.driving import mean_driving_master, prove_driving
from solver.engine.bounds.enumeration import enumerate_rosters
from solver.engine.bounds.farley import certify, target_value_for
from solver.engine.bounds.relaxation import hand_over, relaxed_bound, relaxed_master
from solver.engine.heuristics.annealing import fewer_duties, repair
from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.landscape import Landscape
from solver.engine.master.generation import generate, generation_rounds, rounds_until_whole
from solver.engine.master.restricted import WHOLE, Master
from solver.engine.phases.close_gap import GapSearch, Patience
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Columns
from solver.engine.problem.request import Request
from solver.engine.state import Certificate, round_up
from solver.engine.workers import Worker, Workers
from solver.model import Result

log = logging.getLogger(__name__)


class MinDuties:
    def __init__(self, request: Request, root: Master, best: Incumbent, workers: Workers) -> None:
        self.request, self.root, self.best, self.workers, self.state = request, root, best, workers, best.state
        self.params = request.params.count
        self.guide = root
        """The master that the count was found with: the root, unless only a relaxed one has been solved."""
        self.squeezed = False
        """Whether duties are so full of driving that only annealing could work on a gap, and one is left."""
        self._listed: tuple[Certificate, int | None] | None = None

    @property
    def gap(self) -> float:
        return self.best.over(self.state.bound)

    def run(self) -> None:
        self._post()
        warm = any(isinstance(start, Result) for start in self.request.starts)
        for step in (*[self._old_proof] * warm, self._quick_pass, self._listing, self._thorough_pass):
            if self.gap > 0:
                step()
                self._post()
                figures = len(self.best.duties), self.state.bound, self.guide.value
                log.info("after %s: %d duties, bound %d, master %.2f", step.__name__[1:].replace("_", " "), *figures)

    def _old_proof(self) -> None:
        """An earlier solve's prices often prove the same bound again, and then annealing may do the rest."""
        root, proof = self.root, self.params.proofs.quick
        count = round_up(root.revenue(root.prices))
        self.state.prove(certify(root, self.workers.first, proof, target_value_for(root, count, proof)).certificate)
        if self.state.bound >= count:
            self._anneal(root, self.workers, self.state.bound, self.params.brief_repair)

    def _quick_pass(self) -> None:
        """Cheap pricing, then a quick proof beside a quick dive. This is all that most peak-bound days need."""
        root, workers, params = self.root, self.workers, self.params
        self.state.enter("bounding")
        if relaxed := relaxed_master(root):
            self._relaxed_pass(relaxed)
            return
        root.solve(100 if self.request.starts else 1)
        values = [root.value]
        for generation in params.quick_generation:
            values += (root.value for _ in generation_rounds(root, workers, generation, self.state.bound + 0.1))
        peak_bound = root.rests_on_a_whole_number(values[-2:][0])
        start, target = root.copy(), root.count

        def build(workers: Workers | Worker) -> None:
            """It reads neither the root's solution nor the bound, which the other worker changes meanwhile."""
            if self.best.over(target) <= params.near * target:
                self._anneal(start, workers, target, params.brief_repair)
            if self.best.over(target) > 0:
                how, aim = (params.quick_dive, target) if peak_bound else (params.hasty_dive, 0)
                dived = dive(start, workers, how, aim)
                log.info("dive for the count: %d duties, aiming at %d", len(dived), target)
                self.best.offer(dived)
                # A master that is still falling promises too little, so annealing goes as far as it can.
                aim, patience = (target, params.brief_repair) if peak_bound else (least, params.hasty_repair)
                self._anneal(start, workers, aim, patience, dived)

        def prove(worker: Worker) -> None:
            if peak_bound:
                list(CountProof(root, self.state, worker, params.proofs).quick())
            else:
                self._price_thoroughly(worker)

        self._post()
        self.state.enter("building")
        if (least := self.state.bound) >= target:
            build(workers)
        else:
            workers.both(build, prove)
        if peak_bound and self.state.bound >= target:
            self._anneal(root, workers, self.state.bound, params.repair)

    def _price_thoroughly(self, workers: Workers | Worker) -> None:
        list(rounds_until_whole(self.root, workers, self.params.thorough_generation, self.state.bound + 0.01))
        self.root.settle()

    def _relaxed_pass(self, relaxed: Master) -> None:
        """Under rules that mislead cheap pricing, prove and dive without them, and anneal the roster into line."""
        params, proofs, workers = self.params, self.params.proofs, self.workers
        generate(relaxed, workers, params.quick_generation[0])
        self.state.prove(relaxed_bound(relaxed, workers, proofs, proofs.relaxed_quick, proofs.relaxed_quick_tries))
        count = math.ceil(relaxed.value - WHOLE)
        if self.gap > 0 and self._landscape.fills_driving(count):
            limit = self.root.objective.day.limits.max_driving
            if tighter := mean_driving_master(relaxed, limit, self.state.bound, workers, params.quick_generation):
                self._driving_pass(tighter)
                return
        if self.state.bound < count:
            self.state.prove(relaxed_bound(relaxed, workers, proofs, proofs.middling, proofs.relaxed_middling_tries))
        hand_over(relaxed, self.root)
        self.guide = relaxed
        self._post()
        if self.gap > 0:
            self.state.enter("building")
            rough = dive(relaxed, workers, params.quick_dive, relaxed.settle())
            landscape = self._landscape.guided(relaxed.columns, relaxed.x)
            if repaired := repair(landscape, rough, params.brief_repair, workers):
                self.best.offer(repaired)
            self._anneal(relaxed, workers, self.state.bound, params.repair)

    def _driving_pass(self, master: Master) -> None:
        """Where the limit on driving sets the count, a dive is no better a start for annealing than any roster."""
        self.guide, start = master, master.copy()
        self._post()
        self.state.enter("building")
        self.workers.both(
            lambda worker: self._anneal(start, worker, math.floor(start.value), self.params.repair),
            lambda worker: prove_driving(master, self.state, worker, self.params.proofs),
        )
        hand_over(master, self.root)

    def _listing(self) -> None:
        """On a small day, or with a narrow gap, all rosters that could be better can be tried."""
        proof, to_beat = self.state.certificate, len(self.best.duties) if self.best.complete else None
        if self.gap <= 0 or (self._listed and self._listed[0] is proof and self._listed[1] == to_beat):
            return
        self._listed = proof, to_beat
        enumerated = enumerate_rosters(self.root, proof, to_beat, self.workers.first, self.params.listing)
        if enumerated.duties is not None:
            self.best.offer(enumerated.duties)
        self.state.exhausted = max(self.state.exhausted, int(enumerated.bound))

    def _thorough_pass(self) -> None:
        """The full proof beside dives on connections, which go on for as long as they pay."""
        root, best, workers = self.root, self.best, self.workers
        large = self.guide is not root and root.wanted.sum() > self.request.params.few_trips
        if large and best.complete and self._landscape.fills_driving(len(best.duties)):
            self._squeeze()
            return
        relaxed, self.guide = self.guide, root
        if relaxed is not root:
            self.state.enter("bounding")
            self._price_thoroughly(workers)
        self.state.enter("building")
        search = GapSearch(self.request, root, self._landscape, best, workers)
        # The relaxed master's proof is far quicker if it goes two ways, and often as high.
        for master in (relaxed, root) if relaxed is not root and relaxed.pricer().goes_two_ways else (root,):
            self._follow(search.beside(CountProof(master, self.state, workers.pair[1], self.params.proofs).full()))
        log.info("the bound is %d, and the master %.2f", self.state.bound, root.value)
        for _ in search.alone():
            self._listing()
            self._post()
            if self.gap <= 0:
                return
        self._listing()

    def _squeeze(self) -> None:
        """On a large day that is full of driving, pricing under all the rules takes minutes and gains nothing."""
        self.state.enter("improving")
        best, params, patience = self.best, self.params, Patience(self.request, self.best, self.workers)
        landscape, prices = self._landscape.guided(self.guide.columns, self.guide.x), self.root.prices.trips
        while self.gap > 0 and patience.lasts(squeezing=True):
            fewer_duties(landscape, best.duties, prices, self.state.bound, params.long_repair, self.workers, best.offer)
        self.squeezed = self.gap > 0

    def _follow(self, steps: Iterator[None]) -> None:
        """Take the steps while there is a gap, and post the progress after each."""
        for _ in steps if self.gap > 0 else ():
            self._post()
            if self.gap <= 0:
                return

    def _post(self) -> None:
        value = self.guide.value  # While trips are left out, it may hold the penalties for that.
        known = self.best.complete and math.isfinite(value)
        self.state.lp_value = float(min(value, len(self.best.duties))) if known else None
        self.state.generated = self.workers.generated
        self.state.changed.set()

    @cached_property
    def _landscape(self) -> Landscape:
        return Landscape(self.root.objective.day, self.root.wanted, self.root.side, self.request.params.annealer)

    def _anneal(
        self, guide: Master, workers: Workers | Worker, target: int, patience: int, duties: Columns | None = None
    ) -> None:
        """Bring these duties, or else the best roster, down towards the target."""
        if self.best.over(target) > 0:
            landscape = self._landscape.guided(guide.columns, guide.x)
            duties = duties or self.best.duties
            fewer_duties(landscape, duties, guide.prices.trips, target, patience, workers, self.best.offer)
