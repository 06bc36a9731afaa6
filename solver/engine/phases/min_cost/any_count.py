"""With the cost as the objective: the cheapest roster of any size, and a bound on its cost."""

import math

import numpy as np

from solver.engine.bounds.enumeration import cost_precision, enumerate_cheaper
from solver.engine.bounds.least_cost import LeastCostProof
from solver.engine.heuristics.landscape import Landscape
from solver.engine.master.generation import generate
from solver.engine.master.objective import Objective
from solver.engine.master.restricted import Master
from solver.engine.params.cost import CoolingParams, LeastCostParams
from solver.engine.params.dives import DiveParams, TieDiveParams
from solver.engine.params.pricing import GenerationParams
from solver.engine.phases.incumbent import Incumbent
from solver.engine.phases.min_cost.steps import CostSearch
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.request import Request
from solver.engine.state import Certificate, SearchState
from solver.engine.warm_start import as_given, pack
from solver.engine.workers import Worker, Workers
from solver.model import Rules


def usual_cost(rules: Rules) -> float:
    """Roughly what a duty costs. In this unit the master's tolerances mean what they do for the count."""
    costs, minutes = rules.costs, max(rules.pay.guarantee, 0.65 * rules.max_span)
    return (costs.work + costs.pay + 0.1 * costs.deadhead) * minutes + costs.route_change + costs.duty or 1.0


def _cost_master(root: Master, params: LeastCostParams) -> Master:
    """The root's trips and columns, where a duty costs what the rules say and no more, in units of the usual cost."""
    day = root.objective.day
    rates = Rates.of(day.rules.costs, usual_cost(day.rules))
    objective = Objective(day, rates._replace(duty=rates.duty - 1), root.objective.passable)
    guess = params.first_price * (rates.work + rates.pay + rates.duty / 480) * day.minutes
    master = root.under(objective, Prices(guess, root.prices.side))
    master.add(objective.costed(root.columns), root.x)
    return master


def bound_any_count(root: Master, hints: Columns, state: SearchState, worker: Worker, params: LeastCostParams) -> None:
    """Only prove the bound. The `hints` are cheap duties to start from, legal or not."""
    master = _cost_master(root, params)
    master.add(hints.legal(master.objective.day, master.objective.rates))
    master.solve(100, 2)
    for generation in (params.middling_generation, params.fine_generation):
        generate(master, worker, generation)
    LeastCostProof(usual_cost(master.objective.day.rules), state, worker, params.proofs).run(master, small=False)


def least_cost(request: Request, root: Master, best: Incumbent, workers: Workers) -> None:
    best.state.enter("costing")
    kept = _kept(root, best, request.params.least_cost.loosened)
    _LeastCost(request, root, best, kept).run(workers)
    if len(kept) and not best.complete:
        _LeastCost(request, root, best, Columns.of()).run(workers)


