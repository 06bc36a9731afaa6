"""The bound for a day on which the limit on daily driving sets the count.

Pricing is poor at filling each duty up to that limit, but quick when the limit is only on the duties' mean. Every
legal roster keeps that too, and it counts the deadheads, which the hours of the trips alone leave out.
"""

import logging

import numpy as np

from solver.engine import params
from solver.engine.bounds.farley import certify, settle, target_value_for
from solver.engine.master.generation import generate
from solver.engine.master.restricted import Master
from solver.engine.pricing.pricer import Prices
from solver.engine.problem.columns import Rates
from solver.engine.state import SearchState
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


def mean_driving_master(relaxed: Master, limit: int, proven: int, workers: Workers | Worker) -> Master | None:
    """The relaxed master, roughly solved with the limit on the mean. None if `proven` duties have the room."""
    master = relaxed.copy()
    master.constrain(master.side.with_mean_driving(limit, master.wanted))
    master.solve(100, 2)
    for generation in params.FIRST_PASS:
        generate(master, workers, generation, proven + params.WHOLE)
    log.info("master with a limit on mean driving: %.2f", master.value)
    return master if master.value > proven + params.WHOLE else None


def prove_driving(master: Master, state: SearchState, worker: Worker) -> None:
    """Prove what that master points to. The proof, and in the end the master, are put in the real rules' terms."""
    row = int(np.flatnonzero([Rates(*rates).deadhead for rates in master.side.rates])[-1])
    for _ in range(params.DRIVING_TRIES):
        generate(master, worker, params.BEFORE_DRIVING_PROOF, state.bound + params.WHOLE)
        if (count := settle(master)) > state.bound:
            proof = certify(master, worker, params.MIDDLING_PROOF, target_value_for(master, count)).certificate
            assert proof.side is not None
            prices, side = _into_trips(master, row, Prices(proof.prices, proof.side))
            state.prove(proof._replace(prices=prices, side=side))
        if state.bound >= count:
            break
    master.prices = _into_trips(master, row, master.prices)
    master.side = master.side.only(np.arange(len(master.side)) != row)


def _into_trips(master: Master, row: int, prices: Prices) -> Prices:
    """Without the row: its charge on a minute of deadhead is added to the trips' prices, for each of their minutes.

    The revenue stays the same. A duty within the limit earns no more than before, since the row paid it for every
    minute by which its deadhead fell short of the limit, and its trips fit into those minutes.
    """
    charge = prices.side[row] * Rates(*master.side.rates[row]).deadhead
    return Prices(prices.trips + charge * master.objective.day.minutes * master.wanted, np.delete(prices.side, row))
