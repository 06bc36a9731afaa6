"""Tidying: with the count settled, makes the roster cheap. It is column generation again, and then annealing."""

import math
from functools import partial

from solver.engine.bounds.cost import prove_bare_cost, prove_cost
from solver.engine.bounds.enumeration import enumerate_cheaper
from solver.engine.bounds.relaxation import relaxed_master
from solver.engine.heuristics.annealing import cheaper_within_rules, fewer_duties
from solver.engine.heuristics.landscape import Landscape
from solver.engine.master.restricted import WHOLE, Master
from solver.engine.params import SolveParams
from solver.engine.params.cost import CoolingParams
from solver.engine.phases.incumbent import Incumbent
from solver.engine.phases.min_cost.any_count import bound_any_count
from solver.engine.phases.min_cost.steps import CostSearch
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.unseen_rules import rules_seen
from solver.engine.state import Certificate
from solver.engine.warm_start import trimmed
from solver.engine.workers import Worker, Workers
from solver.model import Rules


def duty_weight(rules: Rules) -> float:
    """What one more duty costs while tidying: enough that the count does not rise to save minutes."""
    costs = rules.costs
    return rules.max_span * (costs.work + costs.pay + 0.5 * costs.deadhead) + 4 * costs.route_change + costs.duty


def rates_for(rules: Rules) -> Rates:
    return Rates.of(rules.costs, duty_weight(rules) or 1.0)


class Tidying:
    """Duties that were to be kept stay, and then nothing is proven."""

    def __init__(self, root: Master, best: Incumbent, params: SolveParams) -> None:
        self.root, self.best, self.day, self.params = root, best, best.tidy.day, params.tidying
        kept = best.duties.take(best.is_favoured(best.duties))
        landscape = Landscape(
            self.day, best.besides(kept).driven(self.day.size), root.side.after(kept), params.annealer
        )
        self.search = CostSearch(best, kept, landscape, best.tidy.rates, duty_weight(self.day.rules))
        self.small, self.hard_rules = self.day.size <= params.few_trips, rules_seen(self.day) != self.day.rules
        self.any_count_params = params.least_cost
        self.provable = best.complete and not len(kept)

    def run(self, guide: Master, squeezed: bool, workers: Workers) -> None:
        """`guide` and `squeezed` are as in `MinDuties`."""
        self.best.state.enter("tidying")
        if len(self.search.free) and any(self.search.rates):
            self._lower_cost(guide, squeezed, workers)
        if len(self.search.free):
            self.search.polish(workers.first)

    def _lower_cost(self, guide: Master, squeezed: bool, workers: Workers) -> None:
        search, params, master, count = self.search, self.params, self._master(guide), len(self.search.free)

        def generate(workers: Workers | Worker) -> None:
            master.solve(100, 2)
            search.generate(master, params.generation, workers)

        def prove(worker: Worker) -> Certificate | None:
            return self._prove(master, count, worker) if self.provable else None

        def generate_and_prove(worker: Worker) -> None:
            generate(worker)
            prove(worker)

        if self.provable and squeezed:  # Annealing would not reach this count again from a relaxed dive.
            search.guide_by(guide)
            workers.both(partial(self._anneal, search.free, count, params.squeezed_cooling), generate_and_prove)
            return
        generate(workers)
        search.guide_by(master)
        _, certificate = workers.both(partial(self._build, master.copy()), prove)
        if self.small and self.hard_rules and self.best.complete:  # Dives then differ widely, and more cost little.
            search.generate(master, [params.lns_generation], workers)
            search.solve_parts_again(
                master, (math.ceil(share * count) for share in params.lns_shares), params.lns, workers
            )
        if certificate and self.day.size <= params.listing_trips and len(search.free) == count:
            self._list(master, certificate, count, workers.first)

    def _prove(self, master: Master, count: int, worker: Worker) -> Certificate | None:
        """Where exact pricing gives up, a weaker bound comes from rosters of any size, or from far looser rules.

        Prices that hold the count down depend on the exact span, which the bounds by paid time lose after a split.
        """
        state, weight, proofs = self.best.state, self.search.weight, self.params.proofs
        by_paid_time, certificate = master.pricer().by_paid_time, None
        if self.small or not (by_paid_time and self.day.limits.splits_allowed):
            certificate = prove_cost(master, count, weight, state, worker, proofs)
        if certificate is None and by_paid_time:
            bound_any_count(self.root, master.columns, state, worker, self.any_count_params)
        elif certificate is None:
            prove_bare_cost(master, count, weight, state, worker, proofs)
        return certificate

    def _master(self, guide: Master) -> Master:
        """On a large day it is under relaxed rules: pricing for the real ones is slow, and annealing does better."""
        root, objective, rates, count = self.root, self.best.tidy, self.search.rates, len(self.search.free)
        paid = self.params.first_price * (rates.work + rates.pay) * self.day.minutes
        master = root.under(objective, Prices(root.prices.trips + paid, root.prices.side))
        relaxes = self.hard_rules and not self.small
        from_guide = relaxes and guide is not root  # The root then holds little but the best roster, and would stall.
        if not from_guide:
            master.add(objective.costed(root.columns), root.x)
        master.add(self.best.duties)
        master.remove(self.search.kept)
        if relaxes:
            master = relaxed_master(master) or master
        if from_guide:
            master.drop_columns()
            columns, origins = trimmed(guide.columns, master.objective.day, rates, 1)
            master.add(columns, guide.x[origins])
        if relaxes or root.value < len(self.best.duties) - WHOLE:
            master.ask_for(count)  # Or it saves duties that no roster can, and its bound is of no use.
        if rates.pay:  # Overtime can cost more than a duty weighs.
            master.constrain(master.side.with_at_most(count))
        return master

    def _build(self, master: Master, worker: Worker) -> None:
        """Dive, and anneal that roster to the best count, into line with all the rules, and to a lower cost."""
        best, params, count = self.best, self.params, len(self.search.free)
        dived = self.search.dive(master, params.dive if master.objective is best.tidy else params.relaxed_dive, worker)
        trusted = not self.hard_rules and not len(self.search.kept)  # Else the value may be high.
        if not (trusted and best.rank.cost <= (1 + params.nothing_to_gain) * (master.value - count)):
            self._anneal(dived, count, params.cooling, worker)

    def _anneal(self, start: Columns, count: int, cooling: CoolingParams, worker: Worker) -> None:
        """From these duties. If they do not become a better roster, from the best one and within the rules.

        Cooling seldom wins back a duty that a dive has lost, so annealing for the count gets a try in between.
        """
        search, prices = self.search, self.root.prices.trips
        if self.best.complete and search.anneal(start, count, prices, cooling, worker):
            return
        if self.best.complete and len(start) > count:
            fewer_duties(search.landscape, start, prices, count, self.params.repair, worker, search.offer)
        search.offer(cheaper_within_rules(search.landscape_of_best(), search.free, search.rates, worker, cooling.moves))

    def _list(self, master: Master, certificate: Certificate, count: int, worker: Worker) -> None:
        """Try all rosters of this count that could be cheaper. In the master, each duty also costs its weight."""
        search, weights = self.search, count * self.search.weight
        to_beat = search.cost_of(search.free) + weights
        enumerated = enumerate_cheaper(master, certificate, search.weight, to_beat, count, worker, self.params.listing)
        search.offer(enumerated.duties)
        self.best.state.prove_cost(count, enumerated.bound - weights)
