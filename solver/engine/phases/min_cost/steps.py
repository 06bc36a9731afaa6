"""The steps that lower a roster's cost, whether its count is settled or free."""

import logging
from collections.abc import Iterable

import numpy as np

from solver.engine.compile.jit import Floats
from solver.engine.heuristics.annealing import cheaper, polished
from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.landscape import Landscape
from solver.engine.heuristics.lns import lns_step
from solver.engine.heuristics.tie_dive import tie_dive
from solver.engine.master.generation import generate
from solver.engine.master.restricted import Master
from solver.engine.params.cost import CoolingParams
from solver.engine.params.dives import DiveParams, LnsParams, TieDiveParams
from solver.engine.params.pricing import GenerationParams
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Columns, Rates
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


class CostSearch:
    """It changes all of the best roster but the `kept` duties. The `rates` are in units of `weight`."""

    def __init__(self, best: Incumbent, kept: Columns, landscape: Landscape, rates: Rates, weight: float) -> None:
        self.best, self.kept, self.rates, self.weight = best, kept, rates, weight
        self.landscape = self._unguided = landscape

    @property
    def free(self) -> Columns:
        """The best roster's duties that may change."""
        return self.best.besides(self.kept)

    def cost_of(self, duties: Columns) -> float:
        return float((duties.judged(self.landscape.day, self.rates).cost - 1.0).sum()) * self.weight

    def offer(self, duties: Columns | None) -> bool:
        return duties is not None and self.best.offer(self.kept + duties)

    def guide_by(self, master: Master) -> None:
        """From now on, annealing also tries the connections that the master uses."""
        self.landscape = self._unguided.guided(master.columns, master.x)

    def generate(self, master: Master, runs: Iterable[GenerationParams], workers: Workers | Worker) -> None:
        for generation in runs:
            generate(master, workers, generation)
            cost = (master.value - master.x.sum() * (1.0 + master.objective.rates.duty - self.rates.duty)) * self.weight
            log.info("master for the cost: %.0f, %.1f duties", cost, master.x.sum())

    def dive(self, master: Master, params: DiveParams | TieDiveParams, worker: Worker) -> Columns:
        """The dive's duties. If the master's rules are relaxed, some may be illegal."""
        dived = dive(master, worker, params) if isinstance(params, DiveParams) else tie_dive(master, worker, params)
        self.offer(dived)
        self._log("a dive")
        return dived

    def anneal(self, duties: Columns, count: int, prices: Floats, params: CoolingParams, worker: Worker) -> bool:
        """Anneal the `count` duties that earn most into a roster of at most that many. True if it is the best now."""
        fullest = duties.take(np.argsort(-duties.earnings(prices), kind="stable")[:count])
        better = self.offer(cheaper(self.landscape, fullest, count, self.rates, worker, params))
        self._log("annealing")
        return better

    def solve_parts_again(
        self, master: Master, sizes: Iterable[int], params: LnsParams, workers: Workers | Worker
    ) -> None:
        for size in sizes:
            for made in lns_step(master, self.free, size, workers, params):
                self.offer(made)
        self._log("solving parts again")

    def polish(self, worker: Worker) -> None:
        self.offer(polished(self.landscape_of_best(), self.free, self.rates, worker))
        self._log("polishing")

    def landscape_of_best(self) -> Landscape:
        """For the trips that the best roster drives, which are fewer if it is not complete."""
        landscape = self.landscape
        if self.best.complete:
            return landscape
        return Landscape(landscape.day, self.free.driven(landscape.day.size), landscape.side, landscape.params)

    def _log(self, step: str) -> None:
        log.info("after %s: cost %.0f, %s", step, self.cost_of(self.best.duties), self.best.rank)
