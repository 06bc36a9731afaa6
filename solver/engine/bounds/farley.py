"""Proven bounds. Whatever the prices are, exact pricing says what the best duty earns, and that limits any roster."""

import logging
from typing import NamedTuple

import numpy as np

from solver.engine.master.restricted import Master
from solver.engine.params.proofs import ProofParams
from solver.engine.pricing.one_way import MOST_LABELS
from solver.engine.pricing.prices import Found, Prices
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
    master: Master,
    worker: Worker,
    attempt: ProofParams,
    target_value: float,
    prices: Prices | None = None,
    duties: float | None = None,
) -> Certified:
    """Prove as low a limit on a duty's value as the room allows, but none below `target_value`, which would do.

    The higher the limit, the more the completion bounds prune. The duties found on the way join the master.
    The `prices`, and how many `duties` the certificate will be used for, are by default the master's own.
    """
    pricer, prices = master.pricer(exact=True), prices or master.prices
    size = max(pricer.size, attempt.fewest_trips)
    room, steps = min(MOST_LABELS, attempt.labels * size), attempt.steps * size
    two_way = attempt.two_way if pricer.goes_two_ways else None

    def exact(threshold: float) -> Found | None:
        if two_way:
            return pricer.exact_two_way(prices, two_way, threshold, steps, worker)
        return pricer.exact(prices, attempt.resolution, threshold, room, steps, worker)

    found, gave_up = exact(target_value) if two_way else None, False
    if found is None:
        pricer.tune_driving_multiplier(prices, attempt.multiplier_resolution, worker)
        found = pricer.glance(prices, attempt.resolution, target_value, worker)
        walked = (prices.earnings(found.columns, master.side) - found.columns.cost).max(initial=0.0)
        walks_mend = len(found.columns) and walked >= attempt.left_to_walks * (found.best - 1.0)
        if found.best > target_value and not walks_mend:
            room_left, retreats = found.best - target_value, attempt.retreats[bool(two_way) :]
            master.add(found.columns)
            proven = next(filter(None, (exact(target_value + room_left * retreat) for retreat in retreats)), None)
            found, gave_up = proven or found, proven is None
    master.add(found.columns)
    certificate = _mended(master, prices, found, master.x.sum() if duties is None else duties)
    log.info(
        "no duty is worth over %.4f, where %.4f would do: bound %.2f", found.best, target_value, certificate.duties()
    )
    return Certified(certificate, len(found.columns) > 0, gave_up)


def _mended(master: Master, prices: Prices, found: Found, duties: float) -> Certificate:
    """Where few duties are worth too much, it loses less to cut the prices of their last trips than to scale all.

    A price may not go below what riding the trip earns, or a duty could ride it and be worth as much as before.
    Riding its last trip also spares a duty a change of route.
    """
    most = found.best
    if found.endings is not None and not master.objective.day.rides_save_driving:
        change = Rates(*np.add(master.objective.rates, prices.side @ master.side.rates)).route_change
        leeway = np.where(master.wanted, np.maximum(prices.trips - master.objective.lowest - change, 0.0), 0.0)
        usual = np.sort(found.endings)[::-1][: max(1, round(duties))][-1]
        most = float(max(usual, (found.endings - leeway).max()))
        prices = prices._replace(trips=prices.trips - np.maximum(found.endings - most, 0.0))
    return Certificate(prices.trips, master.revenue(prices), most + 1e-9, prices.side, master.side)


def target_value_for(master: Master, duties: int, attempt: ProofParams, prices: Prices | None = None) -> float:
    """A limit on a duty's value that would prove, with room to spare, that this many duties are needed."""
    enough = master.revenue(prices or master.prices) / max(duties - 1, 0.5)
    return 1.0 + attempt.room_used * max(0.0, enough - 1.0)
