"""Bounds on the cost of a roster with a given number of duties."""

import logging

from solver.engine.bounds.farley import certify
from solver.engine.bounds.relaxation import bare_master
from solver.engine.master.generation import generate
from solver.engine.master.restricted import Master
from solver.engine.params.proofs import CostProofParams
from solver.engine.state import Certificate, SearchState
from solver.engine.workers import Worker

log = logging.getLogger(__name__)


def prove_cost(
    master: Master, count: int, weight: float, state: SearchState, worker: Worker, params: CostProofParams
) -> Certificate | None:
    """Post bounds, and give the last certificate, or None if exact pricing gave up. `weight` is the master's unit."""
    generate(master, worker, params.generation)
    return _prove(master.copy(), count, weight, state, worker, params)


def prove_bare_cost(
    master: Master, count: int, weight: float, state: SearchState, worker: Worker, params: CostProofParams
) -> None:
    """A weaker bound, from a master without most of the rules."""
    if bare := bare_master(master):
        generate(bare, worker, params.bare_generation)
        _prove(bare, count, weight, state, worker, params)


def _prove(
    master: Master, count: int, weight: float, state: SearchState, worker: Worker, params: CostProofParams
) -> Certificate | None:
    """None if the budget ran out. A try that falls short finds duties that earn too much, whose prices are cut.

    Each duty is charged its cost, so a roster costs at least the revenue less what its duties can be worth.
    """
    hoped, proof = max(master.value - count, 0.0), None
    for _ in range(params.tries):
        master.solve(params.generation.steps, 2)
        proof, _, gave_up = certify(master, worker, params.proof, 1.0 + params.allowance * hoped / count)
        bound = weight * (proof.revenue - count * proof.most)
        state.prove_cost(count, bound)
        log.info("bound on the cost: %.0f, master %.0f", bound, hoped * weight)
        if bound >= (1 - params.close_enough) * hoped * weight:
            break
        if gave_up:
            return None
        master.cap_prices()
    return proof