def _kept(root: Master, best: Incumbent, loosened: int) -> Columns:
    """The duties that were to be kept, less those nearest in time to the trips that need a new place."""
    kept, day = best.duties.take(best.is_favoured(best.duties)), root.objective.day
    loose = day.departure[root.wanted & ~kept.driven(day.size)]
    if not len(kept) or not len(loose):
        return kept
    ends = np.stack([day.departure[kept.trips[kept.first[:-1]]], day.arrival[kept.trips[kept.first[1:] - 1]]])
    distance = np.abs(ends[..., None] - loose).min(axis=(0, 2))
    return kept.take(np.argsort(distance, kind="stable")[min(loosened, len(kept) // 5) :])


class _LeastCost:
    def __init__(self, request: Request, root: Master, best: Incumbent, kept: Columns) -> None:
        self.request, self.params, self.best, self.day = request, request.params.least_cost, best, root.objective.day
        weight = usual_cost(self.day.rules)
        rates = Rates.of(self.day.rules.costs, weight)
        self.master = _cost_master(root, self.params)
        self.master.remove(kept)
        landscape = Landscape(self.day, self.master.wanted, self.master.side, request.params.annealer)
        self.search = CostSearch(best, kept, landscape, rates, weight)

    def run(self, workers: Workers) -> None:
        master, search, params, best = self.master, self.search, self.params, self.best
        if not master.wanted.any():
            return
        master.solve(1)
        if self.request.rosters and not (best.complete or len(search.kept)):
            given = as_given(self.request.rosters[-1], self.day, master.wanted)
            if 2 * len(search.landscape.missing(given)) < master.wanted.sum():
                self._anneal(given, master, params.quick_cooling, workers.first)
        self._generate(workers, *params.rough_generation)
        rough = master.copy()
        if self.request.count_only:
            self._build(rough, params.quick_dive, params.quick_cooling, workers.first)
            if not best.rank.missing:  # A quick roster will do, but not one that leaves work out.
                return
        workers.both(
            lambda worker: self._build(rough, params.quick_dive, params.quick_cooling, worker),
            lambda worker: self._generate(worker, params.middling_generation),
        )
        self._generate(workers, params.fine_generation)
        proving, small = master.copy(), master.wanted.sum() <= self.request.params.few_trips

        def prove(worker: Worker) -> Certificate | None:
            proof = LeastCostProof(search.weight, best.state, worker, params.proofs)
            return None if len(search.kept) else proof.run(proving, small)

        _, certificate = workers.both(self._improve, prove)
        if certificate and small:
            self._list(proving, certificate, workers.first)
        search.polish(workers.first)
        best.state.generated = workers.generated

    def _generate(self, workers: Workers | Worker, *runs: GenerationParams) -> None:
        self.search.generate(self.master, runs, workers)
        self.best.state.pool = pack(self.master)
        self.best.state.generated = max(self.best.state.generated, workers.generated)

    def _build(self, master: Master, dive: DiveParams | TieDiveParams, cooling: CoolingParams, worker: Worker) -> None:
        """Dive, and anneal that roster into the limits on the whole and to a lower cost."""
        self.search.guide_by(master)
        self._anneal(self.search.dive(master, dive, worker), master, cooling, worker)

    def _anneal(self, duties: Columns, master: Master, cooling: CoolingParams, worker: Worker) -> None:
        """With room for a duty more. Annealing seldom empties one, so those over the budget are taken out first."""
        most = (self.day.rules.budget.duties or math.inf) - len(self.request.locked) - len(self.search.kept)
        count = int(max(1, min(len(duties) + 1, most), len(duties) - self.params.most_taken_out))
        self.search.anneal(duties, count, master.prices.trips, cooling, worker)

    def _improve(self, worker: Worker) -> None:
        """Dive with care. Then solve parts of the roster again and anneal it, in turn, for as long as that pays."""
        master, search, best, params = self.master, self.search, self.best, self.params
        self._build(master, params.careful_dive, params.careful_cooling, worker)
        for _ in range(params.rounds):
            before = best.rank
            if best.complete and search.cost_of(search.free) <= (1 + params.least_gain) * master.value * search.weight:
                break
            search.solve_parts_again(master, params.lns_sizes, params.lns, worker)
            self._anneal(search.free, master, params.lns_cooling, worker)
            if best.rank.size == before.size and best.rank.cost > (1 - params.least_gain) * before.cost:
                break

    def _list(self, master: Master, certificate: Certificate, worker: Worker) -> None:
        """Try all rosters that could be cheaper, unless the bound has been met."""
        search, state = self.search, self.best.state
        to_beat = search.cost_of(search.free) if self.best.complete else None
        if to_beat is None or to_beat > (state.least_cost or 0.0) + cost_precision(self.day.rules.costs):
            most = int(master.wanted.sum())
            enumerated = enumerate_cheaper(
                master, certificate, search.weight, to_beat, most, worker, self.params.listing
            )
            search.offer(enumerated.duties)
            state.prove_least_cost(enumerated.bound)
