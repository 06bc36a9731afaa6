"""With the cost as the objective: the cheapest roster of any size, and a bound on its cost."""

import logging
import math
from collections.abc import Sequence

import numpy as np

from solver.engine import params
from solver.engine.bounds.enumeration import enumerate_cheaper
from solver.engine.bounds.least_cost import prove_least_cost
from solver.engine.heuristics.annealing import cheaper, polished
from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.landscape import Landscape
from solver.engine.heuristics.lns import lns_step
from solver.engine.master.generation import generate
from solver.engine.master.objective import Objective
from solver.engine.master.restricted import Master
from solver.engine.phases.incumbent import Incumbent
from solver.engine.pricing.pricer import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.request import Request
from solver.engine.warm_start import as_given, pack
from solver.engine.workers import Worker, Workers
from solver.model import Rules

log = logging.getLogger(__name__)


def usual_cost(rules: Rules) -> float:
    """Roughly what a duty costs. In this unit the master's tolerances mean what they do for the count."""
    costs, minutes = rules.costs, max(rules.pay.guarantee, 0.65 * rules.max_span)
    return (costs.work + costs.pay + 0.1 * costs.deadhead) * minutes + costs.route_change + costs.duty or 1.0


def least_cost(request: Request, root: Master, best: Incumbent, workers: Workers) -> None:
    best.state.enter("costing")
    kept = _kept(root, best)
    costing = _Costing(request, root, best, kept)
    costing.run(workers)
    if len(kept) and not best.complete:
        _Costing(request, root, best, Columns.of()).run(workers)


def _kept(root: Master, best: Incumbent) -> Columns:
    """The duties that were to be kept, less those nearest in time to the trips that need a new place."""
    kept, day = best.duties.take(best.is_favoured(best.duties)), root.objective.day
    loose = day.departure[root.wanted & ~kept.driven(day.size)]
    if not len(kept) or not len(loose):
        return kept
    ends = np.stack([day.departure[kept.trips[kept.first[:-1]]], day.arrival[kept.trips[kept.first[1:] - 1]]])
    distance = np.abs(ends[..., None] - loose).min(axis=(0, 2))
    return kept.take(np.argsort(distance, kind="stable")[min(params.LOOSENED, len(kept) // 5) :])


class _Costing:
    def __init__(self, request: Request, root: Master, best: Incumbent, kept: Columns) -> None:
        self.request, self.best, self.kept, self.day = request, best, kept, root.objective.day
        self.weight = usual_cost(self.day.rules)
        self.rates = Rates.of(self.day.rules.costs, self.weight)
        objective = Objective(self.day, self.rates._replace(duty=self.rates.duty - 1), root.objective.passable)
        guess = params.FIRST_PRICE * (self.rates.work + self.rates.pay + self.rates.duty / 480) * self.day.minutes
        self.master = root.under(objective, Prices(guess, root.prices.side))
        self.master.add(objective.costed(root.columns), root.x)
        self.master.remove(kept)
        self.landscape = Landscape(self.day, self.master.wanted, self.master.side)

    @property
    def cost(self) -> float:
        """Of the best roster."""
        return self._cost_of(self.best.duties)

    @property
    def free(self) -> Columns:
        return self.best.besides(self.kept)

    def run(self, workers: Workers) -> None:
        master, state = self.master, self.best.state
        if not master.wanted.any():
            return
        master.solve(1)
        if self.request.rosters and not (self.best.complete or len(self.kept)):
            given = as_given(self.request.rosters[-1], self.day, master.wanted)
            if 2 * len(self.landscape.missing(given)) < master.wanted.sum():
                self._offer(self._annealed(self.landscape, given, master, params.QUICK_BUILD, workers.first))
        self._generate(params.ROUGH_COST_PASS, workers)
        rough = master.copy()
        if self.request.count_only:
            self._build(rough, params.QUICK_BUILD, workers.first)
            return
        workers.both(
            lambda worker: self._build(rough, params.QUICK_BUILD, worker),
            lambda worker: self._generate(params.FINE_COST_PASS[:1], worker),
        )
        self._generate(params.FINE_COST_PASS[1:], workers)
        proving = master.copy()
        _, certificate = workers.both(
            self._search,
            lambda worker: None if len(self.kept) else prove_least_cost(proving, self.weight, state, worker),
        )
        if certificate and not self.settled and proving.wanted.sum() <= params.FEW_TRIPS:
            to_beat = self.cost if self.best.complete else None
            enumerated = enumerate_cheaper(proving, certificate, self.weight, to_beat, workers.first)
            self._offer(enumerated.duties)
            state.prove_least_cost(enumerated.bound)
        self._offer(polished(self.landscape, self.free, self.rates, workers.first))
        state.generated = workers.generated

    @property
    def settled(self) -> bool:
        return self.best.complete and self.cost <= (self.best.state.least_cost or 0.0) + 1e-3

    def _generate(self, passes: Sequence[params.GenerationParams], workers: Workers | Worker) -> None:
        master = self.master
        for generation in passes:
            generate(master, workers, generation)
            log.info("master for the cost: %.0f, %.1f duties", master.value * self.weight, master.x.sum())
        self.best.state.pool = pack(master)
        self.best.state.generated = max(self.best.state.generated, workers.generated)

    def _offer(self, duties: Columns | None) -> bool:
        return duties is not None and self.best.offer(self.kept + duties)

    def _cost_of(self, duties: Columns) -> float:
        return float(self.master.objective.costed(duties).cost.sum()) * self.weight

    def _build(self, master: Master, how: params.BuildParams, worker: Worker) -> None:
        """Dive, and anneal that roster into the limits on the whole and to a lower cost."""
        dived = dive(master, worker, how.dive)
        log.info("dive for the cost: %d duties, %.0f", len(dived), self._cost_of(dived))
        self._offer(dived)
        self._offer(self._annealed(self.landscape.guided(master.columns, master.x), dived, master, how, worker))
        log.info("after annealing: %.0f, %s", self.cost, self.best.rank)

    def _annealed(
        self, landscape: Landscape, duties: Columns, master: Master, how: params.BuildParams, worker: Worker
    ) -> Columns | None:
        """With room for a duty more. Annealing seldom empties one, so those over the budget are taken out first."""
        most = (self.day.rules.budget.duties or math.inf) - len(self.request.locked) - len(self.kept)
        count = int(max(1, min(len(duties) + 1, most), len(duties) - params.MOST_TAKEN_OUT))
        duties = duties.take(np.sort(np.argsort(-duties.earnings(master.prices.trips), kind="stable")[:count]))
        return cheaper(landscape, duties, count, self.rates, worker, how.cooling, how.moves)

    def _search(self, worker: Worker) -> None:
        """Dive with care. Then solve parts of the roster again and anneal it, in turn, for as long as that pays."""
        master, best, how = self.master, self.best, params.IMPROVING_BUILD
        self._build(master, params.CAREFUL_BUILD, worker)
        landscape = self.landscape.guided(master.columns, master.x)
        for _ in range(params.IMPROVING_ROUNDS):
            before = best.rank
            if best.complete and self._cost_of(self.free) <= (1 + params.LEAST_GAIN) * master.value * self.weight:
                break
            for size in params.LEAST_COST_LNS_SIZES:
                self._offer(*lns_step(master, self.free, size, worker, how.dive))
            self._offer(self._annealed(landscape, self.free, master, how, worker))
            log.info("parts solved again, and annealed: %.0f, %s", self.cost, best.rank)
            if best.rank.size == before.size and best.rank.cost > (1 - params.LEAST_GAIN) * before.cost:
                break
