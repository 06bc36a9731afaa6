"""The bound for a day on which the limit on daily driving sets the count.

Pricing is poor at filling each duty up to that limit, but quick when the limit is only on the duties' mean. Every
legal roster keeps that too, and it counts the deadheads, which the hours of the trips alone leave out.
"""

import logging
from collections.abc import Iterable

import numpy as np

from solver.engine.bounds.farley import certify, target_value_for
from solver.engine.master.generation import generate
from solver.engine.master.restricted import WHOLE, Master
from solver.engine.params.pricing import GenerationParams
from solver.engine.params.proofs import CountProofParams
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Rates
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.state import SearchState
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


def mean_driving_master(
    relaxed: Master, limit: int, proven: int, workers: Workers | Worker, runs: Iterable[GenerationParams]
) -> Master | None:
    """The relaxed master, roughly solved with the limit on the mean. None if `proven` duties have the room."""
    master = relaxed.copy()
    master.constrain(master.side.with_mean_driving(limit, master.wanted))
    master.solve(100, 2)
    for generation in runs:
        generate(master, workers, generation, proven + WHOLE)
    log.info("master with a limit on mean driving: %.2f", master.value)
    return master if master.value > proven + WHOLE else None


def prove_driving(master: Master, state: SearchState, worker: Worker, params: CountProofParams) -> None:
    """Prove what that master points to. The proof, and in the end the master, are put in the real rules' terms."""
    row = int(np.flatnonzero([Rates(*rates).deadhead for rates in master.side.rates])[-1])
    for _ in range(params.driving_tries):
        generate(master, worker, params.driving_generation, state.bound + WHOLE)
        if (count := master.settle()) > state.bound:
            proof = certify(
                master, worker, params.middling, target_value_for(master, count, params.middling)
            ).certificate
            assert proof.side is not None
            prices, side = _into_trips(master, row, Prices(proof.prices, proof.side))
            state.prove(proof._replace(prices=prices, side=side, rows=_without(master.side, row)))
        if state.bound >= count:
            break
    master.prices = _into_trips(master, row, master.prices)
    master.side = _without(master.side, row)


def _without(side: SideConstraints, row: int) -> SideConstraints:
    return side.only(np.arange(len(side)) != row)


def _into_trips(master: Master, row: int, prices: Prices) -> Prices:
    """Without the row: its charge on a minute of deadhead is added to the trips' prices, for each of their minutes.

    The revenue stays the same. A duty within the limit earns no more than before, since the row paid it for every
    minute by which its deadhead fell short of the limit, and its trips fit into those minutes.
    """
    charge = prices.side[row] * Rates(*master.side.rates[row]).deadhead
    return Prices(prices.trips + charge * master.objective.day.minutes * master.wanted, np.delete(prices.side, row))
