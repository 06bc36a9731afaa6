"""Proven bounds. Whatever the prices are, exact pricing says what the best duty earns, and that limits any roster."""

import logging
import math
from typing import NamedTuple

import numpy as np

from solver.engine.master.restricted import Master
from solver.engine.params import FEWEST_TRIPS, ROOM_USED, ROUGH, SETTLED, SETTLING_CALLS, SETTLING_STEPS, ProofParams
from solver.engine.pricing.pricer import MOST_LABELS, Found
from solver.engine.problem.columns import Rates
from solver.engine.state import Certificate
from solver.engine.workers import Worker

log = logging.getLogger(__name__)


class Certified(NamedTuple):
    certificate: Certificate
    news: bool
    """Whether it found duties that mend the prices, so that another try may do better."""
    gave_up: bool
    """Whether exact pricing ran out of budget, so that the certificate rests on the completion bounds alone."""


def certify(
    master: Master, worker: Worker, attempt: ProofParams, target_value: float, duties: float | None = None
) -> Certified:
    """Prove as low a limit on a duty's value as the room allows, but none below `target_value`, which would do.

    The higher the limit, the more the completion bounds prune. The duties found on the way join the master.
    `duties` is how many the certificate will be used for, if that is not the master's own count.
    """
    pricer, prices = master.pricer(exact=True), master.prices
    pricer.tune_driving_multiplier(prices, ROUGH, worker)
    size = max(pricer.size, FEWEST_TRIPS)
    room, steps = min(MOST_LABELS, attempt.labels * size), attempt.steps * size
    worker.work += room // 10
    found, gave_up = pricer.glance(prices, attempt.resolution, target_value, worker), False
    if found.best > target_value and not (attempt.only_if_walks_fail and len(found.columns)):
        thresholds = [target_value + (found.best - target_value) * retreat for retreat in attempt.retreats]
        tries = (pricer.exact(prices, attempt.resolution, threshold, room, steps, worker) for threshold in thresholds)
        master.add(found.columns)
        exact = next(filter(None, tries), None)
        found, gave_up = exact or found, exact is None
    master.add(found.columns)
    certificate = _mended(master, found, master.x.sum() if duties is None else duties)
    log.info(
        "no duty is worth over %.4f, where %.4f would do: bound %.2f", found.best, target_value, certificate.duties()
    )
    return Certified(certificate, len(found.columns) > 0, gave_up)


def _mended(master: Master, found: Found, duties: float) -> Certificate:
    """Where few duties are worth too much, it loses less to cut the prices of their last trips than to scale all.

    A price may not go below what riding the trip earns, or a duty could ride it and be worth as much as before.
    Riding its last trip also spares a duty a change of route.
    """
    prices, most = master.prices, found.best
    if found.endings is not None and not master.objective.day.rides_save_driving:
        change = Rates(*np.add(master.objective.rates, prices.side @ master.side.rates)).route_change
        leeway = np.where(master.wanted, np.maximum(prices.trips - master.objective.lowest - change, 0.0), 0.0)
        usual = np.sort(found.endings)[::-1][: max(1, round(duties))][-1]
        most = float(max(usual, (found.endings - leeway).max()))
        prices = prices._replace(trips=prices.trips - np.maximum(found.endings - most, 0.0))
    return Certificate(prices.trips, master.revenue(prices), most + 1e-9, prices.side)


def target_value_for(master: Master, duties: int) -> float:
    """A limit on a duty's value that would prove, with room to spare, that this many duties are needed."""
    enough = master.revenue(master.prices) / max(duties - 1, 0.5)
    return 1.0 + ROOM_USED * max(0.0, enough - 1.0)


def settle(master: Master) -> int:
    """Solve the master closely, as a proof needs, and return the count that it points to."""
    for _ in range(SETTLING_CALLS):
        before = master.value
        master.solve(SETTLING_STEPS)
        if master.error + abs(master.value - before) < SETTLED * master.value:
            break
    return math.ceil(master.value - 0.01)
