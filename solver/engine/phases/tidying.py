"""With the count settled, makes the roster cheap. It is column generation again, and then annealing."""

import logging
import math
from functools import partial

import numpy as np

from solver.engine import params
from solver.engine.bounds.cost import prove_cost
from solver.engine.bounds.relaxation import relaxed_master
from solver.engine.heuristics.annealing import cheaper, cheaper_within_rules, polished
from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.landscape import Landscape
from solver.engine.heuristics.lns import lns_step
from solver.engine.master.generation import generate
from solver.engine.master.restricted import Master
from solver.engine.phases.incumbent import Incumbent
from solver.engine.pricing.pricer import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.unseen_rules import rules_seen
from solver.engine.warm_start import trimmed
from solver.engine.workers import Worker, Workers
from solver.model import Rules

log = logging.getLogger(__name__)


def duty_weight(rules: Rules) -> float:
    """What one more duty costs while tidying: enough that the count does not rise to save minutes."""
    costs = rules.costs
    return rules.max_span * (costs.work + costs.pay + 0.5 * costs.deadhead) + 4 * costs.route_change + costs.duty


def rates_for(rules: Rules) -> Rates:
    return Rates.of(rules.costs, duty_weight(rules) or 1.0)


def tidy(root: Master, guide: Master, best: Incumbent, workers: Workers) -> None:
    """Lower the cost, and prove how low it can go. Duties that were to be kept stay, and then nothing is proven.

    The guide is the master that the count was found with: the root, or a relaxed one.
    """
    best.state.enter("tidying")
    tidying = _Tidying(root, best)
    if len(tidying.free) and any(best.tidy.rates):
        tidying.lower_cost(guide, workers)
    if len(tidying.free):
        tidying.polish(workers.first)
    log.info("after tidying: cost %.0f, %s", best.rank.cost * tidying.weight, best.rank)


class _Tidying:
    def __init__(self, root: Master, best: Incumbent) -> None:
        self.root, self.best, self.day, self.rates = root, best, best.tidy.day, best.tidy.rates
        self.kept = best.duties.take(best.is_favoured(best.duties))
        self.weight = duty_weight(self.day.rules)
        self.landscape = self._landscape()
        self.hard_rules = rules_seen(self.day) != self.day.rules

    @property
    def free(self) -> Columns:
        """The best roster's duties that may change."""
        return self.best.besides(self.kept)

    def _landscape(self) -> Landscape:
        return Landscape(self.day, self.free.driven(self.day.size), self.root.side.after(self.kept))

    def lower_cost(self, guide: Master, workers: Workers) -> None:
        master, count = self._master(guide), len(self.free)
        provable = self.best.complete and not len(self.kept)

        def prove(worker: Worker) -> None:
            if provable:
                prove_cost(master, count, self.weight, self.best.state, worker)

        def generate_and_prove(worker: Worker) -> None:
            self._generate(master, count, worker)
            prove(worker)

        if provable and self._was_squeezed(guide):
            self.landscape = self.landscape.guided(guide.columns, guide.x)
            workers.both(partial(self._anneal, self.free, count, params.SQUEEZED_MOVES), generate_and_prove)
            return
        self._generate(master, count, workers)
        self.landscape = self.landscape.guided(master.columns, master.x)
        start = master.copy()
        workers.both(lambda worker: self._build(start, worker), prove)
        if self.day.size <= params.FEW_TRIPS and self.hard_rules and self.best.complete:
            self._solve_parts_again(master, workers)

    def _was_squeezed(self, guide: Master) -> bool:
        """Whether annealing could only just reach the count. It would not get there again from a relaxed dive."""
        relaxed, count = guide is not self.root and self.day.size > params.FEW_TRIPS, len(self.free)
        return relaxed and count > self.best.state.bound and self.landscape.fills_driving(count)

    def _solve_parts_again(self, master: Master, workers: Workers) -> None:
        """Under rules that mislead pricing, dives differ widely, and on a small day more of them cost little."""
        generate(master, workers, params.BEFORE_COST_LNS)
        log.info("master for the cost: %.0f", self._cost(master.value, len(self.free)))
        for share in params.COST_LNS_SHARES:
            size = math.ceil(share * len(self.free))
            for made in lns_step(master, self.free, size, workers, params.COST_LNS_DIVE):
                self.best.offer(self.kept + made)
            log.info("parts solved again: %.0f", self.best.rank.cost * self.weight)

    def polish(self, worker: Worker) -> None:
        if not self.best.complete:  # Another roster may have left other trips out.
            self.landscape = self._landscape()
        self.best.offer(self.kept + polished(self.landscape, self.free, self.rates, worker))

    def _master(self, guide: Master) -> Master:
        """On a large day it is under relaxed rules: pricing for the real ones is slow, and annealing does better."""
        root, objective = self.root, self.best.tidy
        paid = params.FIRST_TIDYING_PRICE * (self.rates.work + self.rates.pay) * self.day.minutes
        master = root.under(objective, Prices(root.prices.trips + paid, root.prices.side))
        master.add(objective.costed(root.columns), root.x)
        master.add(self.best.duties)
        master.remove(self.kept)
        if self.day.size > params.FEW_TRIPS:
            master = relaxed_master(master) or master
        if master.objective is not objective and guide is not root:
            master.drop_columns()  # The root holds little but the best roster, and on that the master would stall.
            columns, origins = trimmed(guide.columns, master.objective.day, self.rates, 1)
            master.add(columns, guide.x[origins])
        if root.value < len(self.best.duties) - params.WHOLE or master.objective is not objective:
            master.ask_for(len(self.free))  # Or it saves duties that no roster can, and its bound is of no use.
        if self.rates.pay:  # Overtime can cost more than a duty weighs.
            master.constrain(master.side.with_at_most(len(self.free)))
        return master

    def _generate(self, master: Master, count: int, workers: Workers | Worker) -> None:
        master.solve(100, 2)
        for generation in params.COST_PASS:
            generate(master, workers, generation)
        log.info("master for the cost: %.0f after %d rounds", self._cost(master.value, count), master.rounds)

    def _cost(self, value: float, count: int) -> float:
        return (value - count) * self.weight

    def _build(self, master: Master, worker: Worker) -> None:
        """Dive, and anneal that roster to the best count, into line with all the rules, and to a lower cost."""
        best, count = self.best, len(self.free)
        dived = dive(master, worker, params.COST_DIVE if master.objective is best.tidy else params.RELAXED_COST_DIVE)
        log.info(
            "dive for the cost: %d duties, %.0f",
            len(dived),
            self._cost(master.objective.costed(dived).cost.sum(), len(dived)),
        )
        best.offer(self.kept + dived)
        trusted = not self.hard_rules and not len(self.kept)  # Else the value may be high.
        if trusted and best.rank.cost <= (1 + params.NOTHING_TO_GAIN) * (master.value - count):
            return
        fullest = np.argsort(-dived.earnings(self.root.prices.trips), kind="stable")[:count]
        self._anneal(dived.take(fullest), count, params.COOLING_MOVES, worker)

    def _anneal(self, start: Columns, count: int, moves: int, worker: Worker) -> None:
        """From these duties or, if they do not become a better roster, from the best one and within the rules."""
        best = self.best
        made = cheaper(self.landscape, start, count, self.rates, worker, moves=moves) if best.complete else None
        if not (made and best.offer(self.kept + made)):
            landscape = self.landscape if best.complete else self._landscape()
            best.offer(self.kept + cheaper_within_rules(landscape, self.free, self.rates, worker, moves))
        log.info("annealing for the cost: %.0f", best.rank.cost * self.weight)
