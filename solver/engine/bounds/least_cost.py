"""Bounds on the cost of a roster of any size."""

import logging
from dataclasses import dataclass, replace

from solver.engine.bounds.farley import Certified, certify
from solver.engine.bounds.relaxation import relaxed_master, unlimited_driving_master
from solver.engine.master.generation import generate
from solver.engine.master.restricted import Master
from solver.engine.params.proofs import LeastCostProofParams, ProofParams
from solver.engine.pricing.prices import Prices
from solver.engine.state import Certificate, SearchState
from solver.engine.workers import Worker

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class LeastCostProof:
    weight: float
    """The master's costs are in this unit."""
    state: SearchState
    worker: Worker
    params: LeastCostProofParams

    def run(self, master: Master, small: bool) -> Certificate | None:
        """Post bounds, under looser rules if exact pricing gives up, and then at ever lower prices.

        It gives the last certificate, if that is for the master's own rules.
        """
        params, first = self.params, master if small else unlimited_driving_master(master)
        relaxed = relaxed_master(master)
        if certificate := self._tries(
            first, replace(params.proof, steps=params.brief_steps) if relaxed else params.proof
        ):
            return certificate if first is master else None
        if relaxed:
            generate(relaxed, self.worker, params.relaxed_generation)
            if self._tries(relaxed, params.proof):
                return None
        deep = replace(params.proof, steps=max(params.proof.steps, params.retreating_steps // len(master.wanted)))
        for allowance in params.retreating_allowances:
            if not self._certify(relaxed or first, deep, 1 - allowance).gave_up:
                break
        return None

    def _tries(self, master: Master, attempt: ProofParams) -> Certificate | None:
        """A try that falls short gives the master the duties that earn too much. None if the first one gave up."""
        params, worker, certificate = self.params, self.worker, None
        last_step = worker.steps + params.total_steps * max(len(master.wanted), attempt.fewest_trips)
        for allowance in params.allowances:
            master.solve(params.solver_steps, 3)
            certified = self._certify(master, attempt, 1 - allowance)
            certificate = certificate if certified.gave_up else certified.certificate
            near = (self.state.least_cost or 0.0) >= (1 - params.close_enough) * master.value * self.weight
            if certified.gave_up or near or worker.steps > last_step:
                break
        return certificate

    def _certify(self, master: Master, attempt: ProofParams, share: float) -> Certified:
        """At this share of the master's prices, few duties earn more than they cost, and none by much.

        A roster costs its revenue less its duties' profits. It has no more duties than trips, nor than
        its cost pays for.
        """
        day, trips, weight = master.objective.day, int(master.wanted.sum()), self.weight
        prices, costs = Prices(share * master.prices.trips, share * master.prices.side), day.rules.costs
        cheapest = (costs.duty + costs.pay * min(base.limits.guarantee for base in day.bases)) / weight
        certified = certify(master, self.worker, attempt, 1.0, prices, min(trips, master.value / (cheapest or 1e-9)))
        revenue, profit = certified.certificate.revenue, max(0.0, certified.certificate.most - 1.0)
        bound = (
            max(0.0, revenue - profit * trips, revenue * cheapest / (cheapest + profit) if cheapest else 0.0) * weight
        )
        log.info("bound on the cost: %.0f, master %.0f", bound, master.value * weight)
        self.state.prove_least_cost(bound)
        return certified
